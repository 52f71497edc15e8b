#include "reference/vtam.hpp"

#include "core/words.hpp"
#include "reference/support.hpp"

namespace hedgerow::reference {
namespace {

using testing::HasSubstr;

constexpr int kBroken = -1;

bool is_pair_node(const Term& node, const char* outer, const char* tooth) {
  return node.label == outer && node.children[0].label == "g" && node.children[1].label == tooth;
}

int common(int left, int right, int added) {
  return left == kBroken || left != right ? kBroken : left + added;
}

int balanced_height(const Term& node) {
  if (node.label == "a") return 0;
  if (!is_pair_node(node, "f", "a")) return kBroken;
  const auto& halves = node.children[0].children;
  return common(balanced_height(halves[0]), balanced_height(halves[1]), 1);
}

bool is_number(const Term& node) {
  return node.label == "0" ||
         (node.label == "s" && node.children[0].label == "0" && is_number(node.children[1]));
}

int powerlist_height(const Term& node) {
  if (is_number(node)) return 0;
  if (!is_pair_node(node, "f", "0")) return kBroken;
  const auto& halves = node.children[0].children;
  return common(powerlist_height(halves[0]), powerlist_height(halves[1]), 1);
}

int black_height(const Term& node, bool may_be_red) {
  if (node.label == "nil") return 0;
  if (node.label == "red" && may_be_red) {
    return common(black_height(node.children[0], false), black_height(node.children[1], false), 0);
  }
  if (!is_pair_node(node, "black", "nil")) return kBroken;
  const auto& halves = node.children[0].children;
  return common(black_height(halves[0], true), black_height(halves[1], true), 1);
}

// Every way to colour every binary tree with `inner` inner nodes, in the specs' encoding.
std::vector<Term> encoded(int inner, const std::string& leaf, const std::string& outer,
                          const std::string& plain) {
  if (inner == 0) return {{leaf}};
  std::vector<Term> trees;
  for (int on_left = 0; on_left < inner; ++on_left) {
    for (const Term& left : encoded(on_left, leaf, outer, plain)) {
      for (const Term& right : encoded(inner - 1 - on_left, leaf, outer, plain)) {
        trees.push_back({outer, {{"g", {left, right}}, {leaf}}});
        if (!plain.empty()) trees.push_back({plain, {left, right}});
      }
    }
  }
  return trees;
}

template <class Height>
void expect_checker(const std::string& spec, const std::string& leaf, const std::string& outer,
                    const std::string& plain, Height height) {
  const Automaton vtam = shipped(spec);
  std::vector<Input> trees =
      all_terms({{leaf, 0}, {outer, 2}, {"g", 2}, {plain.empty() ? "z" : plain, 2}}, 9);
  for (int inner = 0; inner <= (plain.empty() ? 7 : 6); ++inner) {
    for (const Term& tree : encoded(inner, leaf, outer, plain)) trees.emplace_back(tree_from(tree));
  }
  int accepted = 0;
  for (const Input& tree : trees) {
    const bool wanted = height(term_of(as_tree(tree))) != kBroken;
    accepted += wanted ? 1 : 0;
    ASSERT_EQ(run(vtam, tree, unlimited()).accepted, wanted) << to_text(tree);
  }
  EXPECT_GE(accepted, 6);
}

TEST(VtamSpecs, BalancedTrees) {
  expect_checker("balanced.json", "a", "f", "", balanced_height);
}

TEST(VtamSpecs, Powerlists) {
  expect_checker("powerlist.json", "0", "f", "s", powerlist_height);
}

TEST(VtamSpecs, RedBlackTrees) {
  expect_checker("red-black.json", "nil", "black", "red",
                 [](const Term& tree) { return black_height(tree, false); });
  const Automaton vtam = shipped("red-black.json");
  EXPECT_TRUE(are_equivalent(vtam, determinize(vtam, unlimited()).automaton, unlimited()).yes);
}

TEST(VtamSpecs, ThePapersAutomatonAcceptsALopsidedTree) {
  const Automaton lopsided = shipped("lopsided.json");
  const Automaton flawed = shipped("balanced-flawed.json");
  const Answer answer = is_empty(intersect(flawed, lopsided, unlimited()).automaton, unlimited());
  EXPECT_TRUE(answer.witness && accepts(flawed, *answer.witness) &&
              accepts(lopsided, *answer.witness));
}

TEST(VtamRuns, ADeepMemoryWithAChoiceAtEachPush) {
  const Automaton vtam = parsed(R"({"kind": "vtam", "final": ["q"],
    "alphabet": {"a": "int0", "f": "push", "p": "pop11", "g": "int1"}, "rules": [
    {"symbol": "a", "to": "q"},
    {"symbol": "f", "children": ["q", "q"], "push": "x", "to": "q"},
    {"symbol": "f", "children": ["q", "q"], "push": "y", "to": "q"},
    {"symbol": "p", "children": ["q", "q"], "pop": "y", "to": "q"},
    {"symbol": "g", "children": ["q", "q"], "test": "equal", "to": "q"}]})");
  for (const int pops : {100'000, 100'001}) {
    Tree tree;
    const auto comb = [&](const char* label, int teeth, Id spine) {
      for (int i = 0; i < teeth; ++i) spine = tree.add(label, std::array{spine, tree.add("a")});
      return spine;
    };
    const Id left = comb("f", 200'000, tree.add("a"));
    const Id right = comb("p", pops, comb("f", 300'000, tree.add("a")));
    tree.add("g", std::array{left, right});
    EXPECT_EQ(run(vtam, tree, unlimited()).accepted, pops == 100'000);
  }
}

TEST(VtamRuns, ATraceHasAConfigurationOfEachSubtree) {
  for (std::uint64_t seed = 1; seed <= 40; ++seed) {
    const auto vtam = std::get<Vtam>(sample(Kind::Vtam, seed));
    for (const Input& input : small_inputs(Kind::Vtam)) {
      if (!accepts(vtam, input)) continue;
      const auto shown = std::get<VtamTrace>(trace(vtam, input, unlimited()));
      std::vector<Term> memories;
      std::vector<Term> subtrees;
      for (auto [tree, terms] :
           {std::pair(&shown.memories, &memories), std::pair(&shown.run.tree, &subtrees)}) {
        for (Id node = 0; node < tree->node_count(); ++node) {
          Term term{std::string(tree->label_name(node))};
          for (const Id child : tree->children(node)) term.children.push_back(terms->at(child));
          terms->push_back(term);
        }
      }
      for (Id node = 0; node < subtrees.size(); ++node) {
        ASSERT_TRUE(configurations_of(vtam, subtrees[node])
                        .contains({shown.run.states[node].at(0), memories.at(shown.memory[node])}));
      }
      ASSERT_TRUE(vtam.is_final(shown.run.states.back()[0]));
    }
  }
}

TEST(VtamErrors, SyntacticTestsRefuseWhatIsUndecidable) {
  Vtam::Parts parts = std::get<Vtam>(shipped("balanced.json")).parts();
  parts.relation = Relation::Syntactic;
  const Automaton vtam = Vtam(parts);
  EXPECT_THAT(error_of([&] { determinize(vtam, unlimited()); }), HasSubstr("undecidable"));
  EXPECT_THAT(error_of([&] { complement(vtam, unlimited()); }), HasSubstr("undecidable"));
  EXPECT_THAT(error_of([&] { is_universal(vtam, unlimited()); }), HasSubstr("undecidable"));
  EXPECT_THAT(error_of([&] { is_included(vtam, vtam, unlimited()); }), HasSubstr("syntactic"));
  EXPECT_THAT(error_of([&] { intersect(vtam, vtam, unlimited()); }), HasSubstr("syntactic"));
  EXPECT_FALSE(is_empty(unite(vtam, vtam, unlimited()).automaton, unlimited()).yes);
  EXPECT_FALSE(
      is_empty(intersect(vtam, shipped("lopsided.json"), unlimited()).automaton, unlimited()).yes);
}

TEST(VtamErrors, NameTheSymbolAndItsAction) {
  EXPECT_THAT(error_of([] {
                parsed(R"({"kind": "vtam", "alphabet": {"f": "push"}, "final": [], "rules": [
                  {"symbol": "f", "children": ["q", "q"], "pop": "h", "to": "q"}]})");
              }),
              testing::AllOf(HasSubstr("\"f\" has the action push"), HasSubstr("\"push\":")));
  const Automaton other =
      parsed(R"({"kind": "vtam", "alphabet": {"g": "push"}, "final": [], "rules": []})");
  EXPECT_THAT(error_of([&] { unite(shipped("balanced.json"), other, unlimited()); }),
              HasSubstr("\"g\""));
}

TEST(VtamEmbedding, ARankedAutomatonKeepsItsLanguage) {
  const Automaton ta = shipped("lopsided.json");
  const Automaton vtam = convert(ta, Kind::Vtam, unlimited()).automaton;
  BothAnswers seen(0.01);
  for (const Input& tree : all_terms({{"a", 0}, {"f", 2}, {"g", 2}}, 7)) {
    ASSERT_EQ(accepts(vtam, tree), seen(accepts(ta, tree)));
  }
}

TEST(VtamEmbedding, ANestedWordIsAComb) {
  BothAnswers seen(0.05);
  for (std::uint64_t seed = 1; seed <= 40; ++seed) {
    Nwa::Parts parts = std::get<Nwa>(sample(Kind::Nwa, seed)).parts();
    parts.call_labels = parts.internal_labels = parts.return_labels = {0, 1};
    const Automaton nwa = Nwa(parts);
    const Automaton vtam = convert(nwa, Kind::Vtam, unlimited()).automaton;
    for (const Input& input : small_inputs(Kind::Nwa)) {
      const NestedWord word = as_word(input);
      Term comb{"nil"};
      for (const Letter letter : word.letters) {
        const char* prefix = letter.sort == Sort::Call     ? "call_"
                             : letter.sort == Sort::Return ? "ret_"
                                                           : "int_";
        comb = Term{prefix + std::string(word.labels[letter.id]), {comb, {"nil"}}};
      }
      ASSERT_EQ(accepts(vtam, tree_from(comb)), seen(accepts(nwa, input))) << to_text(input);
    }
  }
}

}  // namespace
}  // namespace hedgerow::reference
