#include "formats/ats_fields.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "core/text.hpp"

namespace hedgerow::ats {
namespace {

constexpr std::string_view kFieldForm = "a field is written states = {q0 q1},";
// Stands for the empty name, which a spec cannot have.
constexpr std::string_view kTwoQuotes = R"("")";

}  // namespace

Fields::Fields(const Source& source, std::size_t body, std::span<const std::string_view> keys,
               std::span<const Alias> aliases, Budget& budget)
    : source_(source), body_(body), keys_(keys), budget_(budget), starts_(keys.size()) {
  Lexer lexer(source, body);
  for (Token key = lexer.next(); key.type != ')'; key = lexer.next()) {
    if (key.type == ',') continue;
    expect(key, 'n', "a field or )", kFieldForm);
    std::string_view known = key.text;
    for (const Alias& alias : aliases) {
      if (alias.written == key.text) known = alias.key;
    }
    const auto field =
        static_cast<std::size_t>(std::find(keys.begin(), keys.end(), known) - keys.begin());
    if (field == keys.size()) {
      source.fail(key.offset, "unknown field " + quote(key.text), one_of(key.text, keys));
    }
    if (starts_[field] != 0) {
      source.fail(key.offset, "the field " + quote(key.text) + " is repeated", "keep one of them");
    }
    expect(lexer.next(), '=', "=", kFieldForm);
    expect(lexer.next(), '{', "{", kFieldForm);
    starts_[field] = lexer.offset();
    skip_list(lexer);
  }
}

void Fields::skip_list(Lexer& lexer) const {
  for (std::size_t depth = 1; depth > 0;) {
    const Token token = lexer.next();
    if (token.type == 0 || token.type == '=') expect(token, '}', "}", "a list is left open");
    if (token.type == '{') ++depth;
    if (token.type == '}') --depth;
  }
}

void Fields::require(std::size_t field) const {
  if (starts_[field] != 0) return;
  source_.fail(body_ - 1, "the field " + quote(keys_[field]) + " is missing",
               std::string(kFieldForm));
}

void Fields::expect(Token token, char type, std::string_view what, std::string_view hint) const {
  if (token.type == type) return;
  source_.fail(token.offset,
               fmt::format("expected {}, not {}", what,
                           token.type == 0 ? "the end of the file" : quote(token.text)),
               std::string(hint));
}

std::string_view Fields::unescaped(std::string_view text) {
  if (text.find('\\') == std::string_view::npos) return text;
  unescaped_.clear();
  for (std::size_t at = 0; at < text.size(); ++at) {
    const std::size_t escape =
        text[at] == '\\' ? kEscapes.find(text[at + 1]) : std::string_view::npos;
    if (escape != std::string_view::npos) {
      unescaped_ += kEscaped[escape];
      ++at;
    } else {
      has_unknown_escape_ = has_unknown_escape_ || text[at] == '\\';
      unescaped_ += text[at];
    }
  }
  return unescaped_;
}

std::string_view Fields::name(Token token) {
  expect(token, 'n', "a name");
  if (!token.quoted) return token.text;
  const std::string_view text = unescaped(token.text);
  has_empty_name_ = has_empty_name_ || text.empty();
  has_two_quotes_ = has_two_quotes_ || text == kTwoQuotes;
  if (has_empty_name_ && has_two_quotes_) {
    source_.fail(token.offset, "one name is empty, and another is two quotation marks",
                 "rename one of them, since they would be read as the same");
  }
  return text.empty() ? kTwoQuotes : text;
}

Id Fields::declared(Token token, std::string_view noun, const Names& known, std::size_t field) {
  const Id id = known.find(name(token));
  if (id == kNone) undeclared(token, noun, known, field);
  return id;
}

void Fields::undeclared(Token token, std::string_view noun, const Names& known, std::size_t field) {
  const std::string_view text = name(token);
  const std::string hint = suggestion(text, known);
  source_.fail(token.offset,
               fmt::format("{} {} is not declared in {}", noun, quote(text), keys_[field]),
               hint.empty() ? "add it there" : hint);
}

Warnings Fields::warnings() const {
  Warnings warnings;
  if (has_empty_name_) warnings.emplace_back("the empty name is read as two quotation marks");
  if (has_unknown_escape_) {
    warnings.emplace_back("a backslash that starts none of Ultimate's escapes stays in its name");
  }
  return warnings;
}

}  // namespace hedgerow::ats
