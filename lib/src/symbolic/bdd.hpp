// Reduced ordered binary decision diagrams, whose terminals are truth values or any other numbers.
// BuDDy, which Debian has, keeps one table for the whole process and cannot be told to stop.
#pragma once

#include "core/tables.hpp"
#include "hedgerow/core/budget.hpp"

namespace hedgerow::symbolic {

/// A number below 2^31 is the terminal with that value.
using Bdd = Id;

/// For `product` and `moved`, variables come in any number of rows of four. A set of columns is a
/// mask.
inline constexpr Id kColumns = 4;

/// Recent results of operations on two BDDs. A new one may push out an old one.
class ComputedTable {
 public:
  /// kNone if it is not known.
  [[nodiscard]] Bdd find(Id operation, Bdd a, Bdd b) const {
    const Entry& known = entries_[slot(operation, a, b)];
    return known.a == a && known.b == b && known.operation == operation ? known.result : kNone;
  }
  /// The table grows with use, until it has about `room` entries.
  Bdd put(Id operation, Bdd a, Bdd b, Bdd result, std::size_t room = std::size_t{1} << 22) {
    if (++added_ > entries_.size() && entries_.size() < room) grow();
    entries_[slot(operation, a, b)] = {operation, a, b, result};
    return result;
  }
  void clear() { entries_.assign(entries_.size(), {}); }

 private:
  struct Entry {
    Id operation = kNone;
    Bdd a = 0;
    Bdd b = 0;
    Bdd result = 0;
  };

  [[nodiscard]] std::size_t slot(Id operation, Bdd a, Bdd b) const {
    return mix(pack(a, b), operation) & (entries_.size() - 1);
  }
  void grow();

  std::vector<Entry> entries_{1};
  std::size_t added_ = 0;
};

class Bdds {
 public:
  static constexpr Bdd kFalse = 0;
  static constexpr Bdd kTrue = 1;

  explicit Bdds(Budget& budget) : budget_(&budget) {}

  // These need terminals that are truth values.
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
  Bdd node(Id variable, Bdd low, Bdd high) {
    if (low == high) return low;
    for (Id at = buckets_[bucket(variable, low, high)]; at != kNone; at = nodes_[at].next) {
      const Node& known = nodes_[at];
      if (known.low == low && known.high == high && known.variable == variable) return kInner + at;
    }
    return add(variable, low, high);
  }
  /// The same, for BDDs that test any other variables.
  Bdd choice(Id variable, Bdd low, Bdd high);

  static bool is_terminal(Bdd a) { return a < kInner; }
  /// The first variable that `a` tests, or kNone for a terminal.
  [[nodiscard]] Id top(Bdd a) const { return is_terminal(a) ? kNone : nodes_[index(a)].variable; }
  /// What `a`, which is no terminal, is when its first variable has `value`.
  [[nodiscard]] Bdd child(Bdd a, Id value) const {
    return value == 0 ? nodes_[index(a)].low : nodes_[index(a)].high;
  }
  /// `a` when `variable`, which is not after its first one, has `value`.
  [[nodiscard]] Bdd branch(Bdd a, Id variable, Id value) const {
    return top(a) == variable ? child(a, value) : a;
  }
  /// The terminal that `a` gives when just the variables for which `holds` is true are set.
  template <class Holds>
  [[nodiscard]] Id value(Bdd a, Holds holds) const {
    while (!is_terminal(a)) a = child(a, holds(top(a)) ? 1 : 0);
    return a;
  }

  /// For arrays by node: a number below `index_bound()`, for a BDD that is no terminal.
  static Id index(Bdd a) { return a - kInner; }
  [[nodiscard]] Id index_bound() const { return count(nodes_); }
  /// The nodes in use.
  [[nodiscard]] Id size() const { return size_; }

  /// Frees every node that no root leads to. The others keep their ids.
  void collect(std::vector<Bdd> roots);
  /// Whether so many nodes were made since the last `collect` that another would pay.
  [[nodiscard]] bool is_crowded() const { return size_ > crowded_at_; }

 private:
  static constexpr Bdd kInner = Id{1} << 31;
  static constexpr Id kEither = 16;
  static constexpr Id kNegation = 17;
  static constexpr Id kMoved = 18;
  static constexpr Id kChoice = 19;
  static constexpr Id kFewestToCollect = 1 << 19;

  struct Node {
    /// kNone in a free node.
    Id variable;
    Bdd low;
    Bdd high;
    /// In its bucket, or among the free nodes.
    Id next;
  };

  [[nodiscard]] std::size_t bucket(Id variable, Bdd low, Bdd high) const {
    return mix(pack(low, high), variable) & (buckets_.size() - 1);
  }
  Bdd add(Id variable, Bdd low, Bdd high);
  void link(Id at);
  void fill_buckets(std::size_t size);
  template <class Compute>
  Bdd cached(Id operation, Bdd a, Bdd b, Compute compute);

  Budget* budget_;
  std::vector<Node> nodes_;
  std::vector<Id> buckets_ = std::vector<Id>(16, kNone);
  Id first_free_ = kNone;
  Id size_ = 0;
  Id crowded_at_ = kFewestToCollect;
  ComputedTable computed_;
};

}  // namespace hedgerow::symbolic
