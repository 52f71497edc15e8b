// A grammar as explicit automata, and the facts about it that need none.
#pragma once

#include <variant>

#include "hedgerow/formats/spec.hpp"
#include "schema/grammar/grammar.hpp"

namespace hedgerow::schema {

/// An STA for the trees of the valid documents whose root has a name in `roots`. It accepts a tree
/// if some choice of attributes and text makes it valid. It is deterministic if the grammar is
/// single-type, unless `xsi:type` makes two types of a child compete. Where it may accept more, a
/// sentence is added to `warnings`. Throws LimitReached, with the element and the cause, if a
/// content model needs too many states.
Sta to_sta(const Grammar& grammar, const NameClass& roots, Budget& budget,
           std::vector<std::string>* warnings = nullptr);

/// The minimal automaton for the children of `element`, as an NWA with only internal rules, and the
/// model as its description. `element` is a local name, `prefix:name`, `{uri}name` or the label of
/// a type. If it has several types, each has its own initial state. A model that is too large is
/// made without its counting, with a warning. Throws Error for an unknown element.
Spec content_model(const Grammar& grammar, const std::string& element, Budget& budget);

struct Fact {
  /// In lower case with underscores, such as `element_names`.
  std::string key;
  std::variant<std::uint64_t, bool, std::vector<std::string>> value;
};

/// In the order in which to show them. It builds no automaton.
std::vector<Fact> facts_of(const Grammar& grammar);

}  // namespace hedgerow::schema
