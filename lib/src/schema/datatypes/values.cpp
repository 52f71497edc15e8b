#include "schema/datatypes/values.hpp"

#include <algorithm>
#include <bit>
#include <cmath>

namespace hedgerow::schema {
namespace {

bool is_ascii_letter(char c) {
  return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
}

bool is_letter_or_digit(char c) {
  return is_ascii_letter(c) || (c >= '0' && c <= '9');
}

bool is_hex_digit(char c) {
  return (c >= '0' && c <= '9') || (c >= 'a' && c <= 'f') || (c >= 'A' && c <= 'F');
}

bool is_uri_scheme(std::string_view text) {
  return !text.empty() && is_ascii_letter(text[0]) &&
         std::all_of(text.begin(), text.end(), [](char c) {
           return is_letter_or_digit(c) || c == '+' || c == '-' || c == '.';
         });
}

bool is_ipv4_address(std::string_view text) {
  for (int part = 0; part < 4; ++part) {
    if (part > 0 && !take_character(text, '.')) return false;
    const std::string_view digits = take_digits(text);
    if (digits.empty() || digits.size() > 3 || (digits.size() == 3 && digits > "255")) return false;
  }
  return text.empty();
}

// RFC 2373: eight groups of up to four hex digits, with colons between them. One `::` may replace a
// run of groups, and an IPv4 address may replace the last two.
bool is_ipv6_address(std::string_view text) {
  std::size_t groups = 0;
  bool has_gap = text.starts_with("::");
  if (has_gap) text.remove_prefix(2);
  while (!text.empty() && !is_ipv4_address(text)) {
    const std::string_view group = text.substr(0, text.find(':'));
    if (group.empty() || group.size() > 4 || !std::all_of(group.begin(), group.end(), is_hex_digit))
      return false;
    ++groups;
    text.remove_prefix(group.size());
    if (text == ":") return false;
    if (take_character(text, ':') && !has_gap) has_gap = take_character(text, ':');
  }
  if (!text.empty()) groups += 2;
  return has_gap ? groups < 8 : groups == 8;
}

// `//user@[address]:port/path`, where the user, the port and the path are optional. `text` has
// a bracket somewhere.
bool has_brackets_only_around_host(std::string_view text) {
  if (!text.starts_with("//")) return false;
  text.remove_prefix(2);
  if (const std::size_t at = text.find_first_of("@[]/"); text[at] == '@')
    text.remove_prefix(at + 1);
  if (!take_character(text, '[')) return false;
  const std::string_view address = text.substr(0, text.find(']'));
  text.remove_prefix(address.size());
  if (!is_ipv6_address(address) || !take_character(text, ']')) return false;
  if (take_character(text, ':')) take_digits(text);
  return text.empty() || (text[0] == '/' && text.find_first_of("[]") == std::string_view::npos);
}

// RFC 2732 allows them around an IPv6 address, in a query or fragment, and in a URI such as
// `urn:a[1]`, which has no path. `rest` is what follows the scheme, if there is one.
bool brackets_are_in_place(std::string_view rest, bool has_scheme) {
  if (has_scheme && !rest.starts_with('/')) return true;
  rest = rest.substr(0, rest.find_first_of("?#"));
  return rest.find_first_of("[]") == std::string_view::npos || has_brackets_only_around_host(rest);
}

}  // namespace

std::optional<OrderedValue> parse_ordered(std::string_view text, Primitive primitive) {
  if (primitive == Primitive::Decimal) return parse_decimal(text);
  if (primitive == Primitive::Duration) return parse_duration(text);
  if (primitive >= Primitive::DateTime) return parse_moment(text, primitive);
  if (!is_floating_point(text)) return std::nullopt;
  return floating_point_value(text, primitive);
}

std::partial_ordering compare_values(const OrderedValue& a, const OrderedValue& b) {
  if (const auto* decimal = std::get_if<Decimal>(&a))
    return compare(*decimal, std::get<Decimal>(b));
  if (const auto* moment = std::get_if<Moment>(&a)) return compare(*moment, std::get<Moment>(b));
  if (const auto* duration = std::get_if<Duration>(&a))
    return compare(*duration, std::get<Duration>(b));
  const double x = std::get<double>(a);
  const double y = std::get<double>(b);
  return std::isnan(x) && std::isnan(y) ? std::partial_ordering::equivalent : x <=> y;
}

void append_value_key(std::string& key, const OrderedValue& value, Primitive primitive) {
  if (const auto* decimal = std::get_if<Decimal>(&value)) {
    if (decimal->is_negative) key += '-';
    key.append(decimal->whole).append(".").append(decimal->fraction);
  } else if (const auto* moment = std::get_if<Moment>(&value)) {
    append_key(key, *moment, primitive);
  } else if (const auto* duration = std::get_if<Duration>(&value)) {
    append_key(key, *duration);
  } else {
    key += std::to_string(std::bit_cast<std::uint64_t>(std::get<double>(value)));
  }
}

std::optional<std::size_t> hex_length(std::string_view text) {
  if (text.size() % 2 != 0 || !std::all_of(text.begin(), text.end(), is_hex_digit))
    return std::nullopt;
  return text.size() / 2;
}

std::optional<std::size_t> base64_length(std::string_view text) {
  std::size_t digits = 0;
  std::size_t padding = 0;
  char last = 'A';
  for (const char c : text) {
    if (c == '=') {
      ++padding;
    } else if (padding == 0 && (is_letter_or_digit(c) || c == '+' || c == '/')) {
      ++digits;
      last = c;
    } else if (c != ' ') {
      return std::nullopt;
    }
  }
  if (padding > 2 || (digits + padding) % 4 != 0) return std::nullopt;
  // The bits that the last digit has to spare must be zero.
  const std::string_view allowed = padding == 1 ? "AEIMQUYcgkosw048" : "AQgw";
  if (padding > 0 && allowed.find(last) == std::string_view::npos) return std::nullopt;
  return digits * 3 / 4;
}

bool is_uri_reference(std::string_view text) {
  bool may_end_scheme = true;
  bool in_fragment = false;
  bool has_brackets = false;
  std::size_t after_scheme = 0;
  for (std::size_t at = 0; at < text.size(); ++at) {
    const char c = text[at];
    if (c == '%' && (at + 2 >= text.size() || !hex_length(text.substr(at + 1, 2)))) return false;
    if (c == '#' && in_fragment) return false;
    if (c == ':' && may_end_scheme) {
      after_scheme = at + 1;
      if (after_scheme == text.size() || text[after_scheme] == '#' ||
          !is_uri_scheme(text.substr(0, at)))
        return false;
    }
    if (c == '[' || c == ']') has_brackets = true;
    if (c == '#') in_fragment = true;
    if (c == ':' || c == '/' || c == '?' || c == '#') may_end_scheme = false;
  }
  return !has_brackets || brackets_are_in_place(text.substr(after_scheme), after_scheme > 0);
}

bool is_language_tag(std::string_view text) {
  std::size_t length = 0;
  bool in_first_part = true;
  for (const char c : text) {
    if (c == '-' && length > 0) {
      length = 0;
      in_first_part = false;
    } else if (++length > 8 || !(in_first_part ? is_ascii_letter(c) : is_letter_or_digit(c))) {
      return false;
    }
  }
  return length > 0;
}

}  // namespace hedgerow::schema
