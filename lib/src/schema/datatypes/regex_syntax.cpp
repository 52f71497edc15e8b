#include "schema/datatypes/regex_syntax.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "core/text.hpp"
#include "xml/events/characters.hpp"

namespace hedgerow::schema {
namespace {

// The two letters of `\w` stand for about 800 ranges.
constexpr std::size_t kMostEscapedRanges = 10'000'000;

std::uint64_t unrolled_size(const Regex& regex) {
  std::uint64_t size = regex.parts.empty() ? 1 : 0;
  for (const Regex& part : regex.parts) size += unrolled_size(part);
  return std::min(std::min(size, kLargestRegex + 1) * std::max(regex.min, 1U), kLargestRegex + 1);
}

class RegexParser {
 public:
  RegexParser(std::string_view text, const Location& location) : text_(text), location_(location) {}

  Regex whole() {
    Regex regex = choice();
    if (at_ < text_.size()) fail(at_, "a \")\" that closes nothing", "write \\) for the character");
    if (regex.counter_depth() > kDeepestRegexCounters)
      refuse(fmt::format("nests more than {} counters", kDeepestRegexCounters));
    check_size(unrolled_size(regex));
    return regex;
  }

 private:
  [[noreturn]] void fail(std::size_t place, const std::string& fault, std::string hint) const {
    constexpr std::size_t kAround = 40;
    std::size_t start = place > kAround ? place - kAround : 0;
    while (start > 0 && (text_[start] & 0xC0) == 0x80) --start;
    std::string shown = shortened(text_.substr(start), 2 * kAround);
    std::replace_if(shown.begin(), shown.end(), xml::is_space, ' ');
    Location location = location_;
    const std::size_t column = character_count(text_.substr(start, place - start));
    location.excerpt = "  " + shown + "\n  " + std::string(column, ' ') + "^";
    throw Error("the pattern has " + fault, std::move(hint), std::move(location));
  }

  [[noreturn]] void refuse(const std::string& excess) const {
    throw LimitReached(Limit::Size, Error("the pattern " + excess, "", location_).what());
  }

  [[nodiscard]] bool sees(std::string_view next) const {
    return text_.substr(at_).starts_with(next);
  }
  [[nodiscard]] bool sees_one_of(std::string_view characters) const {
    return at_ < text_.size() && characters.find(text_[at_]) != std::string_view::npos;
  }
  bool skips(std::string_view next) {
    if (!sees(next)) return false;
    at_ += next.size();
    return true;
  }
  char32_t take() {
    const std::string_view rest = text_.substr(at_);
    at_ += xml::character_size(rest);
    return xml::first_character(rest);
  }
  void check_size(std::uint64_t parts) const {
    if (parts > kLargestRegex)
      refuse(fmt::format("has more than {} parts with its repetitions", kLargestRegex));
  }

  void descend() {
    if (++depth_ > kDeepestRegex) refuse(fmt::format("nests more than {} brackets", kDeepestRegex));
  }

  static Regex unwrapped(Regex regex) {
    if (regex.parts.size() == 1) return std::move(regex.parts[0]);
    return regex;
  }

  Regex choice() {
    Regex branches{Regex::Kind::Choice};
    do {
      Regex pieces;
      while (at_ < text_.size() && !sees_one_of("|)")) pieces.parts.push_back(piece());
      if (pieces.parts.empty()) check_size(++leaves_);
      branches.parts.push_back(unwrapped(std::move(pieces)));
    } while (skips("|"));
    return unwrapped(std::move(branches));
  }

  Regex piece() {
    Regex part = sees("(") ? group() : Regex{Regex::Kind::Characters, characters()};
    Regex repeat{Regex::Kind::Repeat};
    if (sees("{")) {
      read_counter(repeat);
    } else if (sees_one_of("?*+")) {
      repeat.min = sees("+") ? 1 : 0;
      repeat.max = take() == '?' ? 1 : Regex::kUnbounded;
    } else {
      return part;
    }
    if (sees_one_of("?*+{")) {
      fail(at_, "two quantifiers in a row",
           sees("?") ? "XML Schema has no lazy quantifiers, so leave out the \"?\""
                     : "put parentheses around the first and what it repeats");
    }
    repeat.parts.push_back(std::move(part));
    return repeat;
  }

  std::uint32_t number() {
    if (!sees_one_of("0123456789"))
      fail(at_, "a counter without its number", "write {2}, {2,} or {0,2}, or \\{ for a brace");
    std::uint64_t value = 0;
    while (sees_one_of("0123456789"))
      value = std::min<std::uint64_t>(value * 10 + (take() - '0'), Regex::kUnbounded);
    return static_cast<std::uint32_t>(value);
  }

  void read_counter(Regex& repeat) {
    const std::size_t start = at_++;
    repeat.min = repeat.max = number();
    if (skips(",")) repeat.max = sees("}") ? Regex::kUnbounded : number();
    if (!skips("}")) fail(at_, "a counter that is not closed", "write {2}, {2,} or {0,2}");
    if (repeat.min > repeat.max)
      fail(start, "a counter whose minimum is above its maximum", "put the smaller number first");
  }

  Regex group() {
    const std::size_t start = at_++;
    if (sees("?"))
      fail(start, "a group that starts with \"(?\"", "XML Schema has only plain groups");
    descend();
    Regex inside = choice();
    --depth_;
    if (!skips(")")) fail(start, "a \"(\" that is not closed", "write \\( for the character");
    return inside;
  }

