#include <sstream>

#include "automata/nested/deterministic_inclusion.hpp"
#include "automata/nested/inclusion.hpp"
#include "automata/nested/nwa_view.hpp"
#include "automata/nested/relation_search.hpp"
#include "automata/operations/dispatch.hpp"
#include "core/dice.hpp"
#include "core/tables.hpp"
#include "proofs/explanation.hpp"
#include "proofs/proof_data.hpp"
#include "reference/support.hpp"

namespace hedgerow::reference {
namespace {

using proofs::Question;

// A question with its operands. `b` counts only if the question has two.
struct Asked {
  Question question;
  Automaton a;
  Automaton b;

  [[nodiscard]] ProvedAnswer prove() const {
    if (question == Question::Empty) return prove_empty(a, unlimited());
    if (question == Question::Universal) return prove_universal(a, unlimited());
    return (question == Question::Included ? prove_included : prove_equivalent)(a, b, unlimited());
  }

  [[nodiscard]] Verification check(const Proof& proof) const {
    return proofs::has_two_operands(question) ? verify(proof, a, b, unlimited())
                                              : verify(proof, a, unlimited());
  }

  [[nodiscard]] bool is_refuted_by(const Input& input) const {
    const bool in_a = accepts(a, input);
    if (question == Question::Empty) return in_a;
    if (question == Question::Universal) return !in_a && is_over_alphabet(a, input);
    return in_a ? !accepts(b, input) : question == Question::Equivalent && accepts(b, input);
  }

