#include "automata/nested/relation_search.hpp"

#include "automata/nested/lazy_automaton.hpp"

namespace hedgerow::nested {

RelationSearch::RelationSearch(const Nwa& left, const Nwa& right, Order order, Budget& budget)
    : left_(left),
      right_(right),
      order_(order),
      budget_(budget),
      relations_(right),
      calls_into_(left.parts().states.size(),
                  [&](auto put) {
                    for (const CallRule& rule : left.parts().calls) put(rule.to, rule);
                  }),
      offered_(relations_.words()),
      hedges_to_(left.parts().states.size()),
      trees_from_(left.parts().states.size()) {
  relations_.of_empty_hedge(offered_.data());
  for (Id state = 0; state < calls_into_.size(); ++state) {
    if (!calls_into_[state].empty()) offer({false, state, state});
  }
}

bool RelationSearch::decide(std::uint64_t until_work) {
  while (counterexample_ == kNone && !(joins_.empty() && candidates_.empty())) {
    if (budget_.work() >= until_work) return false;
    if (!joins_.empty() && (candidates_.empty() || joins_.top().rank <= candidates_.top().rank)) {
      const Join job = joins_.top();
      joins_.pop();
      join(job);
    } else {
      const Id forest = candidates_.top().forest;
      candidates_.pop();
      if (!is_subsumed(forests_[forest], relation_of(forest))) settle(forest);
    }
  }
  return true;
}

std::uint64_t RelationSearch::rank(std::uint64_t nodes) const {
  return order_ == Order::FewestNodes ? nodes : 0;
}

const Word* RelationSearch::relation_of(Id forest) const {
  return words_.data() + std::size_t{forest} * relations_.words();
}

const std::vector<Id>& RelationSearch::partners_of(Id forest) const {
  const Forest& it = forests_[forest];
  return it.is_tree ? hedges_to_[it.left_from] : trees_from_[it.left_to];
}

RelationSearch::Antichain& RelationSearch::antichain_of(const Forest& forest) {
  const Id key = antichain_keys_.add({forest.is_tree ? 1U : 0U, forest.left_from, forest.left_to});
  if (key == antichains_.size()) antichains_.emplace_back();
  return antichains_[key];
}

bool RelationSearch::is_subsumed(const Forest& forest, const Word* relation) {
  const std::vector<Word>& kept = antichain_of(forest).words;
  const Id words = relations_.words();
  std::size_t at = 0;
  while (at < kept.size() && !relations_.is_subset(&kept[at], relation)) at += words;
  budget_.tick(words + at / words / 8);
  return at < kept.size();
}

void RelationSearch::offer(const Forest& forest) {
  if (is_subsumed(forest, offered_.data())) return;
  candidates_.push({rank(forest.nodes), relations_.pair_count(offered_.data()), count(forests_)});
  forests_.push_back(forest);
  words_.insert(words_.end(), offered_.begin(), offered_.end());
  budget_.reached(forests_.size());
}

void RelationSearch::settle(Id forest) {
  const Forest it = forests_[forest];
  const Word* relation = relation_of(forest);
  const Id words = relations_.words();
  Antichain& antichain = antichain_of(it);
  budget_.tick(antichain.forests.size() / 8);
  std::size_t kept = 0;
  for (std::size_t at = 0; at < antichain.forests.size(); ++at) {
    if (relations_.is_subset(relation, &antichain.words[at * words])) {
      // A forest with more pairs but fewer nodes may still be part of a smallest witness.
      forests_[antichain.forests[at]].dropped = order_ == Order::FewestPairs;
      continue;
    }
    if (kept < at) {
      std::copy_n(&antichain.words[at * words], words, &antichain.words[kept * words]);
      antichain.forests[kept] = antichain.forests[at];
    }
    ++kept;
  }
  antichain.words.resize(kept * words);
  antichain.words.insert(antichain.words.end(), relation, relation + words);
  antichain.forests.resize(kept);
  antichain.forests.push_back(forest);

  if (it.is_tree && contains(left_.parts().initial, it.left_from) && left_.is_final(it.left_to) &&
      !relations_.accepts(relation)) {
    counterexample_ = forest;
  }
  (it.is_tree ? trees_from_[it.left_from] : hedges_to_[it.left_to]).push_back(forest);
  schedule(forest, 0, count(partners_of(forest)));
  if (!it.is_tree) close_into_trees(forest);
}

void RelationSearch::schedule(Id forest, Id next, Id end) {
  if (next == end) return;
  const std::uint64_t nodes =
      plus(forests_[forest].nodes, forests_[partners_of(forest)[next]].nodes);
  joins_.push({rank(nodes), forest, next, end});
}

void RelationSearch::join(const Join& job) {
  const bool is_tree = forests_[job.forest].is_tree;
  Id next = job.next;
  for (; next < job.end; ++next) {
    const Id partner = partners_of(job.forest)[next];
    const Id hedge = is_tree ? partner : job.forest;
    const Id tree = is_tree ? job.forest : partner;
    const std::uint64_t nodes = plus(forests_[hedge].nodes, forests_[tree].nodes);
    if (rank(nodes) > job.rank) break;
    if (forests_[partner].dropped) continue;
    relations_.compose(relation_of(hedge), relation_of(tree), offered_.data());
    offer({false, forests_[hedge].left_from, forests_[tree].left_to, nodes, hedge, tree});
  }
  schedule(job.forest, next, job.end);
}

void RelationSearch::close_into_trees(Id hedge) {
  const Forest children = forests_[hedge];
  Id label = kNone;
  for (const CallRule& call : calls_into_[children.left_from]) {
    budget_.tick();
    for (const ReturnRule& rule : returns_for(left_, StateId{children.left_to},
                                              StackSymbolId{call.push}, LabelId{call.label})) {
      if (std::exchange(label, call.label) != call.label) {
        budget_.tick(std::uint64_t{right_.parts().states.size()} * relations_.words());
        relations_.of_tree(label, relation_of(hedge), offered_.data());
      }
      offer({true, call.from, rule.to, plus(children.nodes, 1), hedge, kNone, label});
    }
  }
}

// The children of each node become a part, so a tree of exponential size stays small.
NestedWord RelationSearch::counterexample() const {
  std::vector<bool> is_part(forests_.size(), false);
  is_part[forests_[counterexample_].first] = true;
  for (Id hedge = counterexample_; hedge-- > 0;) {
    if (!is_part[hedge]) continue;
    for (Id at = hedge; forests_[at].first != kNone; at = forests_[at].first)
      is_part[forests_[forests_[at].last].first] = true;
  }
  NestedWord word{left_.parts().labels, {}, {}};
  std::vector<Id> part_of(forests_.size(), kNone);
  const auto append_reversed = [&](const Forest& tree, std::vector<Letter>& letters) {
    letters.push_back({Sort::Return, tree.label});
    if (part_of[tree.first] != kNone) letters.push_back({Sort::Part, part_of[tree.first]});
    letters.push_back({Sort::Call, tree.label});
  };
  for (Id hedge = 0; hedge < counterexample_; ++hedge) {
    if (!is_part[hedge] || forests_[hedge].first == kNone) continue;
    std::vector<Letter> letters;
    for (Id at = hedge; forests_[at].first != kNone; at = forests_[at].first)
      append_reversed(forests_[forests_[at].last], letters);
    part_of[hedge] = count(word.parts);
    word.parts.emplace_back(letters.rbegin(), letters.rend());
  }
  append_reversed(forests_[counterexample_], word.letters);
  std::reverse(word.letters.begin(), word.letters.end());
  return word;
}

// Each target of a left call has one context, with an origin for each target of a right call.
SummaryInvariant RelationSearch::invariant() const {
  std::vector<Id> entries;
  for_each_state(relations_.entries(), [&](Id state) { entries.push_back(state); });
  const auto runs_of = [&](auto targets_from) {
    SummaryInvariant::Runs runs;
    for (Id origin = 0; origin < entries.size(); ++origin) {
      for_each_state(targets_from(entries[origin]),
                     [&](Id state) { runs.emplace_back(origin, state); });
    }
    return runs;
  };
  SummaryInvariant result{{{kNone, {}, {}}}};
  std::vector<Id> context_of(calls_into_.size(), kNone);
  for (Id state = 0; state < calls_into_.size(); ++state) {
    if (calls_into_[state].empty()) continue;
    context_of[state] = count(result.contexts);
    result.contexts.push_back({state, runs_of([](Id entry) { return Word{1} << entry; }), {}});
  }
  const auto add_pair = [&](Id context, Id state, SummaryInvariant::Runs runs) {
    SummaryInvariant::Pair pair{state, std::move(runs), {}};
    TupleTable<2> seen;
    for (const CallRule& call : left_.calls_from(state)) {
      if (seen.insert({call.label, call.to}))
        pair.calls.push_back({call.label, context_of[call.to]});
    }
    result.contexts[context].pairs.push_back(std::move(pair));
  };
  SummaryInvariant::Runs at_start;
  for (const Id state : right_.parts().initial) at_start.emplace_back(0, state);
  for (const Id state : left_.parts().initial) add_pair(0, state, at_start);
  for (const Antichain& antichain : antichains_) {
    for (const Id hedge : antichain.forests) {
      if (forests_[hedge].is_tree) break;
      add_pair(context_of[forests_[hedge].left_from], forests_[hedge].left_to,
               runs_of([&](Id entry) { return relations_.row(relation_of(hedge), entry); }));
    }
  }
  return result;
}

}  // namespace hedgerow::nested
