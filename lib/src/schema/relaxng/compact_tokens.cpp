#include "schema/relaxng/compact_tokens.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <charconv>

#include "core/tables.hpp"
#include "core/text.hpp"
#include "xml/events/characters.hpp"
#include "xml/events/decoder.hpp"

namespace hedgerow::schema::relaxng {
namespace {

// `\x{A}` ends no line, comment or literal, so it is kept apart from a line end.
constexpr char kEscapedLineFeed = '\x02';

// Sorted.
constexpr std::array<std::string_view, 19> kKeywords{
    "attribute", "datatypes", "default", "div",  "element", "empty",     "external",
    "grammar",   "include",   "inherit", "list", "mixed",   "namespace", "notAllowed",
    "parent",    "start",     "string",  "text", "token"};

Location place_after(std::string_view text, const SyntaxFile& file) {
  return {file.name,
          static_cast<std::size_t>(std::ranges::count(text, '\n')) + 1,
          character_count(text.substr(text.rfind('\n') + 1)) + 1,
          {}};
}

std::string decoded_text(std::string stored, const std::string& encoding, const SyntaxFile& file) {
  Bytes bytes(std::move(stored), file.name);
  xml::Decoder decoder(bytes, encoding);
  std::string text;
  while (decoder.append_to(text)) {
  }
  if (const auto& fault = decoder.fault()) {
    // The compact syntax has no way to declare an encoding.
    const bool is_about_encoding = fault->hint.find("--encoding") != std::string::npos;
    throw Error(fault->cause,
                is_about_encoding
                    ? "save it as UTF-8, or name its encoding, as in --encoding windows-1252"
                    : fault->hint,
                place_after(text, file));
  }
  return text;
}

// Escapes are replaced before anything else is read, so they may stand anywhere.
std::string without_escapes(std::string_view text, const SyntaxFile& file) {
  std::string result;
  std::size_t copied = 0;
  for (std::size_t at = 0; (at = text.find("\\x", at)) != std::string_view::npos; ++at) {
    const std::size_t brace = text.find_first_not_of('x', at + 1);
    if (brace == std::string_view::npos || text[brace] != '{') continue;
    const char* end = text.data() + text.size();
    std::uint32_t code = 0;
    const char* after = std::from_chars(text.data() + brace + 1, end, code, 16).ptr;
    if (after == end || *after != '}' || !xml::is_xml_character(code)) {
      throw Error("this escape names no character of XML",
                  "write its hexadecimal number in braces, as in \\x{E9}",
                  place_after(text.substr(0, at), file));
    }
    result += text.substr(copied, at - copied);
    xml::append_character(result, code == '\n' ? char32_t{kEscapedLineFeed} : char32_t{code});
    copied = static_cast<std::size_t>(after - text.data()) + 1;
  }
  return result.append(text.substr(copied));
}

class Tokenizer {
 public:
  Tokenizer(std::string_view text, SyntaxFile& file) : rest_(text), file_(file) {}

  std::vector<Token> all() {
    while (!rest_.empty()) {
      const char first = rest_[0];
      if (first == ' ' || first == '\t' || first == '\n' || first == kEscapedLineFeed) {
        advance(1);
      } else if (first == '#') {
        if (rest_.starts_with("##")) add(Token::Kind::Documentation, {}, 0);
        advance(std::min(rest_.find('\n'), rest_.size()));
      } else if (first == '"' || first == '\'') {
        literal();
      } else if (rest_.starts_with("|=") || rest_.starts_with("&=") || rest_.starts_with(">>")) {
        add(Token::Kind::Operator, rest_.substr(0, 2), 2);
      } else if (std::string_view("={}()[],|&?*+-~").find(first) != std::string_view::npos) {
        count_bracket(first);
        add(Token::Kind::Operator, rest_.substr(0, 1), 1);
      } else {
        name();
      }
    }
    add(Token::Kind::End, {}, 0);
    return std::move(tokens_);
  }

 private:
  [[noreturn]] void fail(std::string cause, std::string hint) const {
    throw Error(std::move(cause), std::move(hint), {file_.name, line_, column_, {}});
  }

