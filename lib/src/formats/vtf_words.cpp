// The sections @NFA, @NFA-explicit and @NFA-bits. Each becomes an NWA with internal letters only.
#include <fmt/core.h>

#include <algorithm>
#include <functional>

#include "automata/operations/bit_vectors.hpp"
#include "automata/operations/epsilon.hpp"
#include "core/text.hpp"
#include "formats/pieces.hpp"
#include "formats/vtf_lines.hpp"
#include "symbolic/minterms.hpp"

namespace hedgerow::vtf {
namespace {

constexpr const char* kWordTransition = "a transition is written source symbol target";
constexpr const char* kBitsTransition = "a transition is written like q0 (a1 & !a2) q1";
constexpr std::size_t kWidestSpelledVector = 16;
constexpr std::size_t kMostMintermRules = 200'000'000;

// The states of %Initial or %Final: those listed, or all others.
struct StateSet {
  std::vector<Id> listed;
  bool complemented = false;

  std::vector<Id> among(Id states) {
    sort_unique(listed);
    if (!complemented) return listed;
    std::vector<Id> others = all_ids(states);
    std::erase_if(others, [&](Id state) { return contains(listed, state); });
    return others;
  }
};

class NfaReader {
 public:
  NfaReader(Section& section, Budget& budget) : section_(section), budget_(budget) {}

  Spec read(Letters letters) {
    for (std::string_view line; !(line = section_.next_transition()).empty();) {
      letters == Letters::Bits ? read_formula_transition(line) : read_transition(line);
    }
    StateSet initial = states_under("%Initial", "initial");
    StateSet final = states_under("%Final", "final");
    add_declared_states(section_, parts_.states);
    parts_.initial = initial.among(parts_.states.size());
    parts_.final = final.among(parts_.states.size());
    if (letters == Letters::Bits) {
      split_into_minterms();
    } else {
      add_declared_letters();
      add_all_vectors();
      remove_epsilon_letters();
    }
    parts_.internal_labels = all_ids(parts_.labels.size());
    return section_.finish(without_epsilon(Nwa(std::move(parts_)), moves_, budget_));
  }

 private:
  Id state(const Token& token) {
    if (!token.is_name()) section_.fail(token.place, "expected a state", kWordTransition);
    return parts_.states.add(token.text);
  }

  void read_transition(std::string_view line) {
    const std::vector<Token>& tokens = section_.tokens(line);
    if (tokens.size() == 4 && tokens[1].is("(") && tokens[2].is(")")) {
      const Id from = state(tokens[0]);
      moves_.emplace_back(from, state(tokens[3]));
      return;
    }
    if (tokens.size() < 3)
      section_.fail(line.data() + line.size(), "the transition ends early", kWordTransition);
    if (!tokens[1].is_name()) {
      section_.fail(tokens[1].place, "expected a symbol", "formulas need the type @NFA-bits");
    }
    if (tokens.size() > 3)
      section_.fail(tokens[3].place, "expected the end of the line", kWordTransition);
    parts_.internals.push_back(
        {state(tokens[0]), parts_.labels.add(tokens[1].text), state(tokens[2])});
  }

  // The formula is all that stands between the first and the last token. Files repeat few formulas
  // many times, so each is a label until the end, and is parsed once.
  void read_formula_transition(std::string_view line) {
    const auto ends_state = [](char c) {
      return static_cast<unsigned char>(c) <= ' ' || c == '(' || c == ')' || c == '!' || c == '&' ||
             c == '|';
    };
    const char* const end = line.data() + line.size();
    const char* begin = std::find_if(line.data(), end, ends_state);
    const char* last = end;
    while (last > begin && !ends_state(last[-1])) --last;
    std::string_view source = between(line.data(), begin);
    std::string_view target = between(last, end);
    if (line.front() == '"' || line.back() == '"') {
      const std::vector<Token>& tokens = section_.tokens(line, true);
      if (tokens.size() < 3 || !tokens.front().is_name() || !tokens.back().is_name())
        section_.fail(line.data(), "expected a state, a formula and a state", kBitsTransition);
      source = tokens.front().text;
      target = tokens.back().text;
      begin = tokens[1].place;
      last = tokens.back().place;
    }
    if (source.empty() || target.empty())
      section_.fail(source.empty() ? line.data() : end, "expected a state", kBitsTransition);
    std::string_view formula = between(begin, last);
    // Some files join the target to the formula with &.
    while (formula.ends_with(' ')) formula.remove_suffix(1);
    if (formula.ends_with('&')) formula.remove_suffix(1);
    const Id label = parts_.labels.add(formula);
    if (label == formulas_.size()) {
      if (const auto [offset, expected] = symbolic::mistake_in(formula); expected != nullptr)
        section_.fail(begin + offset, fmt::format("expected {}", expected), kBitsTransition);
      formulas_.push_back(formula);
    }
    parts_.internals.push_back({parts_.states.add(source), label, parts_.states.add(target)});
  }

