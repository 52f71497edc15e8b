// Facts: offering, ordering and settling them. Moves and products are in resolution.cpp.
#include "automata/two_way/saturation.hpp"

namespace hedgerow::two_way {

Saturation::Saturation(const Automaton& automaton, const std::vector<bool>& usable, Budget& budget,
                       bool keep_premises)
    : automaton_(automaton),
      budget_(budget),
      keep_premises_(keep_premises),
      conjunctions_(automaton.states.size()),
      terms_(automaton.by_shape),
      missing_(automaton.clauses.size(), 2),
      shape_node_(automaton.states.size(), kNone) {
  budget.begin("saturating");
  node(conjunctions_.anything());
  for (Id state = 0; state < automaton.states.size(); ++state) {
    nodes_[state].demanded = nodes_[state].wants_all = true;
  }
  for (Id index = 0; index < automaton.clauses.size(); ++index) {
    const Clause& clause = automaton.clauses[index];
    if (!usable[index]) continue;
    if (clause.step == Step::Leaf) {
      offer({clause.head, {kLeaf, kNone, kNone}, Cause::Given, index, kNone, 1});
    } else {
      nodes_[clause.first].clauses.push_back(index);
      nodes_[clause.second].clauses.push_back(index);
    }
  }
}

Saturation::Node& Saturation::node(Id conjunction) {
  if (nodes_.size() < conjunctions_.size()) nodes_.resize(conjunctions_.size());
  return nodes_[conjunction];
}

Saturation::Shelf& Saturation::shelf(Id conjunction, Id symbol) {
  const Id id = shelf_keys_.add({conjunction, symbol});
  if (id == shelves_.size()) shelves_.emplace_back();
  return shelves_[id];
}

Id Saturation::next_inhabited(std::uint64_t until_work) {
  while (news_.empty() && !queue_.empty() && budget_.work() < until_work) {
    const Task task = queue_.top();
    queue_.pop();
    budget_.tick();
    if (task.job == Job::Multiply) {
      multiply(task.subject);
    } else if (task.job == Job::Activate) {
      if (!is_implied(moves_[task.subject])) activate(task.subject);
    } else if (facts_[task.subject].closed) {
      continue;
    } else if (rank_of(facts_[task.subject]) > task.rank) {
      schedule(task.subject);
    } else {
      try_to_settle(task.subject);
    }
  }
  if (news_.empty()) return kNone;
  const Id state = news_.front();
  news_.pop_front();
  return state;
}

bool Saturation::saturate(std::uint64_t until_work) {
  while (next_inhabited(until_work) != kNone) {
  }
  return finished();
}

void Saturation::offer(const Fact& fact) {
  budget_.tick();
  const Id id =
      fact_keys_.add({fact.conjunction, fact.form.symbol, fact.form.left, fact.form.right});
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
    node(fact.conjunction);
    facts_.push_back(fact);
    budget_.reached(facts_.size());
  } else if (!facts_[id].closed && fact.steps < facts_[id].steps) {
    facts_[id] = fact;
  } else {
    return;
  }
  schedule(id);
}

void Saturation::schedule(Id fact) {
  queue_.push({rank_of(facts_[fact]), size_of(facts_[fact]), Job::Settle, fact});
}

std::uint64_t Saturation::size_of(const Fact& fact) const {
  if (fact.form.symbol == kLeaf) return fact.steps;
  return plus(fact.steps, plus(nodes_[fact.form.left].size, nodes_[fact.form.right].size));
}

// Short conjunctions go first, and among them small proofs. In a large automaton that order would
// list most ways to each state before it got to the last state, so there new states go first.
Id Saturation::rank_of(const Fact& fact) const {
  constexpr std::size_t kFewFacts = 20'000;
  std::size_t atoms = conjunctions_[fact.conjunction].size() + 2;
  if (fact.form.symbol != kLeaf) {
    atoms = std::max(atoms, conjunctions_[fact.conjunction].size() +
                                conjunctions_[fact.form.left].size() +
                                conjunctions_[fact.form.right].size());
  }
  const auto rank = static_cast<Id>(2 * (atoms - 3));
  if (facts_.size() < kFewFacts || !is_inhabited(fact.conjunction)) return rank;
  const Id known = shelf_keys_.find({fact.conjunction, fact.form.symbol});
  return rank + (known == kNone || shelves_[known].facts.empty() ? 1 : 5);
}

