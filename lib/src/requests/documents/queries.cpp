// Evaluating a query on documents and stores.
#include <fmt/core.h>

#include <algorithm>
#include <filesystem>
#include <utility>

#include "core/text.hpp"
#include "requests/documents/query_output.hpp"
#include "requests/documents/schemas.hpp"
#include "requests/documents/streamed_query.hpp"
#include "xpath/syntax/syntax.hpp"

namespace hedgerow::requests {
namespace {

// A picture needs the nodes, even if only their number is printed.
QueryOptions evaluation_options(const QueryRequest& request, const Context& context) {
  QueryOptions options = request.options;
  options.count_only = options.count_only && !context.settings.picture;
  return options;
}

QueryResult evaluate_file(const Query& query, const QueryOptions& options, const std::string& path,
                          const OpenDocument& open, Context& context) {
  Budget& budget = context.budget;
  return Store::is_database(path)
             ? Store::open(path, budget).evaluate(query, options, budget)
             : evaluate(query, read_document(open(path), context), options, budget);
}

// A file's name is often a valid query, so the slip would show only as a missing file.
void require_query_before_file(const QueryRequest& request, const std::string& path) {
  std::error_code ignored;
  if (path != "-" && !std::filesystem::exists(path, ignored) &&
      std::filesystem::is_regular_file(request.xpath, ignored)) {
    throw Error(fmt::format("there is no file {}, and the query {} names a file", quote(path),
                            quote(request.xpath)),
                "give the query first, and then the document");
  }
}

// `file` is empty unless there are several.
void comment_on(const QueryResult& result, const std::string& file, Context& context) {
  const std::string place = file.empty() ? "" : file + ": ";
  for (const std::string& hint : result.hints) context.hint(place + hint);
  if (result.engine == Engine::Partition && !context.settings.json) {
    context.note(fmt::format("{}{} comparisons; {} partitions are not empty", place,
                             result.comparisons, result.partitions));
  }
}

void warn_of_unused_style(const NodeStyle& style, Context& context) {
  for (const auto& [name, given] :
       {std::pair("paths", style.paths), std::pair("numbers", style.numbers),
        std::pair("values", style.values)}) {
    if (given) context.warn_unused(name, ", since the query gives a single value");
  }
}

void warn_of_unused_options(const QueryRequest& request, const QueryResult& result,
                            Context& context) {
  const NodeStyle& style = request.style;
  const bool draws_plane = style.plane && context.settings.picture;
  if (result.engine == Engine::Linear && request.options.partitions && !draws_plane)
    context.warn_unused("partitions", " on the linear engine");
  if (!std::holds_alternative<NodeList>(result.value)) warn_of_unused_style(style, context);
}

void warn_of_unused_in_one_pass(const QueryRequest& request, Context& context) {
  if (request.options.partitions) context.warn_unused("partitions", " on the stream engine");
  if (Query(request.xpath, request.bindings).syntax().root.type != xpath::Type::Nodes)
    warn_of_unused_style(request.style, context);
}

QueryReport report_value(const QueryRequest& request, QueryResult result, const std::string& file,
                         Context& context) {
  QueryReport report{{.warnings = context.take_warnings()},
                     std::make_shared<const QueryResult>(std::move(result))};
  if (const auto* list = std::get_if<NodeList>(&report.result->value)) {
    constexpr Id kPartitionsDrawn = 4;
    const std::shared_ptr<const NodeList> nodes(report.result, list);
    std::optional<AxisRegion> region;
    if (request.style.plane && context.settings.picture)
      region = axis_region(Query(request.xpath, request.bindings), *list, context.budget);
    report.picture =
        request.style.plane
            ? document_picture(PlanePicture{
                  nodes, request.options.partitions.value_or(kPartitionsDrawn), std::move(region)})
            : document_picture(NodesPicture{nodes, request.xpath});
    if (request.options.count_only) {
      QueryResult counted = *report.result;
      counted.value = static_cast<double>(nodes->size());
      report.result = std::make_shared<const QueryResult>(std::move(counted));
    }
  } else if (context.settings.picture) {
    throw Error("only nodes can be drawn, and this query gives a single value",
                "leave out " + context.settings.option_prefix + "draw");
  }
  const QueryOutput output{request.style, request.options.count_only, context.settings.json, file};
  report.write = [value = report.result, output](std::ostream& out, Context&) {
    write_query_result(out, *value, output);
  };
  return report;
}

QueryReport report_only_value(const QueryRequest& request, QueryResult result, Context& context) {
  comment_on(result, {}, context);
  warn_of_unused_options(request, result, context);
  return report_value(request, std::move(result), {}, context);
}

}  // namespace

QueryReport query_document(const QueryRequest& request, const Document& document,
                           Context& context) {
  const Query query(request.xpath, request.bindings);
  return report_only_value(
      request, evaluate(query, document, evaluation_options(request, context), context.budget),
      context);
}

QueryReport query_store(const QueryRequest& request, const std::string& path, Context& context) {
  const Query query(request.xpath, request.bindings);
  return report_only_value(
      request,
      Store::open(path, context.budget)
          .evaluate(query, evaluation_options(request, context), context.budget),
      context);
}

QueryReport query_file(const QueryRequest& request, const std::string& path,
                       const OpenDocument& open, Context& context) {
  require_query_before_file(request, path);
  const Query query(request.xpath, request.bindings);
  return report_only_value(
      request, evaluate_file(query, evaluation_options(request, context), path, open, context),
      context);
}

Report query_in_one_pass(const QueryRequest& request, const std::string& path,
                         const OpenDocument& open, bool names_file, Context& context) {
  require_query_before_file(request, path);
  require_streamable(request, context);
  if (Store::is_database(path))
    throw Error("the stream engine reads documents, and this is a store", "leave out --engine",
                {path, 0, 0, {}});
  if (!names_file) warn_of_unused_in_one_pass(request, context);
  return {.write = [request, input = open(path), file = names_file ? path : ""](std::ostream& out,
                                                                                Context& writing) {
    write_streamed_query(out, request, input, file, writing);
  }};
}

Outcome query_files(const QueryRequest& request, const std::vector<std::string>& paths,
                    const OpenDocument& open, Context& context, const ReportSink& sink) {
  const Query query(request.xpath, request.bindings);
  if (context.settings.picture)
    throw Error("a picture shows one document",
                "name only one, or leave out " + context.settings.option_prefix + "draw");
  if (request.stream) require_streamable(request, context);
  bool first = true;
  const auto report_on = [&](const std::string& path) -> Report {
    try {
      if (streams(request, path, context)) {
        if (std::exchange(first, false)) warn_of_unused_in_one_pass(request, context);
        // It is written here, since a fault in the file shows only then.
        sink(query_in_one_pass(request, path, open, true, context));
        return {};
      }
      QueryResult result = evaluate_file(query, request.options, path, open, context);
      comment_on(result, path, context);
      if (std::exchange(first, false)) warn_of_unused_options(request, result, context);
      return report_value(request, std::move(result), path, context);
    } catch (const Error& error) {
      context.note(fmt::format("error: {}", error.what()));
      return make_report(Outcome::Unusable, {},
                         {{"file", path}, {"status", "unusable"}, {"error", error.what()}},
                         context);
    } catch (const LimitReached& stop) {
      if (stop.limit() != Limit::Size) throw;
      context.note(fmt::format("unknown: {}: {}", path, stop.what()));
      return make_report(
          Outcome::Unknown, {},
          {{"file", path}, {"status", "unknown"}, {"limit", "size"}, {"reason", stop.what()}},
          context);
    }
  };
  Outcome worst = Outcome::Yes;
  for (const std::string& path : paths) {
    const Report report = report_on(path);
    worst = std::max(worst, report.outcome);
    sink(report);
  }
  return worst;
}

}  // namespace hedgerow::requests
