#include "requests/documents/query_output.hpp"

#include <fmt/core.h>

#include <array>
#include <cmath>
#include <ostream>
#include <utility>

#include "requests/automata/reporting.hpp"

namespace hedgerow::requests {
namespace {

std::string line_for(const NodeList& nodes, std::size_t at, const QueryOutput& output) {
  if (!output.style.numbers && !output.style.paths && !output.style.values) return nodes.xml(at);
  std::string line;
  if (output.style.numbers) {
    const auto [pre, post] = nodes.numbers(at);
    line = fmt::format("{}\t{}\t", pre, post);
  }
  if (output.style.paths) line.append(nodes.path(at)) += '\t';
  if (output.style.values) line.append(nodes.text(at)) += '\t';
  line.pop_back();
  return line;
}

std::string object_for(const NodeList& nodes, std::size_t at, const QueryOutput& output) {
  const auto [pre, post] = nodes.numbers(at);
  Json object{{"path", nodes.path(at)}, {"pre", pre}, {"post", post}};
  if (output.style.values) {
    object["value"] = nodes.text(at);
  } else if (!output.style.paths && !output.style.numbers) {
    object["xml"] = nodes.xml(at);
  }
  return (at == 0 ? "" : ",") + object.dump();
}

// The answer may be many times the document's size, so it is not held in memory.
void write_nodes(std::ostream& out, const NodeList& nodes, const QueryOutput& output,
                 const std::string& prefix, Json object) {
  constexpr std::size_t kBlock = 1 << 16;
  object["count"] = nodes.size();
  object["nodes"] = Json::array();
  const std::string frame = json_line(object);
  const std::size_t hole = frame.rfind(']');
  std::string block = output.json ? frame.substr(0, hole) : "";
  for (std::size_t at = 0; at < nodes.size(); ++at) {
    if (output.json) {
      block += object_for(nodes, at, output);
    } else {
      block.append(prefix).append(line_for(nodes, at, output)) += '\n';
    }
    if (block.size() > kBlock) out << std::exchange(block, {});
  }
  out << block << (output.json ? frame.substr(hole) : "");
}

// Gives the value as text, and adds it to `object`.
std::string single_value(const QueryResult& result, const QueryOutput& output, Json& object) {
  if (const auto* number = std::get_if<double>(&result.value)) {
    std::string text = number_text(*number);
    const bool whole = std::abs(*number) < 1e15 && *number == std::floor(*number);
    object[output.count_only ? "count" : "value"] = whole ? Json(static_cast<std::int64_t>(*number))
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

}  // namespace

void write_query_result(std::ostream& out, const QueryResult& result, const QueryOutput& output) {
  const std::string& file = output.file;
  constexpr std::array kTypes{"boolean", "number", "string", "nodes"};
  Json object;
  if (!file.empty()) object["file"] = file;
  object["type"] = output.count_only ? "nodes" : kTypes.at(result.value.index());
  object["engine"] = engine_name(result.engine);
  if (result.engine == Engine::Partition) {
    object["comparisons"] = result.comparisons;
    object["partitions"] = result.partitions;
  }
  const std::string prefix = file.empty() ? "" : file + ":";
  if (const auto* nodes = std::get_if<NodeList>(&result.value))
    return write_nodes(out, *nodes, output, prefix, std::move(object));
  const std::string text = single_value(result, output, object);
  out << (output.json ? json_line(object) : prefix + text + "\n");
}

}  // namespace hedgerow::requests
