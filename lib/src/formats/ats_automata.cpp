// One definition of an .ats script, as an NWA or a ranked tree automaton.
#include <fmt/core.h>

#include <array>
#include <charconv>

#include "core/tables.hpp"
#include "core/text.hpp"
#include "formats/ats.hpp"
#include "formats/ats_fields.hpp"
#include "formats/limits.hpp"

namespace hedgerow::ats {
namespace {

class WordReader {
 public:
  WordReader(const Source& source, std::size_t body, Budget& budget)
      : fields_(source, body, kKeys, kAliases, budget) {}

  Spec read() {
    for (const Field field : {States, InitialStates, FinalStates}) fields_.require(field);
    for (const Field field : {CallAlphabet, InternalAlphabet, ReturnAlphabet}) {
      fields_.items(field, [&](Token token, Lexer&) {
        alphabet(field).push_back(parts_.labels.add(fields_.name(token)));
      });
      sort_unique(alphabet(field));
    }
    fields_.items(States, [&](Token token, Lexer&) { parts_.states.add(fields_.name(token)); });
    fields_.items(InitialStates,
                  [&](Token token, Lexer&) { parts_.initial.push_back(state(token)); });
    fields_.items(FinalStates, [&](Token token, Lexer&) { parts_.final.push_back(state(token)); });
    transitions(CallTransitions, [&](Id from, Lexer& lexer) {
      const Id letter = label(lexer.next(), CallAlphabet);
      parts_.calls.push_back({from, letter, symbol(from), state(lexer.next())});
    });
    transitions(InternalTransitions, [&](Id from, Lexer& lexer) {
      const Id letter = label(lexer.next(), InternalAlphabet);
      parts_.internals.push_back({from, letter, state(lexer.next())});
    });
    transitions(ReturnTransitions, [&](Id from, Lexer& lexer) {
      const Id caller = symbol(state(lexer.next()));
      const Id letter = label(lexer.next(), ReturnAlphabet);
      parts_.returns.push_back({from, caller, letter, state(lexer.next())});
    });
    return {Nwa(std::move(parts_)), {}, {}, {}, fields_.warnings()};
  }

 private:
  enum Field : std::size_t {
    CallAlphabet,
    InternalAlphabet,
    ReturnAlphabet,
    States,
    InitialStates,
    FinalStates,
    CallTransitions,
    InternalTransitions,
    ReturnTransitions,
  };
  static constexpr std::array<std::string_view, 9> kKeys{
      "callAlphabet",    "internalAlphabet",    "returnAlphabet",
      "states",          "initialStates",       "finalStates",
      "callTransitions", "internalTransitions", "returnTransitions"};
  static constexpr std::array<Fields::Alias, 2> kAliases{
      {{"alphabet", "internalAlphabet"}, {"transitions", "internalTransitions"}}};

  template <class Read>
  void transitions(Field field, Read read) {
    const std::string_view form = field == ReturnTransitions
                                      ? "a return is (source caller letter target)"
                                      : "a transition is (source letter target)";
    fields_.items(field, [&](Token token, Lexer& lexer) {
      fields_.expect(token, '(', "(", form);
      read(state(lexer.next()), lexer);
      fields_.expect(lexer.next(), ')', ")", form);
    });
  }

  Id state(Token token) { return fields_.declared(token, "state", parts_.states, States); }

  Id label(Token token, Field field) {
    const Id id = fields_.declared(token, "letter", parts_.labels, field);
    if (!contains(alphabet(field), id)) fields_.undeclared(token, "letter", Names(), field);
    return id;
  }

  Id symbol(Id caller) { return parts_.stack.add(parts_.states[caller]); }

  std::vector<Id>& alphabet(Field field) {
    if (field == CallAlphabet) return parts_.call_labels;
    return field == InternalAlphabet ? parts_.internal_labels : parts_.return_labels;
  }

  Fields fields_;
  Nwa::Parts parts_;
};

class TreeReader {
 public:
  TreeReader(const Source& source, std::size_t body, Budget& budget)
      : source_(source), fields_(source, body, kKeys, {}, budget) {}

  Spec read() {
    for (const Field field : {States, FinalStates}) fields_.require(field);
    fields_.items(Alphabet, [&](Token token, Lexer&) { unranked_.add(fields_.name(token)); });
    fields_.items(RankedAlphabet, [&](Token token, Lexer& lexer) { read_rank(token, lexer); });
    fields_.items(States, [&](Token token, Lexer&) { parts_.states.add(fields_.name(token)); });
    fields_.items(FinalStates, [&](Token token, Lexer&) { parts_.final.push_back(state(token)); });
    fields_.items(InitialStates, [&](Token token, Lexer&) { initial_.push_back(state(token)); });
    sort_unique(initial_);
    fields_.items(Transitions, [&](Token token, Lexer& lexer) { read_rule(token, lexer); });
    add_unary_rules_from_initial_states();
    Warnings warnings = fields_.warnings();
    if (!initial_.empty())
      warnings.emplace_back(
          "a transition whose one child is among the initialStates is read as a leaf");
    std::vector<std::string> unused;
    for (Id letter = 0; letter < unranked_.size(); ++letter) {
      if (parts_.labels.find(unranked_[letter]) == kNone)
        unused.push_back(quote(unranked_[letter]));
    }
    if (!unused.empty()) {
      warnings.push_back(
          fmt::format("the alphabet leaves out {}, for want of an arity or a transition",
                      listing(unused, "and")));
    }
    return {Ta(std::move(parts_)), {}, {}, {}, std::move(warnings)};
  }