  // A list, `p | q`, `!p & !q`, `\true` or `\false`.
  StateSet states_under(std::string_view name, const char* adjective) {
    Key key = section_.take(name);
    if (key.place == nullptr)
      section_.warn(fmt::format("there is no key {}, so no state is {}", name, adjective));
    std::vector<Token>& tokens = key.values;
    if (tokens.size() == 1 && (tokens[0].is("\\true") || tokens[0].is("\\false")))
      return {{}, tokens[0].is("\\true")};
    const auto is_operator = [](const Token& t) { return t.is("!") || t.is("&") || t.is("|"); };
    const bool is_formula = std::any_of(tokens.begin(), tokens.end(), is_operator);
    const auto first = std::find_if(tokens.begin(), tokens.end(), std::mem_fn(&Token::is_name));
    StateSet set{{}, first != tokens.end() && first->is("!")};
    const auto refuse = [&](const Token& token) {
      section_.fail(token.place, fmt::format("this is no set of {} states", adjective),
                    R"(write a list of states, p | q, !p & !q, \true or \false)");
    };
    const Token* before = nullptr;
    for (const Token& token : tokens) {
      const bool negated = before != nullptr && before->is("!");
      const bool joined = before == nullptr || before->is("&") || before->is("(");
      before = &token;
      if (!is_operator(token) && token.is_name()) {
        if (negated != set.complemented || *token.place == '\\') refuse(token);
        set.listed.push_back(state(token));
      } else if (!is_formula || negated || token.is(set.complemented ? "|" : "&") ||
                 (token.is("!") && !joined)) {
        refuse(token);
      }
    }
    if (before != nullptr && is_operator(*before)) refuse(*before);
    return set;
  }

  void split_into_minterms() {
    // These declare variables. One that no formula has makes no difference.
    for (const char* key : {"%Alphabet", "%Alphabet-enum", "%Alphabet-bits"}) section_.take(key);
    symbolic::Propositions sets(formulas_, budget_);
    for (Id variable = 0; variable < sets.variables().size(); ++variable) {
      const std::string_view name = sets.variables()[variable];
      if (parts_.states.find(name) == kNone || name.starts_with('a')) continue;
      const auto has_it = [&](std::string_view text) {
        return text.find(name) != std::string_view::npos;
      };
      section_.fail(std::find_if(formulas_.begin(), formulas_.end(), has_it)->data(),
                    quote(name) + " is a state, and also a variable in a formula",
                    "a transition has one target; alternating automata are not read");
    }
    const symbolic::Minterms minterms = minterms_of(sets, budget_);
    parts_.labels = {};
    for (const std::string& text : minterms.texts)
      parts_.labels.add(std::string(kBitsPrefix) + text);
    std::size_t size = 0;
    for (const InternalRule& rule : parts_.internals)
      size += minterms.of_formula[rule.label].size();
    if (size > kMostMintermRules) {
      throw LimitReached(Limit::Size,
                         "with one rule for each minterm, there are over 200 million rules");
    }
    std::vector<InternalRule> rules;
    rules.reserve(size);
    for (const auto [from, formula, to] : parts_.internals) {
      budget_.tick(minterms.of_formula[formula].size());
      for (const Id minterm : minterms.of_formula[formula]) rules.push_back({from, minterm, to});
    }
    parts_.internals = std::move(rules);
  }

