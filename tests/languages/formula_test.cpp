#include <bit>
#include <functional>

#include "core/dice.hpp"
#include "core/tables.hpp"
#include "core/text.hpp"
#include "hedgerow/formats/spec.hpp"
#include "reference/support.hpp"

namespace hedgerow::reference {
namespace {

// A tree's nodes in document order, and the nodes of each variable as bits.
struct Structure {
  explicit Structure(const Input& input) { add(term_of(std::get<Tree>(input)), kNone, 1); }

  void add(const Term& term, Id parent, Id number) {
    const Id node = count(labels);
    labels.push_back(term.label);
    parents.push_back(parent);
    numbers.push_back(number);
    for (Id child = 0; child < term.children.size(); ++child)
      add(term.children[child], node, child + 1);
  }
  [[nodiscard]] Id node(Id variable) const {
    return static_cast<Id>(std::countr_zero(values.at(variable)));
  }
  [[nodiscard]] bool is_ancestor(Id upper, Id lower) const {
    return parents[lower] != kNone &&
           (parents[lower] == upper || is_ancestor(upper, parents[lower]));
  }

  std::vector<std::string> labels;
  std::vector<Id> parents;
  std::vector<Id> numbers;
  std::array<Id, 16> values{};
};

// A formula's text, and its meaning by the definition.
struct Statement {
  std::string text;
  std::function<bool(Structure&)> holds;
};

class RandomStatements {
 public:
  RandomStatements(std::uint64_t seed, Id free) : dice_(seed), nodes_(all_ids(free)) {}

  Statement draw(Id depth) {
    if (nodes_.empty() || (depth > 0 && below(5) < 2)) return quantified(depth);
    if (depth == 0) return !sets_.empty() && below(2) == 0 ? set_atom() : node_atom();
    const Statement a = draw(depth - 1);
    const Id form = below(5);
    if (form == 4) return {"~" + a.text, [=](Structure& s) { return !a.holds(s); }};
    const Statement b = draw(depth - 1);
    return {
        "(" + a.text + std::array{" & ", " | ", " => ", " <=> "}.at(form) + b.text + ")",
        [=](Structure& s) {
          const bool left = a.holds(s);
          const bool right = b.holds(s);
          return std::array{left && right, left || right, !left || right, left == right}.at(form);
        }};
  }

 private:
  Id below(std::size_t bound) { return dice_.below(static_cast<Id>(bound)); }
  static std::string name(Id variable) { return "v" + std::to_string(variable); }

  Statement quantified(Id depth) {
    const bool is_set = sets_.size() < 2 && below(4) == 0;
    const bool is_universal = below(2) == 0;
    const Id variable = count(nodes_) + count(sets_);
    (is_set ? sets_ : nodes_).push_back(variable);
    const Statement body = draw(depth > 0 ? depth - 1 : 0);
    (is_set ? sets_ : nodes_).pop_back();
    return {std::string(is_universal ? "(all" : "(ex") + (is_set ? "2 " : "1 ") + name(variable) +
                ": " + body.text + ")",
            [=](Structure& s) {
              const Id size = count(s.labels);
              for (Id value = 0; value < (is_set ? 1U << size : size); ++value) {
                s.values.at(variable) = is_set ? value : 1U << value;
                if (body.holds(s) != is_universal) return !is_universal;
              }
              return is_universal;
            }};
  }

  Statement node_atom() {
    const Id first = below(nodes_.size());
    const Id x = nodes_[first];
    const Id y = nodes_[(first + 1 + below(2)) % nodes_.size()];
    const Id number = 1 + below(3);
    const std::string label = std::array{"a", "b", "c"}.at(below(3));
    const std::string both = "(" + name(x) + ", " + name(y);
    const std::array texts{"label(" + name(x) + ", " + label + ")",
                           "root(" + name(x) + ")",
                           "leaf(" + name(x) + ")",
                           "child" + both + ")",
                           "child" + both + ", " + std::to_string(number) + ")",
                           "next" + both + ")",
                           "before" + both + ")",
                           name(x) + " < " + name(y),
                           name(x) + " <= " + name(y),
                           name(x) + " = " + name(y),
                           name(x) + " ~= " + name(y)};
    const Id form = below(x == y ? 3 : 4) == 0 ? 0 : below(x == y ? 3 : texts.size());
    return {texts.at(form), [=](Structure& s) {
              const Id u = s.node(x);
              const Id v = s.node(y);
              return std::array{s.labels[u] == label,
                                u == 0,
                                std::count(s.parents.begin(), s.parents.end(), u) == 0,
                                s.parents[v] == u,
                                s.parents[v] == u && s.numbers[v] == number,
                                s.parents[u] == s.parents[v] && s.numbers[u] + 1 == s.numbers[v],
                                u < v,
                                s.is_ancestor(u, v),
                                u == v || s.is_ancestor(u, v),
                                u == v,
                                u != v}
                  .at(form);
            }};
  }

