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
  bool is_final(Id set) override { return subsets_.has_final(set) != complement_; }
  bool may_return(Id set) override { return complement_ || subsets_.may_return(set); }

  void internals(Id set, std::vector<Transition>& out) override {
    for (const Id label : labels(set, Sort::Internal, parts().internal_labels)) {
      keep({label, subsets_.after_internal(set, label)}, out);
    }
  }

  // On trees the closing event repeats the label, so the set alone determines the frame.
  void calls(Id set, std::vector<Transition>& out) override {
    for (const Id label : labels(set, Sort::Call, parts().call_labels)) {
      const SubsetConstruction::CallResult entered = subsets_.call(set, label);
      keep({label, entered.set, on_trees_ ? set : entered.frame}, out);
    }
  }

  void returns(Id set, Id pop, Id label, std::vector<Transition>& out) override {
    if (on_trees_) {
      keep({label, subsets_.after_return(set, subsets_.call(pop, label).frame, label)}, out);
      return;
    }
    for (const Id any : labels(set, Sort::Return, parts().return_labels)) {
      keep({any, subsets_.after_return(set, pop, any)}, out);
    }
  }

  std::string state_name(Id set) override { return subsets_.set_name(set); }
  std::string symbol_name(Id symbol) override {
    return on_trees_ ? subsets_.set_name(symbol) : subsets_.frame_name(symbol);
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
