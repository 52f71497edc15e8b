#include "automata/nested/summaries.hpp"

namespace hedgerow::nested {

Summaries::Summaries(System& system, Universe universe, Budget& budget)
    : system_(system), universe_(universe), budget_(budget) {
  contexts_.assign(2, {{kNone, kNone}, 0, {}, {}});
  for (const Id state : system.initial()) offer(kTop, state, {});
}

bool Summaries::is_accepting(Id fact) const {
  return (universe_ == Universe::Words || context_of(fact) == kEnd) &&
         system_.is_final(state_of(fact));
}

Id Summaries::next_accepting(std::uint64_t until_work) {
  while (!queue_.empty() && budget_.work() < until_work) {
    const Id fact = queue_.top().fact;
    queue_.pop();
    if (settled_[fact]) continue;
    settled_[fact] = true;
    if (system_.is_subsumed(context_of(fact), state_of(fact))) continue;
    system_.settle(context_of(fact), state_of(fact));
    expand(fact);
    if (is_accepting(fact)) return fact;
  }
  return kNone;
}

void Summaries::explore_all() {
  while (!finished()) next_accepting();
}

void Summaries::offer(Id context, Id state, const Derivation& derivation) {
  budget_.tick();
  const Id fact = keys_.add({context, state});
  if (fact == derivations_.size()) {
    derivations_.push_back(derivation);
    settled_.push_back(false);
    budget_.reached(derivations_.size());
  } else if (!settled_[fact] && derivation.length < derivations_[fact].length) {
    derivations_[fact] = derivation;
  } else {
    return;
  }
  queue_.push({plus(contexts_[context].distance, derivation.length), system_.weight(state), fact});
}

void Summaries::expand(Id fact) {
  const auto [context, state] = keys_[fact];
  if (context == kEnd) return;
  const std::uint64_t longer = plus(derivations_[fact].length, 1);
  if (universe_ == Universe::Words) {
    moves_.clear();
    system_.internals(state, moves_);
    const std::size_t internals = moves_.size();
    if (context == kTop) system_.returns(state, kNone, kNone, moves_);
    for (std::size_t i = 0; i < moves_.size(); ++i) {
      const Sort sort = i < internals ? Sort::Internal : Sort::Return;
      offer(context, moves_[i].to, {longer, fact, {sort, moves_[i].label}});
    }
  }
  if (context != kTop && system_.may_return(state)) {
    contexts_[context].exits.push_back(fact);
    for (const Id gate : contexts_[context].gates) leave(fact, gate);
  }
  moves_.clear();
  system_.calls(state, moves_);
  for (const Move& call : moves_) enter(fact, call);
}

void Summaries::enter(Id fact, const Move& call) {
  const Caller caller{fact, call.label};
  const Id context = entries_.add({call.to}) + kEnd + 1;
  if (context == contexts_.size()) {
    const std::uint64_t before = contexts_[context_of(fact)].distance;
    contexts_.push_back({caller, plus(plus(before, derivations_[fact].length), 1), {}, {}});
    offer(context, call.to, {});
  }
  const Id label = universe_ == Universe::Trees ? call.label : kNone;
  const Id gate = gate_keys_.add({context, call.push, label});
  if (gate == gates_.size()) {
    gates_.push_back({context, call.push, label, {}, {}});
    contexts_[context].gates.push_back(gate);
    for (const Id exit : contexts_[context].exits) leave(exit, gate);
  }
  budget_.tick();
  gates_[gate].callers.push_back(caller);
  for (const Summary summary : gates_[gate].summaries) resume(caller, summary);
}

// A context's facts settle shortest first, so the first way to a summary is a shortest one.
void Summaries::leave(Id exit, Id gate) {
  budget_.tick();
  returns_.clear();
  system_.returns(state_of(exit), gates_[gate].push, gates_[gate].label, returns_);
  for (const Move& move : returns_) {
    if (!summary_keys_.insert({gate, move.to})) continue;
    const Summary summary{move.to, exit, move.label};
    gates_[gate].summaries.push_back(summary);
    for (const Caller caller : gates_[gate].callers) resume(caller, summary);
  }
}

void Summaries::resume(Caller caller, Summary summary) {
  const std::uint64_t length =
      plus(plus(derivations_[caller.fact].length, derivations_[summary.exit].length), 2);
  offer(after_return(context_of(caller.fact)), summary.to,
        {length, caller.fact, {Sort::Return, summary.label}, summary.exit, caller.label});
}

// The word of each inner fact becomes a part, so a word of exponential length stays small.
NestedWord Summaries::word_to(Id fact, const Names& labels) const {
  NestedWord word{labels, {}, {}};
  std::vector<Id> part_of(fact_count(), kNone);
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
  while (fact != kNone) {
    define_parts_of(fact);
    append_reversed(fact, word.letters);
    const Caller caller = contexts_[context_of(fact)].opened_by;
    if (caller.fact != kNone) word.letters.push_back({Sort::Call, caller.label});
    fact = caller.fact;
  }
  std::reverse(word.letters.begin(), word.letters.end());
  return word;
}

std::optional<NestedWord> shortest_accepted(System& system, Universe universe, const Names& labels,
                                            Budget& budget) {
  Summaries summaries(system, universe, budget);
  const Id fact = summaries.next_accepting();
  if (fact == kNone) return std::nullopt;
  return summaries.word_to(fact, labels);
}

}  // namespace hedgerow::nested
