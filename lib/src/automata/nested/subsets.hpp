// The subset construction for nested words, made step by step as it is asked for.
//
// Problem: follow all runs of a nondeterministic automaton in one deterministic run. A set of
// states is not enough, since the runs push different symbols, and a return must give each run its
// own symbol back. Alur and Madhusudan ("Adding Nesting Structure to Words") keep pairs of states.
// Here the pairs are made coarser, so that fewer sets arise.
//
// - A *set* holds pairs (state, origin): the states that runs can be in, each with the way in which
//   that run entered the innermost open call.
// - An *origin* is the group of states that one caller enters with one stack symbol. The origins of
//   a call are numbered from 0, so calls that differ only in their history lead to the same set.
// - A *frame* is the deterministic stack symbol. It says what the numbers meant: for each origin,
//   the symbol that was pushed, and the origin that the caller had.
//
// Example: s is initial and t final. The rules are
//
//     s --<a, push g--> p      p --b--> p      p --a>, pop g--> t
//     s --<a, push h--> q      q --b--> p      q --a>, pop h--> s
//
// The call leads from {s} to {p|q}, where a bar separates origins, and pushes the frame {g|h}. A
// return from there gives g to p and h to q, and leads to {s,t}. The letter b leads from {p|q} to
// {p|p} instead. Both runs are in p now, but only the first has pushed g, so a return leads to {t}.
//
// Invariant: after a word, the set has (q, i) exactly if some run is in q and entered the innermost
// open call by origin i. Outside all calls the origin is 0. A return joins the set with the frame
// on the origin, which restores the invariant for the enclosing call.
#pragma once

#include "automata/common/typed_ids.hpp"
#include "core/tables.hpp"
#include "hedgerow/core/budget.hpp"
#include "hedgerow/core/nested_word.hpp"
#include "hedgerow/nested/nwa.hpp"

namespace hedgerow::nested {

using FrameId = TypedId<struct FrameTag>;

class SubsetConstruction {
 public:
  /// The set with no run.
  static constexpr Id kEmpty = 0;

  /// `pack(state, origin)`.
  using Member = std::uint64_t;
  static StateId state_of(Member member) { return StateId{high(member)}; }
  static Id origin_of(Member member) { return low(member); }

  /// Runs with the origin `inner` have pushed `push`, and had the origin `outer` before the call.
  struct Link {
    Id inner;
    Id push;
    Id outer;
    auto operator<=>(const Link&) const = default;
  };
  struct CallResult {
    Id set;
    FrameId frame;
  };

  SubsetConstruction(Nwa nwa, Budget& budget);

  Id start() { return at(nwa_.parts().initial); }
  /// The set of `states`, all with the same origin.
  Id at(std::span<const Id> states);
  /// The set of `members`, which get sorted.
  Id add(std::vector<Member>& members);

  // These three compute afresh; `MemoizedSubsets` remembers.
  Id after_internal(Id set, LabelId label);
  CallResult after_call(Id set, LabelId label);
  /// `frame` is kNone on the empty stack.
  Id after_return(Id set, FrameId frame, LabelId label);

  /// The labels of `sort` that the states of `set` have rules for, sorted.
  [[nodiscard]] std::vector<Id> labels_from(Id set, Sort sort) const;
  [[nodiscard]] bool may_return(Id set) const;
  [[nodiscard]] bool has_final(Id set) const;

  /// `{p,q|r}`: the states, or the stack symbols, of each origin. A long name gives way to the id.
  [[nodiscard]] std::string set_name(Id set) const;
  [[nodiscard]] std::string frame_name(FrameId frame) const;

  [[nodiscard]] const Nwa& nwa() const { return nwa_; }
  [[nodiscard]] std::span<const Member> members(Id set) const { return sets_[set]; }
  [[nodiscard]] std::span<const Link> links(FrameId frame) const { return frames_[frame]; }
  [[nodiscard]] Id size() const { return sets_.size(); }

  /// The members of all sets together.
  [[nodiscard]] std::uint64_t member_count() const { return sets_.total_length(); }

 private:
  Nwa nwa_;
  Budget& budget_;
  SequenceTable<Id> entry_groups_;
  SequenceTable<Member> sets_;
  SequenceTable<Link> frames_;
  std::vector<Member> members_;
  std::vector<Link> links_;
  std::vector<Id> groups_;
  std::vector<Id> entered_;
};

/// A subset construction that computes each step once.
class MemoizedSubsets : public SubsetConstruction {
 public:
  using SubsetConstruction::SubsetConstruction;

  Id internal(Id set, LabelId label) {
    return internals_.get({set, label}, [&] { return after_internal(set, label); });
  }
  CallResult call(Id set, LabelId label) {
    return calls_.get({set, label}, [&] { return after_call(set, label); });
  }
  Id ret(Id set, FrameId frame, LabelId label) {
    return returns_.get({set, frame, label}, [&] { return after_return(set, frame, label); });
  }

 private:
  Memo<2> internals_;
  Memo<2, CallResult> calls_;
  Memo<3> returns_;
};

}  // namespace hedgerow::nested
