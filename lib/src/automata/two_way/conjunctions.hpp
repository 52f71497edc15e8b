// Conditions on one tree, which are the states of the one-way automaton that saturation builds.
// There are three sorts of atom:
//
//   q        the tree is in the state q
//   ~q       the tree has the shape of some tree in q; from a test that shapes are equal
//   not m    the tree is not related to the fixed tree m; from a test that trees differ
//
// A conjunction is a sorted set of atoms, with the states first. So s(y) ⇐ q(y), r(z), y ≡ z says
// that s holds wherever q&~r does.
#pragma once

#include <string>

#include "automata/two_way/automaton.hpp"
#include "automata/two_way/storage.hpp"

namespace hedgerow::two_way {

/// Trees with each distinct one stored once. If only shapes count, all symbols are 0.
class Terms {
 public:
  static constexpr Id kLeaf = 0;

  explicit Terms(bool by_shape) : by_shape_(by_shape) { nodes_.push_back({kNone, kNone, kNone}); }

  Id add(Id symbol, Id left, Id right) {
    const std::array node{by_shape_ ? 0 : symbol, left, right};
    const Id term =
        index_.add(std::max(left, right), node, size(), [&](Id other) { return nodes_[other]; });
    if (term == size()) nodes_.push_back(node);
    return term;
  }
  [[nodiscard]] Id symbol(Id term) const { return nodes_[term][0]; }
  [[nodiscard]] Id left(Id term) const { return nodes_[term][1]; }
  [[nodiscard]] Id right(Id term) const { return nodes_[term][2]; }
  [[nodiscard]] Id size() const { return nodes_.size(); }

 private:
  bool by_shape_;
  StableVector<std::array<Id, 3>> nodes_;
  AnchoredIndex<3> index_;
};

/// The conjunction of the one state q has the id q.
class Conjunctions {
 public:
  explicit Conjunctions(Id states);

  [[nodiscard]] Id shape_atom(Id state) const { return states_ + state; }
  [[nodiscard]] Id not_atom(Id term) const { return 2 * states_ + term; }
  [[nodiscard]] bool is_state(Id atom) const { return atom < states_; }
  [[nodiscard]] bool is_not(Id atom) const { return atom >= 2 * states_; }
  /// The state of `q` or `~q`, or the term of `not m`.
  [[nodiscard]] Id subject(Id atom) const {
    return is_state(atom) ? atom : atom - (is_not(atom) ? 2 * states_ : states_);
  }

  /// The conjunction with no atoms.
  [[nodiscard]] Id anything() const { return states_; }
  Id of(std::span<const Id> sorted_atoms);
  Id of(Id atom) { return is_state(atom) ? atom : of({&atom, 1}); }
  Id both(Id first, Id second);
  /// Without its last atom, of at least two.
  Id prefix(Id conjunction);
  /// With each `q` turned into `~q`.
  Id shapes(Id conjunction);
  [[nodiscard]] bool is_subset(Id few, Id many) const;

  [[nodiscard]] std::span<const Id> operator[](Id conjunction) const { return table_[conjunction]; }
  [[nodiscard]] Id size() const { return table_.size(); }

 private:
  Id states_;
  SequenceTable<Id> table_;
  // One bit for each atom, by hash, which refutes most tests for a subset at once.
  std::vector<std::uint64_t> signatures_;
  // For each conjunction its prefix, if `both` came across that. It saves a search in the table.
  std::vector<Id> prefixes_;
  // Recent results of `both`, by a hash of the operands. Most pairs never come again.
  struct Union {
    std::uint64_t operands = 0;
    Id result = kNone;
  };
  std::vector<Union> recent_unions_;
  std::vector<Id> scratch_;
};

}  // namespace hedgerow::two_way
