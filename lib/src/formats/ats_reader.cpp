#include <fmt/core.h>

#include <array>

#include "core/tables.hpp"
#include "core/text.hpp"
#include "formats/ats.hpp"

namespace hedgerow {
namespace {

struct Token {
  /// A punctuation mark, 'n' for a name, or 0 at the end.
  char type;
  /// For a quoted name, what stands between the quotes.
  std::string_view text;
  std::size_t offset;
  bool quoted = false;
};

class Lexer {
 public:
  Lexer(const Source& source, std::size_t offset) : source_(source), at_(offset) {}

  Token next() {
    const std::string_view all = source_.text();
    const std::size_t begin = at_ = source_.skip_blank(at_);
    if (at_ == all.size()) return {0, {}, begin};
    if (all[at_] == '"') {
      for (++at_; at_ < all.size() && all[at_] != '"'; ++at_) {
        if (all[at_] == '\\') ++at_;
      }
      if (at_ >= all.size()) source_.fail(begin, "this string has no end", "add the closing \"");
      ++at_;
      return {'n', all.substr(begin + 1, at_ - begin - 2), begin, true};
    }
    if (is_punctuation(all[at_])) return {all[at_], all.substr(at_++, 1), begin};
    do {
      ++at_;
    } while (at_ < all.size() && !ends_name(all[at_]));
    return {'n', all.substr(begin, at_ - begin), begin};
  }

  [[nodiscard]] std::size_t offset() const { return at_; }

 private:
  static bool is_punctuation(char c) {
    return c == '(' || c == ')' || c == '{' || c == '}' || c == '=' || c == ',' || c == ';';
  }
  static bool ends_name(char c) {
    return static_cast<unsigned char>(c) <= ' ' || is_punctuation(c) || c == '"' || c == '/';
  }

  const Source& source_;
  std::size_t at_;
};

struct Definition {
  std::string name;
  /// Just after the opening parenthesis.
  std::size_t body;
};

bool starts_field(Lexer lexer) {
  return lexer.next().type == 'n' && lexer.next().type == '=';
}

// `NestedWordAutomaton n = (` with a field after it; `n = determinize(m)` defines nothing here.
std::vector<Definition> definitions_in(const Source& source) {
  std::vector<Definition> found;
  Lexer lexer(source, 0);
  for (Token token = lexer.next(); token.type != 0; token = lexer.next()) {
    if (token.quoted || (token.text != "NestedWordAutomaton" && token.text != "FiniteAutomaton")) {
      continue;
    }
    Lexer ahead = lexer;
    const Token name = ahead.next();
    if (name.type == 'n' && ahead.next().type == '=' && ahead.next().type == '(' &&
        starts_field(ahead)) {
      found.push_back({std::string(name.text), ahead.offset()});
    }
  }
  return found;
}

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
constexpr std::array<std::string_view, 9> kFields{
    "callAlphabet", "internalAlphabet", "returnAlphabet",      "states",           "initialStates",
    "finalStates",  "callTransitions",  "internalTransitions", "returnTransitions"};

class AtsParser {
 public:
  AtsParser(const Source& source, Budget& budget) : source_(source), budget_(budget) {}

  Nwa parse(std::size_t body) {
    find_fields(body);
    for (const Field field : {CallAlphabet, InternalAlphabet, ReturnAlphabet}) {
      items(field, [&](Token token, Lexer&) {
        alphabet(field).push_back(parts_.labels.add(name(token)));
      });
      sort_unique(alphabet(field));
    }
    items(States, [&](Token token, Lexer&) { parts_.states.add(name(token)); });
    items(InitialStates, [&](Token token, Lexer&) { parts_.initial.push_back(state(token)); });
    items(FinalStates, [&](Token token, Lexer&) { parts_.final.push_back(state(token)); });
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
    return Nwa(std::move(parts_));
  }

 private:
  void expect(Token token, char type, std::string_view what, std::string_view hint = {}) const {
    if (token.type == type) return;
    source_.fail(token.offset,
                 fmt::format("expected {}, not {}", what,
                             token.type == 0 ? "the end of the file" : quote(token.text)),
                 std::string(hint));
  }

  // Fields may come in any order, but declarations have to be read first.
  void find_fields(std::size_t body) {
    constexpr std::string_view kForm = "a field is written states = {q0 q1},";
    Lexer lexer(source_, body);
    for (Token key = lexer.next(); key.type != ')'; key = lexer.next()) {
      if (key.type == ',') continue;
      expect(key, 'n', "a field or )", kForm);
      const std::string_view known = key.text == "alphabet"      ? kFields[InternalAlphabet]
                                     : key.text == "transitions" ? kFields[InternalTransitions]
                                                                 : key.text;
      const auto field = static_cast<std::size_t>(std::find(kFields.begin(), kFields.end(), known) -
                                                  kFields.begin());
      if (field == kFields.size()) {
        source_.fail(key.offset, "unknown field " + quote(key.text), one_of(key.text, kFields));
      }
      if (starts_.at(field) != 0) {
        source_.fail(key.offset, "the field " + quote(key.text) + " is repeated",
                     "keep one of them");
      }
      expect(lexer.next(), '=', "=", kForm);
      expect(lexer.next(), '{', "{", kForm);
      starts_.at(field) = lexer.offset();
      for (Token token = lexer.next(); token.type != '}'; token = lexer.next()) {
        if (token.type == 0 || token.type == '=') expect(token, '}', "}", "a list is left open");
      }
    }
    for (const Field field : {States, InitialStates, FinalStates}) {
      if (starts_.at(field) != 0) continue;
      source_.fail(body - 1, "the field " + quote(kFields.at(field)) + " is missing",
                   std::string(kForm));
    }
  }

