#include "xml/events/tokens.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>

#include "core/text.hpp"
#include "xml/events/characters.hpp"

namespace hedgerow::xml {
namespace {

constexpr const char* kEscapeHint = "in text, write & as &amp; and < as &lt;";

// The bytes from `start` on that may be in a name. The window then has the byte after them too.
std::size_t name_bytes(Input& input, std::size_t start) {
  std::size_t end = start;
  do {
    end = static_cast<std::size_t>(skip(InName, input.at + end) - input.at);
  } while (input.at[end] == '\0' && input.more());
  return end - start;
}

std::string_view take_bytes(Input& input, std::size_t length, std::size_t closer_length = 0) {
  const std::string_view text(input.at, length);
  input.at += length + closer_length;
  return text;
}

// How far on `closer` starts.
std::size_t distance_to(Input& input, std::string_view closer, const char* what) {
  for (std::size_t searched = 0;;) {
    const std::size_t found = input.rest().find(closer, searched);
    if (found != std::string_view::npos) return found;
    searched = input.rest().size() - std::min(input.rest().size(), closer.size() - 1);
    if (!input.more())
      input.fail(input.token, fmt::format("{} has no end", what), fmt::format("add {}", closer));
  }
}

// One of the things in an XML declaration that look like attributes.
std::optional<std::string> read_setting(Input& input, std::string_view name) {
  std::size_t spaces = 0;
  while (is_space(input.peek(spaces))) ++spaces;
  if (spaces == 0 || input.peek(spaces) != name[0]) return std::nullopt;
  input.at += spaces;
  require(input, name);
  input.skip_spaces();
  require(input, "=");
  input.skip_spaces();
  return std::string(read_literal(input));
}

bool is_encoding_name(std::string_view name) {
  const auto is_letter = [](char c) { return (c | 0x20) >= 'a' && (c | 0x20) <= 'z'; };
  return !name.empty() && is_letter(name[0]) && std::all_of(name.begin(), name.end(), [](char c) {
    return is_in(InName, c) && c != ':' && static_cast<unsigned char>(c) < 0x80;
  });
}

}  // namespace

void require_name(Input& input, std::string_view name) {
  const std::size_t sound = name_length(name);
  if (sound == name.size()) return;
  input.fail(name.data() + sound,
             fmt::format("a name cannot {} {}", sound == 0 ? "start with" : "have",
                         character_in_words(name.substr(sound))),
             sound == 0 && name.data() == input.token + 1 ? kEscapeHint : "");
}

std::string_view read_name(Input& input, std::string_view wanted) {
  const std::string_view name = take_bytes(input, name_bytes(input, 0));
  if (name.empty()) input.fail_expecting(wanted);
  require_name(input, name);
  return name;
}

std::string_view read_name_token(Input& input) {
  const std::size_t length = name_bytes(input, 0);
  if (!is_name_token({input.at, length})) input.fail_expecting("a name token");
  return take_bytes(input, length);
}

void require(Input& input, std::string_view word, const char* hint) {
  if (!input.take(word)) input.fail_expecting(quote(word), hint);
}

char read_quote(Input& input) {
  if (input.peek() != '"' && input.peek() != '\'')
    input.fail_expecting("a quote", "put the value in straight quotes");
  return *input.at++;
}

std::string_view read_literal(Input& input) {
  const char closer = read_quote(input);
  return take_bytes(input, distance_to(input, {&closer, 1}, "a value in quotes"), 1);
}

std::string_view read_comment(Input& input) {
  const std::size_t length = distance_to(input, "-->", "this comment");
  const std::size_t dashes = input.rest().find("--");
  if (dashes < length)
    input.fail(input.at + dashes, "a comment cannot have two hyphens in a row",
               "write - - instead");
  return take_bytes(input, length, 3);
}

Instruction read_instruction(Input& input) {
  std::string target(read_name(input, "the target of a processing instruction"));
  if (target.size() == 3 && in_capitals(target) == "XML") {
    input.fail(input.token, "an XML declaration can stand only at the very start of a file",
               "write it as <?xml version=\"1.0\"?>; nothing may come before <?xml, not even a "
               "blank line");
  }
  if (!input.skip_spaces() && !input.looks_at("?>")) input.fail_expecting("white space or \"?>\"");
  return {std::move(target),
          take_bytes(input, distance_to(input, "?>", "this processing instruction"), 2)};
}

void read_character_reference(Input& input, std::string& text) {
  const std::size_t length = name_bytes(input, 2);
  const char* end = input.at + 2 + length;
  const bool is_hex = input.at[2] == 'x';
  std::uint32_t code = 0;
  const auto read = std::from_chars(input.at + (is_hex ? 3 : 2), end, code, is_hex ? 16 : 10);
  if (read.ec == std::errc::invalid_argument || read.ptr != end || *end != ';')
    input.fail(input.at, "this is no character reference", "write it as &#233; or &#xE9;");
  if (read.ec != std::errc() || !is_xml_character(code))
    input.fail(input.at, "XML does not allow the character that this refers to", "remove it");
  append_character(text, code);
  input.at = end + 1;
}

std::string_view read_entity_reference(Input& input) {
  const std::size_t length = name_bytes(input, 1);
  const std::string_view name(input.at + 1, length);
  if (input.at[length + 1] != ';' || !is_name(name)) {
    input.fail(input.at,
               fmt::format("this {0} starts no reference of the form {0}name;", *input.at),
               *input.at == '&' ? kEscapeHint : "in a value, write % as &#37;");
  }
  input.at += length + 2;
  return name;
}

std::string_view predefined_entity(std::string_view name) {
  if (name == "amp") return "&";
  if (name == "lt") return "<";
  if (name == "gt") return ">";
  if (name == "quot") return "\"";
  return name == "apos" ? "'" : "";
}

XmlDeclaration read_declaration(Input& input, bool is_document) {
  XmlDeclaration declaration;
  if (!input.looks_at("<?xml") || !is_space(input.peek(5))) return declaration;
  input.at += 5;
  const auto refuse = [&](const std::string& cause) {
    input.fail(input.token, cause, R"(write it as <?xml version="1.0" encoding="UTF-8"?>)");
  };
  const auto version = read_setting(input, "version");
  if (!version && is_document) refuse("the XML declaration does not start with a version");
  declaration.version = version.value_or("1.0");
  if (declaration.version.size() < 3 || !declaration.version.starts_with("1.") ||
      declaration.version.find_first_not_of("0123456789", 2) != std::string::npos)
    refuse(fmt::format("there is no XML version {}", quote(declaration.version)));

  const auto encoding = read_setting(input, "encoding");
  if (!encoding && !is_document) refuse("an entity's or a DTD's declaration needs an encoding");
  if (encoding && !is_encoding_name(*encoding))
    refuse(fmt::format("there is no encoding {}", quote(*encoding)));
  // The decoder has seen no further than this, with four bytes to a character.
  if (encoding && input.offset() > 1000)
    throw limit_reached(input.locate(), "the encoding is named past the limit of 1,000 characters");

  const auto standalone = is_document ? read_setting(input, "standalone") : std::nullopt;
  if (standalone && standalone != "yes" && standalone != "no")
    input.fail(input.token, R"(standalone is either "yes" or "no")");
  declaration.standalone = standalone == "yes";
  input.skip_spaces();
  require(input, "?>", "the order is version, encoding, standalone, with white space between");
  return declaration;
}

LimitReached limit_reached(const Location& location, std::string_view what) {
  return {Limit::Size, fmt::format("{}:{}: {}", location.file, location.line, what)};
}

}  // namespace hedgerow::xml
