// decide, and check for MONA's files.
#include "internal/requests/decide.hpp"

#include <fmt/core.h>

#include "core/text.hpp"
#include "formats/mona/decision.hpp"
#include "requests/automata/reporting.hpp"

namespace hedgerow::requests {
namespace {

std::string value_as_text(const MonaValue& value, bool is_on_trees) {
  if (value.order == 0) return value.positions.empty() ? "false" : "true";
  std::vector<std::string> names;
  names.reserve(value.positions.size());
  for (const std::string& path : value.positions) names.push_back(position_name(path, is_on_trees));
  return value.order == 1 ? names[0] : "{" + joined(names, ", ") + "}";
}

Json value_as_json(const MonaValue& value, bool is_on_trees) {
  if (value.order == 0) return !value.positions.empty();
  Json positions = Json::array();
  for (const std::string& path : value.positions)
    positions.push_back(is_on_trees ? Json(position_name(path, true)) : Json(path.size()));
  return value.order == 1 ? positions[0] : positions;
}

void add_example(const char* role, const std::optional<MonaExample>& example, bool is_on_trees,
                 std::string& text, Json& object) {
  object[role] = nullptr;
  if (!example) return;
  Json values = Json::object();
  values.get_ref<Json::object_t&>().reserve(example->values.size());
  std::string lines;
  for (const MonaValue& value : example->values) {
    // The names differ, and `[]` would search all earlier ones.
    values.get_ref<Json::object_t&>().emplace_back(value.name, value_as_json(value, is_on_trees));
    lines += fmt::format("\n  {} = {}", value.name, value_as_text(value, is_on_trees));
  }
  object[role] = {{"values", std::move(values)},
                  {"smallest", example->is_smallest},
                  {"fully_checked", example->is_fully_checked}};
  if (lines.empty()) return;
  text += fmt::format("\n{} ({}; {}):{}", role,
                      example->is_smallest ? "smallest" : "not proved smallest",
                      example->is_fully_checked ? "checked" : "checked only in part", lines);
}

DecisionReport decide_bytes(Bytes& bytes, const std::string& encoding, Context& context) {
  mona::Program program =
      context.timed_reading([&] { return mona::parse(bytes, encoding, context.budget); });
  MonaDecision decision = mona::decide(program, context.budget);
  const bool is_valid = decision.verdict == MonaVerdict::Valid;
  std::string text = verdict_name(decision.verdict);
  Json object{{"answer", is_valid}, {"verdict", text}};
  add_example("example", decision.example, decision.is_on_trees, text, object);
  add_example("counterexample", decision.counterexample, decision.is_on_trees, text, object);
  const bool has_values = decision.example || decision.counterexample;
  if (!has_values)
    context.warn("no values meet the restrictions, so the formula is neither true nor false");
  DecisionReport report{make_report(outcome_of(is_valid), std::move(text), object, context),
                        std::move(decision), std::move(program.included)};
  if (has_values) {
    report.picture = ExamplesPicture{std::make_shared<const MonaDecision>(report.decision)};
  } else {
    note_missing_witness(context);
  }
  return report;
}

}  // namespace

const char* verdict_name(MonaVerdict verdict) {
  if (verdict == MonaVerdict::Valid) return "valid";
  return verdict == MonaVerdict::Satisfiable ? "satisfiable" : "unsatisfiable";
}

std::string position_name(const std::string& path, bool is_on_trees) {
  if (!is_on_trees) return std::to_string(path.size());
  return path.empty() ? "root" : "root." + path;
}

DecisionReport decide_file(const std::string& path, const ReadOptions& reading, Context& context) {
  Bytes bytes(path);
  return decide_bytes(bytes, reading.encoding, context);
}

DecisionReport decide_text(std::string text, Context& context) {
  Bytes bytes(std::move(text), "formula");
  return decide_bytes(bytes, {}, context);
}

bool is_mona_file(const std::string& path) {
  return path.ends_with(".mona") || path.ends_with(".mona.gz");
}

Report check_mona_file(const std::string& path, const ReadOptions& reading, Context& context) {
  Bytes bytes(path);
  mona::parse(bytes, reading.encoding, context.budget);
  return make_report_listing_warnings(Outcome::Yes, path + ": ok",
                                      {{"answer", true}, {"file", path}, {"errors", Json::array()}},
                                      context);
}

}  // namespace hedgerow::requests
