#include "core/text.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cctype>
#include <numeric>

#include "core/sizes.hpp"
#include "core/tables.hpp"

namespace hedgerow {
namespace {

bool continues_character(char c) {
  return (static_cast<unsigned char>(c) & 0xC0) == 0x80;
}

bool same_letter(char a, char b) {
  return std::tolower(static_cast<unsigned char>(a)) == std::tolower(static_cast<unsigned char>(b));
}

// Edit distance that ignores case and counts a swap of neighbours once.
std::size_t distance(std::string_view a, std::string_view b) {
  std::vector<std::size_t> older(b.size() + 1);
  std::vector<std::size_t> old(b.size() + 1);
  std::vector<std::size_t> row(b.size() + 1);
  std::iota(row.begin(), row.end(), std::size_t{0});
  for (std::size_t i = 1; i <= a.size(); ++i) {
    older.swap(old);
    old.swap(row);
    row[0] = i;
    for (std::size_t j = 1; j <= b.size(); ++j) {
      const std::size_t change = same_letter(a[i - 1], b[j - 1]) ? 0 : 1;
      row[j] = std::min({old[j] + 1, row[j - 1] + 1, old[j - 1] + change});
      if (i > 1 && j > 1 && same_letter(a[i - 1], b[j - 2]) && same_letter(a[i - 2], b[j - 1])) {
        row[j] = std::min(row[j], older[j - 2] + 1);
      }
    }
  }
  return row.back();
}

template <class Known>
std::string nearest(std::string_view wrong, const Known& known) {
  constexpr std::size_t kLongestCompared = 100;
  if (wrong.size() > kLongestCompared) return {};
  std::size_t best = std::min<std::size_t>(wrong.size() / 3 + 1, 3) + 1;
  std::string hint;
  for (Id id = 0; id < known.size(); ++id) {
    const std::string_view name = known[id];
    if (name.size() >= wrong.size() + best || wrong.size() >= name.size() + best) continue;
    if (const std::size_t found = distance(wrong, name); found < best) {
      best = found;
      hint = fmt::format("did you mean {}?", quote(name));
    }
  }
  return hint;
}

}  // namespace

std::string quote(std::string_view text) {
  std::string result = "\"";
  for (const char c : text) {
    if (c == '"' || c == '\\') {
      result += '\\';
      result += c;
    } else if (c == '\n') {
      result += "\\n";
    } else if (c == '\t') {
      result += "\\t";
    } else if (static_cast<unsigned char>(c) < 0x20) {
      result += fmt::format("\\u{:04x}", static_cast<int>(c));
    } else {
      result += c;
    }
  }
  result += '"';
  return result;
}

bool is_term_delimiter(char c) {
  return static_cast<unsigned char>(c) <= ' ' ||
         std::string_view("()<>,;=\"$").find(c) != std::string_view::npos;
}

std::size_t wide_space_length(std::string_view text) {
  if (text.empty() || static_cast<unsigned char>(text[0]) < 0x80) return 0;
  for (const std::string_view space :
       {"\u00a0", "\u2002", "\u2003", "\u2009", "\u200b", "\u202f", "\u3000", "\ufeff"}) {
    if (text.starts_with(space)) return space.size();
  }
  return 0;
}

std::string term_name(std::string_view name) {
  bool bare = !name.empty() && !name.starts_with("“");
  for (std::size_t at = 0; bare && at < name.size(); ++at) {
    bare = !is_term_delimiter(name[at]) && wide_space_length(name.substr(at)) == 0;
  }
  return bare ? std::string(name) : quote(name);
}

std::string suggestion(std::string_view wrong, const Names& known) {
  return nearest(wrong, known);
}

std::string suggestion(std::string_view wrong, std::span<const std::string_view> known) {
  return nearest(wrong, known);
}

std::string one_of(std::string_view wrong, std::span<const std::string_view> known) {
  if (std::string hint = suggestion(wrong, known); !hint.empty()) return hint;
  std::vector<std::string> choices;
  for (const std::string_view name : known) choices.push_back(quote(name));
  return "expected " + listing(choices);
}

std::size_t utf8_length(std::string_view text) {
  const auto byte = [&](std::size_t at) { return static_cast<unsigned char>(text[at]); };
  const unsigned char lead = byte(0);
  if (lead < 0x80) return 1;
  if (lead < 0xC2 || lead > 0xF4) return 0;
  const std::size_t length = lead < 0xE0 ? 2 : lead < 0xF0 ? 3 : 4;
  if (text.size() < length) return 0;
  for (std::size_t at = 1; at < length; ++at) {
    if ((byte(at) & 0xC0) != 0x80) return 0;
  }
  const bool overlong = (lead == 0xE0 && byte(1) < 0xA0) || (lead == 0xF0 && byte(1) < 0x90);
  const bool no_character = (lead == 0xED && byte(1) > 0x9F) || (lead == 0xF4 && byte(1) > 0x8F);
  return overlong || no_character ? 0 : length;
}

std::string joined(const std::vector<std::string>& items, std::string_view joint) {
  std::string text;
  for (const std::string& item : items)
    text.append(&item == items.data() ? "" : joint).append(item);
  return text;
}

std::string listing(const std::vector<std::string>& items, std::string_view last) {
  constexpr std::size_t kMostListed = 12;
  const std::size_t shown = std::min(items.size(), kMostListed);
  std::string text;
  for (std::size_t i = 0; i < shown; ++i) {
    if (i > 0) text += i + 1 == items.size() ? fmt::format(" {} ", last) : ", ";
    text += items[i];
  }
  if (shown < items.size()) text += fmt::format(" {} {} more", last, items.size() - shown);
  return text;
}

std::string counted(std::uint64_t number, std::string_view noun) {
  if (number == kHuge) return fmt::format("2^64 - 1 or more {}s", noun);
  return fmt::format("{} {}{}", number, noun, number == 1 ? "" : "s");
}

std::size_t character_count(std::string_view text) {
  return text.size() -
         static_cast<std::size_t>(std::count_if(text.begin(), text.end(), continues_character));
}

std::string shortened(std::string_view text, std::size_t characters) {
  if (character_count(text) <= characters) return std::string(text);
  std::size_t end = 0;
  for (std::size_t kept = 1; kept < characters; ++kept) {
    ++end;
    while (continues_character(text[end])) ++end;
  }
  return std::string(text.substr(0, end)) + "…";
}

std::string name_by_origin(std::vector<std::uint64_t> members, const Names& names, Id id) {
  sort_unique(members);
  std::string name = "{";
  Id origin = 0;
  for (const auto member : members) {
    if (high(member) == origin && name.size() > 1) name += ',';
    name.append(high(member) - origin, '|').append(names[low(member)]);
    if (name.size() >= kLongestReadableName) return std::to_string(id);
    origin = high(member);
  }
  return name + "}";
}

Id add_readable_name(Names& names, std::string_view readable) {
  if (!readable.empty() && readable.size() <= kLongestReadableName) {
    return names.add_fresh(readable);
  }
  return names.add_fresh(std::to_string(names.size()));
}

}  // namespace hedgerow
