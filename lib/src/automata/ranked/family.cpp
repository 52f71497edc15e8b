#include "automata/ranked/family.hpp"

#include "automata/common/random_parts.hpp"
#include "automata/common/tree_input.hpp"
#include "automata/ranked/combine.hpp"
#include "automata/ranked/determinize.hpp"
#include "automata/ranked/inclusion.hpp"
#include "automata/ranked/properties.hpp"
#include "automata/ranked/reduce.hpp"
#include "automata/ranked/runs.hpp"
#include "automata/ranked/smallest.hpp"
#include "automata/ranked/usage.hpp"

namespace hedgerow::ranked {
namespace {

Ta universe_of(const Ta& ta) {
  Ta::Parts everything = over_alphabet_of(ta);
  everything.final = {everything.states.add("any")};
  for (Id symbol = 0; symbol < everything.symbols.size(); ++symbol) {
    everything.add_rule(symbol, std::vector<Id>(everything.symbols[symbol].arity, 0), 0);
  }
  return Ta(std::move(everything));
}

}  // namespace

RunResult Family::run(const Ta& ta, const Input& input, Budget& budget) {
  return run_if_tree(input, [&](const Tree& tree) { return run_tree(ta, tree, budget); });
}

RankedTrace Family::trace(const Ta& ta, const Input& input, Budget& budget) {
  return trace_tree(ta, as_tree(input), budget);
}

Info Family::info(const Ta& ta, Budget& budget) {
  const Ta::Parts& parts = ta.parts();
  const Usage usage = usage_of(ta, budget);
  return {{{"states", parts.states.size()},
           {"rules", parts.rules.size()},
           {"rules_spelled_out", spelled_out_count(ta)},
           {"labels", parts.symbols.size()},
           {"final", parts.final.size()}},
          is_deterministic(ta, budget),
          is_complete(ta, usage.reachable, budget),
          !usage.unbounded,
          is_top_down_deterministic(ta)};
}

StateUse Family::state_use(const Ta& ta, Budget& budget) {
  Usage usage = usage_of(ta, budget);
  return {ta.parts().states, std::move(usage.reachable), std::move(usage.useful), {}};
}

std::optional<Input> Family::accepted_input(const Ta& ta, Budget& budget, Invariant* proof) {
  std::optional<Tree> tree = smallest_accepted(ta, budget);
  if (!tree && proof != nullptr) {
    const std::vector<bool> reachable = usage_of(ta, budget).reachable;
    RankedInvariant invariant;
    for (Id state = 0; state < reachable.size(); ++state) {
      if (reachable[state]) invariant.pairs.push_back({state, {}});
    }
    *proof = {ta.parts().states, {}, {}, {}, {}, std::move(invariant)};
  }
  return tree;
}

std::optional<Input> Family::rejected_input(const Ta& ta, Budget& budget, Invariant* proof) {
  return counterexample(universe_of(ta), ta, budget, proof);
}

std::optional<Input> Family::inclusion_counterexample(const Ta& first, const Ta& second,
                                                      Budget& budget, Invariant* proof) {
  return counterexample(first, second, budget, proof);
}

Improvement Family::smaller_rejected_input(const Ta& ta, std::uint64_t size, std::uint64_t spent,
                                           Budget& budget) {
  return smaller_counterexample(universe_of(ta), ta, size, spent, budget);
}

Improvement Family::smaller_counterexample(const Ta& first, const Ta& second, std::uint64_t size,
                                           std::uint64_t spent, Budget& budget) {
  return smallest_counterexample(first, second, size, effort_to_improve(first, second, spent),
                                 budget);
}

Ta Family::determinize(const Ta& ta, Budget& budget) {
  return determinized(ta, budget);
}

Ta Family::complement(const Ta& ta, Budget& budget) {
  return complemented(ta, budget);
}

Ta Family::trim(const Ta& ta, Budget& budget) {
  return trimmed(ta, budget);
}

Ta Family::reduce(const Ta& ta, Budget& budget) {
  return reduced(ta, budget);
}

Ta Family::minimize(const Ta& ta, Budget& budget) {
  return minimized(ta, budget);
}

Ta Family::unite(const Ta& first, const Ta& second, Budget& /*budget*/, Warnings& /*warnings*/) {
  return disjoint_union(first, second);
}

Ta Family::intersect(const Ta& first, const Ta& second, Budget& budget) {
  return product(first, second, budget);
}

Ta Family::subtract(const Ta& first, const Ta& second, Budget& budget) {
  return product_with_complement(first, second, budget);
}

Ta random_ta(const RandomOptions& options, Budget& budget) {
  constexpr std::array<Id, 3> kArities{0, 2, 1};
  RandomParts random(options, budget);
  Ta::Parts parts;
  parts.states = numbered_names("q", options.states);
  parts.final = random.final_states();
  for (Id symbol = 0; symbol < options.labels.value_or(kUsualLabels); ++symbol) {
    const Id arity = kArities.at(symbol % kArities.size());
    parts.symbols.push_back({parts.labels.add(letter_name(symbol)), arity});
    const auto add_rule = [&] {
      std::vector<Id> children(arity);
      for (Id& child : children) child = random.state();
      parts.add_rule(symbol, children, random.state());
    };
    if (arity == 0) add_rule();
    random.repeat(add_rule, arity == 0 ? kLeafShare : arity);
  }
  return Ta(std::move(parts));
}

}  // namespace hedgerow::ranked
