// The tokens of a formula, which stands in one or more strings of a spec.
#pragma once

#include "formats/spec_reader.hpp"

namespace hedgerow {

/// Places are offsets in the formula's text, which is its lines joined.
class FormulaLexer {
 public:
  struct Token {
    /// Empty at the end of the formula.
    std::string text{};
    std::size_t begin = 0;
    bool is_name = false;
  };

  FormulaLexer(const SpecReader& reader, json::Value formula);

  const Token& peek();
  Token next();
  /// Passes over `text` if it comes next.
  bool take(std::string_view text);
  void expect(std::string_view text, std::string_view hint);
  /// Reads a label, which may be in quotes, and may have marks such as `#` and `*`. Nothing must
  /// have been peeked at.
  Token label();
  /// The end of the last token that was passed.
  [[nodiscard]] std::size_t end_of_last() const { return end_of_last_; }
  /// With spaces in place of the comments that were passed.
  [[nodiscard]] const std::string& text() const { return text_; }

  [[noreturn]] void fail(std::size_t at, std::string cause, std::string_view hint) const;
  /// Throws an Error at the next token, which says what stands there instead.
  [[noreturn]] void fail_expecting(std::string_view wanted, std::string_view hint);

 private:
  void add_line(json::Value line);
  void skip_blank(bool before_label);
  [[nodiscard]] std::string_view rest() const { return std::string_view(text_).substr(at_); }

  const SpecReader& reader_;
  std::string text_;
  /// For each byte of the text, its offset in the spec.
  std::vector<std::uint32_t> offsets_;
  std::size_t at_ = 0;
  std::size_t end_of_last_ = 0;
  Token ahead_;
  bool has_peeked_ = false;
};

/// Whether `name` may be that of a variable or a predicate.
bool is_formula_name(std::string_view name);
/// How a formula writes what other notations write as `text`, such as "&" for "and"; or nothing.
std::string_view formula_spelling(std::string_view text);

}  // namespace hedgerow
