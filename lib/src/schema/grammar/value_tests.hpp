// Whether a string matches a pattern, as the whole value of an attribute or an element.
#pragma once

#include <deque>

#include "schema/grammar/derivatives.hpp"
#include "schema/grammar/grammar.hpp"

namespace hedgerow::schema {

class ValueTests {
 public:
  /// What `match` gives for a string that is allowed, but has no one datatype.
  static constexpr Id kUntyped = kNone - 1;

  /// One string matches one leaf, so a pattern comes down to the leaves that complete it.
  struct Test {
    bool takes_anything = false;
    bool takes_blank = false;
    bool has_id_tokens = false;
    /// Values, by datatype, so that a long enumeration is one look-up.
    struct Enumeration {
      Id datatype;
      Names keys;
    };
    std::vector<Enumeration> enumerations;
    /// Data and Lists.
    std::vector<Id> others;
    /// All of them, for messages.
    std::vector<Id> leaves;
  };

  ValueTests(const Grammar& grammar, Patterns& patterns, Derivatives& derivatives)
      : grammar_(grammar), patterns_(patterns), derivatives_(derivatives) {}

  /// The reference stays valid.
  const Test& test_for(Id pattern);
  /// The datatype that accepts `text`, or kUntyped, or kNone if it does not match.
  Id match(const Test& test, std::string_view text, const ValueContext& context);
  /// For a text that matches none of `tests`: what is expected.
  std::string fault_in(std::span<const Test* const> tests, std::string_view text,
                       const ValueContext& context);

 private:
  bool matches_leaf(Id leaf, std::string_view text, const ValueContext& context);
  // The pattern that is left after the tokens of `text`, up to the first that does not fit.
  Id after_tokens(Id pattern, std::string_view text, const ValueContext& context,
                  std::string_view& misfit);
  std::string in_words(std::span<const Id> leaves, bool or_nothing);

  const Grammar& grammar_;
  Patterns& patterns_;
  Derivatives& derivatives_;
  std::unordered_map<Id, Test> tests_;
  std::unordered_map<Id, std::vector<Id>> next_tokens_;
  SequenceTable<Id> leaf_sets_;
  Memo<2> token_steps_;
  std::string key_;
};

}  // namespace hedgerow::schema
