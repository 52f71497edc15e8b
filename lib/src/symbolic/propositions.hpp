// Propositional formulas as text, such as `a1 & !(a2 | a3)`. Each stands for a set of bit vectors.
#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "symbolic/bdd.hpp"

namespace hedgerow::symbolic {

/// A place in a formula's text, and what should have stood there.
struct FormulaMistake {
  std::size_t offset;
  const char* expected;
};

/// The first mistake in `formula`. Its `expected` is null if there is none.
FormulaMistake mistake_in(std::string_view formula);

/// Some formulas as BDDs. The order of two variables depends only on their names, a2 before a1, so
/// that a set has the same text and the same least vector in any company.
class Propositions {
 public:
  /// No formula may have a mistake. Throws LimitReached for too many variables.
  Propositions(std::span<const std::string_view> formulas, Budget& budget);

  Bdds& bdds() { return bdds_; }
  [[nodiscard]] const Names& variables() const { return variables_; }
  /// The set of each formula.
  [[nodiscard]] const std::vector<Bdd>& sets() const { return sets_; }

  /// `set`, which is not empty, as disjoint cubes, least first: `!a2&a1|a2`. Throws LimitReached
  /// when all texts so far are too long.
  std::string text_of(Bdd set);
  /// The first of those cubes.
  [[nodiscard]] std::string least_cube(Bdd set) const;
  /// Whether `set` has the vector in which just the variables `true_ones`, sorted, hold.
  [[nodiscard]] bool has(Bdd set, const std::vector<Id>& true_ones) const;

 private:
  Bdd parse(std::string_view formula);
  Bdd conjunction(std::vector<Bdd>& factors, std::size_t first);
  void add_literal(std::string& cube, Id variable, Id value) const;
  void add_cubes(Bdd set, std::string& cube, std::string& text);

  Budget& budget_;
  Bdds bdds_;
  Names variables_;
  std::vector<Bdd> sets_;
  std::size_t written_ = 0;
};

}  // namespace hedgerow::symbolic
