// The given-clause loop of Saturation: ordering facts, subsumption and activation. saturation.hpp
// explains the method, and resolution.cpp has the inferences.
#include "automata/two_way/saturation.hpp"

namespace hedgerow::two_way {

Saturation::Saturation(const Automaton& automaton, const std::vector<bool>& usable, Budget& budget,
                       bool keep_premises)
    : automaton_(automaton),
      budget_(budget),
      keep_premises_(keep_premises),
      conjunctions_(automaton.states.size()),
      terms_(automaton.by_shape),
      empty_premises_(automaton.clauses.size(), 2),
      shape_conjunction_(automaton.states.size(), kNone) {
  budget.begin("saturating");
  data_of(conjunctions_.anything());
  for (Id state = 0; state < automaton.states.size(); ++state) {
    data_[state].demanded = data_[state].all_facts_demanded = true;
  }
  for (Id index = 0; index < automaton.clauses.size(); ++index) {
    const Clause& clause = automaton.clauses[index];
    if (!usable[index]) continue;
    if (clause.kind == ClauseKind::Unrelated) has_unrelated_ = true;
    if (clause.kind == ClauseKind::Leaf) {
      add_passive_fact({clause.head, {kLeaf, kNone, kNone}, Cause::Given, index, kNone, 1});
    } else {
      lists_.append(data_[clause.first].clauses, index);
      lists_.append(data_[clause.second].clauses, index);
    }
  }
}

Saturation::ConjunctionData& Saturation::data_of(Id conjunction) {
  while (data_.size() < conjunctions_.size()) data_.push_back({});
  return data_[conjunction];
}

Saturation::BySymbol& Saturation::by_symbol(Id conjunction, Id symbol) {
  const Id id = by_symbol_keys_.add({conjunction, symbol});
  if (id == by_symbol_.size()) by_symbol_.push_back({});
  return by_symbol_[id];
}

// Active facts of the conjunction, among them all that push `symbol`.
std::span<const Id> Saturation::candidates_with(Id conjunction, Id symbol) const {
  if (facts_of(conjunction).size() <= kFewFacts) return facts_of(conjunction);
  const Id known = by_symbol_keys_.find({conjunction, symbol});
  return known == kNone ? std::span<const Id>() : lists_[by_symbol_[known].facts];
}

// `fact` is the newest active one.
void Saturation::index_by_symbol(Id fact) {
  const Id conjunction = facts_[fact].conjunction;
  auto facts = facts_of(conjunction);
  if (conjunctions_.is_state(conjunction) || facts.size() > kFewFacts + 1) {
    facts = facts.last(1);
  } else if (facts.size() <= kFewFacts) {
    return;
  }
  for (const Id id : facts)
    lists_.append(by_symbol(conjunction, facts_[id].pattern.symbol).facts, id);
}

Id Saturation::next_inhabited(std::uint64_t until_work) {
  while (newly_inhabited_.empty() && !queue_.empty() && budget_.work() < until_work) {
    const Task task = queue_.top();
    queue_.pop();
    budget_.tick();
    if (task.job == Job::Multiply) {
      multiply(task.subject);
    } else if (task.job == Job::ActivateMove) {
      if (!is_implied(moves_[task.subject])) activate_move(task.subject);
    } else if (processed_[task.subject]) {
      continue;
    } else if (rank_of(facts_[task.subject]) > task.rank) {
      schedule(task.subject);
    } else {
      try_to_activate_fact(task.subject);
    }
  }
  if (newly_inhabited_.empty()) return kNone;
  const Id state = newly_inhabited_.front();
  newly_inhabited_.pop_front();
  return state;
}

bool Saturation::saturate(std::uint64_t until_work) {
  while (next_inhabited(until_work) != kNone) {
  }
  return finished();
}

void Saturation::add_passive_fact(const Fact& fact) {
  budget_.tick();
  const auto key_of = [](const Fact& of) {
    return std::array{of.conjunction, of.pattern.symbol, of.pattern.left, of.pattern.right};
  };
  const Id id = fact_keys_.add(fact.conjunction, key_of(fact), facts_.size(),
                               [&](Id other) { return key_of(facts_[other]); });
  if (fact.cause == Cause::Given) {
    depend(Vertex::Fact, id, Vertex::Clause, fact.a);
  } else if (fact.cause != Cause::Negation) {
    depend(Vertex::Fact, id, Vertex::Fact, fact.a);
    if (fact.cause == Cause::Product) depend(Vertex::Fact, id, Vertex::Fact, fact.b);
    if (fact.cause == Cause::Moved) depend(Vertex::Fact, id, Vertex::Move, moves_[fact.b].key);
    if (fact.cause == Cause::PoppedEmpty) {
      depend(Vertex::Fact, id, Vertex::Clause, fact.b);
      depend(Vertex::Fact, id, Vertex::Tree, automaton_.clauses[fact.b].second);
    }
  }
  if (id == facts_.size()) {
    data_of(fact.conjunction);
    facts_.push_back(fact);
    processed_.push_back(false);
    budget_.reached(facts_.size());
  } else if (!processed_[id] && fact.steps < facts_[id].steps) {
    facts_[id] = fact;
  } else {
    return;
  }
  schedule(id);
}

void Saturation::schedule(Id fact) {
  queue_.push({rank_of(facts_[fact]), size_of(facts_[fact]), Job::ActivateFact, fact});
}

std::uint64_t Saturation::size_of(const Fact& fact) const {
  if (fact.pattern.symbol == kLeaf) return fact.steps;
  return plus(fact.steps, plus(data_[fact.pattern.left].size, data_[fact.pattern.right].size));
}

// Short conjunctions go first, and among them small proofs. In a large automaton that order would
// list most facts of each state before it got to the last state, so there new states go first.
Id Saturation::rank_of(const Fact& fact) const {
  constexpr std::size_t kSmallSet = 20'000;
  std::size_t atoms = conjunctions_[fact.conjunction].size() + 2;
  if (fact.pattern.symbol != kLeaf) {
    atoms = std::max(atoms, conjunctions_[fact.conjunction].size() +
                                conjunctions_[fact.pattern.left].size() +
                                conjunctions_[fact.pattern.right].size());
  }
  const auto rank = static_cast<Id>(2 * (atoms - 3));
  if (facts_.size() < kSmallSet || !is_inhabited(fact.conjunction)) return rank;
  const auto known = candidates_with(fact.conjunction, fact.pattern.symbol);
  const auto pushes_it = [&](Id other) {
    return facts_[other].pattern.symbol == fact.pattern.symbol;
  };
  return rank +
         (known.size() > kFewFacts || std::any_of(known.begin(), known.end(), pushes_it) ? 5 : 1);
}

void Saturation::try_to_activate_fact(Id id) {
  const Fact fact = facts_[id];
  ConjunctionData& owner = data_[fact.conjunction];
  if (!owner.all_facts_demanded && !owner.facts.empty()) return lists_.append(owner.postponed, id);
  if (is_subsumed(fact)) {
    processed_[id] = true;
    return;
  }
  // The children of the other facts are those of active ones, or weaker.
  if (fact.cause == Cause::Product && fact.pattern.symbol != kLeaf) {
    for (const Id child : {fact.pattern.left, fact.pattern.right}) {
      if (is_inhabited(child)) continue;
      demand(child);
      return lists_.append(data_[child].blocked, id);
    }
  }
  activate_fact(id);
}

bool Saturation::is_subsumed(const Fact& fact) {
  const Pattern pattern = fact.pattern;
  if (pattern.symbol == kLeaf ||
      conjunctions_[pattern.left].size() + conjunctions_[pattern.right].size() <= 2) {
    return false;
  }
  const auto known = candidates_with(fact.conjunction, pattern.symbol);
  budget_.tick(known.size() / 8);
  return std::any_of(known.begin(), known.end(), [&](Id other) {
    return facts_[other].pattern.symbol == pattern.symbol &&
           conjunctions_.is_subset(facts_[other].pattern.left, pattern.left) &&
           conjunctions_.is_subset(facts_[other].pattern.right, pattern.right);
  });
}

void Saturation::activate_fact(Id id) {
  processed_[id] = true;
  const Fact fact = facts_[id];
  ConjunctionData& owner = data_[fact.conjunction];
  lists_.append(owner.facts, id);
  index_by_symbol(id);
  depend(Vertex::Tree, fact.conjunction, Vertex::Fact, id);
  if (fact.pattern.symbol != kLeaf) {
    depend(Vertex::Tree, fact.conjunction, Vertex::Tree, fact.pattern.left);
    depend(Vertex::Tree, fact.conjunction, Vertex::Tree, fact.pattern.right);
  }
  // Moves and pops that are added on the way see this fact by themselves.
  const std::size_t moves = lists_[owner.moves].size();
  for (std::size_t i = 0; i < moves; ++i) resolve_move(id, lists_[owner.moves][i]);
  if (conjunctions_.is_state(fact.conjunction)) {
    const BySymbol& same_symbol = by_symbol(fact.conjunction, fact.pattern.symbol);
    for (const Id clause : lists_[same_symbol.pops]) resolve_pop(id, clause);
  }
  for (const Id product : lists_[owner.products]) schedule_product(product);
  if (conjunctions_.is_state(fact.conjunction)) add_shape(id);
  if (facts_of(fact.conjunction).size() == 1) mark_inhabited(id);
}

void Saturation::mark_inhabited(Id id) {
  const Fact fact = facts_[id];
  ConjunctionData& owner = data_[fact.conjunction];
  if (fact.cause == Cause::Shaped || fact.cause == Cause::Negation) return;
  owner.size = size_of(fact);
  if (has_unrelated_) {
    owner.term = fact.pattern.symbol == kLeaf
                     ? Terms::kLeaf
                     : terms_.add(fact.pattern.symbol, data_[fact.pattern.left].term,
                                  data_[fact.pattern.right].term);
  }
  const List blocked = std::exchange(owner.blocked, {});
  for (const Id waiting : lists_[blocked]) schedule(waiting);
  const bool is_state = conjunctions_.is_state(fact.conjunction);
  if (is_state) newly_inhabited_.push_back(fact.conjunction);
  const List clauses = std::exchange(owner.clauses, {});
  for (const Id clause : lists_[clauses]) {
    if (!is_state) {
      add_passive_move(
          {automaton_.clauses[clause].first, clause, fact.conjunction, plus(owner.size, 1)});
    } else if (--empty_premises_[clause] == 0) {
      enable_clause(clause);
    }
  }
}

void Saturation::depend(Vertex kind, Id id, Vertex on_kind, Id on) {
  // Vertex 0 is kept for the goals.
  const auto vertex = [](Vertex of, Id number) { return 1 + number * 4 + static_cast<Id>(of); };
  if (keep_premises_) premises_.emplace_back(vertex(kind, id), vertex(on_kind, on));
}

Saturation::Dependencies Saturation::dependencies(const std::vector<Id>& goals) const {
  std::vector<Edge> edges = premises_;
  for (const Id goal : goals) edges.emplace_back(0, 1 + goal * 4 + static_cast<Id>(Vertex::Tree));
  const Id most =
      std::max({count(facts_), move_keys_.size(), count(data_), count(automaton_.clauses)});
  const Reach from_goals = reach(1 + most * 4, edges, 0);
  Dependencies result{{}, from_goals.cyclic};
  for (Id clause = 0; clause < automaton_.clauses.size(); ++clause) {
    result.used.push_back(from_goals.reached[1 + clause * 4 + static_cast<Id>(Vertex::Clause)]);
  }
  return result;
}

}  // namespace hedgerow::two_way
