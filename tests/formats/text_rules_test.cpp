#include <sstream>

#include "core/dice.hpp"
#include "core/text.hpp"
#include "reference/support.hpp"

namespace hedgerow::reference {
namespace {

constexpr std::array kKindsWithText{Kind::Sta, Kind::Pfa, Kind::Nwa, Kind::Ta, Kind::Vtam};

std::string compact_json_of(const Automaton& automaton) {
  std::ostringstream text;
  write_spec({automaton}, Format::CompactJson, text, unlimited());
  return text.str();
}

TEST(TextRules, MeanWhatTheirObjectsMean) {
  for (const Kind kind : kKindsWithText) {
    for (std::uint64_t seed = 1; seed <= 40; ++seed) {
      const Automaton automaton = sample(kind, seed);
      EXPECT_EQ(parsed(compact_json_of(automaton)), parsed(json_of(automaton)));
      if (kind == Kind::Vtam) continue;
      // Its names have commas and bars, and a ta is in product form.
      const Automaton subsets = determinize(automaton, unlimited()).automaton;
      EXPECT_EQ(parsed(compact_json_of(subsets)), parsed(json_of(subsets)));
    }
  }
}

// The definition: whatever leads to p leads to q too, again and again.
template <class Rule>
void follow_move(std::vector<Rule>& rules, Id from, Id to) {
  for (Rule rule : std::vector(rules)) {
    if constexpr (std::is_same_v<Rule, Id>) {
      if (rule == from) rules.push_back(to);
    } else if (std::exchange(rule.to, to) == from) {
      rules.push_back(rule);
    }
  }
}

template <class Model>
Automaton with_move(const Model& model, Id from, Id to) {
  auto parts = model.parts();
  const auto follow = [&](auto&... lists) { (follow_move(lists, from, to), ...); };
  if constexpr (std::is_same_v<Model, Pfa>) {
    follow(parts.initial, parts.downs, parts.sides);
  } else if constexpr (requires { parts.rules; }) {
    follow(parts.rules);
  } else {
    follow(parts.initial, parts.calls, parts.internals, parts.returns);
  }
  return Model(std::move(parts));
}

TEST(TextRules, EpsilonLetsARunGoOn) {
  BothAnswers changed;
  for (const Kind kind : kKindsWithText) {
    for (std::uint64_t seed = 1; seed <= 25; ++seed) {
      const Automaton original = sample(kind, seed);
      const Names states = std::visit([](const auto& m) { return m.parts().states; }, original);
      Dice dice(seed);
      const std::array path{dice.below(states.size()), dice.below(states.size()),
                            dice.below(states.size())};
      std::string spec = json_of(original);
      const auto state = [&](std::size_t at) { return std::string(states[path.at(at)]); };
      spec.replace(spec.find("\"states\": ["), 11, R"("states": ["passing", )");
      const std::size_t rules = spec.find("\"rules\": [") + 10;
      spec.insert(rules, R"({"epsilon": ")" + state(0) + R"(", "to": "passing"}, "epsilon )" +
                             state(1) + " -> " + state(2) + R"(", "epsilon passing → )" + state(1) +
                             (spec[rules] == ']' ? "\"" : "\","));
      Automaton expected = original;
      for (const std::size_t at : {0U, 1U, 0U}) {
        expected = std::visit(
            [&](const auto& model) { return with_move(model, path.at(at), path.at(at + 1)); },
            expected);
      }
      const Automaton read = parsed(spec);
      bool differs = false;
      for (const Input& input : small_inputs(kind)) {
        const bool wanted = accepts(expected, input);
        ASSERT_EQ(run(read, input, unlimited()).accepted, wanted) << spec << to_text(input);
        differs = differs || wanted != run(original, input, unlimited()).accepted;
      }
      changed(differs);
    }
  }
}

TEST(TextRules, TopDownIsBottomUpReadBackwards) {
  const Automaton down = parsed(R"x({"kind": "ta", "direction": "top-down", "initial": ["s"],
    "rules": ["epsilon s -> q", "q -> f(p, q|p) | g(p)", "p -> a|b", {"symbol": "c", "from": "s"}]})x");
  const Automaton up = parsed(R"({"kind": "ta", "final": ["q", "s"],
    "rules": ["f(p, q|p) -> q", "g(p) -> q", "a|b -> p", "c -> s"]})");
  EXPECT_TRUE(are_equivalent(down, up, unlimited()));
}

}  // namespace
}  // namespace hedgerow::reference