 private:
  enum Field : std::size_t {
    Alphabet,
    RankedAlphabet,
    States,
    FinalStates,
    Transitions,
    InitialStates
  };
  static constexpr std::array<std::string_view, 6> kKeys{
      "alphabet", "rankedAlphabet", "states", "finalStates", "transitionTable", "initialStates"};

  // Older scripts have no constants: a leaf's transition starts from an initial state.
  struct LeafRule {
    Id from;
    Id label;
    Id to;
  };

  void add_unary_rules_from_initial_states() {
    std::vector<bool> is_target(parts_.states.size());
    for (const Ta::Rule& rule : parts_.rules) is_target[rule.to] = true;
    for (const auto& [from, label, to] : leaf_rules_) {
      if (is_target[from])
        parts_.add_rule(add_symbol(std::string(parts_.labels[label]), 1), {&from, 1}, to);
    }
  }

  Id state(Token token) { return fields_.declared(token, "state", parts_.states, States); }

  Id add_symbol(std::string_view name, Id arity) {
    const Id label = parts_.labels.add(name);
    const Id symbol = symbols_.add({label, arity});
    if (symbol == parts_.symbols.size()) parts_.symbols.push_back({label, arity});
    return symbol;
  }

  void read_rank(Token first, Lexer& lexer) {
    constexpr const char* kForm = "the letters of one arity are written (2, {f g})";
    fields_.expect(first, '(', "(", kForm);
    const Token rank = lexer.next();
    if (rank.text.empty() || rank.text.find_first_not_of("0123456789") != std::string_view::npos)
      source_.fail(rank.offset, "expected an arity, not " + quote(rank.text), kForm);
    Id arity = kNone;
    std::from_chars(rank.text.data(), rank.text.data() + rank.text.size(), arity);
    if (arity > kLargestArity) source_.fail(rank.offset, too_many_children());
    fields_.expect(lexer.next(), ',', ",", kForm);
    fields_.expect(lexer.next(), '{', "{", kForm);
    for (Token token = lexer.next(); token.type != '}'; token = lexer.next()) {
      if (token.type != ',') add_symbol(fields_.name(token), arity);
    }
    fields_.expect(lexer.next(), ')', ")", kForm);
  }

  Id symbol(Token token, Id arity) {
    const std::string_view name = fields_.name(token);
    if (unranked_.find(name) != kNone) return add_symbol(name, arity);
    const Id label = parts_.labels.find(name);
    if (label == kNone) {
      if (unranked_.size() > 0) fields_.undeclared(token, "letter", unranked_, Alphabet);
      fields_.undeclared(token, "letter", parts_.labels, RankedAlphabet);
    }
    const Id found = symbols_.find({label, arity});
    if (found == kNone) {
      source_.fail(
          token.offset,
          fmt::format("{} has arity {} here, but not in rankedAlphabet", quote(name), arity),
          "make the two agree");
    }
    return found;
  }

  void read_rule(Token first, Lexer& lexer) {
    constexpr std::string_view kForm = "a transition is ((child child) letter target)";
    fields_.expect(first, '(', "(", kForm);
    fields_.expect(lexer.next(), '(', "(", kForm);
    children_.clear();
    for (Token token = lexer.next(); token.type != ')'; token = lexer.next()) {
      if (token.type != ',') children_.push_back(state(token));
    }
    if (children_.size() > kLargestArity) source_.fail(first.offset, too_many_children());
    const Id from =
        children_.size() == 1 && contains(initial_, children_[0]) ? children_[0] : kNone;
    if (from != kNone) children_.clear();
    const Id read = symbol(lexer.next(), count(children_));
    const Id to = state(lexer.next());
    parts_.add_rule(read, children_, to);
    if (from != kNone) leaf_rules_.push_back({from, parts_.symbols[read].label, to});
    fields_.expect(lexer.next(), ')', ")", kForm);
  }

  const Source& source_;
  Fields fields_;
  Names unranked_;
  Ta::Parts parts_;
  TupleTable<2> symbols_;
  std::vector<Id> children_;
  std::vector<Id> initial_;
  std::vector<LeafRule> leaf_rules_;
};

}  // namespace

Spec read_nwa(const Source& source, std::size_t body, Budget& budget) {
  return WordReader(source, body, budget).read();
}

Spec read_ta(const Source& source, std::size_t body, Budget& budget) {
  return TreeReader(source, body, budget).read();
}

}  // namespace hedgerow::ats
