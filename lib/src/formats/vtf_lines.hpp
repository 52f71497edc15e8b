// The lines, tokens and keys of one section of a VTF or .mata file.
#pragma once

#include <deque>
#include <map>
#include <span>
#include <string>
#include <vector>

#include "automata/common/lint.hpp"
#include "formats/source.hpp"
#include "hedgerow/formats/spec.hpp"

namespace hedgerow::vtf {

struct Token {
  std::string_view text;
  /// Where it starts in the file.
  const char* place;

  [[nodiscard]] bool is_quoted() const { return *place == '"'; }
  /// Whether it is `mark`, and not a name in quotes.
  [[nodiscard]] bool is(std::string_view mark) const { return text == mark && !is_quoted(); }
  [[nodiscard]] bool is_name() const { return *place != '(' && *place != ')'; }
};

struct Key {
  const char* place = nullptr;
  /// Those of all its lines.
  std::vector<Token> values;
};

class Section {
 public:
  /// `body` is the part of the file after the section's type. With `has_formulas`, each of !&| is
  /// a token in %Initial, %Final and %Epsilon.
  Section(const Source& source, std::string_view body, bool has_formulas, Budget& budget);

  /// The next transition without its comment, or nothing at the end. Collects the keys on the way.
  std::string_view next_transition();
  /// The tokens of `line`, in a list that the next call overwrites. A parenthesis is a token.
  const std::vector<Token>& tokens(std::string_view line, bool with_operators = false);

  /// Removes a key, after all transitions are read. Its place is null if it is absent.
  Key take(std::string_view key);
  /// The same for a key whose values must be names.
  Key take_names(std::string_view key);
  /// The text of %Name.
  std::string take_name();
  /// The spec, with its %Name and a warning for the keys that were not taken.
  Spec finish(Automaton automaton);

  void warn(std::string warning) { warnings_.push_back(std::move(warning)); }
  [[noreturn]] void fail(const char* place, std::string cause, std::string hint) const;

 private:
  std::string_view next_line();
  const char* closing_quote(const char* open) const;
  std::string_view unescaped(std::string_view quoted);

  const Source& source_;
  Budget& budget_;
  const char* at_;
  const char* end_;
  bool has_formulas_;
  std::vector<Token> tokens_;
  std::deque<std::string> unescaped_;
  std::map<std::string_view, Key> keys_;
  Warnings warnings_;
};

/// A declaration `name:2` taken apart. The arity is kNone if it has none.
std::pair<std::string_view, Id> name_and_arity(std::string_view declaration);

/// Adds the states that are declared but not used.
void add_declared_states(Section& section, Names& states);

enum class Letters { Explicit, Bits };

Spec read_nfa(Section& section, Letters letters, Budget& budget);
Spec read_nta(Section& section);

}  // namespace hedgerow::vtf
