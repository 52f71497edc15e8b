#include "schema/validate/diagnosis.hpp"

#include <fmt/core.h>

#include <set>

#include "core/text.hpp"

namespace hedgerow::schema {

std::vector<Id> Diagnosis::next_leaves(Id state, std::uint8_t has) {
  std::vector<Id> leaves;
  for (const auto member : automaton_.members(state)) {
    const std::vector<Id> next = automaton_.derivatives().next_leaves(member.pattern, has);
    leaves.insert(leaves.end(), next.begin(), next.end());
  }
  sort_unique(leaves);
  return leaves;
}

NameClass Diagnosis::names_of(Id leaf, Id state) {
  const Pattern it = automaton_.patterns()[leaf];
  if (it.kind == PatternKind::Attribute) return grammar_.name_classes[it.names()];
  const ElementType& element = grammar_.elements[it.element()];
  if (element.content == Patterns::kNotAllowed &&
      (element.definition == kNone || !element.declared))
    return {};
  const NameClass& names = grammar_.name_classes[element.names];
  return automaton_.members(state)[0].type == kNone ? names & automaton_.roots() : names;
}

std::vector<std::string> Diagnosis::names_in(Id state, std::uint8_t has) {
  Names seen;
  std::vector<std::string> names;
  for (const Id leaf : next_leaves(state, has)) {
    for (std::string& name : grammar_.spelled(names_of(leaf, state))) {
      if (seen.add(name) == names.size()) names.push_back(std::move(name));
    }
  }
  return names;
}

std::vector<std::string> Diagnosis::expected_in(Id state, std::string_view element) {
  std::vector<std::string> expected = names_in(state, Pattern::Elements);
  bool takes_text = false;
  bool may_end = false;
  for (const auto member : automaton_.members(state)) {
    const ValueTests::Test& test = automaton_.values().test_for(member.pattern);
    may_end = may_end || test.takes_blank;
    for (const Id leaf : test.leaves) {
      const bool is_nothing = automaton_.patterns()[leaf].kind == PatternKind::Value &&
                              automaton_.patterns().literal(leaf).empty();
      (is_nothing ? may_end : takes_text) = true;
    }
  }
  if (takes_text || automaton_.content(state).after_text != HedgeAutomaton::kDead)
    expected.insert(expected.begin(), "#text");
  if (may_end) expected.push_back(fmt::format("</{}>", element));
  return expected;
}

std::vector<std::string> Diagnosis::attributes_in(Id state) {
  return names_in(state, Pattern::Attributes);
}

std::string Diagnosis::hint_for(Id state, std::uint8_t has, std::string_view uri,
                                std::string_view local) {
  const auto in_words = [](std::string_view name) {
    return name.empty() ? "no namespace" : "the namespace " + quote(name);
  };
  std::vector<std::string_view> known;
  for (const Id leaf : next_leaves(state, has)) {
    const NameClass names = names_of(leaf, state);
    for (const Name name : names.names()) {
      if (!names.contains(name)) continue;
      known.push_back(grammar_.strings[name.local]);
      if (known.back() != local) continue;
      return fmt::format("it is in {}, but the schema has it in {}", in_words(uri),
                         in_words(grammar_.strings[name.uri]));
    }
  }
  // A name that the schema has elsewhere is misplaced, not misspelled.
  return has == Pattern::Elements && grammar_.strings.find(local) != kNone
             ? ""
             : suggestion(local, known);
}

std::string Diagnosis::missing_attributes(Id state) {
  Patterns& patterns = automaton_.patterns();
  std::vector<Id> options;
  for (const auto member : automaton_.members(state)) options.push_back(member.pattern);
  const Derivatives::Missing missing =
      automaton_.derivatives().missing_attributes(patterns.choice(options));
  bool has_alternatives = missing.has_alternatives;
  std::set<Id> name_classes;
  for (const Id leaf : missing.leaves) name_classes.insert(patterns[leaf].names());
  std::vector<std::string> names;
  for (const Id id : name_classes) {
    const NameClass& wanted = grammar_.name_classes[id];
    has_alternatives = has_alternatives || !wanted.is_finite() || wanted.names().size() > 1;
    for (const std::string& name : grammar_.spelled(wanted))
      names.push_back(wanted.is_finite() ? quote(name) : name);
  }
  if (names.size() == 1 && names[0].starts_with('"'))
    return fmt::format("the required attribute {} is missing", names[0]);
  return has_alternatives
             ? fmt::format("a required attribute is missing; expected {}", listing(names))
             : fmt::format("the required attributes {} are missing", listing(names, "and"));
}

const std::vector<Id>& Diagnosis::types_named(Name name) {
  if (types_by_name_.empty()) {
    for (Id type = 0; type < grammar_.elements.size(); ++type) {
      const NameClass& names = grammar_.name_classes[grammar_.elements[type].names];
      if (!names.is_finite()) continue;
      for (const Name member : names.names()) types_by_name_[member].push_back(type);
    }
  }
  return types_by_name_[name];
}

Id Diagnosis::resume_with_child(Id& parent, Id letter) {
  const std::vector<Id>& named = types_named(automaton_.name_of(letter));
  std::vector<Id> leaves;
  leaves.reserve(named.size());
  for (const Id type : named) leaves.push_back(automaton_.patterns().element(type));
  sort_unique(leaves);
  std::vector<HedgeAutomaton::Member> later;
  std::vector<Id> types;
  for (const auto [type, pattern] : automaton_.members(parent)) {
    const Id rest = automaton_.derivatives().skipping_to(pattern, leaves);
    if (rest == Patterns::kNotAllowed) continue;
    later.push_back({type, rest});
    for (const Id leaf : automaton_.derivatives().all_leaves(pattern, Pattern::Elements)) {
      if (contains(leaves, leaf)) types.push_back(automaton_.patterns()[leaf].element());
    }
  }
  if (!later.empty()) parent = automaton_.state_of(std::move(later));
  std::vector<HedgeAutomaton::Member> child;
  for (const Id type : types.empty() ? named : types) {
    const Id content = grammar_.elements[type].content;
    if (content != Patterns::kNotAllowed) child.push_back({type, content});
  }
  return automaton_.state_of(std::move(child));
}

Id Diagnosis::resume_without_attributes(Id state) {
  std::vector<HedgeAutomaton::Member> members;
  for (const auto [type, pattern] : automaton_.members(state))
    members.push_back({type, automaton_.derivatives().assuming_attributes(pattern)});
  return automaton_.state_of(std::move(members));
}

}  // namespace hedgerow::schema
