// The tokens of a rule or a production, which stands in a string of a spec.
#pragma once

#include "formats/spec_reader.hpp"

namespace hedgerow {

class StringLexer {
 public:
  struct Token {
    enum class Type : std::uint8_t { Name, Mark, End };

    Type type = Type::End;
    /// Both arrows are "->".
    std::string text{};
    /// In the spec's text, whatever escapes come before it.
    std::size_t offset = 0;
    bool is_quoted = false;
    bool follows_space = false;

    [[nodiscard]] bool is_name() const { return type == Type::Name; }
    [[nodiscard]] bool is_mark(std::string_view mark) const {
      return type == Type::Mark && text == mark;
    }
    [[nodiscard]] bool is_word(std::string_view word) const {
      return is_name() && !is_quoted && text == word;
    }
  };

  /// With `in_grammar`, `*`, `+`, `?`, `⟨` and `⟩` are marks too.
  StringLexer(const SpecReader& reader, json::Value string, bool in_grammar);

  [[nodiscard]] const Token& peek(std::size_t ahead = 0) const {
    return tokens_[std::min(next_ + ahead, tokens_.size() - 1)];
  }
  const Token& next();
  /// Passes over `mark` if it comes next.
  bool take(std::string_view mark);
  /// Throws an Error at the next token, which says what stands there instead.
  [[noreturn]] void fail_expecting(std::string_view wanted, std::string hint) const;

 private:
  std::vector<Token> tokens_;
  std::size_t next_ = 0;
  const SpecReader& reader_;
};

/// The bytes that `decoded` takes at the start of `literal`, the inside of a JSON string.
std::size_t length_as_written(std::string_view decoded, std::string_view literal);

/// `name` as a rule writes it: bare if it can be, and otherwise in double quotes.
std::string rule_name(std::string_view name);

}  // namespace hedgerow
