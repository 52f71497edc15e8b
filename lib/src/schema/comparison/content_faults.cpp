#include "schema/comparison/content_faults.hpp"

#include <fmt/core.h>

#include "core/text.hpp"
#include "xml/events/characters.hpp"

namespace hedgerow::schema {
namespace {

using LetterSort = ContentLetter::Sort;

std::string times_in_words(std::size_t count) {
  return count == 1 ? "once" : count == 2 ? "twice" : fmt::format("{} times", count);
}

ContentFault fault_saying(const std::string& message) {
  return {message, message};
}

}  // namespace

std::string ContentFaults::name_of(Id letter) const {
  const ContentLetter& it = alphabet_[letter];
  if (it.sort == LetterSort::Text || it.sort == LetterSort::Value) return "text";
  if (it.sort != LetterSort::RightOnly) return it_.in_words(it.name);
  const Id leaf = it.matched_by[0];
  if ((it_.right.patterns[leaf].has & Pattern::Values) != 0) return "a value";
  const NameClass& names = schema::names_of(it_.right, leaf);
  std::vector<std::string> spelled = it_.right.grammar.spelled(names);
  if (names.is_finite()) std::ranges::transform(spelled, spelled.begin(), quote);
  return listing(spelled);
}

std::vector<std::string> ContentFaults::names_of(std::span<const Id> letters) const {
  Names seen;
  std::vector<std::string> names;
  for (const Id letter : letters) {
    if (std::string name = name_of(letter); seen.add(name) == names.size())
      names.push_back(std::move(name));
  }
  return names;
}

// With the values that matter.
std::string ContentFaults::in_words(std::span<const Id> attributes) const {
  std::vector<std::string> words;
  for (const Id letter : attributes) {
    const SampleValue* value = alphabet_[letter].value;
    words.push_back(name_of(letter) +
                    (value == nullptr ? "" : " = " + quote(shortened(value->text, 40))));
  }
  return listing(words, "and");
}

std::string ContentFaults::lost_values(const ValueDifference& lost, std::span<const Id> right) {
  std::vector<std::string> texts;
  texts.reserve(lost.values.size());
  for (const SampleValue& value : lost.values) texts.push_back(quote(shortened(value.text, 40)));
  std::vector<const ValueTests::Test*> tests;
  for (const Id pattern : right) tests.push_back(&it_.right.tests.test_for(pattern));
  const SampleValue& first = lost.values[0];
  return listing(texts) + "; " + it_.right.tests.fault_in(tests, first.text, first);
}

ContentFault ContentFaults::of(Id right, const ContentWord& word) {
  const std::span<const Id> all(word);
  Id state = right;
  std::size_t at = 0;
  for (; at < all.size() && alphabet_[all[at]].sort == LetterSort::Attribute; ++at) {
    state = derivatives_.by(state, all.subspan(at, 1));
    if (state == Patterns::kNotAllowed) return misplaced_attribute(all.first(at), all[at]);
  }
  const std::span<const Id> attributes = all.first(at);
  const std::span<const Id> children = all.subspan(at);
  // The attributes may be complete for some other children.
  Id with_any_attributes = derivatives_.assuming_attributes(state);
  for (at = 0; at < children.size(); ++at)
    with_any_attributes = derivatives_.by(with_any_attributes, children.subspan(at, 1));
  const Id closed = derivatives_.without_attributes(state);
  if (closed == Patterns::kNotAllowed) return missing_attributes(state, right, attributes);
  if (letters_[with_any_attributes].nullable) {
    return fault_saying(fmt::format(
        "with {}, a further attribute is now required",
        children.empty() ? "no children" : "the content " + listing(names_of(children), "and")));
  }
  state = closed;
  // If the content could have ended earlier, it is a later child that needs more.
  std::string after;
  for (at = 0; at < children.size(); ++at) {
    if (letters_[state].nullable) after = " after " + name_of(children[at]);
    const Id next = derivatives_.by(state, children.subspan(at, 1));
    if (next != Patterns::kNotAllowed) {
      state = next;
    } else if (alphabet_[children[at]].sort == LetterSort::Child) {
      return misplaced_child(state, children.first(at), children[at]);
    } else {
      return misplaced_value(state, attributes, children[at]);
    }
  }
  return missing_children(derivatives_.needed_leaves(state), children, after);
}

ContentFault ContentFaults::misplaced_attribute(std::span<const Id> before, Id letter) {
  ContentFault fault = fault_saying(
      before.empty() ? fmt::format("the attribute {} is no longer allowed", in_words({&letter, 1}))
                     : fmt::format("the attribute {} can no longer come with {}",
                                   in_words({&letter, 1}), in_words(before)));
  if (before.empty()) fault.attribute = alphabet_[letter].name;
  return fault;
}

ContentFault ContentFaults::missing_attributes(Id state, Id start, std::span<const Id> given) {
  const Derivatives::Missing missing = derivatives_.missing_attributes(state);
  const std::vector<std::string> names = names_of(missing.leaves);
  std::string message =
      names.size() == 1 ? fmt::format("the attribute {} is now required", names[0])
      : missing.has_alternatives
          ? fmt::format("one of the attributes {} is now required", listing(names))
          : fmt::format("the attributes {} are now required", listing(names, "and"));
  ContentFault fault = fault_saying(message);
  if (!given.empty() && derivatives_.without_attributes(start) != Patterns::kNotAllowed) {
    fault.message += " with " + in_words(given);
    fault.cause += " with others";
  }
  const NameClass& first = schema::names_of(it_.right, alphabet_[missing.leaves[0]].matched_by[0]);
  if (names.size() == 1 && first.is_finite()) fault.attribute = first.names()[0];
  return fault;
}

ContentFault ContentFaults::misplaced_value(Id state, std::span<const Id> attributes, Id letter) {
  const ContentLetter& it = alphabet_[letter];
  // The patterns that a string could have matched here.
  std::vector<Id> expected;
  for (const Id next : derivatives_.next_leaves(state, Pattern::Elements)) {
    const ContentLetter& other = alphabet_[next];
    if (other.sort == LetterSort::Value)
      expected.insert(expected.end(), other.matched_by.begin(), other.matched_by.end());
    const Pattern leaf = it_.right.patterns[other.matched_by.empty() ? 0 : other.matched_by[0]];
    if (other.sort == LetterSort::RightOnly && leaf.kind == PatternKind::List)
      expected.push_back(leaf.inner());
  }
  sort_unique(expected);
  if (it.sort == LetterSort::Value && it.value != nullptr && xml::is_blank(it.value->text) &&
      values_.outside(it.values, std::array{Patterns::kEmpty}).values.empty()) {
    return fault_saying(it.value->text.empty() ? "the content can no longer be empty"
                                               : "the content can no longer be white space");
  }
  if (it.sort == LetterSort::Text || expected.empty() || expected == std::vector{Patterns::kEmpty})
    return fault_saying("text is no longer allowed");
  const ValueDifference& lost = values_.outside(it.values, expected);
  if (lost.values.empty())
    return fault_saying("the content can no longer be any of its old values");
  const std::string condition =
      it.matched_by.empty() || attributes.empty() ? "" : "with " + in_words(attributes) + ", ";
  return fault_saying(condition + "the content can no longer be " + lost_values(lost, expected));
}

ContentFault ContentFaults::misplaced_child(Id state, std::span<const Id> before, Id letter) {
  const std::string name = name_of(letter);
  const std::vector<Id> next = derivatives_.next_leaves(state, Pattern::Elements);
  if (std::ranges::any_of(next, [&](Id other) { return name_of(other) == name; })) {
    return fault_saying(fmt::format(
        "the child {} can no longer have all its old contents and attributes at this place", name));
  }
  if (derivatives_.skipping_to(state, {&letter, 1}) != Patterns::kNotAllowed) {
    std::vector<Id> needed = derivatives_.needed_leaves(state);
    if (needed.empty()) {
      std::ranges::copy_if(next, std::back_inserter(needed), [&](const Id& other) {
        const Id after = derivatives_.by(state, {&other, 1});
        return derivatives_.by(after, {&letter, 1}) != Patterns::kNotAllowed;
      });
    }
    if (!needed.empty()) return missing_children(needed, before, " before " + name);
  }
  const auto earlier = static_cast<std::size_t>(
      std::ranges::count_if(before, [&](Id other) { return name_of(other) == name; }));
  if (earlier > 0 && name_of(before.back()) == name) {
    return fault_saying(
        fmt::format("the child {} can no longer come more than {}", name, times_in_words(earlier)));
  }
  if (before.empty())
    return fault_saying(fmt::format("the child {} can no longer come first", name));
  return fault_saying(
      fmt::format("the child {} can no longer come after {}", name, name_of(before.back())));
}

ContentFault ContentFaults::missing_children(std::span<const Id> needed, std::span<const Id> before,
                                             const std::string& where) {
  const std::vector<std::string> names = names_of(needed);
  const auto given = static_cast<std::size_t>(std::ranges::count_if(
      before, [&](Id letter) { return names.size() == 1 && name_of(letter) == names[0]; }));
  ContentFault fault;
  fault.cause = "needs " + joined(names, " ");
  if (given > 0) {
    fault.message =
        fmt::format("the child {} must now come more than {}", names[0], times_in_words(given));
  } else {
    fault.message = fmt::format("{} {} is now required{}",
                                names.size() == 1 ? "the child" : "a child", listing(names), where);
  }
  for (const Id letter : needed) {
    if (alphabet_[letter].sort == LetterSort::RightOnly)
      fault.missing.push_back(alphabet_[letter].matched_by[0]);
  }
  return fault;
}

}  // namespace hedgerow::schema
