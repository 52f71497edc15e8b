#include "formats/string_lexer.hpp"

#include <fmt/core.h>

#include "core/text.hpp"

namespace hedgerow {
namespace {

std::size_t space_length(std::string_view text) {
  return static_cast<unsigned char>(text[0]) <= ' ' ? 1 : wide_space_length(text);
}

// The mark that `text` starts with, as it is written.
std::string_view mark_at(std::string_view text, bool in_grammar) {
  for (const std::string_view arrow : {"->", "→"}) {
    if (text.starts_with(arrow)) return arrow;
  }
  if (text[0] == '|' || is_term_delimiter(text[0])) return text.substr(0, 1);
  if (!in_grammar) return {};
  for (const std::string_view mark : {"*", "+", "?", "⟨", "⟩", "::="}) {
    if (text.starts_with(mark)) return mark;
  }
  return {};
}

std::string_view usual_form(std::string_view mark) {
  return mark == "→" || mark == "::=" ? "->" : mark == "⟨" ? "<" : mark == "⟩" ? ">" : mark;
}

std::size_t bare_name_length(std::string_view text, bool in_grammar) {
  std::size_t length = 0;
  while (length < text.size() && space_length(text.substr(length)) == 0 &&
         mark_at(text.substr(length), in_grammar).empty())
    ++length;
  return length;
}

}  // namespace

std::size_t length_as_written(std::string_view decoded, std::string_view literal) {
  std::size_t length = 0;
  while (!decoded.empty()) {
    const std::size_t bytes = std::max<std::size_t>(utf8_length(decoded), 1);
    const std::size_t escape = bytes == 4 ? 12 : 6;
    length += literal[length] != '\\' ? bytes : literal[length + 1] == 'u' ? escape : 2;
    decoded.remove_prefix(bytes);
  }
  return length;
}

StringLexer::StringLexer(const SpecReader& reader, json::Value string, bool in_grammar)
    : reader_(reader) {
  std::string_view rest = string.text();
  std::size_t offset = string.offset() + 1;
  const auto pass = [&](std::size_t bytes) {
    offset += length_as_written(rest.substr(0, bytes), reader.source().text().substr(offset));
    rest.remove_prefix(bytes);
  };
  for (bool follows_space = false; !rest.empty();) {
    if (rest.starts_with("\x1B["))
      reader.fail_at(offset, "this is a terminal's colour code", "save the text without colours");
    if (const std::size_t space = space_length(rest); space > 0) {
      follows_space = true;
      pass(space);
      continue;
    }
    Token token{Token::Type::Name, {}, offset, rest[0] == '"', std::exchange(follows_space, false)};
    if (rest.starts_with("“"))
      reader.fail_at(offset, "this is a curly quote", R"(inside a string, write a quote as \")");
    if (token.is_quoted) {
      const std::size_t end = json::end_of_string(rest, 0);
      if (end != std::string_view::npos)
        token.text = json::unquote(rest.substr(0, end)).value_or("");
      if (token.text.empty()) {
        reader.fail_at(offset, "this name in quotes is empty, has no end, or has a wrong escape",
                       R"(write it as in \"in b\")");
      }
      pass(end);
    } else if (const std::string_view mark = mark_at(rest, in_grammar); !mark.empty()) {
      token.type = Token::Type::Mark;
      token.text = usual_form(mark);
      pass(mark.size());
    } else {
      token.text = rest.substr(0, bare_name_length(rest, in_grammar));
      pass(token.text.size());
    }
    tokens_.push_back(std::move(token));
  }
  tokens_.push_back({Token::Type::End, {}, offset});
}

const StringLexer::Token& StringLexer::next() {
  const Token& token = peek();
  ++next_;
  return token;
}

bool StringLexer::take(std::string_view mark) {
  if (!peek().is_mark(mark)) return false;
  ++next_;
  return true;
}

void StringLexer::fail_expecting(std::string_view wanted, std::string hint) const {
  const Token& found = peek();
  reader_.fail_at(
      found.offset,
      found.type == Token::Type::End
          ? fmt::format("expected {}, but the string ends", wanted)
          : fmt::format("expected {}, not {}", wanted, quote(shortened(found.text, 40))),
      std::move(hint));
}

std::string rule_name(std::string_view name) {
  const bool is_bare = !name.empty() && bare_name_length(name, false) == name.size() &&
                       !name.starts_with("“") && name != "null" && name != "⊥";
  return is_bare ? std::string(name) : quote(name);
}

}  // namespace hedgerow
