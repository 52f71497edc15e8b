// Determinization is the subset construction of subsets.hpp, which has a worked example, explored
// by the search of summaries.hpp. So a set and a frame get a return rule only if they can occur
// together.
#include "automata/nested/determinize.hpp"

#include "automata/nested/subsets.hpp"
#include "automata/nested/summaries.hpp"

namespace hedgerow::nested {
namespace {

class Deterministic final : public NamedLazyAutomaton {
 public:
  Deterministic(const Nwa& nwa, Universe universe, bool complement, Budget& budget)
      : subsets_(nwa, budget), on_trees_(universe == Universe::Trees), complement_(complement) {}

  std::vector<Id> initial() override { return {subsets_.start()}; }
  bool is_final(StateId set) override { return subsets_.has_final(set) != complement_; }
  bool may_return(StateId set) override { return complement_ || subsets_.may_return(set); }

  void internals(StateId set, std::vector<Transition>& out) override {
    for (const Id id : labels(set, Sort::Internal, parts().internal_labels)) {
      const LabelId label{id};
      keep({label, StateId{subsets_.after_internal(set, label)}}, out);
    }
  }

  // On trees the closing event repeats the label, so the set alone determines the frame.
  void calls(StateId set, std::vector<Transition>& out) override {
    for (const Id id : labels(set, Sort::Call, parts().call_labels)) {
      const LabelId label{id};
      const SubsetConstruction::CallResult entered = subsets_.call(set, label);
      keep({label, StateId{entered.set},
            StackSymbolId{on_trees_ ? set.untyped() : entered.frame.untyped()}},
           out);
    }
  }

  void returns(StateId set, StackSymbolId pop, LabelId label,
               std::vector<Transition>& out) override {
    if (on_trees_) {
      keep({label, StateId{subsets_.after_return(set, subsets_.call(pop, label).frame, label)}},
           out);
      return;
    }
    const FrameId frame{pop.untyped()};
    for (const Id id : labels(set, Sort::Return, parts().return_labels)) {
      const LabelId any{id};
      keep({any, StateId{subsets_.after_return(set, frame, any)}}, out);
    }
  }

  std::string state_name(StateId set) override { return subsets_.set_name(set); }
  std::string symbol_name(StackSymbolId symbol) override {
    return on_trees_ ? subsets_.set_name(symbol) : subsets_.frame_name(FrameId{symbol.untyped()});
  }

 private:
  [[nodiscard]] const Nwa::Parts& parts() const { return subsets_.nwa().parts(); }

  [[nodiscard]] std::vector<Id> labels(Id set, Sort sort, const std::vector<Id>& alphabet) const {
    return complement_ ? alphabet : subsets_.labels_from(set, sort);
  }

  void keep(Transition transition, std::vector<Transition>& out) const {
    if (complement_ || transition.to != SubsetConstruction::kEmpty) out.push_back(transition);
  }

  MemoizedSubsets subsets_;
  bool on_trees_;
  bool complement_;
};

Nwa::Parts subset_automaton(const Nwa& nwa, Universe universe, bool complement, Budget& budget) {
  budget.begin("determinizing");
  Deterministic automaton(nwa, universe, complement, budget);
  return materialize(automaton, universe, nwa.parts(), budget);
}

}  // namespace

Nwa::Parts determinized(const Nwa& nwa, Universe universe, Budget& budget) {
  return subset_automaton(nwa, universe, false, budget);
}

Nwa::Parts complemented(const Nwa& nwa, Universe universe, Budget& budget) {
  return subset_automaton(nwa, universe, true, budget);
}

}  // namespace hedgerow::nested
