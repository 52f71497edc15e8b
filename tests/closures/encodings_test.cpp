// Between ranked and unranked trees, against the definitions of the encodings.
#include <set>

#include "closures/support.hpp"

namespace hedgerow::reference {
namespace {

Term curry_encoding(const Term& tree) {
  Term result{tree.label};
  for (const Term& child : tree.children) result = Term{"@", {result, curry_encoding(child)}};
  return result;
}

Term sibling_encoding(std::span<const Term> trees) {
  if (trees.empty()) return {"#"};
  return {trees[0].label,
          {sibling_encoding(trees[0].children), sibling_encoding(trees.subspan(1))}};
}

class TreeEncodings : public testing::TestWithParam<TreeEncoding> {
 protected:
  static bool curries() { return GetParam() == TreeEncoding::Curry; }
  static Term encoded(const Term& tree) {
    return curries() ? curry_encoding(tree) : sibling_encoding({&tree, 1});
  }
};

TEST_P(TreeEncodings, TheTaAcceptsTheEncodingsAndNothingElse) {
  const std::vector<Input> trees = all_trees({"a", "b"}, 4);
  const std::vector<Input> terms = curries() ? all_terms({{"a", 0}, {"b", 0}, {"@", 2}}, 7)
                                             : all_terms({{"a", 2}, {"b", 2}, {"#", 0}}, 9);
  BothAnswers seen(0.03);
  for_seeds(100, [&](std::uint64_t seed) {
    const Automaton a = sample(seed % 3 == 0 ? Kind::Pfa : Kind::Sta, seed);
    const Built result = encode_as_binary(a, GetParam(), unlimited());
    std::set<Term> wanted;
    for (const Input& tree : trees) {
      if (accepts(a, tree)) wanted.insert(encoded(term_in(tree)));
    }
    expect_accepts_exactly(result, terms, [&](const Input& input) {
      return seen(wanted.contains(term_in(input)) && is_over_alphabet(result.automaton, input));
    });
    const Built back = decode_from_binary(result.automaton, GetParam(), unlimited());
    EXPECT_THAT(back.warnings, testing::IsEmpty());
    EXPECT_EQ(are_equivalent(a, back.automaton, unlimited()).yes, result.warnings.empty());
  });
}

TEST_P(TreeEncodings, TheStaAcceptsTheTreesWithAcceptedEncodings) {
  BothAnswers seen(0.05);
  for_seeds(100, [&](std::uint64_t seed) {
    // The symbols are a/0, b/2, c/1 and d/0.
    const Ta random = std::get<Ta>(sample(Kind::Ta, seed * 3 + 2));
    Ta::Parts parts = random.parts();
    parts.labels = {};
    for (const char* label : {"a", "b", "@", "#"}) parts.labels.add(label);
    parts.symbols = curries() ? std::vector<RankedSymbol>{{0, 0}, {2, 2}, {1, 0}}
                              : std::vector<RankedSymbol>{{3, 0}, {0, 2}, {1, 2}};
    parts.rules.clear();
    for (const Ta::Rule& rule : random.parts().rules) {
      const auto arguments = random.arguments(rule);
      if (rule.symbol < 2) parts.add_rule(rule.symbol, arguments, rule.to);
      if (rule.symbol == 3 && curries()) parts.add_rule(2, {}, rule.to);
      if (rule.symbol == 2 && !curries())
        parts.add_rule(2, std::array{arguments[0], arguments[0]}, rule.to);
    }
    const Ta ta(std::move(parts));
    expect_accepts_exactly(
        decode_from_binary(ta, GetParam(), unlimited()), small_inputs(Kind::Sta),
        [&](const Input& input) { return seen(accepts_term(ta, encoded(term_in(input)))); });
  });
}

INSTANTIATE_TEST_SUITE_P(Both, TreeEncodings,
                         testing::Values(TreeEncoding::Curry, TreeEncoding::Siblings));

TEST(Unranking, TheStaAcceptsTheSameTrees) {
  std::vector<Input> trees = small_inputs(Kind::Ta);
  for (const Input& tree : all_trees({"a", "b", "c"}, 4)) trees.push_back(tree);
  BothAnswers seen(0.05);
  for_seeds(100, [&](std::uint64_t seed) {
    Automaton a = sample(Kind::Ta, seed);
    if (seed % 3 == 1) {
      // One label with several arities.
      std::vector<LabelMap> maps(1);
      maps[0].from.add("c");
      maps[0].to.add(seed % 2 == 0 ? "a" : "b");
      a = relabel(a, maps, unlimited()).automaton;
    }
    const Built result = convert(a, Kind::Sta, unlimited());
    EXPECT_EQ(kind_of(result.automaton), Kind::Sta);
    expect_accepts_exactly(result, trees, [&](const Input& in) { return seen(accepts(a, in)); });
  });
}

}  // namespace
}  // namespace hedgerow::reference
