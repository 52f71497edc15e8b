#include <set>

#include "core/dice.hpp"
#include "core/text.hpp"
#include "reference/support.hpp"

namespace hedgerow::reference {
namespace {

using testing::HasSubstr;

// A grammar by its definition, as a context-free grammar over letters. A and B are the calls, a and
// b the returns, and x and y the internal letters. A tree is the word of its events.
struct Phrase {
  /// One of | , * + ? for an operator, a digit for a nonterminal, or a letter.
  char form;
  std::vector<Phrase> parts{};
};
using Spellings = std::set<std::string>;

Spellings concatenated(const Spellings& left, const Spellings& right, std::size_t longest) {
  Spellings all;
  for (const std::string& first : left) {
    for (const std::string& second : right) {
      if (first.size() + second.size() <= longest) all.insert(first + second);
    }
  }
  return all;
}

Spellings derived(const Phrase& phrase, const std::vector<Spellings>& known, std::size_t longest) {
  if (std::isdigit(phrase.form) != 0) return known[static_cast<std::size_t>(phrase.form - '0')];
  if (std::isalpha(phrase.form) != 0) return {std::string(1, phrase.form)};
  Spellings all;
  if (phrase.form == ',' || phrase.form == '*' || phrase.form == '?') all.insert("");
  for (const Phrase& part : phrase.parts) {
    const Spellings one = derived(part, known, longest);
    if (phrase.form == ',') {
      all = concatenated(all, one, longest);
      continue;
    }
    all.insert(one.begin(), one.end());
    for (std::size_t before = 0;
         (phrase.form == '*' || phrase.form == '+') && before != all.size();) {
      before = all.size();
      all.merge(concatenated(all, one, longest));
    }
  }
  return all;
}

class RandomGrammar {
 public:
  RandomGrammar(Kind kind, std::uint64_t seed) : kind_(kind), dice_(seed) {
    spec_ = "{\"kind\": " + quote(kind_name(kind)) + ", \"grammar\": [";
    for (Id name = 0; name < kNonterminals; ++name) {
      spec_ += (name == 0 ? "\"N" : ", \"N") + std::to_string(name) + " = ";
      productions_.push_back(
          list('|', " | ", kind == Kind::Nwa ? 3 : 2, [&] { return phrase(2); }));
      spec_ += "\"";
    }
    spec_ += "]}";
  }

  [[nodiscard]] const std::string& spec() const { return spec_; }

  [[nodiscard]] Spellings language(std::size_t longest) const {
    std::vector<Spellings> known(kNonterminals);
    for (std::vector<Spellings> before; before != known;) {
      before = known;
      for (Id name = 0; name < kNonterminals; ++name)
        known[name] = derived(productions_[name], known, longest);
    }
    return known[0];
  }

 private:
  static constexpr Id kNonterminals = 3;

  Phrase list(char form, const char* joint, Id size, const std::function<Phrase()>& item) {
    Phrase all{form};
    spec_ += "(";
    for (Id at = 0; at < size; ++at) {
      spec_ += at == 0 ? "" : joint;
      all.parts.push_back(item());
    }
    spec_ += ")";
    return all;
  }

  Phrase node(int depth) {
    const char label = "ab"[dice_.below(2)];
    const Id children = kind_ == Kind::Ta ? (label == 'a' ? 0 : 2) : depth > 0 ? dice_.below(3) : 0;
    const char closing = kind_ == Kind::Nwa ? "ab"[dice_.below(2)] : label;
    spec_ += kind_ == Kind::Nwa ? std::string("(<") + label + " " : std::string(1, label);
    const Phrase content = list(',', ", ", children, [&] { return phrase(depth - 1); });
    if (kind_ == Kind::Nwa) spec_ += std::string(" ") + closing + ">)";
    return {',', {{static_cast<char>(std::toupper(label))}, content, {closing}}};
  }

  Phrase phrase(int depth) {
    const Id choice = dice_.below(depth < 0 ? 2 : depth == 0 ? 7 : 12);
    if (choice < 2) {
      const char name = static_cast<char>('0' + dice_.below(kNonterminals));
      spec_ += std::string("N") + name + " ";
      return {name};
    }
    if (kind_ == Kind::Nwa && choice < 6) {
      const Id letter = dice_.below(8);
      spec_ += letter == 0 ? "<a " : letter == 1 ? "a> " : letter < 5 ? "x " : "y ";
      return {"Aaxxxyyy"[letter]};
    }
    const auto part = [&] { return phrase(depth - 1); };
    if (choice == 8) return list('|', " | ", 2, part);
    if (choice < 8 || kind_ == Kind::Ta) return node(depth);
    if (choice == 9) return list(',', " ", 2, part);
    Phrase repeated = list("*+?"[dice_.below(3)], "", 1, part);
    spec_ += repeated.form;
    return repeated;
  }

