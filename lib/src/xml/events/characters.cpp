#include "xml/events/characters.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "core/text.hpp"
#include "xml/events/name_ranges.hpp"

namespace hedgerow::xml {
namespace {

template <class Ranges>
bool is_among(char32_t c, const Ranges& ranges) {
  return std::any_of(ranges.begin(), ranges.end(),
                     [&](CharacterRange range) { return range.first <= c && c <= range.second; });
}

std::size_t token_length(std::string_view text) {
  std::size_t length = 0;
  for (; length < text.size(); length += character_size(text.substr(length))) {
    const char32_t c = first_character(text.substr(length));
    if (!is_among(c, kNameStarts) && !is_among(c, kNameRests)) break;
  }
  return length;
}

void append_escaped(std::string& out, std::string_view text, bool in_attribute) {
  std::size_t copied = 0;
  for (std::size_t at = 0; at < text.size(); ++at) {
    const char c = text[at];
    if (static_cast<unsigned char>(c) > '>') continue;
    const char* escape = c == '&'    ? "&amp;"
                         : c == '<'  ? "&lt;"
                         : c == '>'  ? "&gt;"
                         : c == '\r' ? "&#13;"
                                     : nullptr;
    if (in_attribute && escape == nullptr)
      escape = c == '"' ? "&quot;" : c == '\n' ? "&#10;" : c == '\t' ? "&#9;" : nullptr;
    if (escape == nullptr) continue;
    out.append(text.substr(copied, at - copied)).append(escape);
    copied = at + 1;
  }
  out.append(text.substr(copied));
}

}  // namespace

std::string_view trimmed(std::string_view text) {
  while (!text.empty() && is_space(text.front())) text.remove_prefix(1);
  while (!text.empty() && is_space(text.back())) text.remove_suffix(1);
  return text;
}

std::vector<std::string_view> tokens_of(std::string_view text, std::string_view separators) {
  std::vector<std::string_view> tokens;
  for (std::size_t at = text.find_first_not_of(separators); at != std::string_view::npos;) {
    const std::size_t end = text.find_first_of(separators, at);
    tokens.push_back(text.substr(at, end - at));
    at = text.find_first_not_of(separators, end);
  }
  return tokens;
}

std::string collapsed(std::string_view text, std::string_view separators) {
  std::string result;
  for (const std::string_view token : tokens_of(text, separators))
    result.append(result.empty() ? "" : " ").append(token);
  return result;
}

std::size_t character_size(std::string_view text) {
  const auto lead = static_cast<unsigned char>(text[0]);
  return std::min<std::size_t>(text.size(), lead < 0xC0   ? 1
                                            : lead < 0xE0 ? 2
                                            : lead < 0xF0 ? 3
                                                          : 4);
}

char32_t first_character(std::string_view text) {
  const std::size_t size = character_size(text);
  char32_t c = static_cast<unsigned char>(text[0]) & (size == 1 ? 0xFFU : 0xFFU >> (size + 1));
  for (std::size_t at = 1; at < size; ++at)
    c = c << 6 | (static_cast<unsigned char>(text[at]) & 0x3FU);
  return c;
}

std::string character_in_words(std::string_view text) {
  const std::string shown = quote(text.substr(0, character_size(text)));
  const std::uint32_t c = first_character(text);
  return c < 0x7F ? shown : fmt::format("{} (U+{:04X})", shown, c);
}

void append_character(std::string& text, char32_t c) {
  const int tail = c < 0x80 ? 0 : c < 0x800 ? 1 : c < 0x10000 ? 2 : 3;
  text += static_cast<char>((tail == 0 ? 0 : 0xFF80U >> tail) | c >> 6 * tail);
  for (int at = tail; at-- > 0;) text += static_cast<char>(0x80 | (c >> 6 * at & 0x3F));
}

std::string in_capitals(std::string_view text) {
  std::string capitals(text);
  for (char& c : capitals) c = c >= 'a' && c <= 'z' ? static_cast<char>(c - 'a' + 'A') : c;
  return capitals;
}

std::size_t name_length(std::string_view text) {
  return !text.empty() && is_among(first_character(text), kNameStarts) ? token_length(text) : 0;
}

bool is_name(std::string_view text) {
  return !text.empty() && name_length(text) == text.size();
}

bool is_name_token(std::string_view text) {
  return !text.empty() && token_length(text) == text.size();
}

std::string_view prefix_of(std::string_view name) {
  const std::size_t colon = name.find(':');
  return colon == std::string_view::npos || colon + 1 == name.size() ? "" : name.substr(0, colon);
}

std::string_view local_part_of(std::string_view name) {
  return prefix_of(name).empty() ? name : name.substr(prefix_of(name).size() + 1);
}

void append_text(std::string& out, std::string_view text) {
  append_escaped(out, text, false);
}

void append_attribute(std::string& out, std::string_view name, std::string_view value) {
  out.append(name).append("=\"");
  append_escaped(out, value, true);
  out += '"';
}

}  // namespace hedgerow::xml
