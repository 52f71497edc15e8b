// The primitive types: their literals, their values, and the order and equality of those.
// Values are views of the texts that they were read from, which have no white space around them.
#pragma once

#include <compare>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <variant>

namespace hedgerow::schema {

/// Those from Decimal on are ordered.
enum class Primitive : std::uint8_t {
  AnySimpleType,
  String,
  Boolean,
  HexBinary,
  Base64Binary,
  AnyUri,
  QName,
  Notation,
  Decimal,
  Float,
  Double,
  Duration,
  DateTime,
  Time,
  Date,
  GYearMonth,
  GYear,
  GMonthDay,
  GDay,
  GMonth
};

inline bool is_ordered(Primitive primitive) {
  return primitive >= Primitive::Decimal;
}

/// Removes the digits that `text` starts with, and returns them.
inline std::string_view take_digits(std::string_view& text) {
  std::size_t length = 0;
  while (length < text.size() && text[length] >= '0' && text[length] <= '9') ++length;
  const std::string_view digits(text.data(), length);
  text.remove_prefix(length);
  return digits;
}

/// Removes `c` if `text` starts with it.
inline bool take_character(std::string_view& text, char c) {
  if (text.empty() || text[0] != c) return false;
  text.remove_prefix(1);
  return true;
}

inline std::string_view without_leading_zeros(std::string_view digits) {
  while (!digits.empty() && digits.front() == '0') digits.remove_prefix(1);
  return digits;
}

inline std::string_view without_trailing_zeros(std::string_view digits) {
  while (!digits.empty() && digits.back() == '0') digits.remove_suffix(1);
  return digits;
}

/// The number that `digits` write, or `ceiling` if that is less. `ceiling` is below 2^59.
std::int64_t number_up_to(std::string_view digits, std::int64_t ceiling);

/// With no needless zeros, so zero has no digits. It is not negative.
struct Decimal {
  bool is_negative = false;
  std::string_view whole;
  std::string_view fraction;
};

std::optional<Decimal> parse_decimal(std::string_view text, bool allows_point = true);
std::strong_ordering compare(const Decimal& a, const Decimal& b);

bool is_floating_point(std::string_view text);
/// The nearest float or double to such a literal. There is only one zero.
double floating_point_value(std::string_view text, Primitive primitive);

/// A length of time. `seconds` is less than a day, and `fraction` is the digits after its point.
struct TimeSpan {
  std::int64_t days = 0;
  std::int64_t seconds = 0;
  std::string_view fraction;
};

/// Years and the numbers in durations can be compared only below this.
inline constexpr std::int64_t kCalendarCeiling = 1'000'000'000'000'000;

/// The start of a date or time: in UTC if it has a time zone. Missing fields are from 1972-01-01.
struct Moment {
  /// From 1 March of 1 BCE.
  TimeSpan since_epoch;
  bool has_zone = false;
  bool is_too_large = false;
};

struct Duration {
  bool is_negative = false;
  std::int64_t months = 0;
  TimeSpan rest;
  bool is_too_large = false;
};

std::optional<Moment> parse_moment(std::string_view text, Primitive primitive);
std::optional<Duration> parse_duration(std::string_view text);
/// These four throw LimitReached for a value that is too large.
std::partial_ordering compare(const Moment& a, const Moment& b);
std::partial_ordering compare(const Duration& a, const Duration& b);
void append_key(std::string& key, const Moment& moment, Primitive primitive);
void append_key(std::string& key, const Duration& duration);

using OrderedValue = std::variant<Decimal, double, Moment, Duration>;

std::optional<OrderedValue> parse_ordered(std::string_view text, Primitive primitive);
/// For values of one primitive type. NaN equals itself, and is not comparable with the others.
std::partial_ordering compare_values(const OrderedValue& a, const OrderedValue& b);
void append_value_key(std::string& key, const OrderedValue& value, Primitive primitive);

/// The number of bytes that a literal encodes, if it is one.
std::optional<std::size_t> hex_length(std::string_view text);
std::optional<std::size_t> base64_length(std::string_view text);
/// Whether it is a URI reference once the characters that URIs lack are escaped.
bool is_uri_reference(std::string_view text);
bool is_language_tag(std::string_view text);

}  // namespace hedgerow::schema
