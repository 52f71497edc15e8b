#include "formats/timbuk_sections.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <cstring>

#include "formats/pieces.hpp"
#include "hedgerow/core/names.hpp"

namespace hedgerow::timbuk {
namespace {

constexpr const char* kBlanks = " \t\n\v\f";
constexpr Id kLongestRange = 1'000'000;

struct OtherSection {
  std::string_view heading;
  bool has_name;
};
constexpr std::array<OtherSection, 9> kOtherSections{{{"Vars", false},
                                                      {"Const", false},
                                                      {"Patterns", false},
                                                      {"Prior", false},
                                                      {"TRS", true},
                                                      {"Set", true},
                                                      {"Regexp", true},
                                                      {"Equations", true},
                                                      {"Approximation", true}}};

std::string_view word_at(const char* at) {
  return {at, std::strcspn(at, kBlanks)};
}

const char* next_word(const char* at) {
  at += std::strcspn(at, kBlanks);
  return at + std::strspn(at, kBlanks);
}

// A word that an arity, arguments or an arrow follow is a symbol.
std::string_view heading_at(const char* at) {
  const char* const next = next_word(at);
  return *next == ':' || *next == '(' || (next[0] == '-' && next[1] == '>') ? "" : word_at(at);
}

const OtherSection* other_section_at(const char* at) {
  const auto* found =
      std::find_if(kOtherSections.begin(), kOtherSections.end(),
                   [word = heading_at(at)](const auto& one) { return one.heading == word; });
  return found == kOtherSections.end() ? nullptr : found;
}

bool starts_automaton(const char* at) {
  return heading_at(at) == "Automaton" || heading_at(at) == "Ops";
}

// The length of the comment that `text` starts with, or 0. In `f (*, *)`, a star is a state.
std::size_t comment_length(std::string_view text) {
  if (text.starts_with('%')) return std::min(text.find('\n'), text.size());
  if (!text.starts_with("(*") || text.starts_with("(*,") || text.starts_with("(*)")) return 0;
  std::size_t depth = 1;
  for (std::size_t at = 2; at + 1 < text.size(); ++at) {
    const std::string_view pair = text.substr(at, 2);
    if (pair != "(*" && pair != "*)") continue;
    ++at;
    depth = pair == "(*" ? depth + 1 : depth - 1;
    if (depth == 0) return at + 1;
  }
  return std::string_view::npos;
}

}  // namespace

std::string_view after_comments(std::string_view text) {
  while (true) {
    text.remove_prefix(std::min(text.find_first_not_of(kBlanks), text.size()));
    const std::size_t length = comment_length(text);
    if (length == 0 || length == std::string_view::npos) return text;
    text.remove_prefix(length);
  }
}

std::optional<Source> without_comments(const Source& source) {
  const std::string_view text = source.text();
  std::string cleaned;
  // For libvata, a name may start with a percent sign.
  const bool has_percent =
      text.find('%') != std::string_view::npos &&
      (after_comments(text).data() != text.data() + source.skip_blank(0) ||
       text.find("Vars") != std::string_view::npos || text.find("TRS") != std::string_view::npos);
  if (!has_percent && text.find('*') == std::string_view::npos) return std::nullopt;
  for (std::size_t begin = 0; begin < text.size(); ++begin) {
    if (text[begin] != '(' && (text[begin] != '%' || !has_percent)) continue;
    if (begin > 0 && text[begin - 1] != ')' && std::strchr(kBlanks, text[begin - 1]) == nullptr)
      continue;
    const std::size_t length = comment_length(text.substr(begin));
    if (length == 0) continue;
    if (length == std::string_view::npos) source.fail(begin, "this comment has no end", "add *)");
    if (cleaned.empty()) cleaned = text;
    for (std::size_t at = begin; at < begin + length; ++at)
      cleaned[at] = text[at] == '\n' ? '\n' : ' ';
    begin += length - 1;
  }
  if (cleaned.empty()) return std::nullopt;
  return Source(std::move(cleaned), source.file());
}

bool starts_section(const char* at) {
  return starts_automaton(at) || other_section_at(at) != nullptr;
}

const char* skip_sections(const char* at, std::vector<std::string>& skipped) {
  if (other_section_at(at) == nullptr) return at;
  for (; *at != 0 && !starts_automaton(at); at = next_word(at)) {
    const OtherSection* section = other_section_at(at);
    if (section == nullptr) continue;
    skipped.emplace_back(section->heading);
    if (section->has_name) skipped.back().append(" ").append(word_at(next_word(at)));
  }
  return at;
}

const char* skip_description(const char* at, std::vector<std::string>& skipped) {
  if (word_at(at) != "Description") return at;
  skipped.emplace_back("Description");
  for (bool quoted = false; *at != 0 && (quoted || word_at(at) != "Final"); at = next_word(at)) {
    const std::string_view word = word_at(at);
    if (std::count(word.begin(), word.end(), '"') % 2 == 1) quoted = !quoted;
  }
  return at;
}

std::vector<std::string> states_in_range(std::string_view word) {
  const std::size_t open = word.ends_with(']') ? word.rfind('[') : std::string_view::npos;
  if (open == std::string_view::npos) return {};
  const char* const close = &word.back();
  Id first = 0;
  Id last = 0;
  const auto [dashes, first_error] = std::from_chars(&word[open + 1], close, first);
  if (first_error != std::errc() || !between(dashes, close).starts_with("--")) return {};
  const auto [end, last_error] = std::from_chars(dashes + 2, close, last);
  if (last_error != std::errc() || end != close || last < first) return {};
  if (last - first >= kLongestRange)
    throw LimitReached(Limit::Size, std::string(word) + " has more than a million states");
  std::vector<std::string> states(last - first + 1, std::string(word.substr(0, open)));
  for (std::string& state : states) state += std::to_string(first++);
  return states;
}

}  // namespace hedgerow::timbuk