  Kind kind_;
  Dice dice_;
  std::string spec_;
  std::vector<Phrase> productions_;
};

std::string spelling_of(const Term& tree) {
  std::string text(1, static_cast<char>(std::toupper(tree.label[0])));
  for (const Term& child : tree.children) text += spelling_of(child);
  return text + tree.label;
}

std::vector<std::pair<std::string, Input>> spelled_inputs(Kind kind) {
  std::vector<std::pair<std::string, Input>> all;
  if (kind != Kind::Nwa) {
    for (const Input& tree :
         kind == Kind::Ta ? all_terms({{"a", 0}, {"b", 2}}, 7) : all_trees({"a", "b"}, 4))
      all.emplace_back(spelling_of(term_of(std::get<Tree>(tree))), tree);
    return all;
  }
  all.emplace_back("", NestedWord());
  for (std::size_t at = 0; all[at].first.size() < 4; ++at) {
    for (const char letter : std::string("ABabxy")) {
      NestedWord word = std::get<NestedWord>(all[at].second);
      const Sort sort = letter < 'a' ? Sort::Call : letter < 'x' ? Sort::Return : Sort::Internal;
      word.letters.push_back(
          {sort, word.labels.add(std::string(1, static_cast<char>(letter | ' ')))});
      all.emplace_back(all[at].first + letter, word);
    }
  }
  return all;
}

TEST(Grammars, CompileToWhatTheyDerive) {
  for (const Kind kind : {Kind::Ta, Kind::Sta, Kind::Pfa, Kind::Nwa}) {
    const auto inputs = spelled_inputs(kind);
    BothAnswers member(0.004);
    int compiled = 0;
    for (std::uint64_t seed = 1; seed <= 300; ++seed) {
      const RandomGrammar grammar(kind, seed);
      SCOPED_TRACE(grammar.spec());
      std::optional<Spec> spec;
      const std::string error =
          error_of([&] { spec = parse_spec(grammar.spec(), "grammar", {}, unlimited()); });
      if (!spec) {
        ASSERT_THAT(error, HasSubstr("right end"));
        continue;
      }
      ++compiled;
      const Spellings language = grammar.language(inputs.back().first.size());
      for (const auto& [spelling, input] : inputs)
        ASSERT_EQ(accepts(spec->automaton, input), member(language.contains(spelling))) << spelling;
      if (kind == Kind::Sta && spec->grammar_class != GrammarClass::Regular) {
        ASSERT_TRUE(info(spec->automaton, unlimited()).deterministic);
      }
    }
    EXPECT_GT(compiled, 120);
  }
}

Spec unranked(const std::string& productions) {
  return parse_spec(R"({"kind": "sta", "grammar": [)" + productions + "]}", "g", {}, unlimited());
}

TEST(Grammars, AreClassifiedByHowTheirTypesCompete) {
  const std::vector<std::pair<std::string, GrammarClass>> cases{
      {R"x("D = d(t, P*)", "P = s(t, P*) | p")x", GrammarClass::Local},
      {R"x("D = d((a | b)* a b)")x", GrammarClass::Local},
      {R"x("D = d(a(x) | a(y))")x", GrammarClass::Local},
      {R"x("D = d(a | U)", "U = a(U)")x", GrammarClass::Local},
      {R"x("D = d(a(n(x)), b(n(y)))")x", GrammarClass::SingleType},
      {R"x("D = a(a)")x", GrammarClass::SingleType},
      {R"x("D = d(a(x), a(y)*)")x", GrammarClass::RestrainedCompetition},
      {R"x("D = d(b a(x) | c a(y))")x", GrammarClass::RestrainedCompetition},
      {R"x("D = d(b a(x) | b a(y))")x", GrammarClass::Regular},
      {R"x("D = d(a(x)*, a(y))")x", GrammarClass::Regular},
      {R"x("D = A | B", "A = a(x)", "B = a(y)")x", GrammarClass::Regular}};
  for (const auto& [productions, wanted] : cases) {
    const Spec spec = unranked(productions);
    EXPECT_EQ(spec.grammar_class, wanted) << productions;
    EXPECT_EQ(info(spec.automaton, unlimited()).deterministic, wanted != GrammarClass::Regular);
  }
}

TEST(Grammars, GrowNoFasterThanTheyAreLong) {
  std::string chain = R"x("S = r(N0)")x";
  for (int at = 0; at < 5000; ++at)
    chain += ", \"N" + std::to_string(at) + " = a N" + std::to_string(at + 1) + " | b(N0?)\"";
  EXPECT_LT(size_named(unranked(chain + R"x(, "N5000 = ()")x").automaton, "rules"), 50'000U);
}

}  // namespace
}  // namespace hedgerow::reference