  template <class Read>
  void items(Field field, Read read) {
    if (starts_.at(field) == 0) return;
    Lexer lexer(source_, starts_.at(field));
    for (Token token = lexer.next(); token.type != '}'; token = lexer.next()) {
      budget_.tick();
      if (token.type != ',') read(token, lexer);
    }
  }

  template <class Read>
  void transitions(Field field, Read read) {
    const std::string_view form = field == ReturnTransitions
                                      ? "a return is (source caller letter target)"
                                      : "a transition is (source letter target)";
    items(field, [&](Token token, Lexer& lexer) {
      expect(token, '(', "(", form);
      read(state(lexer.next()), lexer);
      expect(lexer.next(), ')', ")", form);
    });
  }

  std::string_view name(Token token) {
    expect(token, 'n', "a name");
    if (token.text.empty()) source_.fail(token.offset, "this name is empty", "give it a letter");
    if (!token.quoted || token.text.find('\\') == std::string_view::npos) return token.text;
    unescaped_.clear();
    for (std::size_t at = 0; at < token.text.size(); ++at) {
      const std::size_t escape = token.text[at] == '\\'
                                     ? std::string_view("\"\\ntr").find(token.text[at + 1])
                                     : std::string_view::npos;
      unescaped_ += escape == std::string_view::npos ? token.text[at] : "\"\\\n\t\r"[escape];
      if (escape != std::string_view::npos) ++at;
    }
    return unescaped_;
  }

  Id state(Token token) {
    const std::string_view text = name(token);
    const Id id = parts_.states.find(text);
    if (id == kNone) undeclared(token, "state", text, parts_.states, States);
    return id;
  }

  Id label(Token token, Field field) {
    const std::string_view text = name(token);
    const Id id = parts_.labels.find(text);
    if (!contains(alphabet(field), id)) {
      undeclared(token, "letter", text, id == kNone ? parts_.labels : Names(), field);
    }
    return id;
  }

  [[noreturn]] void undeclared(Token token, std::string_view noun, std::string_view text,
                               const Names& known, Field field) const {
    const std::string hint = suggestion(text, known);
    source_.fail(token.offset,
                 fmt::format("{} {} is not declared in {}", noun, quote(text), kFields.at(field)),
                 hint.empty() ? "add it there" : hint);
  }

  Id symbol(Id caller) { return parts_.stack.add(parts_.states[caller]); }

  std::vector<Id>& alphabet(Field field) {
    if (field == CallAlphabet) return parts_.call_labels;
    return field == InternalAlphabet ? parts_.internal_labels : parts_.return_labels;
  }

  const Source& source_;
  Budget& budget_;
  std::array<std::size_t, kFields.size()> starts_{};
  Nwa::Parts parts_;
  std::string unescaped_;
};

}  // namespace

std::vector<std::string> ats_names(const Source& source) {
  Names seen;
  std::vector<std::string> names;
  for (const Definition& definition : definitions_in(source)) {
    if (seen.add(definition.name) == names.size()) names.push_back(definition.name);
  }
  return names;
}

Spec read_ats(const Source& source, const std::string& name, Budget& budget) {
  std::vector<Definition> definitions = definitions_in(source);
  const Location file{source.file(), 0, 0, {}};
  if (definitions.empty()) {
    throw Error("the script defines no nested-word automaton",
                "one starts with NestedWordAutomaton NAME = (", file);
  }
  const std::string wanted = name.empty() ? definitions.front().name : name;
  const auto others =
      std::erase_if(definitions, [&](const Definition& found) { return found.name != wanted; });
  if (name.empty() && others > 0) {
    throw Error("the file has several automata: " + listing(ats_names(source), "and"),
                fmt::format("name one, as in {}:{}", source.file(), wanted), file);
  }
  if (definitions.empty()) {
    const std::vector<std::string> names = ats_names(source);
    throw Error("the file has no automaton " + quote(name),
                one_of(name, std::vector<std::string_view>(names.begin(), names.end())), file);
  }
  Spec spec{AtsParser(source, budget).parse(definitions.back().body), wanted};
  if (definitions.size() > 1) {
    spec.warnings.push_back(quote(wanted) + " is defined more than once; the last one is used");
  }
  return spec;
}

}  // namespace hedgerow
