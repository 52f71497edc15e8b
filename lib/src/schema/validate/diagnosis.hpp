// What a state would have allowed, for messages, and where to go on after an error.
#pragma once

#include "schema/grammar/hedge_automaton.hpp"

namespace hedgerow::schema {

class Diagnosis {
 public:
  explicit Diagnosis(HedgeAutomaton& automaton)
      : automaton_(automaton), grammar_(automaton.grammar()) {}

  /// The children and "#text" that may come next, and `</element>` if the element may end.
  std::vector<std::string> expected_in(Id state, std::string_view element);
  /// The attributes that may still come.
  std::vector<std::string> attributes_in(Id state);
  /// For a name that is not allowed: if one that is differs only in its namespace, a sentence on
  /// that, and otherwise perhaps a suggestion. `has` says whether it is an element's or an
  /// attribute's.
  std::string hint_for(Id state, std::uint8_t has, std::string_view uri, std::string_view local);
  /// For a state that cannot do without further attributes.
  std::string missing_attributes(Id state);

  /// The child's state if what the parent still needs before it is skipped; `parent` moves past
  /// the child. If there is no place for it, it gets all types of that name, and `parent` stays.
  Id resume_with_child(Id& parent, Id letter);
  Id resume_without_attributes(Id state);

 private:
  std::vector<Id> next_leaves(Id state, std::uint8_t has);
  [[nodiscard]] NameClass names_of(Id leaf, Id state);
  std::vector<std::string> names_in(Id state, std::uint8_t has);
  const std::vector<Id>& types_named(Name name);

  HedgeAutomaton& automaton_;
  const Grammar& grammar_;
  std::map<Name, std::vector<Id>> types_by_name_;
};

}  // namespace hedgerow::schema
