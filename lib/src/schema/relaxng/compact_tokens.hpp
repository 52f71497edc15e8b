// From the bytes of a file in compact syntax to its tokens.
#pragma once

#include "schema/relaxng/syntax.hpp"

namespace hedgerow::schema::relaxng {

struct Token {
  enum class Kind : std::uint8_t {
    /// A name that is no keyword, or that follows a backslash.
    Identifier,
    Keyword,
    /// `p:name`.
    PrefixedName,
    /// `p:*`. Its text is the prefix.
    NamespaceName,
    /// Its text has no quotes.
    Literal,
    /// A line that starts with `##`.
    Documentation,
    Operator,
    End
  };

  /// Whether it is this keyword or operator.
  [[nodiscard]] bool is(std::string_view word) const {
    return (kind == Kind::Keyword || kind == Kind::Operator) && text == word;
  }
  [[nodiscard]] bool is_name() const { return kind <= Kind::PrefixedName; }
  [[nodiscard]] std::string in_words() const;

  Kind kind;
  Id line;
  Id column;
  std::string_view text;
};

/// The last token is End. Their texts are kept in `file`. An `encoding` that is not empty is for
/// bytes that do not show theirs. Throws Error at anything that is no token.
std::vector<Token> compact_tokens(std::string bytes, const std::string& encoding, SyntaxFile& file);

}  // namespace hedgerow::schema::relaxng
