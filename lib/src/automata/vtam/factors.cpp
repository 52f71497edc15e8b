// The two sorts of second factor of a product: an automaton, and its subset construction.
#include "automata/vtam/actions.hpp"
#include "automata/vtam/product.hpp"

namespace hedgerow::vtam {
namespace {

class ExplicitFactor final : public Factor {
 public:
  explicit ExplicitFactor(Vtam vtam) : vtam_(std::move(vtam)) {}

  void moves(Id symbol, Id left, Id right, Id popped, std::vector<Move>& out) override {
    auto rules = rules_for(vtam_, symbol, left, right);
    if (is_pop(vtam_.parts().actions[symbol])) rules = where(rules, &Vtam::Rule::memory, popped);
    for (const Vtam::Rule& rule : rules) out.push_back({rule.to, rule.memory, rule.test});
  }
  bool is_final(Id state) override { return vtam_.is_final(state); }
  std::string state_name(Id state) override { return std::string(vtam_.parts().states[state]); }
  std::string memory_name(Id symbol) override { return std::string(vtam_.parts().memory[symbol]); }

 private:
  Vtam vtam_;
};

class SubsetFactor final : public Factor {
 public:
  SubsetFactor(const Vtam& vtam, bool complement, Budget& budget)
      : subsets_(vtam, budget), complement_(complement) {}

  void moves(Id symbol, Id left, Id right, Id popped, std::vector<Move>& out) override {
    const auto add = [&](Subsets::Result result, MemoryTest test) {
      if (complement_ || result.set != Subsets::kDead)
        out.push_back({result.set, result.frame, test});
    };
    if (!is_internal(subsets_.vtam().parts().actions[symbol])) {
      return add(subsets_.step(symbol, left, right, popped), MemoryTest::None);
    }
    const auto equal = subsets_.step(symbol, left, right, static_cast<Id>(Outcome::Equal));
    const auto different = subsets_.step(symbol, left, right, static_cast<Id>(Outcome::Different));
    add(equal, equal.set == different.set ? MemoryTest::None : MemoryTest::Equal);
    if (equal.set != different.set) add(different, MemoryTest::Different);
  }
  bool is_final(Id set) override { return subsets_.has_final(set) != complement_; }
  std::string state_name(Id set) override { return subsets_.set_name(set); }
  std::string memory_name(Id frame) override { return subsets_.frame_name(frame); }

 private:
  Subsets subsets_;
  bool complement_;
};

}  // namespace

std::unique_ptr<Factor> as_explicit(const Vtam& vtam) {
  return std::make_unique<ExplicitFactor>(vtam);
}

std::unique_ptr<Factor> as_subsets(const Vtam& vtam, bool complement, Budget& budget) {
  return std::make_unique<SubsetFactor>(vtam, complement, budget);
}

}  // namespace hedgerow::vtam
