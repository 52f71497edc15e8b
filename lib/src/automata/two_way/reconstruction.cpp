// Turns what saturation derived into a proof in the automaton's own clauses. For a VTAM each clause
// is a rule, so that proof is a run, and its symbols are an accepted tree.
//
// Saturation has cut out each push that a later pop cancels, and the proof must put both back. Take
// the example of saturation.hpp, and write 2(A, B) for a use of clause 2 on the proofs A and B:
//
//   s has the fact 6, whose children are both in p, with the proof 1.
//   6 came from the fact 2 by the ε-move 5. The fact, over these children, proves q: 2(1, 1).
//   5 came from the pop 4 and the push 3. The push, over that proof, proves r: 3(2(1, 1), 1).
//   The pop then proves s: 4(3(2(1, 1), 1), 1).
//
// If the rules behind clauses 1 to 4 read a, f, f and g, the witness is g(f(f(a, a), a), a).
//
// Invariant. *Evidence* for a conjunction is a proof for each of its atoms, all of one tree; for
// `~q`, of a tree of the same shape. Given evidence for a fact's children, `undo_fact` gives
// evidence for the fact's conjunction, on the tree that the fact builds from theirs. It turns only
// to clauses that were active before that fact, so it ends.
//
// A proof can be exponentially larger than the saturated set, and very deep. So each goal is solved
// once and shared, and the goals wait on a stack of their own.
#include "automata/two_way/proof.hpp"

namespace hedgerow::two_way {
namespace {

using Cause = Saturation::Cause;

class Prover {
 public:
  Prover(const Saturation& saturation, Budget& budget)
      : saturation_(saturation),
        atoms_(saturation.conjunctions()),
        budget_(budget),
        terms_(saturation.automaton().by_shape) {
    evidence_.add({});
  }

  std::vector<Inference> prove(Id state) {
    budget_.begin("building the witness");
    // A function that lacks a result asks for it and gives kNone; its goal is then tried again.
    evidence_for(state);
    while (!goals_.empty()) {
      budget_.reached(inferences_.size());
      const Goal goal = goals_.back();
      const std::size_t depth = goals_.size();
      if (done_.find(goal) == kNone) {
        const Id result =
            goal[1] == kNone ? compute_evidence(goal[0]) : undo_fact(goal[0], goal[1], goal[2]);
        if (goals_.size() > depth) continue;
        done_.add(goal);
        results_.push_back(result);
      }
      goals_.pop_back();
    }
    std::vector<Inference> proof;
    for (Id at = 0; at <= proof_in(evidence_for(state), state); ++at) {
      proof.push_back({inferences_[at][0], inferences_[at][1], inferences_[at][2]});
    }
    return proof;
  }

 private:
  /// A fact with evidence for its children, or a conjunction with kNone twice.
  using Goal = std::array<Id, 3>;
  static constexpr Id kNoEvidence = 0;

  Id result_or_request(const Goal& goal) {
    const Id known = done_.find(goal);
    if (known == kNone) goals_.push_back(goal);
    return known == kNone ? kNone : results_[known];
  }

  Id evidence_for(Id conjunction) { return result_or_request({conjunction, kNone, kNone}); }

  Id apply(Id fact, Id left, Id right, bool from_shapes = false) {
    if (left == kNone || right == kNone) return kNone;
    const Saturation::Pattern pattern = saturation_.fact(fact).pattern;
    if (pattern.symbol == Saturation::kLeaf)
      return result_or_request({fact, kNoEvidence, kNoEvidence});
    return result_or_request({fact, restricted_to(left, pattern.left, from_shapes),
                              restricted_to(right, pattern.right, from_shapes)});
  }

  [[nodiscard]] Id proof_in(Id evidence, Id atom) const {
    // Where a conjunction has q, it leaves out ~q.
    for (const Id wanted : {atom, atoms_.subject(atom)}) {
      for (const auto entry : evidence_[evidence]) {
        if (high(entry) == wanted) return low(entry);
      }
    }
    return kNone;
  }

  // Only what `conjunction` needs, so that equal goals are recognised.
  Id restricted_to(Id evidence, Id conjunction, bool from_shapes) {
    std::vector<std::uint64_t> entries;
    for (const Id atom : atoms_[conjunction]) {
      if (atoms_.is_not(atom)) continue;
      entries.push_back(pack(
          atom, proof_in(evidence, from_shapes ? atoms_.shape_atom(atoms_.subject(atom)) : atom)));
    }
    return evidence_.add(entries);
  }

