// The query command.
#include <fmt/core.h>

#include <array>
#include <cmath>
#include <nlohmann/json.hpp>
#include <utility>

#include "commands.hpp"
#include "hedgerow/viz/documents.hpp"

namespace hedgerow::driver {
namespace {

std::string line_for(const NodeList& nodes, std::size_t at, const Options& options) {
  if (!options.numbers && !options.paths && !options.values) return nodes.xml(at);
  std::string line;
  if (options.numbers) {
    const auto [pre, post] = nodes.numbers(at);
    line = fmt::format("{}\t{}\t", pre, post);
  }
  if (options.paths) line.append(nodes.path(at)) += '\t';
  if (options.values) line.append(nodes.text(at)) += '\t';
  line.pop_back();
  return line;
}

std::string object_for(const NodeList& nodes, std::size_t at, const Options& options) {
  const auto [pre, post] = nodes.numbers(at);
  Json object{{"path", nodes.path(at)}, {"pre", pre}, {"post", post}};
  if (options.values) {
    object["value"] = nodes.text(at);
  } else if (!options.paths && !options.numbers) {
    object["xml"] = nodes.xml(at);
  }
  return (at == 0 ? "" : ",") + object.dump();
}

// The answer may be many times the document's size, so it is not held in memory.
void print_nodes(std::ostream& out, const NodeList& nodes, const Options& options,
                 const std::string& prefix, Json object) {
  constexpr std::size_t kBlock = 1 << 16;
  object["count"] = nodes.size();
  object["nodes"] = Json::array();
  const std::string frame = json_line(object);
  const std::size_t hole = frame.rfind(']');
  std::string block = options.json ? frame.substr(0, hole) : "";
  for (std::size_t at = 0; at < nodes.size(); ++at) {
    if (options.json) {
      block += object_for(nodes, at, options);
    } else {
      block.append(prefix).append(line_for(nodes, at, options)) += '\n';
    }
    if (block.size() > kBlock) out << std::exchange(block, {});
  }
  out << block << (options.json ? frame.substr(hole) : "");
}

// Gives the value as text, and adds it to `object`.
std::string single_value(const QueryResult& result, const Options& options, Json& object) {
  if (const auto* number = std::get_if<double>(&result.value)) {
    std::string text = number_text(*number);
    const bool whole = std::abs(*number) < 1e15 && *number == std::floor(*number);
    object[options.querying.count_only ? "count" : "value"] =
        whole                    ? Json(static_cast<std::int64_t>(*number))
        : std::isfinite(*number) ? Json(*number)
                                 : Json(text);
    return text;
  }
  if (const auto* truth = std::get_if<bool>(&result.value)) {
    object["value"] = *truth;
    return *truth ? "true" : "false";
  }
  object["value"] = std::get<std::string>(result.value);
  return std::get<std::string>(result.value);
}

// `file` is empty unless there are several.
void print_result(std::ostream& out, const QueryResult& result, const Options& options,
                  const std::string& file) {
  constexpr std::array kTypes{"boolean", "number", "string", "nodes"};
  Json object;
  if (!file.empty()) object["file"] = file;
  object["type"] = options.querying.count_only ? "nodes" : kTypes.at(result.value.index());
  object["engine"] = engine_name(result.engine);
  if (result.engine == Engine::Partition) {
    object["comparisons"] = result.comparisons;
    object["partitions"] = result.partitions;
  }
  const std::string prefix = file.empty() ? "" : file + ":";
  if (const auto* nodes = std::get_if<NodeList>(&result.value))
    return print_nodes(out, *nodes, options, prefix, std::move(object));
  const std::string text = single_value(result, options, object);
  out << (options.json ? json_line(object) : prefix + text + "\n");
}

void warn_of_idle_options(Job& job, const QueryResult& result) {
  const Options& options = job.options();
  const bool draws_plane = options.plane && !options.drawing.empty();
  if (result.engine == Engine::Linear && options.querying.partitions && !draws_plane)
    job.warn("--partitions has no effect on the linear engine");
  if (std::holds_alternative<NodeList>(result.value)) return;
  for (const char* name : {"--paths", "--numbers", "--values"}) {
    if (options.given.contains(name))
      job.warn(fmt::format("{} has no effect, since the query gives a single value", name));
  }
}

QueryResult answer_for(Job& job, const Query& query, const std::string& path) {
  const Options& options = job.options();
  QueryOptions how = options.querying;
  how.count_only = how.count_only && options.drawing.empty();
  QueryResult result = Store::is_database(path)
                           ? Store::open(path, job.budget()).evaluate(query, how, job.budget())
                           : evaluate(query, job.document(path), how, job.budget());
  const std::string place = options.documents.size() > 1 ? path + ": " : "";
  for (const std::string& hint : result.hints) job.note(fmt::format("hint: {}{}", place, hint));
  if (result.engine == Engine::Partition && !options.json) {
    job.note(fmt::format("{}{} comparisons; {} partitions are not empty", place, result.comparisons,
                         result.partitions));
  }
  return result;
}

// Like grep, it goes on past a file that it cannot read.
Exit query_each(Job& job, const Query& query, std::ostream& out) {
  const Options& options = job.options();
  Exit worst = Exit::Yes;
  bool first = true;
  for (const std::string& path : options.documents) {
    std::optional<QueryResult> result;
    Json failure{{"file", path}};
    try {
      result = answer_for(job, query, path);
    } catch (const Error& error) {
      job.note(fmt::format("error: {}", error.what()));
      failure.update({{"status", "unusable"}, {"error", error.what()}});
      worst = std::max(worst, Exit::Unusable);
    } catch (const LimitReached& stop) {
      if (stop.limit() != Limit::Size) throw;
      job.note(fmt::format("unknown: {}: {}", path, stop.what()));
      failure.update({{"status", "unknown"}, {"limit", "size"}, {"reason", stop.what()}});
      worst = Exit::Unknown;
    }
    if (result) {
      if (std::exchange(first, false)) warn_of_idle_options(job, *result);
      print_result(out, *result, options, path);
    } else if (options.json) {
      out << json_line(failure);
    }
  }
  return worst;
}

}  // namespace

Exit query_command(Job& job) {
  const Options& options = job.options();
  const Query query(options.queries[0], options.bindings);
  if (options.documents.size() > 1) {
    if (!options.drawing.empty())
      throw Error("a picture shows one document", "name only one, or leave out --draw");
    // A schema that cannot be read is not the fault of each document.
    job.schema();
    Exit worst = Exit::Yes;
    job.stream([&](std::ostream& out) { worst = query_each(job, query, out); });
    return worst;
  }
  QueryResult result = answer_for(job, query, options.documents[0]);
  warn_of_idle_options(job, result);
  if (!options.drawing.empty()) {
    const auto* nodes = std::get_if<NodeList>(&result.value);
    if (nodes == nullptr)
      throw Error("only nodes can be drawn, and this query gives a single value",
                  "leave out --draw");
    job.write(options.plane ? draw_plane(*nodes, options.querying.partitions.value_or(4))
                            : draw_nodes({*nodes}, options.queries[0]),
              options.drawing);
    if (options.querying.count_only) result.value = static_cast<double>(nodes->size());
  }
  job.write(options.output, [&](std::ostream& out) { print_result(out, result, options, {}); });
  return Exit::Yes;
}

}  // namespace hedgerow::driver
