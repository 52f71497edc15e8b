#include "schema/grammar/value_tests.hpp"

#include <fmt/core.h>

#include "core/text.hpp"
#include "xml/events/characters.hpp"

namespace hedgerow::schema {

const ValueTests::Test& ValueTests::test_for(Id pattern) {
  const auto [at, is_new] = tests_.try_emplace(pattern);
  Test& test = at->second;
  if (!is_new) return test;
  test.takes_blank = patterns_[pattern].nullable;
  for (const Id leaf : derivatives_.sole_leaves(pattern, Pattern::Values | Pattern::Texts)) {
    const Pattern it = patterns_[leaf];
    test.leaves.push_back(leaf);
    if (it.kind == PatternKind::Text) {
      test.takes_anything = true;
      continue;
    }
    if (it.kind != PatternKind::Value) test.others.push_back(leaf);
    if (it.kind == PatternKind::List) continue;
    const Datatype& datatype = *grammar_.datatypes[it.datatype()];
    test.has_id_tokens = test.has_id_tokens || datatype.has_id_tokens();
    if (it.kind == PatternKind::Data) {
      if (it.except() == Patterns::kNotAllowed && datatype.accepts_everything())
        test.takes_anything = true;
      continue;
    }
    auto values = std::ranges::find(test.enumerations, it.datatype(), &Test::Enumeration::datatype);
    if (values == test.enumerations.end())
      values = test.enumerations.insert(values, {it.datatype(), {}});
    values->keys.add(patterns_.key(leaf));
  }
  return test;
}

Id ValueTests::match(const Test& test, std::string_view text, const ValueContext& context) {
  for (const Id leaf : test.others) {
    if (!matches_leaf(leaf, text, context)) continue;
    return patterns_[leaf].kind == PatternKind::Data ? patterns_[leaf].datatype() : kUntyped;
  }
  for (const Test::Enumeration& values : test.enumerations) {
    key_.clear();
    if (grammar_.datatypes[values.datatype]->key_of(text, context, key_) &&
        values.keys.find(key_) != kNone) {
      return values.datatype;
    }
  }
  return test.takes_anything || (test.takes_blank && xml::is_blank(text)) ? kUntyped : kNone;
}

bool ValueTests::matches_leaf(Id leaf, std::string_view text, const ValueContext& context) {
  const Pattern it = patterns_[leaf];
  if (it.kind == PatternKind::List) {
    std::string_view misfit;
    return patterns_[after_tokens(it.inner(), text, context, misfit)].nullable && misfit.empty();
  }
  const Datatype& datatype = *grammar_.datatypes[it.datatype()];
  if (it.kind == PatternKind::Value) {
    key_.clear();
    return datatype.key_of(text, context, key_) && key_ == patterns_.key(leaf);
  }
  return datatype.accepts(text, context) && (it.except() == Patterns::kNotAllowed ||
                                             match(test_for(it.except()), text, context) == kNone);
}

Id ValueTests::after_tokens(Id pattern, std::string_view text, const ValueContext& context,
                            std::string_view& misfit) {
  std::vector<Id> matched;
  for (std::size_t end = 0;;) {
    const std::size_t begin = text.find_first_not_of(" \t\r\n", end);
    if (begin == std::string_view::npos) return pattern;
    end = text.find_first_of(" \t\r\n", begin);
    const std::string_view token = text.substr(begin, end - begin);
    const auto [next, is_new] = next_tokens_.try_emplace(pattern);
    if (is_new) next->second = derivatives_.next_leaves(pattern, Pattern::Values);
    matched.clear();
    for (const Id leaf : next->second) {
      if (matches_leaf(leaf, token, context)) matched.push_back(leaf);
    }
    if (matched.empty()) {
      misfit = token;
      return pattern;
    }
    pattern = token_steps_.get({pattern, leaf_sets_.add(matched)},
                               [&] { return derivatives_.by(pattern, matched); });
  }
}

std::string ValueTests::in_words(std::span<const Id> leaves, bool or_nothing) {
  std::vector<std::string> options;
  const auto add = [&](std::string option) {
    if (std::ranges::find(options, option) == options.end()) options.push_back(std::move(option));
  };
  // A listing shows only its first few anyway.
  for (const Id leaf : leaves.first(std::min<std::size_t>(leaves.size(), 1000))) {
    const Pattern it = patterns_[leaf];
    if (it.kind == PatternKind::Value) {
      add(patterns_.literal(leaf).empty() ? "nothing" : quote(patterns_.literal(leaf)));
    } else if (it.kind == PatternKind::List) {
      add("a list of " + in_words(derivatives_.all_leaves(it.inner(), Pattern::Values), false));
    } else if (it.kind == PatternKind::Data) {
      add(grammar_.datatypes[it.datatype()]->description() +
          (it.except() == Patterns::kNotAllowed
               ? ""
               : " other than " + in_words(test_for(it.except()).leaves, false)));
    }
  }
  if (or_nothing || options.empty()) add("nothing");
  return listing(options);
}

std::string ValueTests::fault_in(std::span<const Test* const> tests, std::string_view text,
                                 const ValueContext& context) {
  std::vector<Id> leaves;
  bool takes_blank = false;
  for (const Test* test : tests) {
    leaves.insert(leaves.end(), test->leaves.begin(), test->leaves.end());
    takes_blank = takes_blank || test->takes_blank;
  }
  sort_unique(leaves);
  if (leaves.size() == 1) {
    const Pattern it = patterns_[leaves[0]];
    if (it.kind == PatternKind::Data && !grammar_.datatypes[it.datatype()]->accepts(text, context))
      return grammar_.datatypes[it.datatype()]->fault_in(text, context);
    if (it.kind == PatternKind::List) {
      std::string_view misfit;
      const Id rest = after_tokens(it.inner(), text, context, misfit);
      const std::string next = in_words(derivatives_.next_leaves(rest, Pattern::Values), false);
      return misfit.empty() ? fmt::format("the list ends too early; expected {}", next)
                            : fmt::format("in place of {}, expected {}", quote(misfit), next);
    }
  }
  return "expected " + in_words(leaves, takes_blank);
}

}  // namespace hedgerow::schema
