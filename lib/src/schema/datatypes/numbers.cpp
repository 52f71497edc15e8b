// Decimals and floating-point numbers.
#include <algorithm>
#include <cstdlib>
#include <limits>

#include "schema/datatypes/values.hpp"

namespace hedgerow::schema {
namespace {

bool take_minus_or_plus(std::string_view& text) {
  return !take_character(text, '+') && take_character(text, '-');
}

std::optional<Decimal> take_decimal(std::string_view& text, bool allows_point) {
  const bool has_minus = take_minus_or_plus(text);
  std::string_view whole = take_digits(text);
  std::string_view fraction = allows_point && take_character(text, '.') ? take_digits(text) : "";
  if (whole.empty() && fraction.empty()) return std::nullopt;
  whole = without_leading_zeros(whole);
  fraction = without_trailing_zeros(fraction);
  return Decimal{has_minus && !(whole.empty() && fraction.empty()), whole, fraction};
}

// Numbers are short, so a loop beats a call of memcmp.
std::strong_ordering compare_digits(std::string_view a, std::string_view b) {
  for (std::size_t at = 0; at < a.size() && at < b.size(); ++at) {
    if (a[at] != b[at]) return a[at] <=> b[at];
  }
  return a.size() <=> b.size();
}

std::strong_ordering compare_magnitudes(const Decimal& a, const Decimal& b) {
  if (a.whole.size() != b.whole.size()) return a.whole.size() <=> b.whole.size();
  const std::strong_ordering order = compare_digits(a.whole, b.whole);
  return std::is_neq(order) ? order : compare_digits(a.fraction, b.fraction);
}

}  // namespace

std::int64_t number_up_to(std::string_view digits, std::int64_t ceiling) {
  std::int64_t number = 0;
  for (const char digit : digits) number = std::min(number * 10 + (digit - '0'), ceiling);
  return number;
}

std::optional<Decimal> parse_decimal(std::string_view text, bool allows_point) {
  const std::optional<Decimal> decimal = take_decimal(text, allows_point);
  return text.empty() ? decimal : std::nullopt;
}

std::strong_ordering compare(const Decimal& a, const Decimal& b) {
  if (a.is_negative != b.is_negative) return b.is_negative <=> a.is_negative;
  return a.is_negative ? compare_magnitudes(b, a) : compare_magnitudes(a, b);
}

bool is_floating_point(std::string_view text) {
  if (text == "INF" || text == "-INF" || text == "NaN") return true;
  if (!take_decimal(text, true)) return false;
  if (take_character(text, 'e') || take_character(text, 'E'))
    return parse_decimal(text, false).has_value();
  return text.empty();
}

double floating_point_value(std::string_view text, Primitive primitive) {
  using Limits = std::numeric_limits<double>;
  if (text.ends_with("INF")) return text[0] == '-' ? -Limits::infinity() : Limits::infinity();
  const std::optional<Decimal> mantissa = take_decimal(text, true);
  if (!mantissa) return Limits::quiet_NaN();
  std::int64_t exponent = 0;
  if (!text.empty()) {
    text.remove_prefix(1);
    const bool is_negative = take_minus_or_plus(text);
    exponent = number_up_to(text, std::int64_t{1} << 50) * (is_negative ? -1 : 1);
  }
  // Written without a point, the number is read alike in every locale.
  thread_local std::string literal;
  literal.assign("0").append(mantissa->whole).append(mantissa->fraction).append("e");
  literal += std::to_string(exponent - static_cast<std::int64_t>(mantissa->fraction.size()));
  const double magnitude = primitive == Primitive::Float ? std::strtof(literal.c_str(), nullptr)
                                                         : std::strtod(literal.c_str(), nullptr);
  return mantissa->is_negative && magnitude != 0 ? -magnitude : magnitude;
}

}  // namespace hedgerow::schema
