// Decides inclusion by reducing it to smaller problems, so that unordered content is not expanded.
// With attributes in capitals, take
//
//     X? & Y? & (a, b*, c?)     against     X? & Y & (a, b{0,9}, c?)
//
// X? cancels. The right side's factors share no letter, so the left side is included exactly if its
// projection on each factor's letters is: Y? in Y, and the children in the children. The same goes
// for the parts of that group, if no left word has them out of order (Colazzo, Ghelli and Sartiani,
// "Efficient asymmetric inclusion between regular expression types"). Y? against Y fails for the
// empty word, and b* against b{0,9} for ten b. Both are lifted to whole left words, by adding an a.
//
// Where attributes are tied to each other or to children, one name is taken at a time (Hosoya and
// Murata, "Boolean operations and inclusion test for attribute-element constraints").
#pragma once

#include "schema/words/blocks.hpp"
#include "schema/words/normal_form.hpp"
#include "schema/words/product_search.hpp"
#include "schema/words/surroundings.hpp"

namespace hedgerow::schema::word_inclusion {

class Decider {
 public:
  explicit Decider(LetterPatterns& patterns)
      : patterns_(patterns), normal_(patterns), search_(patterns) {}

  Counterexamples outside(Id left, Id right);

 private:
  // In decider.cpp. Patterns are in normal form. A function that returns a bool says whether it
  // has settled the pair.
  void reduce(Id left, Id right, Counterexamples& found);
  bool cancel_attributes(Id left, Id right, Counterexamples& found);
  bool compare_blocks(Id left, Id right, Counterexamples& found);
  void compare_projections(Id left, const Blocks& blocks, Surroundings& surroundings,
                           Counterexamples& found);
  bool drop_unused(Id left, Id right, Counterexamples& found);
  bool split_factor(Id left, Id right, Counterexamples& found);
  Id deciding_name(Id right);
  void branch_on(Id name, Id left, Id right, Counterexamples& found);
  std::optional<Counterexamples> shortcut(Id left, Id right);

  // In like_shapes.cpp: rules that settle many pairs at once, but not all.
  Counterexamples attempt(Id left, Id right);
  bool surely_included(Id left, Id right) { return attempt(left, right).proves_inclusion(); }
  bool fits_an_option(Id left, Id right);
  bool fits_by_shape(Id left, Id right);
  bool fits_repetition(Id left, Id right);
  bool fits_sequence(Id left, Id right);
  bool compare_lengths(Id left, Id right, Counterexamples& found);
  void try_words_of_parts(Id left, Id right, Counterexamples& found);
  Id without_large_counters(Id id);

  LetterPatterns& patterns_;
  NormalForms normal_;
  ProductSearch search_;
  std::unordered_map<std::uint64_t, Counterexamples> results_;
  std::unordered_map<Id, Id> without_large_counters_;
  Id depth_ = 0;
};

}  // namespace hedgerow::schema::word_inclusion