  void advance(std::size_t length) {
    for (const char c : rest_.substr(0, length)) {
      if (c == '\n') {
        ++line_;
        column_ = 1;
      } else if ((c & 0xC0) != 0x80) {
        ++column_;
      }
    }
    rest_.remove_prefix(length);
  }

  void add(Token::Kind kind, std::string_view text, std::size_t length) {
    tokens_.push_back({kind, line_, column_, text});
    advance(length);
  }

  // The parser has this limit too, but starts only when all tokens are stored.
  void count_bracket(char c) {
    if (c == '(' || c == '[' || c == '{') check_nesting(++open_brackets_, file_, line_);
    if ((c == ')' || c == ']' || c == '}') && open_brackets_ > 0) --open_brackets_;
  }

  void literal() {
    const bool is_triple = rest_.starts_with(R"(""")") || rest_.starts_with("'''");
    const std::string_view quotes = rest_.substr(0, is_triple ? 3 : 1);
    const std::size_t end = rest_.find(quotes, quotes.size());
    std::string_view text = rest_.substr(quotes.size(), end - quotes.size());
    if (end == std::string_view::npos || (!is_triple && text.find('\n') < text.size())) {
      fail("this literal is not closed",
           fmt::format("end it with {}; only one in triple quotes may span lines", quotes));
    }
    if (text.find(kEscapedLineFeed) != std::string_view::npos) {
      std::string copy(text);
      std::ranges::replace(copy, kEscapedLineFeed, '\n');
      text = file_.keep(std::move(copy));
    }
    add(Token::Kind::Literal, text, end + quotes.size());
  }

  // The name without a colon that starts `skipped` bytes from here, or nothing.
  [[nodiscard]] std::string_view name_at(std::size_t skipped) const {
    std::string_view text = rest_.substr(skipped);
    text = text.substr(0, xml::name_length(text));
    text = text.substr(0, text.find(':'));
    return is_ncname(text) ? text : std::string_view();
  }

  void name() {
    const bool is_quoted = rest_[0] == '\\';
    const std::string_view first = name_at(is_quoted ? 1 : 0);
    if (first.empty()) {
      fail(
          fmt::format("the character {} cannot stand here", xml::character_in_words(rest_)),
          "a name starts with a letter or _, a text is in straight quotes, and # starts a comment");
    }
    if (is_quoted) return add(Token::Kind::Identifier, first, first.size() + 1);
    const std::string_view after = rest_.substr(first.size());
    if (after.starts_with(":*")) return add(Token::Kind::NamespaceName, first, first.size() + 2);
    if (!after.starts_with(':')) {
      return add(contains(kKeywords, first) ? Token::Kind::Keyword : Token::Kind::Identifier, first,
                 first.size());
    }
    const std::string_view local = name_at(first.size() + 1);
    if (local.empty()) {
      fail(fmt::format("the prefix {} is followed by no name", quote(first)),
           "write a name or * right after the colon");
    }
    const std::size_t length = first.size() + 1 + local.size();
    add(Token::Kind::PrefixedName, rest_.substr(0, length), length);
  }

  std::string_view rest_;
  SyntaxFile& file_;
  Id line_ = 1;
  Id column_ = 1;
  std::size_t open_brackets_ = 0;
  std::vector<Token> tokens_;
};

}  // namespace

std::string Token::in_words() const {
  switch (kind) {
    case Kind::End:
      return "the end of the file";
    case Kind::Documentation:
      return "a ## comment";
    case Kind::Literal:
      return "the literal " + quote(shortened(text, 30));
    case Kind::Keyword:
      return "the keyword " + quote(text);
    case Kind::NamespaceName:
      return quote(std::string(text) + ":*");
    default:
      return quote(text);
  }
}

std::vector<Token> compact_tokens(std::string bytes, const std::string& encoding,
                                  SyntaxFile& file) {
  const std::string text = decoded_text(std::move(bytes), encoding, file);
  return Tokenizer(file.keep(without_escapes(text, file)), file).all();
}

}  // namespace hedgerow::schema::relaxng