  Id conclude(Id index, Id first, Id second) {
    const Clause& clause = saturation_.automaton().clauses[index];
    const Id proof = inferences_.add({index, first, second});
    if (proof == term_of_.size()) {
      Id term = clause.kind == ClauseKind::Leaf ? Terms::kLeaf : term_of_[first];
      if (clause.kind == ClauseKind::Push) term = terms_.add(clause.symbol, term, term_of_[second]);
      if (clause.kind == ClauseKind::PopLeft) term = terms_.left(term);
      if (clause.kind == ClauseKind::PopRight) term = terms_.right(term);
      term_of_.push_back(term);
    }
    return evidence_.add(std::array{pack(clause.head, proof)});
  }

  Id compute_evidence(Id conjunction) {
    const Id first = saturation_.facts_of(conjunction).front();
    const Saturation::Pattern pattern = saturation_.fact(first).pattern;
    if (pattern.symbol == Saturation::kLeaf) return apply(first, kNoEvidence, kNoEvidence);
    const Id left = evidence_for(pattern.left);
    return apply(first, left, evidence_for(pattern.right));
  }

  Id undo_fact(Id id, Id left, Id right) {
    const Saturation::Fact& fact = saturation_.fact(id);
    if (fact.cause == Cause::Negation) return kNoEvidence;
    if (fact.cause == Cause::Given) {
      const Clause& clause = saturation_.automaton().clauses[fact.a];
      if (clause.kind == ClauseKind::Leaf) return conclude(fact.a, kNone, kNone);
      return conclude(fact.a, proof_in(left, clause.first), proof_in(right, clause.second));
    }
    const Id parent = apply(fact.a, left, right, fact.cause == Cause::Shaped);
    if (parent == kNone) return kNone;
    if (fact.cause == Cause::Shaped) {
      const Id atom = atoms_[fact.conjunction][0];
      return evidence_.add(std::array{pack(atom, proof_in(parent, atom))});
    }
    if (fact.cause == Cause::Moved) return undo_move(saturation_.move(fact.b), parent);
    if (fact.cause == Cause::PoppedEmpty) return conclude_with_sibling(fact.b, parent, kNone);
    const Id other = apply(fact.b, left, right);
    if (other == kNone) return kNone;
    std::vector<std::uint64_t> entries(evidence_[parent].begin(), evidence_[parent].end());
    entries.insert(entries.end(), evidence_[other].begin(), evidence_[other].end());
    return evidence_.add(entries);
  }

  Id undo_move(const Saturation::EpsilonMove& move, Id evidence) {
    const Clause& clause = saturation_.automaton().clauses[move.clause];
    if (clause.kind == ClauseKind::Related) {
      const Id atom =
          saturation_.automaton().by_shape ? atoms_.shape_atom(clause.second) : clause.second;
      return conclude(move.clause, proof_in(evidence, clause.first), proof_in(evidence, atom));
    }
    if (clause.kind == ClauseKind::Internal || clause.kind == ClauseKind::Unrelated)
      return conclude_with_sibling(move.clause, evidence, move.with);
    const Saturation::Pattern pattern = saturation_.fact(move.with).pattern;
    const Id pushed = clause.kind == ClauseKind::PopLeft
                          ? apply(move.with, evidence, evidence_for(pattern.right))
                          : apply(move.with, evidence_for(pattern.left), evidence);
    return pushed == kNone ? kNone : conclude_with_sibling(move.clause, pushed, kNone);
  }

  // Uses the clause `index`, with the first tree of its second state as the sibling. If the two
  // trees must differ and do not, the sibling is that of the conjunction `second_tree`.
  Id conclude_with_sibling(Id index, Id evidence, Id second_tree) {
    const Clause& clause = saturation_.automaton().clauses[index];
    const Id first = proof_in(evidence, clause.first);
    Id other = evidence_for(clause.second);
    if (other != kNone && second_tree != kNone &&
        term_of_[proof_in(other, clause.second)] == term_of_[first]) {
      other = evidence_for(second_tree);
    }
    return other == kNone ? kNone : conclude(index, first, proof_in(other, clause.second));
  }

  const Saturation& saturation_;
  const Conjunctions& atoms_;
  Budget& budget_;
  Terms terms_;
  TupleTable<3> inferences_;
  std::vector<Id> term_of_;
  // Lists of (atom, inference).
  SequenceTable<std::uint64_t> evidence_;
  std::vector<Goal> goals_;
  TupleTable<3> done_;
  std::vector<Id> results_;
};

}  // namespace

std::vector<Inference> prove(const Saturation& saturation, Id state, Budget& budget) {
  return Prover(saturation, budget).prove(state);
}

}  // namespace hedgerow::two_way
