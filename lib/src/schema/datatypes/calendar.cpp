// Dates, times and durations, with the partial orders of XML Schema 1.0, Part 2, 3.2.6 and 3.2.7.
#include <array>

#include "hedgerow/core/error.hpp"
#include "schema/datatypes/values.hpp"

namespace hedgerow::schema {
namespace {

constexpr std::int64_t kSecondsPerDay = 86'400;
constexpr std::int64_t kWidestZone = std::int64_t{14} * 3600;

std::int64_t floor_divided(std::int64_t a, std::int64_t b) {
  return a / b - (a % b < 0 ? 1 : 0);
}

// The day on which a month starts. Months count from January of 1 BCE, which is the year 0 here.
std::int64_t first_day_of(std::int64_t month) {
  // In a year that starts in March, the leap day comes last.
  const std::int64_t year = floor_divided(month - 2, 12);
  const std::int64_t since_march = month - 2 - 12 * year;
  return 365 * year + floor_divided(year, 4) - floor_divided(year, 100) + floor_divided(year, 400) +
         (153 * since_march + 2) / 5;
}

TimeSpan plus_seconds(TimeSpan span, std::int64_t seconds) {
  const std::int64_t days = floor_divided(span.seconds + seconds, kSecondsPerDay);
  return {span.days + days, span.seconds + seconds - days * kSecondsPerDay, span.fraction};
}

std::strong_ordering compare_spans(const TimeSpan& a, const TimeSpan& b) {
  if (a.days != b.days) return a.days <=> b.days;
  return a.seconds != b.seconds ? a.seconds <=> b.seconds : a.fraction.compare(b.fraction) <=> 0;
}

void append_span(std::string& key, const TimeSpan& span) {
  key.append(std::to_string(span.days)).append(" ").append(std::to_string(span.seconds));
  key.append(".").append(span.fraction);
}

void require_comparable(bool is_too_large) {
  if (is_too_large) {
    throw LimitReached(Limit::Size,
                       "a year or a duration with more than 15 digits cannot be compared");
  }
}

// Reads the fields of a date or time from left to right, and remembers whether any was wrong.
class MomentReader {
 public:
  explicit MomentReader(std::string_view text) : text_(text) {}

  std::optional<Moment> read(Primitive primitive) {
    if (primitive != Primitive::Time) read_date(primitive);
    if (primitive == Primitive::DateTime) expect('T');
    if (primitive == Primitive::DateTime || primitive == Primitive::Time) read_time();
    if (!text_.empty()) read_zone();
    if (!is_right_ || !text_.empty()) return std::nullopt;
    const std::int64_t month = 12 * year_ + month_ - 1;
    const std::int64_t day = first_day_of(month) + day_ - 1;
    if (day_ > 28 && day >= first_day_of(month + 1)) return std::nullopt;
    return Moment{plus_seconds({day, 0, fraction_}, seconds_), has_zone_, is_too_large_};
  }

 private:
  void require(bool condition) { is_right_ = is_right_ && condition; }
  void expect(char c) { require(take_character(text_, c)); }

  std::int64_t two_digits(std::int64_t least, std::int64_t most) {
    const std::string_view digits = take_digits(text_);
    const std::int64_t number = number_up_to(digits, 100);
    require(digits.size() == 2 && number >= least && number <= most);
    return number;
  }

  void read_year() {
    const bool is_bce = take_character(text_, '-');
    const std::string_view digits = take_digits(text_);
    require(digits.size() == 4 ? digits != "0000" : digits.size() > 4 && digits[0] != '0');
    year_ = number_up_to(digits, kCalendarCeiling);
    is_too_large_ = year_ == kCalendarCeiling;
    // The last four digits decide whether it is a leap year.
    if (is_too_large_) year_ += number_up_to(digits.substr(digits.size() - 4), kCalendarCeiling);
    if (is_bce) year_ = 1 - year_;
  }

  void read_date(Primitive primitive) {
    if (primitive >= Primitive::GMonthDay) {
      expect('-');
    } else {
      read_year();
    }
    if (primitive == Primitive::GYear) return;
    expect('-');
    if (primitive != Primitive::GDay) month_ = two_digits(1, 12);
    if (primitive == Primitive::GYearMonth || primitive == Primitive::GMonth) return;
    expect('-');
    day_ = two_digits(1, 31);
  }

  std::int64_t hours_and_minutes() {
    const std::int64_t hours = two_digits(0, 24);
    expect(':');
    return 3600 * hours + 60 * two_digits(0, 59);
  }

  void read_time() {
    seconds_ = hours_and_minutes();
    expect(':');
    seconds_ += two_digits(0, 59);
    if (take_character(text_, '.')) {
      const std::string_view digits = take_digits(text_);
      require(!digits.empty());
      fraction_ = without_trailing_zeros(digits);
    }
    require(seconds_ < kSecondsPerDay || (seconds_ == kSecondsPerDay && fraction_.empty()));
  }

