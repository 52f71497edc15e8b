// The subset construction for VTAM with no tests or structural ones, made as it is asked for. It
// works because the shape of the memory depends on the input alone.
//
// As for nested words, a *set* holds pairs (state, origin). The origin tells which group of states
// the push of the memory's top led to, and the push's *frame* links each origin back to the origins
// of the two children. With a single memory symbol a memory is its shape: then there is one origin
// and one frame.
#pragma once

#include "core/tables.hpp"
#include "hedgerow/core/budget.hpp"
#include "hedgerow/vtam/vtam.hpp"

namespace hedgerow::vtam {

/// Which tested rules fire. The last two are bounds for a test whose outcome is not known.
enum class Outcome : Id { Equal, Different, Either, Neither };

inline bool passes(MemoryTest test, Outcome outcome) {
  return test == MemoryTest::None || outcome == Outcome::Either ||
         outcome == (test == MemoryTest::Equal ? Outcome::Equal : Outcome::Different);
}

class Subsets {
 public:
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
    for (const Id state : states(left)) {
      auto rest = where(vtam_.rules_of(symbol), &Vtam::Rule::left, state);
      while (!rest.empty()) {
        budget_.tick();
        const auto rules = where(where(rest, &Vtam::Rule::right, rest.front().right),
                                 &Vtam::Rule::memory, rest.front().memory);
        rest = rest.subspan(rules.size());
        if (!members(right, rules.front().right).empty()) visit(rules);
      }
    }
  }

 private:
  Result compute(Id symbol, Id left, Id right, Id detail);
  Id push(Id symbol, const std::array<Id, 2>& children);

  Vtam vtam_;
  Budget& budget_;
  bool one_symbol_;
  // For each memory symbol and part, whether some rule takes that part.
  std::vector<bool> is_popped_;
  SequenceTable<Member> sets_;
  SequenceTable<Link> frames_;
  SequenceTable<Id> groups_;
  Memo<4, Result> steps_;
  std::vector<Member> members_;
};

}  // namespace hedgerow::vtam