  CharacterSet characters() {
    check_size(++leaves_);
    if (sees("[")) return bracketed_class();
    if (skips(".")) return CharacterSet({{'\n', '\n'}, {'\r', '\r'}}).complement();
    if (sees_one_of("?*+{}]")) {
      fail(at_,
           fmt::format("a \"{}\" that {} nothing", text_[at_],
                       sees_one_of("}]") ? "closes" : "repeats"),
           fmt::format("write \\{} for the character", text_[at_]));
    }
    if (std::optional<CharacterSet> set = class_escape()) return std::move(*set);
    const char32_t c = character();
    return {c, c};
  }

  // Reads an escape that stands for many characters, if one comes next.
  std::optional<CharacterSet> class_escape() {
    std::optional<CharacterSet> set = escaped_set();
    if (set) escaped_ranges_ += set->ranges().size();
    if (escaped_ranges_ > kMostEscapedRanges)
      refuse(fmt::format("has escapes for more than {} ranges of characters", kMostEscapedRanges));
    return set;
  }

  std::optional<CharacterSet> escaped_set() {
    if (!sees("\\") || at_ + 1 == text_.size()) return std::nullopt;
    if (!sees("\\p") && !sees("\\P")) {
      auto set = escape_characters(static_cast<unsigned char>(text_[at_ + 1]));
      if (set) at_ += 2;
      return set;
    }
    const std::size_t start = at_++;
    const bool is_negated = take() == 'P';
    const std::size_t end = text_.find('}', at_);
    if (!skips("{") || end == std::string_view::npos)
      fail(start, "a \\p or \\P without a name in braces", "write, for example, \\p{Lu}");
    const std::string_view name = text_.substr(at_, end - at_);
    const std::optional<CharacterSet> set = property_characters(name);
    if (!set)
      fail(at_, "the unknown category or block " + quote(shortened(name, 60)), property_hint(name));
    at_ = end + 1;
    return is_negated ? set->complement() : *set;
  }

  char32_t character() {
    const std::size_t start = at_;
    if (!skips("\\")) return take();
    if (at_ == text_.size()) fail(start, "a backslash at its end", "write \\\\ for the character");
    if (skips("n")) return '\n';
    if (skips("r")) return '\r';
    if (skips("t")) return '\t';
    if (sees_one_of("\\|.?*+(){}-[]^")) return take();
    const char* hint = sees_one_of("ux0")         ? "write a character by its number as &#x41;"
                       : sees_one_of("123456789") ? "XML Schema has no back references"
                       : sees_one_of("AbBzZ") ? "a pattern matches the whole value, with no anchors"
                                              : "leave out the backslash";
    take();
    fail(start, fmt::format("the unknown escape {}", text_.substr(start, at_ - start)), hint);
  }

  CharacterSet bracketed_class() {
    const std::size_t start = at_++;
    const bool is_negated = skips("^");
    std::vector<CharacterSet::Range> ranges;
    const std::size_t first = at_;
    while (at_ < text_.size() && !sees("]") && !sees("-[")) add_class_item(ranges, at_ == first);
    if (at_ == first && at_ < text_.size())
      fail(start, "a class with no characters", "write \\[ and \\] for the brackets themselves");
    CharacterSet set(std::move(ranges));
    if (is_negated) set = set.complement();
    if (skips("-")) {
      descend();
      set = set.without(bracketed_class());
      --depth_;
      if (at_ < text_.size() && !sees("]"))
        fail(at_, "more in a class after a subtraction", "put the subtraction last");
    }
    if (!skips("]")) fail(start, "a \"[\" that is not closed", "write \\[ for the character");
    return set;
  }

  [[nodiscard]] bool sees_last_dash() const {
    return sees("-]") || sees("--[") || text_.substr(at_) == "-";
  }

  void add_class_item(std::vector<CharacterSet::Range>& ranges, bool is_first) {
    const std::size_t start = at_;
    if (sees("[")) fail(at_, "a \"[\" inside a class", "write \\[ for the character");
    const bool is_dash = sees("-");
    if (is_dash && !is_first && !sees_last_dash())
      fail(at_, "a \"-\" in the middle of a class", "write \\- for the character");
    if (const std::optional<CharacterSet> set = class_escape()) {
      ranges.insert(ranges.end(), set->ranges().begin(), set->ranges().end());
      return;
    }
    const char32_t low = character();
    char32_t high = low;
    if (!is_dash && !sees("-[") && !sees_last_dash() && skips("-")) {
      if (sees("-") || class_escape())
        fail(start, "a range that does not end in one character", "write \\- for a hyphen");
      high = character();
      if (high < low) fail(start, "a range that runs backwards", "put the lower character first");
    }
    ranges.push_back({low, high});
  }

  std::string_view text_;
  const Location& location_;
  std::size_t at_ = 0;
  std::size_t depth_ = 0;
  std::size_t leaves_ = 0;
  std::size_t escaped_ranges_ = 0;
};

}  // namespace

bool Regex::is_nullable() const {
  const auto nullable = [](const Regex& part) { return part.is_nullable(); };
  if (kind == Kind::Sequence) return std::all_of(parts.begin(), parts.end(), nullable);
  return (kind == Kind::Repeat && min == 0) || std::any_of(parts.begin(), parts.end(), nullable);
}

std::size_t Regex::counter_depth() const {
  std::size_t depth = 0;
  for (const Regex& part : parts) depth = std::max(depth, part.counter_depth());
  return depth + (is_counter() ? 1 : 0);
}

Regex parse_regex(std::string_view pattern, const Location& location) {
  return RegexParser(pattern, location).whole();
}

}  // namespace hedgerow::schema
