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
// `~q`, of a tree of the same shape. No conjunction has both `q` and `~q`, so a state finds its
// proof. Given evidence for at least the atoms of a fact's children, undoing the fact gives
// evidence for its conjunction, on the tree that the fact builds from theirs. It turns only to
// clauses that were active before that fact, so it ends.
//
// A proof can be very deep, so this is a stack machine, with one stack of tasks and one of proofs.
// It can also be exponentially larger than the saturated set, so the evidence for each
// conjunction's own tree is stored, and so is the result of undoing a fact of many steps.
#include "automata/two_way/reconstruction.hpp"

namespace hedgerow::two_way {
namespace {

using Cause = Saturation::Cause;

class Reconstructor {
 public:
  Reconstructor(const Saturation& saturation, std::span<const Id> labels, Budget& budget)
      : saturation_(saturation),
        clauses_(saturation.automaton().clauses),
        atoms_(saturation.conjunctions()),
        labels_(labels),
        budget_(budget),
        terms_(saturation.automaton().by_shape),
        stored_at_(atoms_.size(), kNone) {}

  Reconstruction run(Id state) {
    budget_.begin("building the witness");
    tasks_.push_back({Job::Require, state});
    while (!tasks_.empty()) {
      budget_.reached(nodes_.size());
      const Task task = tasks_.back();
      tasks_.pop_back();
      perform(task);
    }
    return {std::move(nodes_), stored_[stored_at_[state]]};
  }

 private:
  // Undoing a fact of up to this many steps again is cheaper than looking it up.
  static constexpr std::uint64_t kFewSteps = 32;

  /// The proofs for the atoms of `conjunction`, in their order, from `start` on in `proofs_`.
  struct Evidence {
    Id conjunction = kNone;
    Id start = 0;
  };
  enum class Job : std::uint8_t {
    Require,   ///< sees to it that evidence for the conjunction `subject` is stored
    Store,     ///< stores the top evidence for `subject`, and drops all from `left` on
    UndoFact,  ///< pushes evidence for the fact `subject`, over the children `left` and `right`
    UndoMove,  ///< replaces `left` by a proof for the head of the move `subject`
    Conclude,  ///< replaces all from `left` on by a use of the clause `subject` on the top proof
    Remember,  ///< keeps the top proof as the result of the goal `subject`
  };
  struct Task {
    Job job;
    Id subject;
    Evidence left{};
    Evidence right{};
  };

  void perform(const Task& task) {
    switch (task.job) {
      case Job::Require:
        return require(task);
      case Job::Store:
        stored_at_[task.subject] = stored_.size();
        for (const Id proof : std::span(proofs_).last(atoms_[task.subject].size()))
          stored_.push_back(proof);
        return proofs_.resize(task.left.start);
      case Job::UndoFact:
        return undo_fact(task.subject, task.left, task.right);
      case Job::UndoMove:
        return undo_move(task);
      case Job::Conclude:
        return conclude(task);
      case Job::Remember:
        results_[task.subject] = proofs_.back();
    }
  }

  // If there is no evidence for `conjunction` yet, `task` is tried again once there is.
  bool waits_for(Id conjunction, const Task& task) {
    if (stored_at_[conjunction] != kNone) return false;
    tasks_.push_back(task);
    tasks_.push_back({Job::Require, conjunction});
    return true;
  }

  // Where the next evidence will be.
  [[nodiscard]] Evidence next(Id conjunction) const { return {conjunction, count(proofs_)}; }

  Evidence load(Id conjunction) {
    const Evidence evidence = next(conjunction);
    const Id atoms = count(atoms_[conjunction]);
    for (Id at = 0; at < atoms; ++at) proofs_.push_back(stored_[stored_at_[conjunction] + at]);
    return evidence;
  }

  [[nodiscard]] Id place_of(Id state, Id conjunction) const {
    const auto atoms = atoms_[conjunction];
    Id at = 0;
    while (atoms[at] != state && atoms[at] != atoms_.shape_atom(state)) ++at;
    return at;
  }
  [[nodiscard]] Id proof_of(Id state, Evidence evidence) const {
    return proofs_[evidence.start + place_of(state, evidence.conjunction)];
  }
  [[nodiscard]] Id stored_proof_of(Id state, Id conjunction) const {
    return stored_[stored_at_[conjunction] + place_of(state, conjunction)];
  }

  Id use(Id index, Id first, Id second) {
    const Id node = nodes_.add(labels_[index], first, second);
    if (saturation_.has_unrelated() && node == term_of_.size()) {
      const Clause& clause = clauses_[index];
      Id term = term_of_[first];
      if (clause.kind == ClauseKind::Push) term = terms_.add(clause.symbol, term, term_of_[second]);
      if (clause.kind == ClauseKind::PopLeft) term = terms_.left(term);
      if (clause.kind == ClauseKind::PopRight) term = terms_.right(term);
      term_of_.push_back(term);
    }
    return node;
  }

  void replace(Evidence from, Id proof) {
    proofs_.resize(from.start);
    proofs_.push_back(proof);
  }

