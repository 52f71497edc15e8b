// The inferences of Saturation: from clauses to ε-moves, from ε-moves to facts, and from the facts
// of atoms to those of their conjunctions. saturation.hpp explains the method on an example.
#include "automata/two_way/saturation.hpp"

namespace hedgerow::two_way {

// Both of the clause's states have a tree now.
void Saturation::enable_clause(Id clause) {
  const auto [kind, head, first, second, symbol] = automaton_.clauses[clause];
  switch (kind) {
    case ClauseKind::Push:
      return add_passive_fact({head, {symbol, first, second}, Cause::Given, clause, kNone, 1});
    case ClauseKind::Internal:
      return add_passive_move({first, clause, kNone, plus(data_[second].size, 1)});
    case ClauseKind::Related: {
      const Id atom = automaton_.by_shape ? conjunctions_.shape_atom(second) : second;
      return add_passive_move(
          {conjunctions_.both(first, conjunctions_.of(atom)), clause, kNone, 1});
    }
    case ClauseKind::Unrelated:
      return enable_unrelated(clause);
    default:
      BySymbol& popped = by_symbol(first, kind == ClauseKind::PopEmpty ? kLeaf : symbol);
      lists_.append(popped.pops, clause);
      for (const Id fact : lists_[popped.facts]) resolve_pop(fact, clause);
  }
}

// Whatever differs from one tree of the second state passes. Once that state has two trees that are
// not related, everything does.
void Saturation::enable_unrelated(Id clause) {
  const auto [kind, head, first, second, symbol] = automaton_.clauses[clause];
  const Id other = conjunctions_.of(conjunctions_.not_atom(data_[second].term));
  const Id second_tree = conjunctions_.both(second, other);
  if (!data_of(second_tree).facts.empty()) {
    return add_passive_move({first, clause, second_tree, plus(data_[second_tree].size, 1)});
  }
  lists_.append(data_[second_tree].clauses, clause);
  demand(second_tree);
  add_passive_move({conjunctions_.both(first, other), clause, kNone, plus(data_[second].size, 1)});
}

void Saturation::resolve_pop(Id fact, Id clause) {
  const Clause& popping = automaton_.clauses[clause];
  const Pattern pattern = facts_[fact].pattern;
  const std::uint64_t steps = plus(plus(facts_[fact].steps, data_[popping.second].size), 1);
  if (popping.kind == ClauseKind::PopEmpty) {
    return add_passive_fact({popping.head, pattern, Cause::PoppedEmpty, fact, clause, steps});
  }
  const bool left = popping.kind == ClauseKind::PopLeft;
  add_passive_move({left ? pattern.left : pattern.right, clause, fact,
                    plus(steps, data_[left ? pattern.right : pattern.left].size)});
}

void Saturation::add_passive_move(EpsilonMove move) {
  budget_.tick();
  const Clause& clause = automaton_.clauses[move.clause];
  move.key = move_keys_.add({move.from, clause.head});
  depend(Vertex::Move, move.key, Vertex::Clause, move.clause);
  if (clause.kind != ClauseKind::Related && clause.kind != ClauseKind::Unrelated) {
    depend(Vertex::Move, move.key, Vertex::Tree, clause.second);
  }
  if (clause.kind == ClauseKind::PopLeft || clause.kind == ClauseKind::PopRight) {
    const Pattern pattern = facts_[move.with].pattern;
    depend(Vertex::Move, move.key, Vertex::Fact, move.with);
    depend(Vertex::Move, move.key, Vertex::Tree,
           clause.kind == ClauseKind::PopLeft ? pattern.right : pattern.left);
  }
  const std::size_t atoms = conjunctions_[move.from].size();
  if (move.key == fewest_steps_.size()) {
    fewest_steps_.push_back(move.steps);
  } else if (atoms == 1 && move.steps < fewest_steps_[move.key]) {
    fewest_steps_[move.key] = move.steps;
  } else {
    return;
  }
  data_of(move.from);
  moves_.push_back(move);
  if (atoms == 1) return activate_move(count(moves_) - 1);
  // By then, cheaper moves have mostly made it needless.
  queue_.push({static_cast<Id>(2 * atoms - 1), move.steps, Job::ActivateMove, count(moves_) - 1});
}

// Whether the active moves lead from the move's atoms to its state anyway.
bool Saturation::is_implied(const EpsilonMove& move) {
  const auto given = conjunctions_[move.from];
  std::vector<Id> found(given.begin(), given.end());
  std::vector<bool> holds(automaton_.states.size(), false);
  for (const Id atom : given) {
    if (conjunctions_.is_state(atom)) holds[atom] = true;
  }
  const auto follow = [&](Id conjunction) {
    budget_.tick(lists_[data_[conjunction].moves].size());
    for (const Id active : lists_[data_[conjunction].moves]) {
      const Id head = automaton_.clauses[moves_[active].clause].head;
      if (!holds[head]) found.push_back(head);
      holds[head] = true;
    }
  };
  const Id goal = automaton_.clauses[move.clause].head;
  for (std::size_t next = 0; next < found.size() && !holds[goal]; ++next) {
    if (!conjunctions_.is_state(found[next])) continue;
    follow(found[next]);
    for (const Id product : lists_[data_[found[next]].products]) {
      if (conjunctions_.is_subset(product, move.from)) follow(product);
    }
  }
  return holds[goal];
}

void Saturation::activate_move(Id move) {
  const Id from = moves_[move].from;
  demand_all_facts(from);
  lists_.append(data_[from].moves, move);
  for (const Id fact : lists_[data_[from].facts]) resolve_move(fact, move);
}

void Saturation::resolve_move(Id fact, Id move) {
  add_passive_fact({automaton_.clauses[moves_[move].clause].head, facts_[fact].pattern,
                    Cause::Moved, fact, move, plus(facts_[fact].steps, moves_[move].steps)});
}

void Saturation::demand_all_facts(Id conjunction) {
  ConjunctionData& wanted = data_of(conjunction);
  if (std::exchange(wanted.all_facts_demanded, true)) return;
  demand(conjunction);
  const List postponed = std::exchange(wanted.postponed, {});
  for (const Id fact : lists_[postponed]) schedule(fact);
  if (wanted.factors[0] != kNone) schedule_product(conjunction);
}

// Recurses only as deep as the conjunction is long.
void Saturation::demand(Id conjunction) {
  if (std::exchange(data_of(conjunction).demanded, true)) return;
  const auto atoms = conjunctions_[conjunction];
  if (atoms.size() > 1) {
    const std::array factors{conjunctions_.prefix(conjunction), conjunctions_.of(atoms.back())};
    data_[conjunction].factors = factors;
    for (const Id factor : factors) {
      demand_all_facts(factor);
      lists_.append(data_[factor].products, conjunction);
    }
    schedule_product(conjunction);
  } else if (conjunctions_.is_not(atoms[0])) {
    define_not(conjunction, conjunctions_.subject(atoms[0]));
  } else {
    const Id state = conjunctions_.subject(atoms[0]);
    shape_conjunction_[state] = conjunction;
    for (const Id fact : lists_[data_[state].facts]) add_shape(fact);
  }
}

void Saturation::define_not(Id conjunction, Id term) {
  const Id anything = conjunctions_.anything();
  const auto add = [&](Id symbol, Id left, Id right) {
    add_passive_fact({conjunction, {symbol, left, right}, Cause::Negation});
  };
  if (term == Terms::kLeaf) return add(kAny, anything, anything);
  add(kLeaf, kNone, kNone);
  const Id symbol = automaton_.by_shape ? kAny : terms_.symbol(term);
  add(symbol, conjunctions_.of(conjunctions_.not_atom(terms_.left(term))), anything);
  add(symbol, anything, conjunctions_.of(conjunctions_.not_atom(terms_.right(term))));
  for (Id other = 0; symbol != kAny && other < automaton_.symbols.size(); ++other) {
    if (other != symbol) add(other, anything, anything);
  }
}

// Sound because, where shapes are compared, no conjunction has two plain states: the one that it
// has may label the shape as it likes.
void Saturation::add_shape(Id fact) {
  const Id shape = shape_conjunction_[facts_[fact].conjunction];
  if (shape == kNone) return;
  Pattern pattern = facts_[fact].pattern;
  if (pattern.symbol != kLeaf)
    pattern = {kAny, conjunctions_.shapes(pattern.left), conjunctions_.shapes(pattern.right)};
  add_passive_fact({shape, pattern, Cause::Shaped, fact, kNone, facts_[fact].steps});
}

void Saturation::schedule_product(Id conjunction) {
  if (std::exchange(data_[conjunction].product_due, true)) return;
  queue_.push(
      {static_cast<Id>(2 * conjunctions_[conjunction].size() - 2), 0, Job::Multiply, conjunction});
}

// The first factor has a plain state, so its facts have real symbols.
void Saturation::multiply(Id conjunction) {
  ConjunctionData& product = data_[conjunction];
  product.product_due = false;
  if (!product.all_facts_demanded && !product.facts.empty()) return;
  const auto firsts = facts_of(product.factors[0]);
  const auto seconds = facts_of(product.factors[1]);
  const auto done = std::exchange(product.paired, {count(firsts), count(seconds)});
  for (Id i = done[1] == seconds.size() ? done[0] : 0; i < firsts.size(); ++i) {
    for (Id j = i < done[0] ? done[1] : 0; j < seconds.size(); ++j) {
      budget_.tick();
      Pattern pattern = facts_[firsts[i]].pattern;
      const Pattern other = facts_[seconds[j]].pattern;
      if (pattern.symbol != other.symbol && (other.symbol != kAny || pattern.symbol == kLeaf))
        continue;
      if (pattern.symbol != kLeaf) {
        pattern.left = conjunctions_.both(pattern.left, other.left);
        pattern.right = conjunctions_.both(pattern.right, other.right);
      }
      add_passive_fact({conjunction, pattern, Cause::Product, firsts[i], seconds[j],
                        plus(facts_[firsts[i]].steps, facts_[seconds[j]].steps)});
    }
  }
}

}  // namespace hedgerow::two_way