  [[nodiscard]] std::string text() const {
    return json_of(a) + (proofs::has_two_operands(question) ? json_of(b) : "");
  }
};

std::string file_of(const Proof& proof) {
  std::ostringstream out;
  write_proof(proof, out);
  return out.str();
}

// All questions on all kinds and mixes. Some B are made from A, so that "yes" is common.
Asked sample_question(std::uint64_t seed) {
  constexpr std::array kKinds{Kind::Sta, Kind::Pfa, Kind::Nwa, Kind::Ta};
  Dice dice(seed);
  const auto question = static_cast<Question>(seed % 4);
  const Kind kind = kKinds.at(seed / 4 % 4);
  const Automaton a = sample(kind, dice.below(100'000));
  const Automaton other =
      sample(kind == Kind::Ta ? kind : kKinds.at(dice.below(3)), dice.below(100'000));
  if (!proofs::has_two_operands(question)) return {question, a, a};
  switch (dice.below(5)) {
    case 0:
      return {question, a, unite(other, a, unlimited()).automaton};
    case 1:
      return {question, a, reduce(a, unlimited()).automaton};
    case 2:
      return {question, intersect(a, other, unlimited()).automaton, other};
    case 3:
      if (size_named(a, "states") < 3) return {question, a, determinize(a, unlimited()).automaton};
      return {question, a, a};
    default:
      return {question, a, other};
  }
}

// Small automata never outgrow the first search, so the other nested methods are called directly.
void add_proofs_by_shortcuts(const Asked& asked, std::vector<Proof>& proofs) {
  if (asked.question != Question::Included || kind_of(asked.a) == Kind::Ta) return;
  const auto [left, universe, wildcard] = nested::nwa_view(as_nested(asked.a), unlimited());
  const nested::NwaView view = nested::nwa_view(as_nested(asked.b), unlimited());
  const Nwa& right = view.nwa;
  if (view.universe != universe || left.parts().labels != right.parts().labels || wildcard != kNone)
    return;
  Invariant invariant;
  nested::name_after(left, right, invariant);
  const auto add_if = [&](bool proved) {
    if (proved)
      proofs.emplace_back(std::make_shared<Proof::Data>(Proof::Data{asked.question, {invariant}}));
  };
  add_if(nested::included_by_simulation(left, right, unlimited(), {&invariant}));
  add_if(nested::included_by_guided_search(left, right, universe, unlimited(), {&invariant}));
  if (info(right, unlimited()).deterministic) {
    add_if(nested::is_included_in_deterministic(left, right, universe, unlimited(),
                                                &invariant.body.emplace<SummaryInvariant>()));
  }
  if (universe == nested::Universe::Trees && right.parts().states.size() <= 4) {
    nested::RelationSearch search(left, right, nested::RelationSearch::Order::FewestPairs,
                                  unlimited());
    search.decide();
    invariant.body = search.invariant();
    add_if(true);
  }
}

// None if the answer is no.
std::vector<Proof> all_proofs_of(const Asked& asked) {
  const ProvedAnswer found = asked.prove();
  EXPECT_EQ(found.answer.yes, found.proof.has_value());
  if (!found.proof) return {};
  std::vector<Proof> proofs{*found.proof};
  add_proofs_by_shortcuts(asked, proofs);
  return proofs;
}

template <class T>
void drop_one(std::vector<T>& items, Dice& dice) {
  if (!items.empty()) items.erase(items.begin() + dice.below(count(items)));
}

// Drops a rule, or adds a copy of one with another source or target.
template <class Rule>
void mutate_rules(std::vector<Rule>& rules, Id states, Dice& dice) {
  if (rules.empty() || dice.chance(0.5)) return drop_one(rules, dice);
  Rule rule = rules[dice.below(count(rules))];
  if constexpr (requires { rule.to; }) rule.to = dice.below(states);
  if constexpr (requires { rule.from; }) {
    if (dice.chance(0.5)) rule.from = dice.below(states);
  }
  rules.push_back(rule);
}

template <class Parts, class... Lists>
Parts mutated_parts(Parts parts, Dice& dice, Lists... lists) {
  const Id states = parts.states.size();
  if (states == 0) return parts;
  std::vector<Id>* marked = &parts.final;
  if constexpr (requires { parts.initial; }) {
    if (dice.chance(0.4)) marked = &parts.initial;
  }
  Id choice = dice.below(sizeof...(lists) + 1);
  if (choice == 0 && dice.chance(0.5)) {
    drop_one(*marked, dice);
  } else if (choice == 0) {
    marked->push_back(dice.below(states));
  }
  ((--choice == 0 ? mutate_rules(parts.*lists, states, dice) : void()), ...);
  return parts;
}

Automaton mutant_of(const Automaton& automaton, Dice& dice) {
  if (const auto* ta = std::get_if<Ta>(&automaton))
    return Ta(mutated_parts(ta->parts(), dice, &Ta::Parts::rules));
  if (const auto* pfa = std::get_if<Pfa>(&automaton)) {
    return Pfa(mutated_parts(pfa->parts(), dice, &Pfa::Parts::downs, &Pfa::Parts::ups,
                             &Pfa::Parts::sides));
  }
  if (const auto* sta = std::get_if<Sta>(&automaton))
    return Sta(mutated_parts(sta->parts(), dice, &Nwa::Parts::calls, &Nwa::Parts::returns));
  return Nwa(mutated_parts(std::get<Nwa>(automaton).parts(), dice, &Nwa::Parts::calls,
                           &Nwa::Parts::internals, &Nwa::Parts::returns));
}

// Drops a pair, a call, a run or an origin's state, or declares a state dead.
Proof tampered(const Proof& proof, Dice& dice) {
  Proof::Data data = proof.data();
  Invariant& invariant = data.invariants[dice.below(count(data.invariants))];
  if (auto* sets = std::get_if<RankedInvariant>(&invariant.body)) {
    drop_one(sets->pairs, dice);
  } else if (auto* simulation = std::get_if<SimulationInvariant>(&invariant.body)) {
    drop_one(dice.chance(0.5) ? simulation->states : simulation->symbols, dice);
    if (invariant.left_states.size() > 0 && dice.chance(0.3))
      simulation->dead.push_back(dice.below(invariant.left_states.size()));
  } else {
    auto& contexts = std::get<SummaryInvariant>(invariant.body).contexts;
    auto& context = contexts[dice.below(count(contexts))];
    const Id choice = context.pairs.empty() ? 0 : dice.below(4);
    if (choice == 0) drop_one(context.origins, dice);
    if (choice == 1) drop_one(context.pairs, dice);
    if (choice == 2) drop_one(context.pairs[dice.below(count(context.pairs))].calls, dice);
    if (choice == 3) drop_one(context.pairs[dice.below(count(context.pairs))].right, dice);
  }
  return Proof(std::make_shared<Proof::Data>(std::move(data)));
}

TEST(Proofs, EveryYesVerifiesFromItsFile) {
  std::array<int, 16> proved{};
  std::array<int, 3> of_type{};
  for (std::uint64_t seed = 0; seed < 4800; ++seed) {
    const Asked asked = sample_question(seed);
    for (const Proof& proof : all_proofs_of(asked)) {
      ++proved.at(seed % 16);
      ++of_type.at(proof.data().invariants[0].body.index());
      const std::string file = file_of(proof);
      ASSERT_EQ(asked.check(proof).reason, "") << seed << asked.text() << file;
      const Proof read = parse_proof(file, "proof", {}, unlimited());
      ASSERT_TRUE(asked.check(read).holds) << seed;
      ASSERT_EQ(file_of(read).size(), file.size()) << seed;
      ASSERT_NE(proofs::explanation_of(read), "") << seed;
    }
  }
  EXPECT_THAT(proved, testing::Each(testing::Ge(5)));
  EXPECT_THAT(of_type, testing::Each(testing::Ge(50)));
}

void expect_to_fail_however_it_is_cut(Proof proof, const Asked& asked, Dice& dice) {
  for (int step = 0; step < 10; ++step, proof = tampered(proof, dice))
    ASSERT_FALSE(asked.check(proof).holds) << asked.text() << file_of(proof);
}

TEST(Proofs, HoldForAMutantOnlyIfItsAnswerIsYes) {
  BothAnswers seen;
  for (std::uint64_t seed = 0; seed < 2400 && !HasFailure(); ++seed) {
    const Asked asked = sample_question(seed);
    const std::vector<Proof> all = all_proofs_of(asked);
    Dice dice(seed);
    for (std::uint64_t round = 0; !all.empty() && round < 8; ++round) {
      Asked mutant = asked;
      Automaton& changed =
          proofs::has_two_operands(asked.question) && round % 2 == 0 ? mutant.b : mutant.a;
      changed = mutant_of(changed, dice);
      const bool yes = mutant.prove().answer.yes;
      bool any_holds = false;
      for (const Proof& proof : all) {
        any_holds = seen(mutant.check(proof).holds) || any_holds;
        if (!yes) expect_to_fail_however_it_is_cut(proof, mutant, dice);
      }
      // A "no" has a replayed witness. The slow reference confirms a share of the rest.
      if (!any_holds || round != seed % 61) continue;
      for (const Input& input : small_inputs(kind_of(mutant.a)))
        ASSERT_FALSE(mutant.is_refuted_by(input)) << seed << mutant.text();
    }
  }
}

TEST(Proofs, LargerAutomataVerify) {
  for (std::uint64_t seed = 0; seed < 24; ++seed) {
    RandomOptions options;
    options.seed = seed;
    options.states = 60;
    options.density = 2;
    const Kind kind = std::array{Kind::Sta, Kind::Nwa, Kind::Nwa}.at(seed % 3);
    Automaton a = random_automaton(kind, options, unlimited());
    if (seed % 3 == 2) {
      options.states = 300;
      Nwa::Parts plain_words = std::get<Nwa>(random_automaton(kind, options, unlimited())).parts();
      plain_words.calls.clear();
      plain_words.returns.clear();
      a = Nwa(std::move(plain_words));
    }
    const Asked asked{Question::Equivalent, a, trim(a, unlimited()).automaton};
    EXPECT_EQ(asked.check(all_proofs_of(asked).at(0)).reason, "") << seed;
  }
}

TEST(Proofs, FailForOtherOperandsWhoseAnswerIsNo) {
  int refused = 0;
  for (std::uint64_t seed = 0; seed < 1600; ++seed) {
    const std::optional<Proof> proof = sample_question(seed).prove().proof;
    // The same question, on the same kind or on another.
    const Asked other = sample_question(seed + (seed % 3 == 0 ? 4 : 16));
    if (!proof || other.prove().answer.yes) continue;
    ASSERT_FALSE(other.check(*proof).holds) << seed;
    ++refused;
  }
  EXPECT_GT(refused, 100);
}

}  // namespace
}  // namespace hedgerow::reference
