// The tokens of an .ats script, and the fields `name = {…}` that define one of its automata.
#pragma once

#include <span>

#include "automata/common/lint.hpp"
#include "formats/source.hpp"
#include "hedgerow/core/budget.hpp"
#include "hedgerow/core/names.hpp"

namespace hedgerow::ats {

/// The letters that may follow a backslash in a string, and what each stands for.
inline constexpr std::string_view kEscapes = "\"\\ntrbf'";
inline constexpr std::string_view kEscaped = "\"\\\n\t\r\b\f'";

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

class Fields {
 public:
  /// Another name for a field.
  struct Alias {
    std::string_view written;
    std::string_view key;
  };

  /// Finds the fields after `body`, which may come in any order. Refuses one that is not in `keys`.
  Fields(const Source& source, std::size_t body, std::span<const std::string_view> keys,
         std::span<const Alias> aliases, Budget& budget);

  /// Refuses a definition without that field.
  void require(std::size_t field) const;

  /// Calls `read(token, lexer)` at each item of a field, if it is there.
  template <class Read>
  void items(std::size_t field, Read read) {
    if (starts_[field] == 0) return;
    Lexer lexer(source_, starts_[field]);
    for (Token token = lexer.next(); token.type != '}'; token = lexer.next()) {
      budget_.tick();
      if (token.type != ',') read(token, lexer);
    }
  }

  void expect(Token token, char type, std::string_view what, std::string_view hint = {}) const;

  /// The name without its escapes. It lasts until the next call.
  std::string_view name(Token token);

  /// The id of the name among those that `field` has declared.
  Id declared(Token token, std::string_view noun, const Names& known, std::size_t field);
  [[noreturn]] void undeclared(Token token, std::string_view noun, const Names& known,
                               std::size_t field);

  /// What had to be assumed about names.
  [[nodiscard]] Warnings warnings() const;

 private:
  void skip_list(Lexer& lexer) const;
  std::string_view unescaped(std::string_view text);

  const Source& source_;
  std::size_t body_;
  std::span<const std::string_view> keys_;
  Budget& budget_;
  std::vector<std::size_t> starts_;
  std::string unescaped_;
  bool has_empty_name_ = false;
  bool has_two_quotes_ = false;
  bool has_unknown_escape_ = false;
};

}  // namespace hedgerow::ats
