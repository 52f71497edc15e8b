// included and equivalent on two schemas.
#include <fmt/core.h>

#include "core/text.hpp"
#include "requests/documents/schemas.hpp"
#include "schema/inclusion/engines.hpp"

namespace hedgerow::requests {
namespace {

constexpr std::size_t kChangesShown = 20;
constexpr std::size_t kLongestWitnessShown = 400;

// The witness `shown` stands above the list already.
std::string changes_text(const std::vector<SchemaChange>& changes, const std::string& shown) {
  std::string text;
  for (std::size_t at = 0; at < std::min(kChangesShown, changes.size()); ++at) {
    const SchemaChange& change = changes[at];
    text += "\n  " + change.message;
    if (const std::string places = schema::places_of(change); !places.empty())
      text += "\n    " + places;
    if (change.witness.empty()) continue;
    text += "\n    witness: ";
    text += change.witness == shown ? "as above"
            : change.witness.size() <= kLongestWitnessShown
                ? change.witness
                : fmt::format("at {}, in a long document, which --json has", change.path);
  }
  if (changes.size() > kChangesShown)
    text += fmt::format("\n  and {} more, which --json lists", changes.size() - kChangesShown);
  return text;
}

std::string refusal_text(const char* property, const SchemaAnswer& answer, const std::string& valid,
                         const std::string& invalid) {
  const std::string witness = answer.witness.value_or("");
  std::string text =
      fmt::format("not {}\nwitness: {}\n  valid under {}\n  invalid under {}: {}: {}\nunder {}:{}",
                  property, witness, valid, invalid, answer.node, answer.reason, invalid,
                  changes_text(answer.changes, witness));
  if (!answer.undecided.empty()) text += "\nundecided:" + changes_text(answer.undecided, {});
  return text;
}

Json place_json(const Location& place) {
  if (place.file.empty()) return nullptr;
  return {{"file", place.file}, {"line", place.line}, {"column", place.column}};
}

Json changes_json(const std::vector<SchemaChange>& changes) {
  Json list = Json::array();
  for (const SchemaChange& change : changes) {
    Json object{{"message", change.message},
                {"elements", change.elements},
                {"old", place_json(change.old_place)},
                {"new", place_json(change.new_place)}};
    if (!change.witness.empty()) {
      object["path"] = change.path;
      object["witness"] = change.witness;
      object["reason"] = change.reason;
    }
    list.push_back(std::move(object));
  }
  return list;
}

void hint_at_marks(const VersionMarks& marks, const Context& context) {
  const bool in_shell = !context.settings.option_prefix.empty();
  const auto hint = [&](const std::string& mark, const std::string& option) {
    context.hint(
        fmt::format("if the {} only marks the version, set it aside with {}", mark, option));
  };
  for (const std::string& name : marks.ignored_attributes) {
    hint("attribute " + quote(name), in_shell ? "--ignore-attribute " + name
                                              : fmt::format("ignore_attributes=[{}]", quote(name)));
  }
  for (const auto& [before, after] : marks.namespaces) {
    hint("new namespace",
         in_shell ? fmt::format("--map-namespace '{}={}'", before, after)
                  : fmt::format("map_namespaces={{{}: {}}}", quote(before), quote(after)));
  }
}

}  // namespace

AnswerReport compare_schemas(Relation relation, const Operand& first, const Operand& second,
                             Context& context) {
  const char* property = property_of(relation);
  const VersionMarks marks{context.settings.ignored_attributes, context.settings.mapped_namespaces};
  const auto answer = std::make_shared<const SchemaAnswer>(
      relation == Relation::Inclusion
          ? is_included(schema_in(first), schema_in(second), marks, context.budget)
          : are_equivalent(schema_in(first), schema_in(second), marks, context.budget));
  context.warn(answer->warnings);
  Report report;
  if (answer->yes) {
    note_missing_witness(context);
    report = make_report_listing_warnings(Outcome::Yes, property, {{"answer", true}}, context);
  } else {
    hint_at_marks(answer->suggested, context);
    const Operand& valid = answer->accepted_by_first ? first : second;
    const Operand& invalid = answer->accepted_by_first ? second : first;
    Json object{{"answer", false},
                {"witness", answer->witness.value_or("")},
                {"accepted_by", answer->accepted_by_first ? "A" : "B"},
                {"node", answer->node},
                {"reason", answer->reason},
                {"differences", answer->differences}};
    if (context.settings.json) {
      object["changes"] = changes_json(answer->changes);
      object["undecided"] = changes_json(answer->undecided);
    }
    report = make_report_listing_warnings(
        Outcome::No, refusal_text(property, *answer, valid.name(), invalid.name()),
        std::move(object), context);
    report.picture = document_picture(SchemaWitnessPicture{answer, first, second});
  }
  AnswerReport whole = with_answer(std::move(report), property, *answer);
  whole.of_schemas = answer;
  return whole;
}

}  // namespace hedgerow::requests