void Saturation::try_to_settle(Id id) {
  const Fact fact = facts_[id];
  Node& owner = nodes_[fact.conjunction];
  if (!owner.wants_all && !owner.facts.empty()) return owner.parked.push_back(id);
  if (is_subsumed(fact)) {
    facts_[id].closed = true;
    return;
  }
  // The children of the other facts are those of settled ones, or weaker.
  if (fact.cause == Cause::Product && fact.form.symbol != kLeaf) {
    for (const Id child : {fact.form.left, fact.form.right}) {
      if (is_inhabited(child)) continue;
      demand(child);
      return nodes_[child].blocked.push_back(id);
    }
  }
  settle(id);
}

bool Saturation::is_subsumed(const Fact& fact) {
  const Form form = fact.form;
  if (form.symbol == kLeaf ||
      conjunctions_[form.left].size() + conjunctions_[form.right].size() <= 2) {
    return false;
  }
  const std::vector<Id>& known = shelf(fact.conjunction, form.symbol).facts;
  budget_.tick(known.size() / 8);
  return std::any_of(known.begin(), known.end(), [&](Id other) {
    return conjunctions_.is_subset(facts_[other].form.left, form.left) &&
           conjunctions_.is_subset(facts_[other].form.right, form.right);
  });
}

void Saturation::settle(Id id) {
  facts_[id].closed = true;
  const Fact fact = facts_[id];
  Node& owner = nodes_[fact.conjunction];
  Shelf& same_symbol = shelf(fact.conjunction, fact.form.symbol);
  owner.facts.push_back(id);
  same_symbol.facts.push_back(id);
  depend(Vertex::Tree, fact.conjunction, Vertex::Fact, id);
  if (fact.form.symbol != kLeaf) {
    depend(Vertex::Tree, fact.conjunction, Vertex::Tree, fact.form.left);
    depend(Vertex::Tree, fact.conjunction, Vertex::Tree, fact.form.right);
  }
  // Moves and pops that are added on the way see this fact by themselves.
  const std::size_t moves = owner.moves.size();
  for (std::size_t i = 0; i < moves; ++i) hand_over(id, owner.moves[i]);
  for (const Id clause : same_symbol.pops) pop(id, clause);
  for (const Id product : owner.products) schedule_product(product);
  if (conjunctions_.is_state(fact.conjunction)) add_shape(id);
  if (owner.facts.size() == 1) inhabit(id);
}

void Saturation::inhabit(Id id) {
  const Fact fact = facts_[id];
  Node& owner = nodes_[fact.conjunction];
  if (fact.cause == Cause::Shaped || fact.cause == Cause::Negation) return;
  owner.size = size_of(fact);
  owner.term = fact.form.symbol == kLeaf ? Terms::kLeaf
                                         : terms_.add(fact.form.symbol, nodes_[fact.form.left].term,
                                                      nodes_[fact.form.right].term);
  for (const Id waiting : std::exchange(owner.blocked, {})) schedule(waiting);
  const bool is_state = conjunctions_.is_state(fact.conjunction);
  if (is_state) news_.push_back(fact.conjunction);
  for (const Id clause : std::exchange(owner.clauses, {})) {
    if (!is_state) {
      propose({automaton_.clauses[clause].first, clause, fact.conjunction, plus(owner.size, 1)});
    } else if (--missing_[clause] == 0) {
      start(clause);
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
      std::max({count(facts_), move_keys_.size(), count(nodes_), count(automaton_.clauses)});
  const Reach from_goals = reach(1 + most * 4, edges, 0);
  Dependencies result{{}, from_goals.cyclic};
  for (Id clause = 0; clause < automaton_.clauses.size(); ++clause) {
    result.used.push_back(from_goals.reached[1 + clause * 4 + static_cast<Id>(Vertex::Clause)]);
  }
  return result;
}

}  // namespace hedgerow::two_way
