// Chains of `equal` tests, which ask for one memory in many states.
#include <fmt/core.h>

#include <random>

#include "automata/vtam/run_search.hpp"
#include "core/sizes.hpp"
#include "core/words.hpp"
#include "reference/support.hpp"
#include "reference/vtam.hpp"

namespace hedgerow::reference {
namespace {

// Builds a VTAM over a (int0), e (int1), and f and g (push), with the memory symbols h and k.
class Chain {
 public:
  static constexpr Id kA = 0;
  static constexpr Id kE = 1;
  static constexpr Id kF = 2;

  explicit Chain(Relation relation) {
    for (const char* label : {"a", "e", "f", "g"}) parts_.labels.add(label);
    parts_.actions = {Action::Int0, Action::Int1, Action::Push, Action::Push};
    parts_.memory.add("h");
    parts_.memory.add("k");
    parts_.relation = relation;
  }

  Id state(Id automaton, Id number) {
    return parts_.states.add(fmt::format("q{}_{}", automaton, number));
  }
  void leaf(Id to) { parts_.rules.push_back({kA, kNone, kNone, kNone, MemoryTest::None, to}); }
  void push(Id label, Id left, Id right, Id memory, Id to) {
    parts_.rules.push_back({label, left, right, memory, MemoryTest::None, to});
  }
  void require(Id state) {
    if (!parts_.final.empty()) {
      const Id both = parts_.states.add_fresh("both");
      parts_.rules.push_back({kE, parts_.final[0], state, kNone, MemoryTest::Equal, both});
      state = both;
    }
    parts_.final = {state};
  }
  [[nodiscard]] Vtam vtam() const { return Vtam(parts_); }

 private:
  Vtam::Parts parts_;
};

struct Congruence {
  Id modulus;
  Id rest;
};

// Combs whose length meets the congruences. A tooth may push any of the first `symbols`.
Vtam combs(const std::vector<Congruence>& congruences, Relation relation, Id symbols) {
  Chain chain(relation);
  const Id tooth = chain.state(0, 0);
  chain.leaf(tooth);
  Id number = 0;
  for (const auto [modulus, rest] : congruences) {
    chain.leaf(chain.state(++number, 0));
    for (Id length = 0; length < modulus; ++length) {
      const Id from = chain.state(number, length);
      for (Id memory = 0; memory < symbols; ++memory)
        chain.push(Chain::kF, from, tooth, memory, chain.state(number, (length + 1) % modulus));
    }
    chain.require(chain.state(number, rest));
  }
  return chain.vtam();
}

TEST(VtamCombs, TheWitnessHasTheLeastLengthThatMeetsAllCongruences) {
  BothAnswers seen;
  for (const Relation relation : {Relation::Structural, Relation::Syntactic}) {
    for (Id choice = 0; choice < 4 * 6 * 5; ++choice) {
      const std::vector<Congruence> wanted{{4, choice % 4}, {6, choice / 4 % 6}, {5, choice / 24}};
      Id length = 0;
      const auto is_met = [&](Congruence one) { return length % one.modulus == one.rest; };
      while (length < 60 && !std::all_of(wanted.begin(), wanted.end(), is_met)) ++length;
      for (const Id symbols : {1U, 2U}) {
        const Answer answer = is_empty(combs(wanted, relation, symbols), unlimited());
        ASSERT_EQ(seen(answer.yes), length == 60) << choice;
        if (!answer.witness) continue;
        ASSERT_EQ(size_of(*answer.witness), 3 * (2 * length + 1) + 2) << choice;
      }
    }
  }
}

TEST(VtamCombs, ALongWitnessStoresItsCombOnce) {
  for (const Relation relation : {Relation::Structural, Relation::Syntactic}) {
    for (const Id symbols : {1U, 2U}) {
      const Answer answer = is_empty(
          combs({{2, 1}, {3, 2}, {5, 4}, {7, 6}, {11, 10}}, relation, symbols), unlimited());
      EXPECT_TRUE(answer.witness && std::get<Tree>(*answer.witness).node_count() == 1 + 2309 + 4);
    }
  }
}

// Deterministic automata on the trees over h, k and ⊥; ⊥ is in state 0, and the last is final.
struct RandomAutomata {
  static constexpr Id kAutomata = 3;
  static constexpr Id kStates = 3;
  using Tuple = std::array<Id, kAutomata>;

  explicit RandomAutomata(Id seed) {
    std::mt19937 dice(seed);
    for (Id& target : targets) target = dice() % 8 == 0 ? kNone : static_cast<Id>(dice() % kStates);
  }

