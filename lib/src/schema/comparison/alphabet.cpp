#include "schema/comparison/alphabet.hpp"

namespace hedgerow::schema {

Id Alphabet::add(ContentLetter letter, std::uint64_t cost) {
  Id leaf = kNone;
  if (letter.sort == ContentLetter::Sort::Attribute) {
    // A wildcard has fresh names enough for each of its letters.
    const Id copy = letter.name.local == it_.fresh.local ? count(letters_) : kNone;
    leaf =
        words_.add_attribute(attribute_names_.add({letter.name.uri, letter.name.local, copy}), 1);
  } else {
    leaf = words_.add_child(cost);
  }
  sort_unique(letter.matched_by);
  letters_.emplace(leaf, std::move(letter));
  return leaf;
}

Id Alphabet::child(Id element, const Outcome& outcome) {
  return children_.get({element, sets_.add(outcome.accepted_by)}, [&] {
    const ElementPairing& pairing = it_.pairings.elements[element];
    ContentLetter letter{ContentLetter::Sort::Child, {}, pairing.name};
    for (const Id index : outcome.accepted_by)
      letter.matched_by.push_back(it_.right.patterns.element(pairing.candidates[index]));
    letter.element = element;
    letter.example = outcome.example;
    letter.doubt = outcome.doubt;
    return add(std::move(letter), it_.trees.cost(pairing.leaf));
  });
}

std::vector<ContentLetter> Alphabet::value_outcomes(Id left, const std::vector<Id>& right) {
  std::vector<const SampleValue*> found;
  const auto outside = [&](const CandidateSet& chosen) {
    std::vector<Id> patterns;
    for (const Id index : chosen) patterns.push_back(right[index]);
    const ValueDifference& difference = values_.outside(left, patterns);
    Escapes escapes{{}, difference.doubt};
    for (const SampleValue& value : difference.values) {
      Outcome outcome{{}, count(found)};
      found.push_back(&value);
      for (Id index = 0; index < right.size(); ++index) {
        ValueTests& tests = it_.right.tests;
        if (tests.match(tests.test_for(right[index]), value.text, value) != kNone)
          outcome.accepted_by.push_back(index);
      }
      escapes.found.push_back(std::move(outcome));
    }
    return escapes;
  };
  std::vector<ContentLetter> letters;
  if (right.empty()) return letters;
  for (Outcome& outcome : minimal_outcomes(count(right), outside)) {
    letters.push_back({ContentLetter::Sort::Value,
                       std::move(outcome.accepted_by),
                       {},
                       left,
                       outcome.example == kNone ? nullptr : found[outcome.example],
                       kNone,
                       kNone,
                       std::move(outcome.doubt)});
  }
  return letters;
}

const std::vector<Id>& Alphabet::attribute(const AttributePairing& pairing) {
  const auto [at, is_new] = lists_.try_emplace(
      {pairing.leaf, pairing.name.uri, pairing.name.local, sets_.add(pairing.right_leaves)});
  if (!is_new) return at->second;
  const Id left = it_.left.patterns[pairing.leaf].inner();
  const std::vector<Id> right = it_.right_values(pairing);
  std::vector<ContentLetter> outcomes = value_outcomes(left, right);
  if (right.empty()) outcomes.push_back({ContentLetter::Sort::Value, {}, {}, left});
  for (ContentLetter& letter : outcomes) {
    const CandidateSet accepting = std::exchange(letter.matched_by, {});
    for (const Id leaf : pairing.right_leaves) {
      if (contains(accepting, position_of(right, it_.right.patterns[leaf].inner())))
        letter.matched_by.push_back(leaf);
    }
    letter.sort = ContentLetter::Sort::Attribute;
    letter.name = pairing.name;
    at->second.push_back(add(std::move(letter), 1));
  }
  return at->second;
}

const std::vector<Id>& Alphabet::value(Id left, const std::vector<Id>& right) {
  const auto [at, is_new] = lists_.try_emplace({left, kNone, kNone, sets_.add(right)});
  if (!is_new) return at->second;
  for (ContentLetter& letter : value_outcomes(left, right)) {
    for (Id& index : letter.matched_by) index = right[index];
    at->second.push_back(add(std::move(letter), 1));
  }
  const ValueDifference& lost = values_.outside(left, right);
  if (!lost.values.empty() || !lost.doubt.empty()) {
    at->second.push_back(add({ContentLetter::Sort::Value,
                              {},
                              {},
                              left,
                              lost.values.empty() ? nullptr : lost.values.data(),
                              kNone,
                              kNone,
                              lost.values.empty() ? lost.doubt : ""},
                             1));
  }
  return at->second;
}

const std::vector<Id>& Alphabet::value_as_text(Id left) {
  const auto [at, is_new] = lists_.try_emplace({left, kNone, kNone, kNone});
  if (!is_new) return at->second;
  const auto add_for = [&](const ValueDifference& strings, Id matched_by) {
    if (strings.values.empty() && strings.doubt.empty()) return;
    at->second.push_back(add({ContentLetter::Sort::Value,
                              {matched_by},
                              {},
                              left,
                              strings.values.empty() ? nullptr : strings.values.data(),
                              kNone,
                              kNone,
                              strings.values.empty() ? strings.doubt : ""},
                             1));
  };
  add_for(values_.blank_in(left), Patterns::kEmpty);
  add_for(values_.outside(left, std::array{Patterns::kEmpty}), Patterns::kText);
  return at->second;
}

Id Alphabet::text() {
  if (text_ == kNone) text_ = add({ContentLetter::Sort::Text, {Patterns::kText}}, 1);
  return text_;
}

Id Alphabet::right_only(Id leaf) {
  return right_only_.get({leaf}, [&] {
    const Id letter = it_.right.patterns[leaf].kind == PatternKind::Attribute
                          ? words_.add_attribute(attribute_names_.add({kNone, kNone, leaf}), 1)
                          : words_.add_child(1);
    letters_.emplace(letter, ContentLetter{ContentLetter::Sort::RightOnly, {leaf}});
    return letter;
  });
}

Id Alphabet::add_example(Example example) {
  examples_.push_back(std::move(example));
  return count(examples_) - 1;
}

std::string Alphabet::doubt_in(const ContentWord& word) const {
  for (const Id letter : word) {
    if (!(*this)[letter].doubt.empty()) return (*this)[letter].doubt;
  }
  return {};
}

std::optional<SampleNode> Alphabet::tree_of(Id element, const Example& example) {
  return tree_at(element, example, 0);
}

std::optional<SampleNode> Alphabet::tree_at(Id element, const Example& example, std::size_t depth) {
  if (depth > SmallestTrees::kDeepest) return std::nullopt;
  const ElementPairing& pairing = it_.pairings.elements[element];
  SampleNode node{pairing.type, pairing.name, example.variant};
  for (const Id id : example.word) {
    it_.budget.tick(10);
    const ContentLetter& letter = (*this)[id];
    if (letter.sort == ContentLetter::Sort::Child) {
      const ElementPairing& child = it_.pairings.elements[letter.element];
      auto tree = letter.example == kNone
                      ? it_.trees.smallest_element(child.type, child.name)
                      : tree_at(letter.element, examples_[letter.example], depth + 1);
      if (!tree) return std::nullopt;
      node.children.push_back(std::move(*tree));
      continue;
    }
    SampleText text{SampleValue("text")};
    if (letter.sort != ContentLetter::Sort::Text) {
      const SampleValue* value =
          letter.value != nullptr ? letter.value : it_.values.simplest(letter.values);
      if (value == nullptr) return std::nullopt;
      text = {*value, letter.values, letter.value != nullptr};
    }
    if (letter.sort != ContentLetter::Sort::Attribute) {
      node.children.emplace_back().text = std::move(text);
      continue;
    }
    Name name = letter.name;
    if (std::ranges::find(node.attributes, name, &SampleAttribute::name) != node.attributes.end())
      name.local = it_.left.grammar.strings.add_fresh("any");
    node.attributes.push_back({name, std::move(text)});
  }
  return node;
}

}  // namespace hedgerow::schema