  void require(const Task& task) {
    const Id fact = saturation_.facts_of(task.subject).front();
    const Saturation::Pattern pattern = saturation_.fact(fact).pattern;
    const bool is_leaf = pattern.symbol == Saturation::kLeaf;
    if (!is_leaf && (waits_for(pattern.left, task) || waits_for(pattern.right, task))) return;
    tasks_.push_back({Job::Store, task.subject, next(task.subject)});
    if (is_leaf) return undo_fact(fact, {}, {});
    const Evidence left = load(pattern.left);
    undo_fact(fact, left, load(pattern.right));
  }

  void undo_fact(Id id, Evidence left, Evidence right) {
    for (;; id = saturation_.fact(id).a) {
      const Saturation::Fact& fact = saturation_.fact(id);
      if (fact.cause == Cause::Negation) return proofs_.push_back(kNone);
      if (fact.cause == Cause::Given) {
        const Clause& clause = clauses_[fact.a];
        return proofs_.push_back(
            clause.kind == ClauseKind::Leaf
                ? use(fact.a, Terms::kLeaf, Terms::kLeaf)
                : use(fact.a, proof_of(clause.first, left), proof_of(clause.second, right)));
      }
      if (fact.cause == Cause::Product) {
        tasks_.push_back({Job::UndoFact, fact.b, left, right});
      } else if (fact.cause != Cause::Shaped) {
        if (fact.steps > kFewSteps && recall(id, left, right)) return;
        tasks_.push_back({fact.cause == Cause::Moved ? Job::UndoMove : Job::Conclude, fact.b,
                          next(saturation_.fact(fact.a).conjunction)});
      }
    }
  }

  // Pushes the proof if this goal has been solved before. Otherwise it will be remembered.
  bool recall(Id fact, Evidence left, Evidence right) {
    const auto add_proofs = [&](Id conjunction, Evidence evidence) {
      for (const Id atom : atoms_[conjunction]) {
        if (!atoms_.is_not(atom)) goal_.push_back(proof_of(atoms_.subject(atom), evidence));
      }
    };
    goal_.assign(1, fact);
    if (const auto pattern = saturation_.fact(fact).pattern; pattern.symbol != Saturation::kLeaf) {
      add_proofs(pattern.left, left);
      add_proofs(pattern.right, right);
    }
    const Id goal = goals_.add(goal_);
    if (goal < results_.size()) {
      proofs_.push_back(results_[goal]);
      return true;
    }
    results_.push_back(kNone);
    tasks_.push_back({Job::Remember, goal});
    return false;
  }

  void undo_move(const Task& task) {
    const Saturation::EpsilonMove& move = saturation_.move(task.subject);
    const Clause& clause = clauses_[move.clause];
    const Evidence from = task.left;
    if (clause.kind == ClauseKind::Related) {
      return replace(from,
                     use(move.clause, proof_of(clause.first, from), proof_of(clause.second, from)));
    }
    if (clause.kind == ClauseKind::Internal || clause.kind == ClauseKind::Unrelated) {
      replace(from, proof_of(clause.first, from));
      return conclude({Job::Conclude, move.clause, from, {move.with}});
    }
    const Saturation::Pattern pushed = saturation_.fact(move.with).pattern;
    const bool keeps_left = clause.kind == ClauseKind::PopLeft;
    if (waits_for(keeps_left ? pushed.right : pushed.left, task)) return;
    const Evidence dropped = load(keeps_left ? pushed.right : pushed.left);
    tasks_.push_back({Job::Conclude, move.clause, from});
    undo_fact(move.with, keeps_left ? from : dropped, keeps_left ? dropped : from);
  }

  // The sibling is the first tree of the clause's second state. If the two trees must differ and do
  // not, it is that of the conjunction in `right`.
  void conclude(const Task& task) {
    const Id state = clauses_[task.subject].second;
    if (waits_for(state, task)) return;
    const Id first = proofs_.back();
    Id sibling = stored_proof_of(state, state);
    const Id second_tree = task.right.conjunction;
    if (second_tree != kNone && term_of_[sibling] == term_of_[first]) {
      if (waits_for(second_tree, task)) return;
      sibling = stored_proof_of(state, second_tree);
    }
    replace(task.left, use(task.subject, first, sibling));
  }

  const Saturation& saturation_;
  const std::vector<Clause>& clauses_;
  const Conjunctions& atoms_;
  std::span<const Id> labels_;
  Budget& budget_;
  Terms nodes_{false};
  // The tree that each node proves to be in a state, if any trees must differ.
  Terms terms_;
  std::vector<Id> term_of_{Terms::kLeaf};
  std::vector<Task> tasks_;
  std::vector<Id> proofs_;
  StableVector<Id> stored_;
  std::vector<Id> stored_at_;
  // A goal is a fact, and then the proofs for its children's atoms.
  SequenceTable<Id> goals_;
  std::vector<Id> goal_;
  std::vector<Id> results_;
};

}  // namespace

Reconstruction reconstruct(const Saturation& saturation, Id state, std::span<const Id> labels,
                           Budget& budget) {
  return Reconstructor(saturation, labels, budget).run(state);
}

}  // namespace hedgerow::two_way