  [[nodiscard]] Id target(Id automaton, Id symbol, Id left, Id right) const {
    return targets.at(((automaton * 2 + symbol) * kStates + left) * kStates + right);
  }

  [[nodiscard]] bool share_a_tree() const {
    std::set<Tuple> reached{Tuple{}};
    for (std::set<Tuple> known; known != reached;) {
      known = reached;
      for (const Tuple& left : known) {
        for (const Tuple& right : known) {
          for (const Id symbol : {0U, 1U}) {
            Tuple next{};
            for (Id i = 0; i < kAutomata; ++i) next[i] = target(i, symbol, left[i], right[i]);
            if (std::count(next.begin(), next.end(), kNone) == 0) reached.insert(next);
          }
        }
      }
    }
    return reached.contains({kStates - 1, kStates - 1, kStates - 1});
  }

  // With `one_label`, the input does not say what is pushed.
  [[nodiscard]] Vtam intersection(bool one_label) const {
    Chain chain(Relation::Syntactic);
    for (Id i = 0; i < kAutomata; ++i) {
      chain.leaf(chain.state(i, 0));
      chain.require(chain.state(i, kStates - 1));
      for (Id pair = 0; pair < kStates * kStates; ++pair) {
        const Id left = chain.state(i, pair / kStates);
        const Id right = chain.state(i, pair % kStates);
        for (const Id symbol : {0U, 1U}) {
          const Id to = target(i, symbol, pair / kStates, pair % kStates);
          if (to == kNone) continue;
          chain.push(Chain::kF + (one_label ? 0 : symbol), left, right, symbol, chain.state(i, to));
        }
      }
    }
    return chain.vtam();
  }

  std::array<Id, std::size_t{2} * kAutomata * kStates * kStates> targets{};
};

TEST(VtamIntersections, AreEmptyIfTheProductIs) {
  BothAnswers seen;
  for (Id seed = 1; seed <= 200; ++seed) {
    const RandomAutomata automata(seed);
    const bool empty = seen(!automata.share_a_tree());
    for (const bool one_label : {false, true}) {
      const Vtam vtam = automata.intersection(one_label);
      const Answer answer = is_empty(vtam, unlimited());
      ASSERT_EQ(answer.yes, empty) << "seed " << seed;
      if (answer.witness && size_of(*answer.witness) < 40) {
        ASSERT_TRUE(accepts(vtam, *answer.witness)) << "seed " << seed;
      }
    }
  }
}

// The left comb may push anything, and the right one only k. So of 2^60 memories, one passes.
TEST(VtamMembership, FindsTheOneRunAmongMany) {
  Chain chain(Relation::Syntactic);
  const Id tooth = chain.state(0, 0);
  const Id any = chain.state(1, 0);
  const Id only_k = chain.state(2, 0);
  for (const Id state : {tooth, any, only_k}) chain.leaf(state);
  for (const Id memory : {0U, 1U}) chain.push(Chain::kF, any, tooth, memory, any);
  chain.push(Chain::kF, only_k, tooth, 1, only_k);
  chain.require(any);
  chain.require(only_k);
  Tree tree;
  const Id leaf = tree.add("a");
  for (Id length = 0; length < 60; ++length) tree.add("f", std::array{tree.root(), leaf});
  tree.add("e", std::array{tree.root(), tree.root()});
  EXPECT_TRUE(run(chain.vtam(), tree, unlimited()).accepted);
  tree.add("e", std::array{tree.root() - 1, tree.root() - 2});
  EXPECT_FALSE(run(chain.vtam(), tree, unlimited()).accepted);
}

TEST(VtamMembership, BySaturationFollowsTheDefinition) {
  const auto trees = all_terms({{"a", 0}, {"b", 2}, {"c", 2}, {"d", 2}, {"e", 2}}, 7);
  BothAnswers seen(0.05);
  for (std::uint64_t seed = 1; seed <= 25; ++seed) {
    RandomOptions options;
    options.seed = seed;
    options.states = 2;
    options.density = 2;
    options.tests = 0.8;
    options.syntactic = true;
    const Vtam subject = std::get<Vtam>(random_automaton(Kind::Vtam, options, unlimited()));
    for (const Input& input : trees) {
      const Tree tree = as_tree(input);
      const auto possible = vtam::by_shapes(subject, tree, vtam::Outcome::Both, unlimited());
      ASSERT_EQ(vtam::has_accepting_run(subject, tree, *possible, kHuge, unlimited()),
                seen(accepts(subject, input)))
          << "seed " << seed << ": " << to_text(input);
    }
  }
}

}  // namespace
}  // namespace hedgerow::reference
