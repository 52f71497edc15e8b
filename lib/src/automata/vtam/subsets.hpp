// Determinizes a VTAM with no tests or structural ones, one step at a time as it is asked for
// (after Comon-Lundh, Jacquemard and Perrin, Theorems 1 and 6).
//
// All runs on one input have memories of one shape, since the input fixes the actions. But they may
// push different symbols, so a plain set of states forgets too much:
//
//   a → p     f(p, p) → q, push h     g(q, p) → s, pop h
//             f(p, p) → r, push k     g(r, p) → p, pop h
//
// After f(a, a) the states are q and r, and the symbols on top h and k. Yet g(f(a, a), a) does not
// reach p, for the run in r has not pushed h. So, as with summaries for nested words, a *set* holds
// pairs (state, origin). An *origin* numbers a group of states that the push of the memory's top
// led to. The deterministic automaton pushes a *frame*, which links each origin to the symbol
// pushed and to the origins of the children:
//
//   a               {(p, 0)}
//   f(a, a)         {(q, 0), (r, 1)}    the frame: origin 0 pushed h over a part of origin 0
//   g(f(a, a), a)   {(s, 0)}            (q, 0) follows that link, and (r, 1) has none for h
//
// The frame has no link for k, since no rule pops it.
//
// Invariant. The states in a node's set are exactly those that runs on its subtree reach. For each
// member, the chains of links from its origin, through the frames, spell what pops can find in the
// memories of those runs.
//
// With a single memory symbol a memory is its shape, and there is one origin and one frame. So
// there is if no rule pops a symbol.
#pragma once

#include "automata/vtam/rule_index.hpp"
#include "core/tables.hpp"
#include "hedgerow/core/budget.hpp"
#include "hedgerow/vtam/vtam.hpp"

namespace hedgerow::vtam {

/// Which tested rules fire. The last two are bounds for a test whose outcome is not known.
enum class Outcome : Id { Equal, Different, Both, Neither };

inline bool passes(MemoryTest test, Outcome outcome) {
  return test == MemoryTest::None || outcome == Outcome::Both ||
         outcome == (test == MemoryTest::Equal ? Outcome::Equal : Outcome::Different);
}

class Subsets {
 public:
  /// The empty set.
  static constexpr Id kDead = 0;

  /// `pack(state, origin)`.
  using Member = std::uint64_t;
  /// Runs with the origin `inner` have pushed `memory` over a `part` with the origin `outer`.
  struct Link {
    Id part;
    Id inner;
    Id memory;
    Id outer;
    auto operator<=>(const Link&) const = default;
  };
  struct Result {
    Id set;
    /// After a push.
    Id frame;
  };

  Subsets(Vtam vtam, Budget& budget);

  /// `detail` is the Outcome for an internal symbol, and for a pop the frame on top or kNone.
  /// A constant's children are kNone.
  Result step(Id symbol, Id left, Id right, Id detail);

  [[nodiscard]] const Vtam& vtam() const { return vtam_; }
  [[nodiscard]] std::span<const Member> members(Id set) const { return sets_[set]; }
  [[nodiscard]] std::span<const Member> members(Id set, Id state) const;
  [[nodiscard]] std::span<const Link> links(Id frame, Id part, Id inner, Id memory) const;
  [[nodiscard]] std::vector<Id> states(Id set) const;
  [[nodiscard]] bool has_final(Id set) const;
  [[nodiscard]] Id size() const { return sets_.size(); }
  [[nodiscard]] std::string set_name(Id set) const;
  [[nodiscard]] std::string frame_name(Id frame) const;

  /// Calls `visit(rules)` for each run of the symbol's rules whose children are in the sets.
  template <class Visit>
  void for_rules(Id symbol, Id left, Id right, Visit visit) const {
    index_.join(
        symbol, members(left), members(right), [](Member member) { return high(member); }, budget_,
        [&](std::span<const Vtam::Rule> rest, auto /*lefts*/, auto /*rights*/) {
          while (!rest.empty()) {
            const auto rules = rest.front().memory == rest.back().memory
                                   ? rest
                                   : where(rest, &Vtam::Rule::memory, rest.front().memory);
            rest = rest.subspan(rules.size());
            budget_.tick();
            visit(rules);
          }
        });
  }

 private:
  Result compute(Id symbol, Id left, Id right, Id detail);
  Id push(Id symbol, const std::array<Id, 2>& children);

  Vtam vtam_;
  RuleIndex index_;
  Budget& budget_;
  bool has_origins_ = false;
  // For each memory symbol and part, whether some rule takes that part.
  std::vector<bool> is_popped_;
  SequenceTable<Member> sets_;
  SequenceTable<Link> frames_;
  SequenceTable<Id> groups_;
  Memo<4, Result> steps_;
  std::vector<Member> members_;
};

}  // namespace hedgerow::vtam