  void read_zone() {
    has_zone_ = true;
    if (take_character(text_, 'Z')) return;
    const bool is_west = take_character(text_, '-');
    if (!is_west) expect('+');
    const std::int64_t offset = hours_and_minutes();
    require(offset <= kWidestZone);
    seconds_ += is_west ? offset : -offset;
  }

  std::string_view text_;
  std::int64_t year_ = 1972;
  std::int64_t month_ = 1;
  std::int64_t day_ = 1;
  std::int64_t seconds_ = 0;
  std::string_view fraction_;
  bool has_zone_ = false;
  bool is_too_large_ = false;
  bool is_right_ = true;
};

// Removes a number with its unit, such as "12M", if that comes next. Otherwise it is 0.
std::int64_t take_component(std::string_view& text, char unit, Duration& duration) {
  std::string_view rest = text;
  const std::string_view digits = take_digits(rest);
  const bool has_point = unit == 'S' && take_character(rest, '.');
  const std::string_view fraction = take_digits(rest);
  if (digits.empty() || (has_point && fraction.empty()) || !take_character(rest, unit)) return 0;
  text = rest;
  duration.rest.fraction = without_trailing_zeros(fraction);
  const std::int64_t number = number_up_to(digits, kCalendarCeiling);
  if (number == kCalendarCeiling) duration.is_too_large = true;
  return number;
}

// How far the duration leads, forwards or backwards, from the start of `month`.
TimeSpan length_from(std::int64_t month, const Duration& duration) {
  const std::int64_t earlier = duration.is_negative ? month - duration.months : month;
  TimeSpan length = duration.rest;
  length.days += first_day_of(earlier + duration.months) - first_day_of(earlier);
  return length;
}

}  // namespace

std::optional<Moment> parse_moment(std::string_view text, Primitive primitive) {
  return MomentReader(text).read(primitive);
}

std::optional<Duration> parse_duration(std::string_view text) {
  Duration duration;
  const bool has_minus = take_character(text, '-');
  if (!take_character(text, 'P') || text.empty() || text.back() == 'T') return std::nullopt;
  duration.months = 12 * take_component(text, 'Y', duration);
  duration.months += take_component(text, 'M', duration);
  duration.rest.days = take_component(text, 'D', duration);
  if (take_character(text, 'T')) {
    std::int64_t seconds = 3600 * take_component(text, 'H', duration);
    seconds += 60 * take_component(text, 'M', duration);
    seconds += take_component(text, 'S', duration);
    duration.rest = plus_seconds(duration.rest, seconds);
  }
  if (!text.empty()) return std::nullopt;
  duration.is_negative =
      has_minus && (duration.months != 0 || std::is_neq(compare_spans(duration.rest, {})));
  return duration;
}

std::partial_ordering compare(const Moment& a, const Moment& b) {
  require_comparable(a.is_too_large || b.is_too_large);
  if (a.has_zone == b.has_zone) return compare_spans(a.since_epoch, b.since_epoch);
  // The order must hold in whichever zone the one without is.
  const auto early = compare_spans(plus_seconds(a.since_epoch, -kWidestZone), b.since_epoch);
  const auto late = compare_spans(plus_seconds(a.since_epoch, kWidestZone), b.since_epoch);
  if (early != late) return std::partial_ordering::unordered;
  return early;
}

std::partial_ordering compare(const Duration& a, const Duration& b) {
  require_comparable(a.is_too_large || b.is_too_large);
  if (a.is_negative != b.is_negative) return b.is_negative <=> a.is_negative;
  // The order must hold from each of these months, after which lengths differ the most.
  constexpr std::array<int, 4> kStarts{1696 * 12 + 8, 1697 * 12 + 1, 1903 * 12 + 2, 1903 * 12 + 6};
  const auto order_from = [&](int month) {
    return compare_spans(length_from(month, a), length_from(month, b));
  };
  const std::strong_ordering order = order_from(kStarts[0]);
  for (const int month : kStarts) {
    if (order_from(month) != order) return std::partial_ordering::unordered;
  }
  return a.is_negative ? 0 <=> order : order;
}

void append_key(std::string& key, const Moment& moment, Primitive primitive) {
  require_comparable(moment.is_too_large);
  TimeSpan span = moment.since_epoch;
  // A time recurs each day, although it is ordered as on one date.
  if (primitive == Primitive::Time) span.days = 0;
  append_span(key, span);
  if (moment.has_zone) key += 'Z';
}

void append_key(std::string& key, const Duration& duration) {
  require_comparable(duration.is_too_large);
  key.append(duration.is_negative ? "-" : "").append(std::to_string(duration.months)).append(" ");
  append_span(key, duration.rest);
}

}  // namespace hedgerow::schema
