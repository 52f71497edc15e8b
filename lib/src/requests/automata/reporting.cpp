#include "requests/automata/reporting.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "core/text.hpp"

namespace hedgerow::requests {
namespace {

const char* limit_name(Limit limit) {
  switch (limit) {
    case Limit::Time:
      return "time";
    case Limit::States:
      return "states";
    case Limit::Memory:
      return "memory";
    case Limit::Size:
      return "size";
    default:
      return "interrupt";
  }
}

}  // namespace

std::string json_line(const Json& object) {
  // A file's name need not be UTF-8.
  return object.dump(-1, ' ', false, Json::error_handler_t::replace) + "\n";
}

std::string text_as_json(const std::string& text) {
  return json_line({{"text", text}});
}

Report make_report(Outcome outcome, std::string text, const Json& object, Context& context) {
  return {.outcome = outcome,
          .text = std::move(text),
          .json = context.settings.json ? json_line(object) : std::string(),
          .warnings = context.take_warnings()};
}

Report make_report_listing_warnings(Outcome outcome, std::string text, Json object,
                                    Context& context) {
  std::vector<std::string> warnings = context.take_warnings();
  object["warnings"] = warnings;
  Report report = make_report(outcome, std::move(text), object, context);
  report.warnings = std::move(warnings);
  return report;
}

Report make_table_report(const Json& object, Context& context) {
  std::size_t width = 19;
  for (const auto& item : object.items()) width = std::max(width, item.key().size() + 1);
  std::string text;
  for (const auto& [key, value] : object.items()) {
    std::string name = key == "single_type"              ? "single-type"
                       : key == "top_down_deterministic" ? "top-down deterministic"
                                                         : key;
    std::replace(name.begin(), name.end(), '_', ' ');
    std::string shown = value.is_string() ? value.get<std::string>() : value.dump();
    if (value.is_array())
      shown = value.empty() ? "none" : listing(value.get<std::vector<std::string>>(), "and");
    if (value.is_null()) shown = "unknown";
    if (value.is_boolean()) shown = value ? "yes" : "no";
    if (value.is_number_float()) shown = fmt::format("{:.6g}", value.get<double>());
    text += fmt::format("{}{:<{}} {}", text.empty() ? "" : "\n", name + ":", width, shown);
  }
  return make_report(Outcome::Yes, std::move(text), object, context);
}

Report unknown_report(const LimitReached& stop) {
  return {Outcome::Unknown, "unknown",
          json_line({{"answer", nullptr},
                     {"status", "unknown"},
                     {"limit", limit_name(stop.limit())},
                     {"reason", stop.what()}})};
}

const char* property_of(Relation relation) {
  return relation == Relation::Inclusion ? "included" : "equivalent";
}

std::string AnswerReport::summary() const {
  return (yes() ? "" : "not ") + property + (witness ? "; witness: " + *witness : "");
}

void note_missing_witness(const Context& context) {
  if (const std::string& file = context.settings.picture_file; !file.empty())
    context.note("there is no witness to draw, so " + file + " is not written");
}

std::string add_verdict(const RunResult& result, Json& object) {
  object["answer"] = result.accepted;
  if (result) return "accepted";
  object["reason"] = result.reason;
  if (result.died_at) {
    object["died_at"] = *result.died_at;
    object["expected"] = result.expected;
  }
  return "rejected: " + result.reason;
}

}  // namespace hedgerow::requests
