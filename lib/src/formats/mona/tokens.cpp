#include "formats/mona/tokens.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <utility>

#include "core/text.hpp"

namespace hedgerow::mona {
namespace {

// Each comes before those that it starts with.
constexpr auto kSigns = std::to_array<std::string_view>(
    {"m2l-str", "m2l-tree", "<=>", "...", "<=", ">=", "=>", "~=", "%", "&", "(",
     ")",       "*",        "+",   ",",   "-",  ".",  "/",  ":",  ";", "<", "=",
     ">",       "[",        "\\",  "]",   "^",  "{",  "|",  "}",  "~"});

// Signs of other languages, and what MONA has for them.
constexpr auto kForeignSigns =
    std::to_array<std::pair<std::string_view, std::string_view>>({{"<->", "<=>"},
                                                                  {"<==>", "<=>"},
                                                                  {"->", "=>"},
                                                                  {"==>", "=>"},
                                                                  {"==", "="},
                                                                  {"!=", "~="},
                                                                  {"&&", "&"},
                                                                  {"||", "|"}});

constexpr auto kKeywords = std::to_array<std::string_view>(
    {"all0",          "all1",  "all2",    "allpos", "assert",  "const",   "defaultwhere1",
     "defaultwhere2", "empty", "ex0",     "ex1",    "ex2",     "execute", "export",
     "false",         "in",    "include", "inter",  "lastpos", "let0",    "let1",
     "let2",          "macro", "max",     "min",    "notin",   "pred",    "restrict",
     "root",          "sub",   "true",    "union",  "var0",    "var1",    "var2",
     "where",         "ws1s",  "ws2s"});

constexpr auto kUnsupported =
    std::to_array<std::pair<std::string_view, std::string_view>>({{"universe", "universes"},
                                                                  {"guide", "guides"},
                                                                  {"in_state_space", "guides"},
                                                                  {"type", "recursive types"},
                                                                  {"tree", "recursive types"},
                                                                  {"sometype", "recursive types"},
                                                                  {"variant", "recursive types"},
                                                                  {"succ", "recursive types"},
                                                                  {"const_tree", "recursive types"},
                                                                  {"tree_root", "recursive types"},
                                                                  {"import", "imported automata"},
                                                                  {"prefix", "prefix closures"},
                                                                  {"verify", "side questions"}});

bool is_decimal(char c) {
  return c >= '0' && c <= '9';
}

bool is_in_word(char c) {
  return is_decimal(c) || (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_' ||
         c == '\'' || c == '@' || c == '$';
}

}  // namespace

void refuse(const Token& token, std::string_view what) {
  token.fail(fmt::format("{} ({}) are not supported", what, token.described()),
             "use plain ws1s or ws2s, with var0, var1 and var2, or give this file to MONA");
}

std::string Token::described() const {
  return type == Type::End ? "the end of the file" : quote(shortened(text, 40));
}

Token Tokens::take() {
  return std::exchange(next_, scan());
}

bool Tokens::accept(std::string_view fixed) {
  if (!next_.is(fixed)) return false;
  take();
  return true;
}

void Tokens::expect(std::string_view fixed, const char* hint) {
  if (!accept(fixed))
    next_.fail(fmt::format("expected {}, but found {}", quote(fixed), next_.described()), hint);
}

Token Tokens::expect_name() {
  if (next_.is("[")) refuse(next_, "universes");
  if (next_.type != Token::Type::Name) {
    next_.fail("expected a name, but found " + next_.described(),
               "a name has letters, digits and _ ' @ $, and is no keyword");
  }
  return take();
}

void Tokens::skip_comments() {
  const std::string_view text = source_->text();
  while (true) {
    at_ = std::min(text.find_first_not_of(" \t\r\n\f", at_), text.size());
    if (text.substr(at_).starts_with('#')) {
      at_ = std::min(text.find('\n', at_), text.size());
    } else if (text.substr(at_).starts_with("/*")) {
      const std::size_t end = text.find("*/", at_ + 2);
      if (end == std::string_view::npos)
        source_->fail(at_, "this comment never ends", "close it with */");
      at_ = end + 2;
    } else {
      return;
    }
  }
}

Token Tokens::scan() {
  skip_comments();
  const std::string_view rest = source_->text().substr(at_);
  const auto token = [&](Token::Type type, std::size_t length) {
    return Token{type, rest.substr(0, length), source_, std::exchange(at_, at_ + length)};
  };
  if (rest.empty()) return token(Token::Type::End, 0);
  for (const auto& [foreign, own] : kForeignSigns) {
    if (rest[0] != foreign[0] || !rest.starts_with(foreign)) continue;
    source_->fail(at_, fmt::format("{} is not in MONA's syntax", quote(foreign)),
                  fmt::format("write {}", own));
  }
  for (const std::string_view sign : kSigns) {
    if (rest[0] == sign[0] && rest.starts_with(sign)) return token(Token::Type::Fixed, sign.size());
  }
  if (is_in_word(rest[0])) return scan_word();
  if (rest[0] == '"') {
    const std::size_t end = rest.find_first_of("\"\n", 1);
    if (end == std::string_view::npos || rest[end] != '"')
      source_->fail(at_, "this string never ends", "close it with \" on the same line");
    return token(Token::Type::String, end + 1);
  }
  if (wide_space_length(rest) > 0)
    source_->fail(at_, "this space is not ASCII", "replace it with an ordinary space");
  source_->fail(at_,
                fmt::format("the character {} is not in MONA's syntax",
                            quote(rest.substr(0, std::max<std::size_t>(1, utf8_length(rest))))),
                "the connectives are ~ & | => <=>, and a comment starts with # or /*");
}

Token Tokens::scan_word() {
  const std::string_view text = source_->text();
  const std::size_t begin = at_;
  while (at_ < text.size() && is_in_word(text[at_])) ++at_;
  Token token{Token::Type::Name, text.substr(begin, at_ - begin), source_, begin};
  if (std::all_of(token.text.begin(), token.text.end(), is_decimal)) {
    token.type = Token::Type::Number;
  } else if (std::binary_search(kKeywords.begin(), kKeywords.end(), token.text)) {
    token.type = Token::Type::Fixed;
  }
  for (const auto& [keyword, what] : kUnsupported) {
    if (token.text == keyword) refuse(token, what);
  }
  return token;
}

}  // namespace hedgerow::mona
