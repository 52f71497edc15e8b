#include "automata/nested/summaries.hpp"

namespace hedgerow::nested {

Summaries::Summaries(LazyAutomaton& automaton, Universe universe, Budget& budget)
    : automaton_(automaton), universe_(universe), budget_(budget) {
  contexts_.assign(2, {{kNone, LabelId{}}, 0, {}, {}});
  for (const Id state : automaton.initial()) relax(kTop, StateId{state}, {});
}

bool Summaries::is_accepting(Id path_edge) const {
  return (universe_ == Universe::Words || context_of(path_edge) == kEnd) &&
         automaton_.is_final(state_of(path_edge));
}

Id Summaries::next_accepting(std::uint64_t until_work) {
  while (!queue_.empty() && budget_.work() < until_work) {
    const Id path_edge = queue_.top().path_edge;
    queue_.pop();
    if (settled_[path_edge]) continue;
    settled_[path_edge] = true;
    if (automaton_.is_subsumed(context_of(path_edge), state_of(path_edge))) continue;
    automaton_.settle(context_of(path_edge), state_of(path_edge));
    expand(path_edge);
    if (is_accepting(path_edge)) return path_edge;
  }
  return kNone;
}

void Summaries::explore_all() {
  while (!finished()) next_accepting();
}

void Summaries::relax(Id context, StateId state, const Derivation& derivation) {
  budget_.tick();
  const Id path_edge = keys_.add({context, state});
  if (path_edge == derivations_.size()) {
    derivations_.push_back(derivation);
    settled_.push_back(false);
    budget_.reached(derivations_.size());
  } else if (!settled_[path_edge] && derivation.length < derivations_[path_edge].length) {
    derivations_[path_edge] = derivation;
  } else {
    return;
  }
  queue_.push(
      {plus(contexts_[context].distance, derivation.length), automaton_.weight(state), path_edge});
}

void Summaries::expand(Id path_edge) {
  const Id context = context_of(path_edge);
  const StateId state = state_of(path_edge);
  if (context == kEnd) return;
  const std::uint64_t longer = plus(derivations_[path_edge].length, 1);
  if (universe_ == Universe::Words) {
    transitions_.clear();
    automaton_.internals(state, transitions_);
    const std::size_t internals = transitions_.size();
    if (context == kTop) automaton_.returns(state, kEmptyStack, kAnyLabel, transitions_);
    for (std::size_t i = 0; i < transitions_.size(); ++i) {
      const Sort sort = i < internals ? Sort::Internal : Sort::Return;
      relax(context, transitions_[i].to, {longer, path_edge, {sort, transitions_[i].label}});
    }
  }
  if (context != kTop && automaton_.may_return(state)) {
    contexts_[context].exits.push_back(path_edge);
    for (const Id call_group : contexts_[context].call_groups)
      process_return(path_edge, call_group);
  }
  transitions_.clear();
  automaton_.calls(state, transitions_);
  for (const Transition& call : transitions_) process_call(path_edge, call);
}

void Summaries::process_call(Id path_edge, const Transition& call) {
  const Caller caller{path_edge, call.label};
  const Id context = entries_.add({call.to}) + kEnd + 1;
  if (context == contexts_.size()) {
    const std::uint64_t before = contexts_[context_of(path_edge)].distance;
    contexts_.push_back({caller, plus(plus(before, derivations_[path_edge].length), 1), {}, {}});
    relax(context, call.to, {});
  }
  const LabelId label = universe_ == Universe::Trees ? call.label : kAnyLabel;
  const Id call_group = call_group_keys_.add({context, call.push, label});
  if (call_group == call_groups_.size()) {
    call_groups_.push_back({context, call.push, label, {}, {}});
    contexts_[context].call_groups.push_back(call_group);
    for (const Id exit : contexts_[context].exits) process_return(exit, call_group);
  }
  budget_.tick();
  call_groups_[call_group].callers.push_back(caller);
  for (const Summary summary : call_groups_[call_group].summaries) apply_summary(caller, summary);
}

// A context's path edges settle shortest first, so the first way to a summary is a shortest one.
void Summaries::process_return(Id exit, Id call_group) {
  budget_.tick();
  returns_.clear();
  automaton_.returns(state_of(exit), call_groups_[call_group].push, call_groups_[call_group].label,
                     returns_);
  for (const Transition& transition : returns_) {
    if (!summary_keys_.insert({call_group, transition.to})) continue;
    const Summary summary{transition.to, exit, transition.label};
    call_groups_[call_group].summaries.push_back(summary);
    for (const Caller caller : call_groups_[call_group].callers) apply_summary(caller, summary);
  }
}

void Summaries::apply_summary(Caller caller, Summary summary) {
  const std::uint64_t length =
      plus(plus(derivations_[caller.path_edge].length, derivations_[summary.exit].length), 2);
  relax(after_return(context_of(caller.path_edge)), summary.to,
        {length, caller.path_edge, {Sort::Return, summary.label}, summary.exit, caller.label});
}

// The word of each inner path edge becomes a part, so a word of exponential length stays small.
NestedWord Summaries::word_to(Id path_edge, const Names& labels) const {
  NestedWord word{labels, {}, {}};
  std::vector<Id> part_of(path_edge_count(), kNone);
  const auto append_reversed = [&](Id last, std::vector<Letter>& letters) {
    for (; derivations_[last].before != kNone; last = derivations_[last].before) {
      const Derivation& step = derivations_[last];
      letters.push_back(step.last);
      if (step.inner == kNone) continue;
      if (derivations_[step.inner].length > 0) letters.push_back({Sort::Part, part_of[step.inner]});
      letters.push_back({Sort::Call, step.call_label});
    }
  };
  const auto define_parts_of = [&](Id outermost) {
    std::vector<Id> wanted{outermost};
    while (!wanted.empty()) {
      const Id last = wanted.back();
      const std::size_t known = wanted.size();
      for (Id at = last; at != kNone && part_of[last] == kNone; at = derivations_[at].before) {
        const Id inner = derivations_[at].inner;
        if (inner != kNone && part_of[inner] == kNone) wanted.push_back(inner);
      }
      if (wanted.size() > known) continue;
      wanted.pop_back();
      if (wanted.empty() || part_of[last] != kNone) continue;
      std::vector<Letter> letters;
      append_reversed(last, letters);
      part_of[last] = count(word.parts);
      word.parts.emplace_back(letters.rbegin(), letters.rend());
    }
  };
  while (path_edge != kNone) {
    define_parts_of(path_edge);
    append_reversed(path_edge, word.letters);
    const Caller caller = contexts_[context_of(path_edge)].opened_by;
    if (caller.path_edge != kNone) word.letters.push_back({Sort::Call, caller.label});
    path_edge = caller.path_edge;
  }
  std::reverse(word.letters.begin(), word.letters.end());
  return word;
}

std::optional<NestedWord> shortest_accepted(LazyAutomaton& automaton, Universe universe,
                                            const Names& labels, Budget& budget) {
  Summaries summaries(automaton, universe, budget);
  const Id path_edge = summaries.next_accepting();
  if (path_edge == kNone) return std::nullopt;
  return summaries.word_to(path_edge, labels);
}

}  // namespace hedgerow::nested
