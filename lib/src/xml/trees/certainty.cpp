#include "xml/trees/certainty.hpp"

namespace hedgerow::xml::selecting {
namespace {

using Subsets = nested::SubsetConstruction;

// The run belongs to a candidate.
constexpr Id kMarked = 1;
// The last child was text, so the next is not.
constexpr Id kAfterText = 2;
constexpr Id kFlagBits = 2;
// The one state with no run.
constexpr Id kDead = kMarked;

constexpr Id kEmptyContext = 0;
// The context outside the root, where nothing follows.
constexpr Id kOutermost = kNone;

// The entries of the exploration, and again of all contexts together.
constexpr std::uint64_t kMostStored = 500'000;

Id state_with(Id set, Id flags) {
  return set == Subsets::kEmpty ? kDead : set << kFlagBits | flags;
}

Id subset_of(Id state) {
  return state >> kFlagBits;
}

}  // namespace

Certainty::Certainty(const nested::NwaView& view, const Selection& selection, std::uint64_t effort,
                     Budget& budget)
    : budget_(budget),
      effort_(effort),
      subsets_(view.nwa, budget),
      selects_(view.nwa.parts().states.size(), false),
      text_letter_(view.letter_for("#text")),
      element_letters_(all_ids(view.nwa.parts().labels.size())) {
  for (const auto& tuple : selection) selects_[tuple[0]] = true;
  if (text_letter_ != view.wildcard) std::erase(element_letters_, text_letter_);
  // An element outside the alphabet can always come, and ends every run.
  if (view.wildcard == kNone) element_letters_.push_back(kNone);
  contexts_.add({});
  const State initial = state_with(subsets_.start(), 0);
  if (!explore(initial)) graph_.clear();
  reached_ = {};
  edges_ = {};
  outcomes_.resize(graph_.size(), 0);
  configuration(initial, kOutermost);
}

Certainty::Entered Certainty::enter(State from, Id letter) {
  if (from == kDead || letter == kNone) return {kDead, kDead, {}};
  budget_.tick(subsets_.members(subset_of(from)).size());
  const auto [set, frame] = subsets_.after_call(subset_of(from), LabelId{letter});
  if ((from & kMarked) != 0) return {state_with(set, kMarked), kDead, frame};
  std::vector<Subsets::Member> kept;
  for (const Subsets::Member member : subsets_.members(set)) {
    if (selects_[Subsets::state_of(member)]) kept.push_back(member);
  }
  return {state_with(set, 0), state_with(subsets_.add(kept), kMarked), frame};
}

Certainty::State Certainty::leave(State inner, nested::FrameId frame, Id letter, bool is_text) {
  if (inner == kDead) return kDead;
  budget_.tick(subsets_.members(subset_of(inner)).size());
  return state_with(subsets_.after_return(subset_of(inner), frame, LabelId{letter}),
                    (inner & kMarked) | (is_text ? kAfterText : 0));
}

Certainty::Vertex& Certainty::vertex(State state) {
  if (state >= graph_.size()) graph_.resize(state + 1);
  return graph_[state];
}

bool Certainty::may_explore() const {
  // About as many entries take the room of one subset's vertices.
  constexpr std::uint64_t kPerSubset = 32;
  const std::uint64_t stored = calls_ + reached_.size() + edges_.size() + subsets_.member_count() +
                               kPerSubset * subsets_.size();
  return budget_.work() <= last_work_ && stored <= kMostStored;
}

// The pairs of `reached_` are the work list. Gives false if the effort does not suffice.
bool Certainty::explore(State initial) {
  last_work_ = budget_.work() + effort_;
  for (const Id letter : element_letters_) {
    if (may_explore()) add_entry(enter(initial, letter));
  }
  for (Id next = 0; next < reached_.size() && may_explore(); ++next) {
    const auto [entry, state] = reached_[next];
    vertex(entry).reached.push_back(state);
    vertex(state).entries.push_back(entry);
    for (const State successor : vertex(state).successors) add_reached(entry, successor);
    for (const Call& call : vertex(entry).calls)
      add_edge(call.from, leave(state, call.frame, call.letter, false));
    if (!std::exchange(vertex(state).is_expanded, true)) expand(state);
  }
  return may_explore();
}

void Certainty::expand(State state) {
  if (state == kDead) return;
  if ((state & kAfterText) == 0) {
    const Entered text = enter(state, text_letter_);
    add_edge(state, leave(text.unchanged, text.frame, text_letter_, true));
    if (text.marked != kDead) add_edge(state, leave(text.marked, text.frame, text_letter_, true));
  }
  for (const Id letter : element_letters_) {
    if (!may_explore()) return;
    const Entered entered = enter(state, letter);
    if (entered.unchanged == kDead) {
      add_edge(state, kDead);
      continue;
    }
    add_entry(entered);
    ++calls_;
    vertex(entered.unchanged).calls.push_back({state, entered.frame, letter});
    for (const State inner : vertex(entered.unchanged).reached)
      add_edge(state, leave(inner, entered.frame, letter, false));
  }
}

// The candidate's run has the frame of the unmarked one, so it counts as reached from there.
void Certainty::add_entry(const Entered& entered) {
  add_reached(entered.unchanged, entered.unchanged);
  if (entered.marked != kDead) add_reached(entered.unchanged, entered.marked);
}

void Certainty::add_reached(State entry, State state) {
  budget_.tick();
  reached_.add({entry, state});
}

void Certainty::add_edge(State from, State to) {
  budget_.tick();
  if (!edges_.insert({from, to})) return;
  vertex(from).successors.push_back(to);
  vertex(to).predecessors.push_back(from);
  for (const State entry : vertex(from).entries) add_reached(entry, to);
}

Id Certainty::context_inside(const Entered& entered, Id letter, Id outer_context) {
  if (entered.unchanged >= graph_.size() || context_work_ > effort_ ||
      contexts_.total_length() > kMostStored)
    return kEmptyContext;
  const std::uint64_t work_before = budget_.work();
  std::vector<State> states = graph_[entered.unchanged].reached;
  std::erase_if(states, [](State state) { return (state & kMarked) == 0; });
  std::sort(states.begin(), states.end());
  // First what happens if the node closes now, and then what more children can lead to.
  for (const State state : states)
    outcomes_[state] = verdict_in(outer_context, leave(state, entered.frame, letter, false));
  for (std::vector<State> changed = states; !changed.empty();) {
    const State state = changed.back();
    changed.pop_back();
    budget_.tick(graph_[state].predecessors.size() + 1);
    for (const State earlier : graph_[state].predecessors) {
      if (outcomes_[earlier] == 0 || (outcomes_[state] & ~outcomes_[earlier]) == 0) continue;
      outcomes_[earlier] = Undecided;
      changed.push_back(earlier);
    }
  }
  std::vector<std::uint64_t> decided;
  for (const State state : states) {
    const std::uint8_t outcome = std::exchange(outcomes_[state], 0);
    if (outcome != Undecided && state != kDead) decided.push_back(pack(state, outcome));
  }
  context_work_ += budget_.work() - work_before;
  return decided.empty() ? kEmptyContext : contexts_.add(decided);
}

Verdict Certainty::verdict_in(Id context, State state) const {
  if (state == kDead) return Dropped;
  if (context == kOutermost) return subsets_.has_final(subset_of(state)) ? Selected : Dropped;
  if (contains(contexts_[context], pack(state, Selected))) return Selected;
  return contains(contexts_[context], pack(state, Dropped)) ? Dropped : Undecided;
}

Id Certainty::configuration(State state, Id context) {
  const Id id = configurations_.add({state, context});
  if (id == verdicts_.size()) verdicts_.push_back(verdict_in(context, state));
  return id;
}

Certainty::Opened Certainty::open(Id outer, Id letter, bool is_text) {
  return openings_.get({outer, letter, Id{is_text}}, [&]() -> Opened {
    const auto [state, outer_context] = configurations_[outer];
    const Entered entered = enter(state, letter);
    // Text closes at once, and is judged then.
    const Id context = is_text ? kEmptyContext : context_inside(entered, letter, outer_context);
    return {configuration(entered.unchanged, context), configuration(entered.marked, context),
            entered.frame};
  });
}

Id Certainty::close(Id inner, Id outer, Id letter, bool is_text) {
  return closings_.get({inner, outer, letter, Id{is_text}}, [&] {
    const nested::FrameId frame = open(outer, letter, is_text).frame;
    return configuration(leave(configurations_[inner][0], frame, letter, is_text),
                         configurations_[outer][1]);
  });
}

}  // namespace hedgerow::xml::selecting
