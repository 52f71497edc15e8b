// The lexical classes of XML 1.0, fifth edition, on UTF-8 text.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace hedgerow::xml {

inline bool is_space(char c) {
  return c == ' ' || c == '\n' || c == '\t' || c == '\r';
}

inline bool is_blank(std::string_view text) {
  for (const char c : text) {
    if (!is_space(c)) return false;
  }
  return true;
}

std::string_view trimmed(std::string_view text);

/// The pieces between runs of `separators`.
std::vector<std::string_view> tokens_of(std::string_view text, std::string_view separators = " ");
/// Those pieces, with one space between them.
std::string collapsed(std::string_view text, std::string_view separators = " ");

/// The bytes of the character that `text` starts with. It is at least 1, and at most all of them.
std::size_t character_size(std::string_view text);

/// The first character of `text`, which is UTF-8 and not empty.
char32_t first_character(std::string_view text);
/// The same for a message: in quotes, and with its number if it is not ASCII.
std::string character_in_words(std::string_view text);
void append_character(std::string& text, char32_t c);

inline bool is_xml_character(char32_t c) {
  return c < ' ' ? c == '\t' || c == '\n' || c == '\r'
                 : c < 0xD800 || (c >= 0xE000 && c < 0xFFFE) || (c >= 0x10000 && c <= 0x10FFFF);
}

/// With ASCII's small letters as capitals.
std::string in_capitals(std::string_view text);

/// The bytes of the name that `text` starts with, or 0.
std::size_t name_length(std::string_view text);
bool is_name(std::string_view text);
bool is_name_token(std::string_view text);

/// The parts of `p:name`. A name with no colon has the empty prefix.
std::string_view prefix_of(std::string_view name);
std::string_view local_part_of(std::string_view name);

/// Whether an attribute of this name declares a namespace.
inline bool declares_namespace(std::string_view name) {
  return name == "xmlns" || name.starts_with("xmlns:");
}

inline constexpr std::string_view kXmlNamespace = "http://www.w3.org/XML/1998/namespace";

/// Appends `text` so that a parser reads it back as it is.
void append_text(std::string& out, std::string_view text);
/// Appends `name="value"` in the same way.
void append_attribute(std::string& out, std::string_view name, std::string_view value);

}  // namespace hedgerow::xml
