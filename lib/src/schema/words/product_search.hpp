// The last resort for patterns without attributes: a search of the product of the left one's
// partial derivatives (Antimirov, "Partial derivatives of regular expressions and finite automaton
// constructions") with the right one's derivatives.
//
// For (a, b)* against (a, b?)?, the letter a leads to the pair  b, (a, b)*  and  b?.  Then b leads
// to (a, b)* and Empty, where the right side dies at a. The left side's cheapest way to end
// completes the counterexample a b a b.
#pragma once

#include "schema/words/counterexamples.hpp"

namespace hedgerow::schema::word_inclusion {

class ProductSearch {
 public:
  /// Decides a pair in another way, if there is a better one.
  using Shortcut = std::function<std::optional<Counterexamples>(Id left, Id right)>;

  explicit ProductSearch(LetterPatterns& patterns) : patterns_(patterns) {}

  void run(Id left, Id right, const Shortcut& shortcut, Counterexamples& found);

 private:
  /// A letter and a partial derivative by it, packed.
  using Move = std::uint64_t;

  /// Sorted. The span stays valid.
  std::span<const Move> linear_form(Id id);
  void add_moves(Id id, Id then, std::vector<Move>& moves);
  Id derivative(Id id, Id letter);

  LetterPatterns& patterns_;
  SequenceTable<Move> forms_;
  std::vector<Id> form_of_;
};

}  // namespace hedgerow::schema::word_inclusion
