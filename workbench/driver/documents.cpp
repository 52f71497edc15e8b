// validate, stats and query.
#include "hedgerow/viz/documents.hpp"

#include <fmt/core.h>

#include <cmath>
#include <nlohmann/json.hpp>

#include "commands.hpp"
#include "hedgerow/xml/trees.hpp"
#include "hedgerow/xml/validate.hpp"

namespace hedgerow::driver {
namespace {

Exit validate_one(Job& job, const std::string& path, const std::optional<Dtd>& schema) {
  Json warnings = Json::array();
  XmlOptions options = job.xml_options();
  options.warn = [&](const std::string& message) {
    job.warn(message);
    warnings.push_back(message);
  };
  const bool only_form = job.options().well_formed;
  const XmlSource source = XmlSource::file(path);
  const Validation result = only_form ? check_well_formed(source, options, job.budget())
                                      : validate(source, schema, options, job.budget());
  std::string text;
  Json errors = Json::array();
  for (const Problem& problem : result.problems) {
    text += to_text(problem) + "\n";
    errors.push_back({{"file", problem.location.file},
                      {"line", problem.location.line},
                      {"column", problem.location.column},
                      {"path", problem.path},
                      {"message", problem.message},
                      {"expected", problem.expected}});
  }
  const char* status = !result.well_formed ? "not well-formed"
                       : only_form         ? "well-formed"
                       : result            ? "valid"
                                           : "invalid";
  text += fmt::format("{}: {}", path, status);
  if (result.problem_count > 1) text += fmt::format(", {} errors", result.problem_count);
  if (result.problem_count > result.problems.size())
    text += fmt::format(", of which {} are shown", result.problems.size());
  job.report(text, {{"answer", static_cast<bool>(result)},
                    {"file", path},
                    {"status", status},
                    {"well_formed", result.well_formed},
                    {"error_count", result.problem_count},
                    {"errors", errors},
                    {"warnings", warnings}});
  return result ? Exit::Yes : Exit::No;
}

std::string line_for(const NodeList& nodes, std::size_t at, const Options& options) {
  if (!options.numbers) return options.paths ? nodes.path(at) : nodes.xml(at);
  const auto [pre, post] = nodes.numbers(at);
  return fmt::format("{}\t{}{}", pre, post, options.paths ? "\t" + nodes.path(at) : "");
}

std::string object_for(const NodeList& nodes, std::size_t at, const Options& options) {
  const auto [pre, post] = nodes.numbers(at);
  Json object{{"path", nodes.path(at)}, {"pre", pre}, {"post", post}};
  if (!options.paths && !options.numbers) object["xml"] = nodes.xml(at);
  return (at == 0 ? "" : ",") + object.dump();
}

// The answer may be many times the document's size, so it is not held in memory.
void write_nodes(Job& job, const NodeList& nodes, Json object) {
  constexpr std::size_t kBlock = 1 << 16;
  const Options& options = job.options();
  object["nodes"] = Json::array();
  const std::string frame = json_line(object);
  const std::size_t hole = frame.rfind(']');
  job.write(options.output, [&](std::ostream& out) {
    std::string block = options.json ? frame.substr(0, hole) : "";
    for (std::size_t at = 0; at < nodes.size(); ++at) {
      block += options.json ? object_for(nodes, at, options) : line_for(nodes, at, options) + '\n';
      if (block.size() > kBlock) out << std::exchange(block, {});
    }
    out << block << (options.json ? frame.substr(hole) : "");
  });
}

void report_value(Job& job, const QueryResult& result, Json object) {
  std::string text;
  if (const auto* number = std::get_if<double>(&result.value)) {
    text = number_text(*number);
    const bool whole = std::abs(*number) < 1e15 && *number == std::floor(*number);
    object[job.options().querying.count_only ? "count" : "value"] =
        whole                    ? Json(static_cast<std::int64_t>(*number))
        : std::isfinite(*number) ? Json(*number)
                                 : Json(text);
  } else if (const auto* truth = std::get_if<bool>(&result.value)) {
    text = *truth ? "true" : "false";
    object["value"] = *truth;
  } else {
    object["value"] = text = std::get<std::string>(result.value);
  }
  job.write(job.options().output, [&](std::ostream& out) {
    out << (job.options().json ? json_line(object) : text + "\n");
  });
}

}  // namespace

Exit validate_command(Job& job) {
  const std::optional<Dtd> schema = job.schema();
  if (!schema && !job.options().root.empty())
    throw Error("--root goes with --schema", "a document's DOCTYPE names its own root");
  Exit worst = Exit::Yes;
  for (const std::string& path : job.options().documents) {
    try {
      worst = std::max(worst, validate_one(job, path, schema));
    } catch (const Error& error) {
      job.note(fmt::format("error: {}", error.what()));
      job.report(
          {},
          {{"answer", nullptr}, {"file", path}, {"status", "unusable"}, {"error", error.what()}});
      worst = std::max(worst, Exit::Unusable);
    } catch (const LimitReached& stop) {
      if (stop.limit() != Limit::Size) throw;
      job.note(fmt::format("unknown: {}", stop.what()));
      job.report(path + ": unknown", {{"answer", nullptr},
                                      {"file", path},
                                      {"status", "unknown"},
                                      {"limit", "size"},
                                      {"reason", stop.what()}});
      worst = Exit::Unknown;
    }
  }
  return worst;
}

Exit stats_command(Job& job) {
  const TreeStatistics facts =
      statistics(XmlSource::file(job.options().documents[0]), job.xml_options(), job.budget());
  job.report_table({{"nodes", facts.nodes},
                    {"elements", facts.elements},
                    {"leaves", facts.leaves},
                    {"depth", facts.depth},
                    {"average_leaf_depth", facts.average_leaf_depth},
                    {"dag_nodes", facts.dag_nodes},
                    {"dag_edges", facts.dag_edges}});
  return Exit::Yes;
}

Exit query_command(Job& job) {
  const Options& options = job.options();
  const Query query(options.queries[0], options.bindings);
  const std::string& path = options.documents[0];
  if (options.plane && options.drawing.empty()) throw Error("--plane goes with --draw");
  QueryOptions how = options.querying;
  how.count_only = how.count_only && options.drawing.empty();
  QueryResult result = Store::is_database(path)
                           ? Store::open(path, job.budget()).evaluate(query, how, job.budget())
                           : evaluate(query, job.document(path), how, job.budget());
  for (const std::string& hint : result.hints) job.note("hint: " + hint);
  if (!options.drawing.empty()) {
    const auto* nodes = std::get_if<NodeList>(&result.value);
    if (nodes == nullptr)
      throw Error("only nodes can be drawn, and this query gives a single value",
                  "leave out --draw");
    job.write(options.plane ? draw_plane(*nodes, how.partitions.value_or(4))
                            : draw_nodes({*nodes}, options.queries[0]),
              options.drawing);
    if (options.querying.count_only) result.value = static_cast<double>(nodes->size());
  }
  constexpr std::array kTypes{"boolean", "number", "string", "nodes"};
  Json object{{"type", options.querying.count_only ? "nodes" : kTypes.at(result.value.index())},
              {"engine", engine_name(result.engine)}};
  if (result.engine == Engine::Partition) {
    object["comparisons"] = result.comparisons;
    object["partitions"] = result.partitions;
    if (!options.json)
      job.note(fmt::format("{} comparisons; {} partitions are not empty", result.comparisons,
                           result.partitions));
  }
  if (const auto* nodes = std::get_if<NodeList>(&result.value)) {
    object["count"] = nodes->size();
    write_nodes(job, *nodes, std::move(object));
  } else {
    report_value(job, result, std::move(object));
  }
  return Exit::Yes;
}

}  // namespace hedgerow::driver
