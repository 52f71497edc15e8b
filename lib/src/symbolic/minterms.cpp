// Two bit vectors are in one minterm if the same formulas hold of them.
//
// Splitting every minterm by every formula takes quadratic time, even for disjoint formulas. So we
// go down all BDDs at once, and drop a formula where it becomes false. Take F = a2 and G = a2 & a1:
//
//   a2 = 0           nothing is left          the minterm of {}      is !a2
//   a2 = 1           F is true and G is a1
//     a1 = 0         F is left                the minterm of {F}     is a2&!a1
//     a1 = 1         F and G are left         the minterm of {F, G}  is a2&a1
//
// Each step gives back, for each minterm below it, the BDD of the ways to get there. Steps with the
// same formulas left are taken once.
#include "symbolic/minterms.hpp"

#include <algorithm>
#include <utility>

namespace hedgerow::symbolic {
namespace {

constexpr Id kMostMinterms = Id{1} << 18;

class MintermSearch {
 public:
  /// A formula or a minterm, packed with a BDD. Lists of them are sorted.
  using Entry = std::uint64_t;

  MintermSearch(Bdds& bdds, Budget& budget) : bdds_(bdds), budget_(budget) {}

  // The minterms below a step, given what remains there of each formula that is not false.
  std::span<const Entry> below(const std::vector<Entry>& remaining) {
    budget_.tick(remaining.size() + 1);
    const Id step = steps_.add(remaining);
    if (step < results_.size()) return results_[step];
    results_.emplace_back();
    Id variable = kNone;
    for (const Entry entry : remaining) variable = std::min(variable, bdds_.top(low(entry)));
    if (variable == kNone) {
      if (leaves_.size() == kMostMinterms)
        throw LimitReached(Limit::Size, "the bit vectors have more than 262,144 minterms");
      results_[step] = {pack(count(leaves_), Bdds::kTrue)};
      leaves_.push_back(step);
    } else {
      const std::span<const Entry> if_false = below(restricted(remaining, variable, 0));
      const std::span<const Entry> if_true = below(restricted(remaining, variable, 1));
      results_[step] = joined(variable, if_false, if_true);
    }
    return results_[step];
  }

  [[nodiscard]] std::span<const Entry> formulas_of(Id minterm) const {
    return steps_[leaves_[minterm]];
  }

 private:
  [[nodiscard]] std::vector<Entry> restricted(const std::vector<Entry>& remaining, Id variable,
                                              Id value) const {
    std::vector<Entry> result;
    for (const Entry entry : remaining) {
      const Bdd rest = bdds_.branch(low(entry), variable, value);
      if (rest != Bdds::kFalse) result.push_back(pack(high(entry), rest));
    }
    return result;
  }

  std::vector<Entry> joined(Id variable, std::span<const Entry> if_false,
                            std::span<const Entry> if_true) {
    budget_.tick(if_false.size() + if_true.size());
    const auto first = [](std::span<const Entry> list) {
      return list.empty() ? kNone : high(list.front());
    };
    std::vector<Entry> result;
    while (!if_false.empty() || !if_true.empty()) {
      const Id minterm = std::min(first(if_false), first(if_true));
      const auto take = [&](std::span<const Entry>& list) {
        if (first(list) != minterm) return Bdds::kFalse;
        return low(std::exchange(list, list.subspan(1)).front());
      };
      result.push_back(pack(minterm, bdds_.node(variable, take(if_false), take(if_true))));
    }
    return result;
  }

  Bdds& bdds_;
  Budget& budget_;
  SequenceTable<Entry> steps_;
  // The inner arrays stay in place when this grows.
  std::vector<std::vector<Entry>> results_;
  // The step at which each minterm was found.
  std::vector<Id> leaves_;
};

}  // namespace

Minterms minterms_of(Propositions& formulas, Budget& budget) {
  const std::vector<Bdd>& sets = formulas.sets();
  std::vector<MintermSearch::Entry> all;
  for (Id formula = 0; formula < sets.size(); ++formula) {
    if (sets[formula] != Bdds::kFalse) all.push_back(pack(formula, sets[formula]));
  }
  MintermSearch search(formulas.bdds(), budget);
  Minterms minterms;
  for (const auto entry : search.below(all)) minterms.texts.push_back(formulas.text_of(low(entry)));
  minterms.of_formula = Rows<Id>(count(sets), [&](auto put) {
    for (Id minterm = 0; minterm < minterms.texts.size(); ++minterm) {
      for (const auto entry : search.formulas_of(minterm)) put(high(entry), minterm);
    }
  });
  return minterms;
}

}  // namespace hedgerow::symbolic
