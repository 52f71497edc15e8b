#include "automata/enumeration/smallest_terms.hpp"

namespace hedgerow::enumeration {

// The first term of each list comes from Knuth's algorithm.
SmallestTerms::SmallestTerms(Grammar grammar, Terms& terms, Budget& budget)
    : grammar_(std::move(grammar)), terms_(terms), lists_(grammar_.least_size.size()) {
  const auto has_term = [&](Id id) { return id == kNone || !lists_[id].found.empty(); };
  Heap ready;
  for (Id id = 0; id < grammar_.productions.size(); ++id) {
    if (grammar_.productions[id].left == kNone) ready.push(candidate(id, 0, 0));
  }
  while (!ready.empty()) {
    budget.tick();
    const Candidate best = ready.top();
    ready.pop();
    const Id head = grammar_.productions[best.production].head;
    if (has_term(head)) continue;
    take(best);
    for (const Id id : grammar_.uses_of[head]) {
      const Production& use = grammar_.productions[id];
      if (!has_term(use.head) && has_term(use.left) && has_term(use.right))
        ready.push(candidate(id, 0, 0));
    }
  }
}

SmallestTerms::Candidate SmallestTerms::candidate(Id production, Id left, Id right) const {
  const Production& it = grammar_.productions[production];
  Candidate made{size_of(it.form), production, left, right};
  if (it.left != kNone) made.size += lists_[it.left].found[left].size;
  if (it.right != kNone) made.size += lists_[it.right].found[right].size;
  return made;
}

// Says whether the candidate's term was new.
bool SmallestTerms::take(const Candidate& chosen) {
  const Production& it = grammar_.productions[chosen.production];
  const auto child = [&](Id id, Id at) { return id == kNone ? kNone : lists_[id].found[at].term; };
  const Id term = terms_.add(it, child(it.left, chosen.left), child(it.right, chosen.right));
  if (!listed_.insert({it.head, term})) return false;
  lists_[it.head].found.push_back({chosen.size, term});
  return true;
}

// Gives kNone when it is done, or else a nonterminal whose list must be extended first. (i, j) is
// followed by (i, j + 1), and (i, 0) also by (i + 1, 0), so each candidate comes once.
Id SmallestTerms::add_followers(List& list, const Candidate& taken) {
  const Production& it = grammar_.productions[taken.production];
  const Id left = taken.right == 0 ? it.left : kNone;
  const auto has = [&](Id id, Id at) { return id != kNone && at < lists_[id].found.size(); };
  const auto awaits = [&](Id id, Id at) {
    return id != kNone && !has(id, at) && !lists_[id].ended;
  };
  if (awaits(left, taken.left + 1)) return left;
  if (awaits(it.right, taken.right + 1)) return it.right;
  if (has(left, taken.left + 1)) list.heap.push(candidate(taken.production, taken.left + 1, 0));
  if (has(it.right, taken.right + 1))
    list.heap.push(candidate(taken.production, taken.left, taken.right + 1));
  return kNone;
}

// Adds a term to the list, or marks it as ended.
void SmallestTerms::extend(Id nonterminal, Budget& budget) {
  for (std::vector<Id> waiting{nonterminal}; !waiting.empty();) {
    budget.tick();
    List& list = lists_[waiting.back()];
    if (!std::exchange(list.started, true)) {
      for (const Id id : grammar_.productions_of[waiting.back()])
        list.heap.push(candidate(id, 0, 0));
    }
    if (list.taken) {
      if (const Id needed = add_followers(list, *list.taken); needed != kNone) {
        waiting.push_back(needed);
        continue;
      }
      list.taken.reset();
    }
    if (list.heap.empty()) {
      list.ended = true;
      waiting.pop_back();
      continue;
    }
    if (take(list.taken.emplace(list.heap.top()))) waiting.pop_back();
    list.heap.pop();
  }
}

Id SmallestTerms::next(Budget& budget) {
  const List& list = lists_[Grammar::kStart];
  if (given_ == list.found.size() && !list.ended) extend(Grammar::kStart, budget);
  if (given_ == list.found.size()) return kNone;
  if (grammar_.cut_at && list.found[given_].size >= *grammar_.cut_at) return kNone;
  return list.found[given_++].term;
}

}  // namespace hedgerow::enumeration
