// The inferences of Saturation: from clauses to moves, and from atoms to their conjunctions.
#include "automata/two_way/saturation.hpp"

namespace hedgerow::two_way {

// Both of the clause's states have a tree now.
void Saturation::start(Id clause) {
  const auto [step, head, first, second, symbol] = automaton_.clauses[clause];
  switch (step) {
    case Step::Push:
      return offer({head, {symbol, first, second}, Cause::Given, clause, kNone, 1});
    case Step::Copy:
      return propose({first, clause, kNone, plus(nodes_[second].size, 1)});
    case Step::Same: {
      const Id atom = automaton_.by_shape ? conjunctions_.shape_atom(second) : second;
      return propose({conjunctions_.both(first, conjunctions_.of(atom)), clause, kNone, 1});
    }
    case Step::Apart:
      return start_apart(clause);
    default:
      Shelf& popped = shelf(first, step == Step::PopEmpty ? kLeaf : symbol);
      popped.pops.push_back(clause);
      for (const Id fact : popped.facts) pop(fact, clause);
  }
}

// Whatever differs from one tree of the second state passes. Once that state has two trees that are
// not related, everything does.
void Saturation::start_apart(Id clause) {
  const auto [step, head, first, second, symbol] = automaton_.clauses[clause];
  const Id other = conjunctions_.of(conjunctions_.not_atom(nodes_[second].term));
  const Id another_tree = conjunctions_.both(second, other);
  if (!node(another_tree).facts.empty()) {
    return propose({first, clause, another_tree, plus(nodes_[another_tree].size, 1)});
  }
  nodes_[another_tree].clauses.push_back(clause);
  demand(another_tree);
  propose({conjunctions_.both(first, other), clause, kNone, plus(nodes_[second].size, 1)});
}

void Saturation::pop(Id fact, Id clause) {
  const Clause& popping = automaton_.clauses[clause];
  const Form form = facts_[fact].form;
  const std::uint64_t steps = plus(plus(facts_[fact].steps, nodes_[popping.second].size), 1);
  if (popping.step == Step::PopEmpty) {
    return offer({popping.head, form, Cause::PoppedEmpty, fact, clause, steps});
  }
  const bool left = popping.step == Step::PopLeft;
  propose({left ? form.left : form.right, clause, fact,
           plus(steps, nodes_[left ? form.right : form.left].size)});
}

void Saturation::propose(Move move) {
  budget_.tick();
  const Clause& clause = automaton_.clauses[move.clause];
  move.key = move_keys_.add({move.from, clause.head});
  depend(Vertex::Move, move.key, Vertex::Clause, move.clause);
  if (clause.step != Step::Same && clause.step != Step::Apart) {
    depend(Vertex::Move, move.key, Vertex::Tree, clause.second);
  }
  if (clause.step == Step::PopLeft || clause.step == Step::PopRight) {
    const Form form = facts_[move.with].form;
    depend(Vertex::Move, move.key, Vertex::Fact, move.with);
    depend(Vertex::Move, move.key, Vertex::Tree,
           clause.step == Step::PopLeft ? form.right : form.left);
  }
  const std::size_t atoms = conjunctions_[move.from].size();
  if (move.key == fewest_steps_.size()) {
    fewest_steps_.push_back(move.steps);
  } else if (atoms == 1 && move.steps < fewest_steps_[move.key]) {
    fewest_steps_[move.key] = move.steps;
  } else {
    return;
  }
  node(move.from);
  moves_.push_back(move);
  if (atoms == 1) return activate(count(moves_) - 1);
  // By then, cheaper moves have mostly made it needless.
  queue_.push({static_cast<Id>(2 * atoms - 1), move.steps, Job::Activate, count(moves_) - 1});
}

// Whether the active moves lead from the move's atoms to its state anyway.
bool Saturation::is_implied(const Move& move) {
  const auto given = conjunctions_[move.from];
  std::vector<Id> found(given.begin(), given.end());
  std::vector<bool> holds(automaton_.states.size(), false);
  for (const Id atom : given) {
    if (conjunctions_.is_state(atom)) holds[atom] = true;
  }
  const auto follow = [&](Id conjunction) {
    budget_.tick(nodes_[conjunction].moves.size());
    for (const Id active : nodes_[conjunction].moves) {
      const Id head = automaton_.clauses[moves_[active].clause].head;
      if (!holds[head]) found.push_back(head);
      holds[head] = true;
    }
  };
  const Id goal = automaton_.clauses[move.clause].head;
  for (std::size_t next = 0; next < found.size() && !holds[goal]; ++next) {
    if (!conjunctions_.is_state(found[next])) continue;
    follow(found[next]);
    for (const Id product : nodes_[found[next]].products) {
      if (conjunctions_.is_subset(product, move.from)) follow(product);
    }
  }
  return holds[goal];
}

void Saturation::activate(Id move) {
  const Id from = moves_[move].from;
  want_all(from);
  nodes_[from].moves.push_back(move);
  for (const Id fact : nodes_[from].facts) hand_over(fact, move);
}

void Saturation::hand_over(Id fact, Id move) {
  offer({automaton_.clauses[moves_[move].clause].head, facts_[fact].form, Cause::Moved, fact, move,
         plus(facts_[fact].steps, moves_[move].steps)});
}

void Saturation::want_all(Id conjunction) {
  Node& wanted = node(conjunction);
  if (std::exchange(wanted.wants_all, true)) return;
  demand(conjunction);
  for (const Id fact : std::exchange(wanted.parked, {})) schedule(fact);
  if (wanted.factors[0] != kNone) schedule_product(conjunction);
}

// Recurses only as deep as the conjunction is long.
void Saturation::demand(Id conjunction) {
  if (std::exchange(node(conjunction).demanded, true)) return;
  const auto atoms = conjunctions_[conjunction];
  if (atoms.size() > 1) {
    const std::array factors{conjunctions_.of(atoms.first(atoms.size() - 1)),
                             conjunctions_.of(atoms.back())};
    nodes_[conjunction].factors = factors;
    for (const Id factor : factors) {
      want_all(factor);
      nodes_[factor].products.push_back(conjunction);
    }
    schedule_product(conjunction);
  } else if (conjunctions_.is_not(atoms[0])) {
    define_not(conjunction, conjunctions_.subject(atoms[0]));
  } else {
    const Id state = conjunctions_.subject(atoms[0]);
    shape_node_[state] = conjunction;
    for (const Id fact : nodes_[state].facts) add_shape(fact);
  }
}

void Saturation::define_not(Id conjunction, Id term) {
  const Id anything = conjunctions_.anything();
  const auto add = [&](Id symbol, Id left, Id right) {
    offer({conjunction, {symbol, left, right}, Cause::Negation});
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
  const Id shape = shape_node_[facts_[fact].conjunction];
  if (shape == kNone) return;
  Form form = facts_[fact].form;
  if (form.symbol != kLeaf)
    form = {kAny, conjunctions_.shapes(form.left), conjunctions_.shapes(form.right)};
  offer({shape, form, Cause::Shaped, fact, kNone, facts_[fact].steps});
}

void Saturation::schedule_product(Id conjunction) {
  if (std::exchange(nodes_[conjunction].product_due, true)) return;
  queue_.push(
      {static_cast<Id>(2 * conjunctions_[conjunction].size() - 2), 0, Job::Multiply, conjunction});
}

// The first factor has a plain state, so its facts have real symbols.
void Saturation::multiply(Id conjunction) {
  Node& product = nodes_[conjunction];
  product.product_due = false;
  if (!product.wants_all && !product.facts.empty()) return;
  const std::vector<Id>& firsts = nodes_[product.factors[0]].facts;
  const std::vector<Id>& seconds = nodes_[product.factors[1]].facts;
  const auto done = std::exchange(product.paired, {count(firsts), count(seconds)});
  for (Id i = done[1] == seconds.size() ? done[0] : 0; i < firsts.size(); ++i) {
    for (Id j = i < done[0] ? done[1] : 0; j < seconds.size(); ++j) {
      budget_.tick();
      Form form = facts_[firsts[i]].form;
      const Form other = facts_[seconds[j]].form;
      if (form.symbol != other.symbol && (other.symbol != kAny || form.symbol == kLeaf)) continue;
      if (form.symbol != kLeaf) {
        form.left = conjunctions_.both(form.left, other.left);
        form.right = conjunctions_.both(form.right, other.right);
      }
      offer({conjunction, form, Cause::Product, firsts[i], seconds[j],
             plus(facts_[firsts[i]].steps, facts_[seconds[j]].steps)});
    }
  }
}

}  // namespace hedgerow::two_way