  Statement set_atom() {
    const Id x = nodes_[below(nodes_.size())];
    const Id first = below(sets_.size());
    const Id one = sets_[first];
    const Id other = sets_[(first + 1) % sets_.size()];
    const std::array texts{name(x) + " in " + name(one), name(x) + " notin " + name(one),
                           "empty(" + name(one) + ")", name(one) + " sub " + name(other),
                           name(one) + " = " + name(other)};
    const Id form = below(one == other ? 3 : 5);
    return {texts.at(form), [=](Structure& s) {
              const bool is_member = (s.values.at(x) & s.values.at(one)) != 0;
              return std::array{is_member, !is_member, s.values.at(one) == 0,
                                (s.values.at(one) & ~s.values.at(other)) == 0,
                                s.values.at(one) == s.values.at(other)}
                  .at(form);
            }};
  }

  Dice dice_;
  std::vector<Id> nodes_;
  std::vector<Id> sets_;
};

Automaton of_formula(const std::string& kind, const std::string& formula, Id free = 0,
                     const std::string& alphabet = R"(["a", "b", "c", "*"])") {
  std::vector<std::string> names(free);
  for (Id variable = 0; variable < free; ++variable)
    names[variable] = quote("v" + std::to_string(variable));
  return parsed(R"({"kind": )" + quote(kind) + R"(, "alphabet": )" + alphabet + R"(, "free": [)" +
                joined(names, ", ") + R"(], "formula": )" + quote(formula) + "}");
}

std::vector<Input> formula_inputs() {
  std::vector<Input> trees = all_trees({"a", "b", "c", "foreign"}, 3);
  for (Input& tree : all_trees({"a", "b"}, 5)) {
    if (size_of(tree) > 3) trees.push_back(std::move(tree));
  }
  return trees;
}

TEST(SpecFormulas, ARankedAutomatonIsMinimalAndHasTheModels) {
  const std::array<std::pair<std::string, std::vector<Input>>, 3> signatures{
      {{R"({"a": 0, "b": [0, 1], "c": 2})", all_terms({{"a", 0}, {"b", 0}, {"b", 1}, {"c", 2}}, 6)},
       {R"({"a": 0, "b": 1, "c": [0, 3]})", all_terms({{"a", 0}, {"b", 1}, {"c", 0}, {"c", 3}}, 6)},
       {R"({"a": 0, "b": 0, "c": 2, "d": 5})",
        all_terms({{"a", 0}, {"b", 0}, {"c", 2}, {"d", 5}}, 7)}}};
  BothAnswers answers(0.25);
  BothAnswers depends_on_the_tree(0.2);
  for (std::uint64_t seed = 0; seed < 100; ++seed) {
    const Statement statement = RandomStatements(seed, 0).draw(4);
    const auto& [alphabet, trees] = signatures.at(seed % 3);
    const Automaton ta = of_formula("ta", statement.text, 0, alphabet);
    std::size_t models = 0;
    for (const Input& tree : trees) {
      Structure structure(tree);
      const bool holds = answers(statement.holds(structure));
      ASSERT_EQ(accepts(ta, tree), holds) << statement.text;
      models += holds ? 1 : 0;
    }
    depends_on_the_tree(models % trees.size() != 0);
    const Automaton minimal = minimize(ta, unlimited()).automaton;
    EXPECT_EQ(info(ta, unlimited()).sizes, info(minimal, unlimited()).sizes) << statement.text;
    EXPECT_TRUE(info(ta, unlimited()).deterministic);
  }
}

TEST(SpecFormulas, AnUnrankedAutomatonIsDeterministicAndHasTheModels) {
  const std::vector<Input> trees = formula_inputs();
  BothAnswers answers(0.25);
  for (std::uint64_t seed = 0; seed < 100; ++seed) {
    const Statement statement = RandomStatements(seed + 1000, 0).draw(4);
    const Automaton automaton = of_formula(seed % 2 == 0 ? "sta" : "pfa", statement.text);
    EXPECT_TRUE(info(automaton, unlimited()).deterministic);
    for (const Input& tree : trees) {
      Structure structure(tree);
      ASSERT_EQ(run(automaton, tree, unlimited()).accepted, answers(statement.holds(structure)))
          << statement.text;
    }
  }
}

TEST(SpecFormulas, AQuerySelectsTheTuplesThatSatisfyIt) {
  const std::vector<Input> trees = formula_inputs();
  BothAnswers answers(0.25);
  for (Id seed = 0; seed < 60; ++seed) {
    const Id free = 1 + seed % 3;
    const Statement statement = RandomStatements(seed + 2000, free).draw(free < 3 ? 3 : 2);
    const Automaton query = of_formula(seed % 2 == 0 ? "sta" : "pfa", statement.text, free);
    for (std::size_t index = seed % 7; index < trees.size(); index += 7) {
      Structure structure(trees[index]);
      const std::vector<Id> nodes = all_ids(count(structure.labels));
      std::vector<std::vector<Id>> expected;
      for_each_choice(std::vector<std::span<const Id>>(free, nodes), [&](const auto& tuple) {
        for (Id variable = 0; variable < free; ++variable)
          structure.values.at(variable) = 1U << tuple[variable];
        if (answers(statement.holds(structure))) expected.push_back(tuple);
      });
      const Selected selected = select(query, std::get<Tree>(trees[index]), unlimited());
      ASSERT_EQ(selected.tuples, expected) << statement.text;
      ASSERT_EQ(selected.run.accepted, !expected.empty()) << statement.text;
    }
  }
}

}  // namespace
}  // namespace hedgerow::reference
