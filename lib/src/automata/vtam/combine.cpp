#include "automata/vtam/combine.hpp"
#include "automata/ranked/inclusion.hpp"
#include "automata/vtam/actions.hpp"
#include "automata/vtam/emptiness.hpp"
#include "automata/vtam/product.hpp"
#include "automata/vtam/translate.hpp"
#include "core/renaming.hpp"
#include "core/text.hpp"

namespace hedgerow::vtam {
namespace {

struct Aligned {
  Vtam left;
  Vtam right;
};

Aligned aligned(const Either& first, const Either& second, Budget& budget) {
  if (const auto* ta = std::get_if<Ta>(&first)) {
    const Alphabet alphabet = united(std::get<Vtam>(second).parts(), *ta);
    return {over(alphabet, *ta, budget), over(alphabet, std::get<Vtam>(second))};
  }
  const Vtam& left = std::get<Vtam>(first);
  if (const auto* ta = std::get_if<Ta>(&second)) {
    const Alphabet alphabet = united(left.parts(), *ta);
    return {over(alphabet, left), over(alphabet, *ta, budget)};
  }
  const Alphabet alphabet = united(left.parts(), std::get<Vtam>(second).parts());
  return {over(alphabet, left), over(alphabet, std::get<Vtam>(second))};
}

// A tree of `operand` that has a symbol with another arity than a VTAM over `alphabet` can give it.
std::optional<Tree> unfit_tree(const Either& operand, const Alphabet& alphabet, Budget& budget) {
  const auto* ta = std::get_if<Ta>(&operand);
  return ta == nullptr ? std::nullopt
                       : ranked::counterexample(*ta, all_trees_over(alphabet), budget);
}

void require_fit(const Either& operand, const Alphabet& alphabet, Budget& budget) {
  const std::optional<Tree> tree = unfit_tree(operand, alphabet, budget);
  for (Id node = 0; tree && node < tree->node_count(); ++node) {
    const Id symbol = alphabet.labels.find(tree->label_name(node));
    const std::size_t arity = tree->children(node).size();
    if (symbol != kNone && arity_of(alphabet.actions[symbol]) == arity) continue;
    throw Error("the ta has the symbol " + quote(tree->label_name(node)) + " with arity " +
                    std::to_string(arity) + ", which the resulting VTAM cannot have",
                "in a VTAM each symbol has one arity, 0 or 2");
  }
}

// Pairing memory symbols changes which memories are equal, unless one side has only one.
Relation product_relation(const Vtam& left, const Vtam& right) {
  if (!has_syntactic_tests(left) && !has_syntactic_tests(right)) return Relation::Structural;
  const Vtam& other = has_syntactic_tests(left) ? right : left;
  if (other.has_tests() || other.parts().memory.size() > 1) {
    throw Error(
        "VTAM with syntactic tests are not closed under products: pairing memory symbols changes "
        "which memories are equal",
        "the other operand must be a ta, or a VTAM with no tests and one memory symbol");
  }
  return Relation::Syntactic;
}

Product difference(const Aligned& operands, Budget& budget) {
  if (has_syntactic_tests(operands.right)) {
    throw Error(
        "a VTAM with syntactic tests cannot be the right side: that needs its complement, and "
        "would decide "
        "universality, which is undecidable",
        "with structural tests it works");
  }
  return {operands.left, as_subsets(operands.right, true, budget),
          product_relation(operands.left, operands.right), false, budget};
}

}  // namespace

std::optional<Input> member_of_only_first(const Either& first, const Either& second,
                                          Budget& budget) {
  const Aligned operands = aligned(first, second, budget);
  Product product = difference(operands, budget);
  if (auto tree = unfit_tree(first, operands.left.parts(), budget)) return std::move(*tree);
  // What has been built is looked at each time that it has doubled, with effort in proportion.
  constexpr std::size_t kRulesBeforeShortcut = 1 << 12;
  constexpr std::uint64_t kWorkPerRule = 50;
  for (std::size_t rules = 64;; rules *= 2) {
    budget.begin("checking inclusion");
    if (product.explore(rules)) return accepted_tree(product.result(), budget);
    if (product.has_final()) {
      if (auto tree = accepted_tree(product.result(), budget, budget.work() + kWorkPerRule * rules))
        return std::move(*tree);
    }
    // A copy, with its rules kept and perhaps more, needs no subset construction on memories.
    if (rules == kRulesBeforeShortcut &&
        ranked::is_quickly_included(skeleton_of(operands.left), skeleton_of(operands.right),
                                    budget)) {
      return std::nullopt;
    }
  }
}

Vtam unite(const Either& first, const Either& second, Budget& budget, Warnings& /*warnings*/) {
  const auto [left, right] = aligned(first, second, budget);
  for (const Either* operand : {&first, &second}) require_fit(*operand, left.parts(), budget);
  Vtam::Parts parts = left.parts();
  const bool syntactic = has_syntactic_tests(left) || has_syntactic_tests(right);
  parts.relation = syntactic ? Relation::Syntactic : Relation::Structural;
  for (const Vtam* side : {&left, &right}) {
    // With one memory symbol, the two relations are the same.
    if (syntactic && side->has_tests() && !has_syntactic_tests(*side) &&
        side->parts().memory.size() > 1) {
      throw Error(
          "one operand has syntactic tests and the other structural ones, and a VTAM has one "
          "relation");
    }
  }
  const Renaming state = Renaming::apart(right.parts().states, parts.states);
  // The runs never meet, so the two can share memory symbols.
  parts.memory = hedgerow::united(parts.memory, right.parts().memory);
  const Renaming memory = Renaming::into(right.parts().memory, parts.memory);
  for (const Id q : right.parts().final) parts.final.push_back(state(q));
  for (const Vtam::Rule& rule : right.parts().rules) {
    parts.rules.push_back({rule.symbol, state(rule.left), state(rule.right), memory(rule.memory),
                           rule.test, state(rule.to)});
  }
  return Vtam(std::move(parts));
}

Vtam intersect(const Either& first, const Either& second, Budget& budget) {
  const auto [left, right] = aligned(first, second, budget);
  budget.begin("building the product");
  Product product(left, as_explicit(right), product_relation(left, right), false, budget);
  product.explore();
  return product.result();
}

Vtam subtract(const Either& first, const Either& second, Budget& budget) {
  const Aligned operands = aligned(first, second, budget);
  Product product = difference(operands, budget);
  require_fit(first, operands.left.parts(), budget);
  budget.begin("building the difference");
  product.explore();
  return product.result();
}

Vtam embed(const Ta& ta, Budget& budget) {
  const Alphabet alphabet = united(Alphabet(), ta);
  require_fit(ta, alphabet, budget);
  return over(alphabet, ta, budget);
}

}  // namespace hedgerow::vtam
