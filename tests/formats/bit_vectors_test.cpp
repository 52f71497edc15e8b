// Automata over bit vectors, against the same automata with every vector spelled out.
#include <random>
#include <set>

#include "hedgerow/formats/spec.hpp"
#include "reference/support.hpp"
#include "symbolic/minterms.hpp"

namespace hedgerow::reference {
namespace {

constexpr unsigned kBits = 4;
constexpr unsigned kVectors = 1U << kBits;

// A formula over a0 to a3, and its truth table with one bit for each vector.
struct TabledFormula {
  std::string text;
  unsigned table;
};

TabledFormula random_formula(std::mt19937& random, int depth) {
  constexpr std::array<unsigned, kBits> kTables{0xaaaa, 0xcccc, 0xf0f0, 0xff00};
  const auto choice = random() % 12;
  if (choice == 0)
    return random() % 3 == 0 ? TabledFormula{"\\false", 0} : TabledFormula{"\\true", 0xffff};
  if (depth == 0) return {"a" + std::to_string(choice % kBits), kTables.at(choice % kBits)};
  const TabledFormula a = random_formula(random, depth - 1);
  const TabledFormula b = random_formula(random, depth - 1);
  if (choice < 4) return {"!" + a.text, ~a.table & 0xffff};
  if (choice < 8) return {"(" + a.text + " & " + b.text + ")", a.table & b.table};
  if (choice < 10) return {"(" + a.text + "|" + b.text + ")", a.table | b.table};
  const TabledFormula c = random_formula(random, 0);
  return {"(" + a.text + " | " + b.text + " & " + c.text + ")", a.table | (b.table & c.table)};
}

// Whether a formula such as `a1&!a0|a2` holds of `vector`.
bool cubes_hold(std::string_view text, unsigned vector) {
  bool cube = true;
  for (std::size_t at = 0; at < text.size(); ++at) {
    if (text[at] == '|' && std::exchange(cube, true)) return true;
    if (text[at] != 'a') continue;
    const bool negated = at > 0 && text[at - 1] == '!';
    cube = cube && (((vector >> (text[at + 1] - '0')) & 1U) != 0) != negated;
  }
  return cube;
}

TEST(Minterms, GroupAllVectorsByTheFormulasThatHold) {
  for (unsigned seed = 0; seed < 300; ++seed) {
    std::mt19937 random(seed);
    std::vector<TabledFormula> formulas(seed % 6);
    std::vector<std::string_view> texts;
    for (TabledFormula& formula : formulas) {
      formula = random_formula(random, 3);
      texts.emplace_back(formula.text);
      ASSERT_EQ(symbolic::mistake_in(formula.text).expected, nullptr) << formula.text;
    }
    symbolic::Propositions sets(texts, unlimited());
    const symbolic::Minterms minterms = minterms_of(sets, unlimited());
    std::set<std::vector<bool>> classes;
    for (unsigned vector = 0; vector < kVectors; ++vector) {
      std::vector<Id> having = all_ids(count(minterms.texts));
      std::erase_if(having, [&](Id one) { return !cubes_hold(minterms.texts[one], vector); });
      ASSERT_EQ(having.size(), 1) << seed;
      std::vector<bool> holds(formulas.size());
      for (Id formula = 0; formula < formulas.size(); ++formula) {
        holds[formula] = ((formulas[formula].table >> vector) & 1U) != 0;
        EXPECT_EQ(contains(minterms.of_formula[formula], having[0]), holds[formula]) << seed;
      }
      classes.insert(holds);
    }
    EXPECT_EQ(minterms.texts.size(), classes.size()) << seed;
  }
}

struct BitsAndSpelled {
  Automaton bits;
  Automaton spelled;
};

BitsAndSpelled random_over_bits(std::mt19937& random) {
  std::string bits = "%Initial q0\n%Final q1 q" + std::to_string(random() % 3) + "\n";
  std::string spelled = bits + "%Alphabet";
  for (unsigned vector = 0; vector < kVectors; ++vector) spelled += " " + std::to_string(vector);
  for (auto rules = 1 + random() % 7; rules > 0; --rules) {
    const std::string from = "\nq" + std::to_string(random() % 3) + " ";
    const std::string to = " q" + std::to_string(random() % 3);
    const TabledFormula formula = random_formula(random, 2);
    bits.append(from).append(formula.text).append(to);
    for (unsigned vector = 0; vector < kVectors; ++vector) {
      if (((formula.table >> vector) & 1U) != 0)
        spelled.append(from).append(std::to_string(vector)).append(to);
    }
  }
  return {parsed("@NFA-bits\n" + bits), parsed("@NFA-explicit\n" + spelled)};
}

void expect_same_vectors(const Automaton& bits, const Automaton& spelled, std::mt19937& random) {
  for (unsigned trial = 0; trial < 8; ++trial) {
    std::string cubes;
    std::string numbers;
    for (unsigned letter = 0; letter <= trial % 3; ++letter) {
      const auto vector = random() % kVectors;
      numbers += " " + std::to_string(vector);
      // A variable that is left out is false.
      cubes += " bits:true";
      for (unsigned bit = 0; bit < kBits; ++bit) {
        if (((vector >> bit) & 1U) != 0) cubes += "&a" + std::to_string(bit);
      }
    }
    EXPECT_EQ(run(bits, input_for(bits, cubes), unlimited()).accepted,
              accepts(spelled, input_for(spelled, numbers)))
        << cubes;
  }
}

TEST(BitVectors, AnswersAreThoseOfTheSpelledOutAutomata) {
  BothAnswers included;
  for (unsigned seed = 0; seed < 60; ++seed) {
    SCOPED_TRACE(seed);
    std::mt19937 random(seed);
    const BitsAndSpelled a = random_over_bits(random);
    const BitsAndSpelled b = random_over_bits(random);
    const Answer answer = is_included(a.bits, b.bits, unlimited());
    ASSERT_EQ(included(answer.yes), is_included(a.spelled, b.spelled, unlimited()).yes);
    if (answer.witness) {
      const Input typed = input_for(a.bits, to_text(*answer.witness));
      EXPECT_TRUE(run(a.bits, typed, unlimited()).accepted);
      EXPECT_FALSE(run(b.bits, typed, unlimited()).accepted);
    }
    const auto construction = std::array{unite, intersect, subtract}.at(seed % 3);
    const auto made = [&](const Automaton& left, const Automaton& right) {
      const Automaton opposite = parsed(json_of(complement(right, unlimited()).automaton));
      return parsed(json_of(construction(left, opposite, unlimited()).automaton));
    };
    const BitsAndSpelled both{made(a.bits, b.bits), made(a.spelled, b.spelled)};
    const BitsAndSpelled c = random_over_bits(random);
    expect_same_vectors(both.bits, both.spelled, random);
    EXPECT_EQ(is_included(c.bits, both.bits, unlimited()).yes,
              is_included(c.spelled, both.spelled, unlimited()).yes);
    EXPECT_EQ(is_universal(both.bits, unlimited()).yes,
              is_universal(both.spelled, unlimited()).yes);
  }
}

TEST(BitVectors, LabelsMayOverlapInAnAutomatonMadeByHand) {
  Nwa::Parts parts;
  parts.initial = {parts.states.add("p")};
  parts.final = {parts.states.add("q")};
  parts.internals = {{0, parts.labels.add("bits:a1"), 1}, {0, parts.labels.add("bits:a1&a2"), 0}};
  const Automaton made = Nwa(parts);
  const Automaton opposite = complement(made, unlimited()).automaton;
  for (const auto& [word, accepted] :
       {std::pair{"bits:a1&a2", true}, {"bits:a1&a2 bits:a1", true}, {"bits:a2", false}}) {
    EXPECT_EQ(run(made, input_for(made, word), unlimited()).accepted, accepted) << word;
    EXPECT_NE(run(opposite, input_for(made, word), unlimited()).accepted, accepted) << word;
  }
}

}  // namespace
}  // namespace hedgerow::reference
