#include "hedgerow/xml/schema_inclusion.hpp"

#include <fmt/core.h>

#include "core/text.hpp"
#include "schema/comparison/breaking_changes.hpp"
#include "schema/inclusion/alignment.hpp"
#include "schema/inclusion/caveats.hpp"
#include "schema/inclusion/engines.hpp"
#include "schema/inclusion/version_marks.hpp"

namespace hedgerow {
namespace schema {
namespace {

SchemaChange published(BreakingChange change, const Alignment& alignment) {
  if (alignment.respell && !change.witness.empty()) {
    RespelledDocument spelled = alignment.respell(change.witness, change.path);
    change.witness = std::move(spelled.text);
    change.path = std::move(spelled.path);
  }
  return {std::move(change.message),     std::move(change.elements), std::move(change.left_place),
          std::move(change.right_place), std::move(change.witness),  std::move(change.path),
          std::move(change.reason)};
}

// The element of the first change may have several, in no telling order.
VersionMarks marks_in(const std::vector<BreakingChange>& changes) {
  VersionMarks marks;
  for (const BreakingChange& change : changes) {
    if (change.path != changes[0].path) continue;
    if (change.namespaces) {
      if (marks.namespaces.empty()) marks.namespaces.insert(*change.namespaces);
    } else if (looks_like_version(change.attribute, change.witness)) {
      marks.ignored_attributes.push_back(change.attribute);
    }
  }
  sort_unique(marks.ignored_attributes);
  return marks;
}

// Few documents name a type. Still fewer write a line break as a character reference, which only a
// DTD takes for part of a name.
void put_rare_changes_last(std::vector<BreakingChange>& changes, bool against_dtd) {
  std::ranges::stable_partition(changes, [&](const BreakingChange& change) {
    const auto has = [&](const char* text) {
      return change.witness.find(text) != std::string::npos;
    };
    return against_dtd ? !has("&#9;") && !has("&#10;") && !has("&#13;") : !has(" xsi:type=");
  });
}

SchemaAnswer one_way(const Schema& first, const Schema& second, const VersionMarks& marks,
                     Budget& budget) {
  const std::optional<Dtd>& before = first.dtd();
  const std::optional<Dtd>& after = second.dtd();
  if (before) xml::require_no_errors(before->declarations());
  if (after) xml::require_no_errors(after->declarations());
  if (!before || !after) return compare_grammars(first, second, marks, budget);
  std::vector<std::string> warnings;
  SchemaAnswer answer =
      compare_dtds(*before, without_marks(*before, *after, marks, warnings), budget);
  answer.warnings.insert(answer.warnings.begin(), warnings.begin(), warnings.end());
  return answer;
}

SchemaAnswer decided(SchemaAnswer answer) {
  constexpr std::size_t kMostNamed = 20;
  if (!answer.yes || answer.undecided.empty()) return answer;
  std::string text = "no breaking change was found, but these could not be decided:";
  for (std::size_t at = 0; at < std::min(kMostNamed, answer.undecided.size()); ++at) {
    const SchemaChange& doubt = answer.undecided[at];
    text += "\n  " + doubt.message + "\n    " + places_of(doubt);
  }
  if (answer.undecided.size() > kMostNamed)
    text += fmt::format("\n  and {} more", answer.undecided.size() - kMostNamed);
  throw LimitReached(Limit::Size, text);
}

}  // namespace

std::string place_text(const Location& place) {
  return place.line == 0 ? place.file : fmt::format("{}:{}", place.file, place.line);
}

std::string places_of(const SchemaChange& change) {
  std::vector<std::string> places;
  if (!change.old_place.file.empty()) places.push_back("old: " + place_text(change.old_place));
  if (!change.new_place.file.empty()) places.push_back("new: " + place_text(change.new_place));
  return joined(places, ", ");
}

SchemaAnswer compare_grammars(const Schema& first, const Schema& second, const VersionMarks& marks,
                              Budget& budget) {
  budget.begin("comparing the schemas");
  Alignment alignment = align(first, second, marks, budget);
  BreakingChanges found = breaking_changes(alignment.schemas, budget);
  SchemaAnswer answer;
  answer.warnings = std::move(alignment.schemas.warnings);
  for (BreakingChange& doubt : found.doubts)
    answer.undecided.push_back(published(std::move(doubt), alignment));
  if (found.changes.empty()) {
    answer.warnings.insert(answer.warnings.end(), alignment.caveats.begin(),
                           alignment.caveats.end());
    if (found.left_is_empty)
      answer.warnings.emplace_back("no document at all is valid under the old schema");
    return answer;
  }
  put_rare_changes_last(found.changes, second.dtd().has_value());
  answer.suggested = marks_in(found.changes);
  for (BreakingChange& change : found.changes) {
    answer.differences.push_back(change.message);
    answer.changes.push_back(published(std::move(change), alignment));
  }
  answer.yes = false;
  answer.witness = answer.changes[0].witness;
  answer.node = answer.changes[0].path;
  answer.reason = answer.changes[0].reason;
  return answer;
}

}  // namespace schema

SchemaAnswer is_included(const Schema& first, const Schema& second, const VersionMarks& marks,
                         Budget& budget) {
  schema::require_well_formed(marks);
  return schema::decided(schema::one_way(first, second, marks, budget));
}

SchemaAnswer are_equivalent(const Schema& first, const Schema& second, const VersionMarks& marks,
                            Budget& budget) {
  schema::require_well_formed(marks);
  SchemaAnswer forth = schema::one_way(first, second, marks, budget);
  if (!forth) return forth;
  // NOLINTNEXTLINE(readability-suspicious-call-argument)
  SchemaAnswer back = schema::one_way(second, first, schema::reversed(marks), budget);
  back.accepted_by_first = back.yes;
  back.suggested = schema::reversed(back.suggested);
  if (!back) return back;
  back.undecided.insert(back.undecided.begin(), forth.undecided.begin(), forth.undecided.end());
  std::erase_if(back.warnings, [&](const std::string& warning) {
    return std::ranges::find(forth.warnings, warning) != forth.warnings.end();
  });
  back.warnings.insert(back.warnings.begin(), forth.warnings.begin(), forth.warnings.end());
  return schema::decided(std::move(back));
}

}  // namespace hedgerow