  void add_declared_letters() {
    const std::vector<Token> declared = section_.take_names("%Alphabet").values;
    // Files that were converted from Timbuk declare each letter as `a:1`, and a start mark `x:0`.
    const bool ranked = std::all_of(declared.begin(), declared.end(), [&](const Token& token) {
      return name_and_arity(token.text).second <= 1 && parts_.labels.find(token.text) == kNone;
    });
    std::vector<std::string> constants;
    for (const Token& token : declared) {
      const auto [name, arity] = name_and_arity(token.text);
      if (ranked && arity == 0 && parts_.labels.find(name) == kNone) {
        constants.emplace_back(token.text);
      } else {
        parts_.labels.add(ranked ? name : token.text);
      }
    }
    if (!constants.empty()) {
      section_.warn(fmt::format("the alphabet leaves out {}, since a letter has the arity 1",
                                listing(constants, "and")));
    }
    for (const Token& token : section_.take_names("%Alphabet-enum").values)
      parts_.labels.add(token.text);
    for (const char* key :
         {"%Alphabet-numbers", "%Alphabet-chars", "%Alphabet-utf", "%Alphabet-utf-8"}) {
      if (section_.take(key).place == nullptr) continue;
      section_.warn(fmt::format("{} is skipped: the alphabet is the symbols in the file", key));
    }
  }

  // `%Symbol-Vars 2` says that the alphabet is 00, 01, 10 and 11.
  void add_all_vectors() {
    const Key key = section_.take("%Symbol-Vars");
    if (key.place == nullptr) return;
    const std::string declaration =
        fmt::format("n:{}", key.values.size() == 1 ? key.values[0].text : "");
    const Id width = name_and_arity(declaration).second;
    if (width == kNone) section_.fail(key.place, "expected one number", "write %Symbol-Vars 8");
    for (Id label = 0; label < parts_.labels.size(); ++label) {
      const std::string_view symbol = parts_.labels[label];
      if (symbol.size() == width && symbol.find_first_not_of("01") == std::string_view::npos)
        continue;
      section_.fail(key.place,
                    fmt::format("the symbol {} is not {} binary digits", quote(symbol), width),
                    "spell each vector out, or write formulas in a section @NFA-bits");
    }
    if (width == 0 || width > kWidestSpelledVector) {
      section_.warn("%Symbol-Vars is skipped: the alphabet is the symbols in the file");
      return;
    }
    for (Id vector = 0; vector < Id{1} << width; ++vector)
      parts_.labels.add(fmt::format("{:0{}b}", vector, width));
  }

  void remove_epsilon_letters() {
    Names silent;
    const std::vector<Token> tokens = section_.take_names("%Epsilon").values;
    for (const Token& token : tokens) {
      if (token.is("|") && &token != &tokens.front() && &token != &tokens.back()) continue;
      if (token.is("|") || token.is("&") || token.is("!")) {
        section_.fail(token.place, "expected a symbol",
                      R"(write a list of symbols or a | b, with a sign such as "&" in quotes)");
      }
      silent.add(token.text);
    }
    if (silent.size() == 0) return;
    const Names old = std::exchange(parts_.labels, {});
    for (Id label = 0; label < old.size(); ++label) {
      if (silent.find(old[label]) == kNone) parts_.labels.add(old[label]);
    }
    for (InternalRule& rule : parts_.internals) {
      rule.label = parts_.labels.find(old[rule.label]);
      if (rule.label == kNone) moves_.emplace_back(rule.from, rule.to);
    }
    std::erase_if(parts_.internals, [](const InternalRule& rule) { return rule.label == kNone; });
  }

  Section& section_;
  Budget& budget_;
  Nwa::Parts parts_;
  std::vector<Edge> moves_;
  // The text of each label in the file, while the labels are formulas.
  std::vector<std::string_view> formulas_;
};

}  // namespace

Spec read_nfa(Section& section, Letters letters, Budget& budget) {
  return NfaReader(section, budget).read(letters);
}

}  // namespace hedgerow::vtf
