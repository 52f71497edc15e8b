// Undoes the resolutions. *Evidence* for a conjunction is a proof for each of its atoms, all of one
// tree (for `~q`, of one of the same shape). Given evidence for its children, a fact makes evidence
// for its own conjunction in the way that it was derived.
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
    whole(state);
    while (!goals_.empty()) {
      budget_.reached(inferences_.size());
      const Goal goal = goals_.back();
      const std::size_t depth = goals_.size();
      if (done_.find(goal) == kNone) {
        const Id result = goal[1] == kNone ? make_whole(goal[0]) : make(goal[0], goal[1], goal[2]);
        if (goals_.size() > depth) continue;
        done_.add(goal);
        results_.push_back(result);
      }
      goals_.pop_back();
    }
    std::vector<Inference> proof;
    for (Id at = 0; at <= proof_in(whole(state), state); ++at) {
      proof.push_back({inferences_[at][0], inferences_[at][1], inferences_[at][2]});
    }
    return proof;
  }

 private:
  /// A fact with evidence for its children, or a conjunction with kNone twice.
  using Goal = std::array<Id, 3>;
  static constexpr Id kNoEvidence = 0;

  Id ask(const Goal& goal) {
    const Id known = done_.find(goal);
    if (known == kNone) goals_.push_back(goal);
    return known == kNone ? kNone : results_[known];
  }

  Id whole(Id conjunction) { return ask({conjunction, kNone, kNone}); }

  Id apply(Id fact, Id left, Id right, bool from_shapes = false) {
    if (left == kNone || right == kNone) return kNone;
    const Saturation::Form form = saturation_.fact(fact).form;
    if (form.symbol == Saturation::kLeaf) return ask({fact, kNoEvidence, kNoEvidence});
    return ask({fact, part(left, form.left, from_shapes), part(right, form.right, from_shapes)});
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
  Id part(Id evidence, Id conjunction, bool from_shapes) {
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
      Id term = clause.step == Step::Leaf ? Terms::kLeaf : term_of_[first];
      if (clause.step == Step::Push) term = terms_.add(clause.symbol, term, term_of_[second]);
      if (clause.step == Step::PopLeft) term = terms_.left(term);
      if (clause.step == Step::PopRight) term = terms_.right(term);
      term_of_.push_back(term);
    }
    return evidence_.add(std::array{pack(clause.head, proof)});
  }

  Id make_whole(Id conjunction) {
    const Id first = saturation_.facts_of(conjunction).front();
    const Saturation::Form form = saturation_.fact(first).form;
    if (form.symbol == Saturation::kLeaf) return apply(first, kNoEvidence, kNoEvidence);
    const Id left = whole(form.left);
    return apply(first, left, whole(form.right));
  }

  Id make(Id id, Id left, Id right) {
    const Saturation::Fact& fact = saturation_.fact(id);
    if (fact.cause == Cause::Negation) return kNoEvidence;
    if (fact.cause == Cause::Given) {
      const Clause& clause = saturation_.automaton().clauses[fact.a];
      if (clause.step == Step::Leaf) return conclude(fact.a, kNone, kNone);
      return conclude(fact.a, proof_in(left, clause.first), proof_in(right, clause.second));
    }
    const Id parent = apply(fact.a, left, right, fact.cause == Cause::Shaped);
    if (parent == kNone) return kNone;
    if (fact.cause == Cause::Shaped) {
      const Id atom = atoms_[fact.conjunction][0];
      return evidence_.add(std::array{pack(atom, proof_in(parent, atom))});
    }
    if (fact.cause == Cause::Moved) return make_moved(saturation_.move(fact.b), parent);
    if (fact.cause == Cause::PoppedEmpty) return beside(fact.b, parent, kNone);
    const Id other = apply(fact.b, left, right);
    if (other == kNone) return kNone;
    std::vector<std::uint64_t> entries(evidence_[parent].begin(), evidence_[parent].end());
    entries.insert(entries.end(), evidence_[other].begin(), evidence_[other].end());
    return evidence_.add(entries);
  }

  Id make_moved(const Saturation::Move& move, Id evidence) {
    const Clause& clause = saturation_.automaton().clauses[move.clause];
    if (clause.step == Step::Same) {
      const Id atom =
          saturation_.automaton().by_shape ? atoms_.shape_atom(clause.second) : clause.second;
      return conclude(move.clause, proof_in(evidence, clause.first), proof_in(evidence, atom));
    }
    if (clause.step == Step::Copy || clause.step == Step::Apart)
      return beside(move.clause, evidence, move.with);
    const Saturation::Form form = saturation_.fact(move.with).form;
    const Id pushed = clause.step == Step::PopLeft ? apply(move.with, evidence, whole(form.right))
                                                   : apply(move.with, whole(form.left), evidence);
    return pushed == kNone ? kNone : beside(move.clause, pushed, kNone);
  }

  // Concludes with the second state's own tree, or with `spare` if the two must differ and do not.
  Id beside(Id index, Id evidence, Id spare) {
    const Clause& clause = saturation_.automaton().clauses[index];
    const Id first = proof_in(evidence, clause.first);
    Id other = whole(clause.second);
    if (other != kNone && spare != kNone &&
        term_of_[proof_in(other, clause.second)] == term_of_[first]) {
      other = whole(spare);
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
