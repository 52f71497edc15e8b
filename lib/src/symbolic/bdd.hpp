// Reduced ordered binary decision diagrams. Nodes are never freed, since a question is short-lived.
// BuDDy, which Debian has, keeps one table for the whole process and cannot be told to stop.
#pragma once

#include "core/tables.hpp"
#include "hedgerow/core/budget.hpp"

namespace hedgerow::symbolic {

using Bdd = Id;

/// Variables come in rows of four, and a set of columns is a mask.
inline constexpr Id kColumns = 4;

class Bdds {
 public:
  static constexpr Bdd kFalse = 0;
  static constexpr Bdd kTrue = 1;

  explicit Bdds(Budget& budget);

  Bdd variable(Id number) { return node(number, kFalse, kTrue); }
  Bdd both(Bdd a, Bdd b) { return product(a, b, 0); }
  Bdd either(Bdd a, Bdd b);
  Bdd negation(Bdd a);
  Bdd same(Bdd a, Bdd b) { return either(both(a, b), both(negation(a), negation(b))); }
  /// `a` and `b`, for some values of the variables in `columns`.
  Bdd product(Bdd a, Bdd b, Id columns);
  /// `a`, which is over column 0, over `column` instead.
  Bdd moved(Bdd a, Id column);

  /// The variables that are true in a solution that sets each to false if it can.
  [[nodiscard]] std::vector<Id> solution(Bdd a) const;
  /// The one assignment to `variables`, which are sorted, in which just `true_ones` hold.
  Bdd cube(const std::vector<Id>& variables, const std::vector<Id>& true_ones);

  /// `high` if `variable` holds, and otherwise `low`. Both test only later variables.
  Bdd node(Id variable, Bdd low, Bdd high);
  /// The first variable that `a` tests, or kNone for a constant.
  [[nodiscard]] Id top(Bdd a) const { return nodes_[a][0]; }
  /// `a` when `variable`, which is not after its first one, has `value`.
  [[nodiscard]] Bdd branch(Bdd a, Id variable, Id value) const {
    return top(a) == variable ? nodes_[a][1 + value] : a;
  }

 private:
  static constexpr Id kEither = 16;
  static constexpr Id kNegation = 17;
  static constexpr Id kMoved = 18;

  struct ComputedEntry {
    Id operation = kNone;
    Bdd a = 0;
    Bdd b = 0;
    Bdd result = 0;
  };

  ComputedEntry& slot(Id operation, Bdd a, Bdd b) {
    return cache_[mix(pack(a, b), operation) & (cache_.size() - 1)];
  }
  template <class Compute>
  Bdd cached(Id operation, Bdd a, Bdd b, Compute compute);

  Budget& budget_;
  TupleTable<3> nodes_;
  std::vector<ComputedEntry> cache_;
};

}  // namespace hedgerow::symbolic
