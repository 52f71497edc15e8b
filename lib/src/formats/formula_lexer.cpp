#include "formats/formula_lexer.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "core/text.hpp"
#include "formats/string_lexer.hpp"

namespace hedgerow {
namespace {

bool is_formula_space(std::string_view text) {
  return static_cast<unsigned char>(text[0]) <= ' ' || wide_space_length(text) > 0;
}

// Letters of any script count, but not the blocks of Unicode that have signs such as ¬ and ∀.
std::size_t formula_word_length(std::string_view text) {
  const auto end = std::find_if_not(text.begin(), text.end(), [](char c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || (c >= '0' && c <= '9') || c == '_' ||
           c == '\'' || c == '$' ||
           (static_cast<unsigned char>(c) >= 0x80 && c != '\xC2' && c != '\xE2');
  });
  return static_cast<std::size_t>(end - text.begin());
}

std::size_t formula_mark_length(std::string_view text) {
  for (const std::string_view mark :
       {"<=>", "<->", "=>", "<=", ">=", "~=", "->", "!=", "&&", "||", "=="}) {
    if (text.starts_with(mark)) return mark.size();
  }
  return std::max<std::size_t>(utf8_length(text), 1);
}

}  // namespace

std::string_view formula_spelling(std::string_view text) {
  static const std::vector<std::pair<std::string_view, std::string_view>> spellings{
      {"!", "~"},      {"¬", "~"},         {"not", "~"},     {"&&", "&"},   {"∧", "&"},
      {"and", "&"},    {"||", "|"},        {"∨", "|"},       {"or", "|"},   {"->", "=>"},
      {"→", "=>"},     {"⇒", "=>"},        {"<->", "<=>"},   {"↔", "<=>"},  {"⇔", "<=>"},
      {"!=", "~="},    {"≠", "~="},        {"==", "="},      {"≤", "<="},   {"∈", "in"},
      {"∉", "notin"},  {"⊆", "sub"},       {"∃", "ex1"},     {"ex", "ex1"}, {"∀", "all1"},
      {"all", "all1"}, {"forall", "all1"}, {"exists", "ex1"}};
  for (const auto& [other, own] : spellings) {
    if (other == text) return own;
  }
  return {};
}

bool is_formula_name(std::string_view name) {
  static const Keys reserved{"ex0",  "all0",  "ex1",  "all1", "ex2",   "all2",
                             "var0", "var1",  "var2", "pred", "macro", "where",
                             "in",   "notin", "sub",  "true", "false"};
  return !name.empty() && formula_word_length(name) == name.size() &&
         (name[0] < '0' || name[0] > '9') &&
         std::find(reserved.begin(), reserved.end(), name) == reserved.end();
}

FormulaLexer::FormulaLexer(const SpecReader& reader, json::Value formula) : reader_(reader) {
  if (formula.is(json::Type::String)) {
    add_line(formula);
    return;
  }
  reader.require(formula, json::Type::Array, "a formula, which is a string or a list of lines");
  if (formula.size() == 0)
    reader.fail(formula, "the formula has no lines", R"(one that always holds is "true")");
  for (const json::Value line : formula) {
    reader.require(line, json::Type::String, "a line of the formula, in a string");
    add_line(line);
  }
}

void FormulaLexer::add_line(json::Value line) {
  constexpr std::size_t kLongestFormula = std::size_t{1} << 20;
  if (text_.size() + line.text().size() > kLongestFormula)
    reader_.fail(line, "the formula is longer than 1 MiB", "name its repeated parts with pred");
  std::size_t offset = line.offset() + 1;
  for (std::string_view left = line.text(); !left.empty();) {
    const std::size_t bytes = std::max<std::size_t>(utf8_length(left), 1);
    offsets_.insert(offsets_.end(), bytes, static_cast<std::uint32_t>(offset));
    offset += length_as_written(left.substr(0, bytes), reader_.source().text().substr(offset));
    left.remove_prefix(bytes);
  }
  offsets_.push_back(static_cast<std::uint32_t>(offset));
  text_.append(line.text()).push_back('\n');
}

void FormulaLexer::skip_blank(bool before_label) {
  while (at_ < text_.size()) {
    std::size_t length = 0;
    if (is_formula_space(rest())) {
      length = std::max<std::size_t>(wide_space_length(rest()), 1);
    } else if (rest()[0] == '#' && (!before_label || is_formula_space(rest().substr(1)))) {
      length = rest().find('\n');
    } else if (rest().starts_with("/*")) {
      length = rest().find("*/", 2);
      if (length == std::string_view::npos) fail(at_, "this comment has no end", "end it with */");
      length += 2;
    } else {
      return;
    }
    text_.replace(at_, length, length, ' ');
    at_ += length;
  }
}

const FormulaLexer::Token& FormulaLexer::peek() {
  if (std::exchange(has_peeked_, true)) return ahead_;
  skip_blank(false);
  if (at_ == text_.size()) return ahead_ = {{}, end_of_last_};
  const std::size_t word = formula_word_length(rest());
  ahead_ = {std::string(rest().substr(0, word > 0 ? word : formula_mark_length(rest()))), at_};
  ahead_.is_name = is_formula_name(ahead_.text);
  at_ += ahead_.text.size();
  return ahead_;
}

FormulaLexer::Token FormulaLexer::next() {
  Token token = peek();
  has_peeked_ = false;
  end_of_last_ = token.begin + token.text.size();
  return token;
}

bool FormulaLexer::take(std::string_view text) {
  if (peek().text != text) return false;
  next();
  return true;
}

void FormulaLexer::expect(std::string_view text, std::string_view hint) {
  if (!take(text)) fail_expecting(quote(text), hint);
}

FormulaLexer::Token FormulaLexer::label() {
  skip_blank(true);
  Token token{{}, at_};
  if (rest().starts_with('"')) {
    const std::size_t end = json::end_of_string(rest(), 0);
    if (end != std::string_view::npos)
      token.text = json::unquote(rest().substr(0, end)).value_or("");
    if (token.text.empty()) {
      fail(at_, "this label in quotes is empty, has no end, or has a wrong escape",
           R"(write it as in \"in b\")");
    }
    at_ += end;
  } else {
    while (at_ < text_.size() && !is_formula_space(rest()) &&
           std::string_view("(),\"").find(text_[at_]) == std::string_view::npos)
      token.text += text_[at_++];
    if (token.text.empty()) fail_expecting("a label", "the form is label(x, a)");
  }
  end_of_last_ = at_;
  return token;
}

void FormulaLexer::fail(std::size_t at, std::string cause, std::string_view hint) const {
  reader_.fail_at(offsets_[at], std::move(cause), std::string(hint));
}

void FormulaLexer::fail_expecting(std::string_view wanted, std::string_view hint) {
  const Token& found = peek();
  if (found.text.empty())
    fail(found.begin, fmt::format("expected {}, but the formula ends", wanted), hint);
  const std::string_view spelling = formula_spelling(found.text);
  fail(found.begin, fmt::format("expected {}, not {}", wanted, quote(shortened(found.text, 40))),
       spelling.empty() ? std::string(hint) : fmt::format("a formula writes that as {}", spelling));
}

}  // namespace hedgerow
