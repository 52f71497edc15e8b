// Checks a simulation. If it holds, a run on the left that avoids the dead states is matched step
// by step by one on the right: the two states are always a pair, and so are the two stack symbols
// at each height.
#include <fmt/core.h>

#include "core/tables.hpp"
#include "core/text.hpp"
#include "proofs/nested_check.hpp"

namespace hedgerow::proofs {
namespace {

class SimulationCheck {
 public:
  SimulationCheck(const SimulationInvariant& invariant, const NestedOperands& both, Budget& budget)
      : both_(both),
        left_(both.left),
        right_(both.right),
        budget_(budget),
        dead_(left_.parts().states.size(), false),
        partners_(left_.parts().stack.size()) {
    for (const Id state : invariant.dead) dead_[state] = true;
    for (const auto& [p, q] : invariant.states) pairs_.add({p, q});
    for (const auto& [g, h] : invariant.symbols) partners_[g].push_back(h);
    for (std::vector<Id>& symbols : partners_) sort_unique(symbols);
  }

  void run() const {
    for (const Id state : left_.parts().final) {
      if (dead_[state]) throw Broken(fmt::format("the dead state {} is final", left_name(state)));
    }
    check_stays_dead(left_.parts().calls);
    check_stays_dead(left_.parts().internals);
    check_stays_dead(left_.parts().returns);
    const std::vector<Id>& starts = right_.parts().initial;
    for (const Id p : left_.parts().initial) {
      budget_.tick(starts.size());
      if (dead_[p] || std::any_of(starts.begin(), starts.end(), [&](Id q) { return paired(p, q); }))
        continue;
      throw Broken(
          fmt::format("the initial state {} has no pair with an initial state", left_name(p)));
    }
    for (Id pair = 0; pair < pairs_.size(); ++pair) check_pair(pairs_[pair][0], pairs_[pair][1]);
  }

 private:
  template <class Rule>
  void check_stays_dead(const std::vector<Rule>& rules) const {
    for (const Rule& rule : rules) {
      if (dead_[rule.from] && !dead_[rule.to])
        throw Broken(fmt::format("the rule {} leaves the dead states", both_.text_of(rule)));
    }
  }

  void check_pair(Id p, Id q) const {
    if (left_.is_final(p) && !right_.is_final(q)) {
      throw Broken(fmt::format("the final state {} is paired with {}, which is not final",
                               left_name(p), right_name(q)));
    }
    const auto any = [](const auto& /*answer*/) { return true; };
    for (const InternalRule& rule : left_.internals_from(p))
      check_followed(rule, q, right_.internals_from(q), any);
    for (const CallRule& rule : left_.calls_from(p)) {
      check_followed(rule, q, right_.calls_from(q), [&](const CallRule& answer) {
        return contains(partners_[rule.push], answer.push);
      });
    }
    for (const ReturnRule& rule : left_.returns_from(p)) {
      const auto check_with = [&](Id symbol) {
        check_followed(rule, q, where(right_.returns_from(q), &ReturnRule::pop, symbol), any);
      };
      if (rule.pop != kNone) {
        std::for_each(partners_[rule.pop].begin(), partners_[rule.pop].end(), check_with);
      } else if (!both_.on_trees) {
        check_with(kNone);
      }
    }
  }

  // One of `answers`, which are rules from `q` sorted by label, must match `rule`.
  template <class Rule, class Fits>
  void check_followed(const Rule& rule, Id q, std::span<const Rule> answers, Fits fits) const {
    if (dead_[rule.to]) return;
    for (const Rule& answer : where(answers, &Rule::label, rule.label)) {
      budget_.tick();
      if (paired(rule.to, answer.to) && fits(answer)) return;
    }
    throw Broken(fmt::format("the state {} cannot follow the rule {} to a pair", right_name(q),
                             both_.text_of(rule)));
  }

  [[nodiscard]] bool paired(Id p, Id q) const { return pairs_.find({p, q}) != kNone; }
  [[nodiscard]] std::string left_name(Id p) const { return quote(left_.parts().states[p]); }
  [[nodiscard]] std::string right_name(Id q) const { return quote(right_.parts().states[q]); }

  const NestedOperands& both_;
  const Nwa& left_;
  const Nwa& right_;
  Budget& budget_;
  std::vector<bool> dead_;
  TupleTable<2> pairs_;
  // For each left stack symbol, the right ones that it is paired with.
  std::vector<std::vector<Id>> partners_;
};

}  // namespace

void check_simulation(const SimulationInvariant& invariant, const NestedOperands& both,
                      Budget& budget) {
  SimulationCheck(invariant, both, budget).run();
}

}  // namespace hedgerow::proofs
