// Finds one successful run on the unfolded input, or else a longest one, in linear time.
//
// A forward pass keeps the set of all runs after each letter. Every member of a set lies on a run,
// so a backward pass can pick one predecessor after another and never has to undo a choice.
#include "automata/nested/tracing.hpp"

#include "automata/nested/family.hpp"
#include "automata/nested/runs.hpp"
#include "core/checks.hpp"
#include "core/words.hpp"

namespace hedgerow::nested {
namespace {

class Backtrace {
 public:
  Backtrace(const NwaView& view, MemoizedSubsets& steps, SubsetConstruction::Member last)
      : nwa_(view.nwa), subsets_(steps), at_(last) {}

  [[nodiscard]] Id state() const { return SubsetConstruction::state_of(at_); }

  // Steps back over `letter` into `set`, and gives the stack symbol used.
  Id undo(Letter letter, Id set, FrameId frame) {
    for (const auto member : subsets_.members(set)) {
      Id symbol = kNone;
      const bool fits = letter.sort == Sort::Call ? undo_call(member, letter.id, symbol)
                        : letter.sort == Sort::Internal
                            ? undo_internal(member, letter.id)
                            : undo_return(member, letter.id, frame, symbol);
      if (!fits) continue;
      at_ = member;
      return symbol;
    }
    ensure(false, "every member of a set has a predecessor");
    return kNone;
  }

 private:
  [[nodiscard]] bool undo_internal(SubsetConstruction::Member member, Id label) const {
    const Id from = SubsetConstruction::state_of(member);
    return SubsetConstruction::origin_of(member) == SubsetConstruction::origin_of(at_) &&
           contains(nwa_.internals_from(from), InternalRule{from, label, state()});
  }

  bool undo_return(SubsetConstruction::Member member, Id label, FrameId frame, Id& symbol) {
    const Id from = SubsetConstruction::state_of(member);
    const auto rules = nwa_.returns_from(from);
    if (frame == kNone) return contains(rules, ReturnRule{from, kNone, label, state()});
    for (const auto& link : where(subsets_.links(frame), &SubsetConstruction::Link::inner,
                                  SubsetConstruction::origin_of(member))) {
      if (link.outer == SubsetConstruction::origin_of(at_) &&
          contains(rules, ReturnRule{from, link.push, label, state()})) {
        promised_.push_back(link);
        symbol = link.push;
        return true;
      }
    }
    return false;
  }

  bool undo_call(SubsetConstruction::Member member, Id label, Id& symbol) {
    const bool pending = promised_.empty();
    if (!pending && promised_.back().outer != SubsetConstruction::origin_of(member)) return false;
    for (const auto& rule :
         where(nwa_.calls_from(SubsetConstruction::state_of(member)), &CallRule::label, label)) {
      if (rule.to != state() || (!pending && rule.push != promised_.back().push)) continue;
      if (!pending) promised_.pop_back();
      symbol = rule.push;
      return true;
    }
    return false;
  }

  const Nwa& nwa_;
  MemoizedSubsets& subsets_;
  SubsetConstruction::Member at_;
  // What the calls of the returns already undone must do.
  std::vector<SubsetConstruction::Link> promised_;
};

// Turns the stack symbols of s(P) into node states of P.
void use_node_states(const Pfa& pfa, const std::vector<Id>& letters, NestedTrace& trace) {
  const Pfa::Parts& parts = pfa.parts();
  std::vector<std::size_t> open;
  for (std::size_t at = 0; at < trace.symbols.size(); ++at) {
    const Letter letter = trace.word.letters[at];
    trace.symbols[at] = kNone;
    if (letter.sort == Sort::Call) {
      open.push_back(at);
      continue;
    }
    const auto ups = where(where(std::span(parts.ups), &UpRule::from, trace.states[at]),
                           &UpRule::label, letters[letter.id]);
    const auto up = std::find_if(ups.begin(), ups.end(), [&](const UpRule& rule) {
      return contains(parts.sides,
                      SideRule{rule.node_state, trace.states[open.back()], trace.states[at + 1]});
    });
    trace.symbols[at] = trace.symbols[open.back()] = up->node_state;
    open.pop_back();
  }
}

}  // namespace

NestedTrace Family::trace(const AnyKind& automaton, const Input& input, Budget& budget) {
  const NwaView view = nwa_view(automaton, budget);
  NestedTrace trace{unfolded(as_word(input)), {}, {}};
  Runs runs(view, budget);
  if (runs.set() == SubsetConstruction::kEmpty ||
      (view.universe == Universe::Trees && why_not_a_tree(trace.word))) {
    return trace;
  }
  const std::vector<Id> letters = letters_for(view, trace.word.labels);
  std::vector<Id> sets{runs.set()};
  // The frame that each return pops.
  std::vector<FrameId> frames;
  for (const Letter letter : trace.word.letters) {
    const FrameId frame = runs.top_frame();
    if (!runs.read({letter.sort, letters[letter.id]})) break;
    sets.push_back(runs.set());
    frames.push_back(frame);
  }

  const auto last = runs.subsets().members(runs.set());
  const auto final = std::find_if(last.begin(), last.end(), [&](auto member) {
    return view.nwa.is_final(SubsetConstruction::state_of(member));
  });
  Backtrace back(view, runs.subsets(), final == last.end() ? last.front() : *final);
  trace.states.resize(sets.size());
  trace.symbols.resize(frames.size());
  for (std::size_t at = frames.size(); at-- > 0;) {
    budget.tick();
    const Letter letter = trace.word.letters[at];
    trace.states[at + 1] = back.state();
    trace.symbols[at] = back.undo({letter.sort, letters[letter.id]}, sets[at], frames[at]);
  }
  trace.states[0] = back.state();
  if (const auto* pfa = std::get_if<Pfa>(&automaton)) use_node_states(*pfa, letters, trace);
  return trace;
}

std::vector<std::vector<Id>> possible_states(const AnyKind& automaton, const NestedTrace& trace,
                                             Budget& budget) {
  const NwaView view = nwa_view(automaton, budget);
  const std::vector<Id> letters = letters_for(view, trace.word.labels);
  Runs runs(view, budget);
  std::vector<std::vector<Id>> states(trace.states.size());
  for (std::size_t at = 0; at < states.size(); ++at) {
    if (at > 0) {
      const Letter letter = trace.word.letters[at - 1];
      if (!runs.read({letter.sort, letters[letter.id]})) break;
    }
    for (const auto member : runs.subsets().members(runs.set()))
      states[at].push_back(SubsetConstruction::state_of(member));
    sort_unique(states[at]);
  }
  return states;
}

}  // namespace hedgerow::nested
