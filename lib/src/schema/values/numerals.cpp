#include "schema/values/numerals.hpp"

#include <charconv>
#include <cmath>

namespace hedgerow::schema::lexical {
namespace {

constexpr double kInfinity = std::numeric_limits<double>::infinity();

// Unsigned numerals above the magnitude of `bound`. For 25.5 they are, after any zeros, those with
// three or more digits before the point, [3-9]d, 2[6-9], 25.[6-9] and 25.50*[1-9].
Id larger_magnitudes(Expressions& e, const Decimal& bound) {
  const Id digit = e.parsed("[0-9]");
  const Id any_fraction = e.parsed(R"((\.[0-9]*)?)");
  const auto from_digit = [&](char own, Id after_larger, Id after_same) {
    const auto c = static_cast<char32_t>(own);
    const Id larger = own == '9' ? Expressions::kNothing : e.characters({c + 1, '9'});
    return e.either({e.sequence(larger, after_larger), e.sequence(e.character(c), after_same)});
  };
  Id rest = e.parsed("0*[1-9][0-9]*");
  for (auto c = bound.fraction.rbegin(); c != bound.fraction.rend(); ++c)
    rest = from_digit(*c, e.parsed("[0-9]*"), rest);
  rest = e.sequence(e.character('.'), rest);
  std::uint64_t places = 0;
  for (auto c = bound.whole.rbegin(); c != bound.whole.rend(); ++c, ++places)
    rest = from_digit(*c, e.sequence(e.repeat(digit, places, places), any_fraction), rest);
  const Id longer =
      e.sequence({e.parsed("[1-9]"), e.repeat(digit, places, Expressions::kMany), any_fraction});
  return e.sequence(e.parsed("0*"), e.either({longer, rest}));
}

Id numerals_beyond(Expressions& e, const Decimal& bound, bool above, bool is_inclusive) {
  const bool is_zero = bound.whole.empty() && bound.fraction.empty();
  if (!is_zero && above == bound.is_negative)
    return e.complement(numerals_beyond(e, bound, !above, !is_inclusive));
  const Id beyond = e.sequence(e.parsed(above ? R"(\+?)" : "-"), larger_magnitudes(e, bound));
  return is_inclusive ? e.either({beyond, numerals_equal_to(e, bound)}) : beyond;
}

Id numerals_with_digits(Expressions& e, std::uint64_t total) {
  const Id with_point =
      e.all_of({e.repeat(e.parsed("[0-9.]"), 0, total + 1), e.parsed(R"([0-9]*\.([0-9]*[1-9])?)")});
  const Id significant =
      e.either({e.repeat(e.parsed("[0-9]"), 0, total), e.sequence(with_point, e.parsed("0*"))});
  return e.sequence(e.parsed(R"([+\-]?0*)"), e.all_of({significant, e.parsed("([1-9.].*)?")}));
}

// Rounding keeps the order, so a numeral beyond the literal of a float is read as at least that.
Id numerals_from_float(Expressions& e, double end, bool above, Primitive primitive,
                       Estimate estimate) {
  if (estimate == Estimate::Superset) end = float_beside(end, !above, primitive);
  if (std::isinf(end)) return (end < 0) == above ? Expressions::kAnything : Expressions::kNothing;
  const std::string literal = float_literal(end, primitive, true);
  return numerals_beyond(e, parse_decimal(literal).value_or(Decimal{}), above, true);
}

}  // namespace

Id numerals_equal_to(Expressions& expressions, const Decimal& value) {
  Expressions& e = expressions;
  if (value.whole.empty() && value.fraction.empty()) return e.parsed(R"([+\-]?0*(\.0*)?)");
  const Id fraction =
      value.fraction.empty()
          ? e.parsed(R"((\.0*)?)")
          : e.sequence({e.character('.'), e.literal(value.fraction), e.parsed("0*")});
  return e.sequence(
      {e.parsed(value.is_negative ? "-0*" : R"(\+?0*)"), e.literal(value.whole), fraction});
}

Id decimal_numerals(Expressions& expressions, const Datatype::Definition& type) {
  Expressions& e = expressions;
  std::vector<Id> conditions;
  for (const bool above : {true, false}) {
    if (const auto& bound = above ? type.lower : type.upper) {
      conditions.push_back(
          numerals_beyond(e, std::get<Decimal>(bound->value), above, bound->is_inclusive));
    }
  }
  if (type.total_digits != Expressions::kMany)
    conditions.push_back(numerals_with_digits(e, type.total_digits));
  if (type.fraction_digits != Expressions::kMany && type.rule != LexicalRule::Integer) {
    const Id fraction = e.sequence(
        {e.character('.'), e.repeat(e.parsed("[0-9]"), 0, type.fraction_digits), e.parsed("0*")});
    conditions.push_back(e.sequence(e.parsed("[^.]*"), e.optional(fraction)));
  }
  return e.all_of(conditions);
}

FloatRange FloatRange::of(const Datatype::Definition& type) {
  FloatRange range{-kInfinity, kInfinity, true};
  for (const bool above : {true, false}) {
    const auto& bound = above ? type.lower : type.upper;
    if (!bound) continue;
    const double value = std::get<double>(bound->value);
    range.has_nan = range.has_nan && std::isnan(value) && bound->is_inclusive;
    const double end = bound->is_inclusive ? value : float_beside(value, above, type.primitive);
    (above ? range.least : range.most) = !bound->is_inclusive && end == value ? std::nan("") : end;
  }
  if (!range.has(range.least)) range.least = range.most = std::nan("");
  return range;
}

double float_beside(double value, bool above, Primitive primitive) {
  const double towards = above ? kInfinity : -kInfinity;
  if (primitive == Primitive::Double) return std::nextafter(value, towards);
  return std::nextafter(static_cast<float>(value), static_cast<float>(towards));
}

std::string float_literal(double value, Primitive primitive, bool is_fixed) {
  if (std::isnan(value)) return "NaN";
  if (std::isinf(value)) return value < 0 ? "-INF" : "INF";
  std::array<char, 400> buffer{};
  char* const first = buffer.data();
  char* const last = first + buffer.size();
  const auto format = is_fixed ? std::chars_format::fixed : std::chars_format::general;
  return {first, primitive == Primitive::Double
                     ? std::to_chars(first, last, value, format).ptr
                     : std::to_chars(first, last, static_cast<float>(value), format).ptr};
}

Id float_numerals(Expressions& expressions, const FloatRange& range, Primitive primitive,
                  Estimate estimate) {
  Expressions& e = expressions;
  std::vector<Id> options;
  if (range.has_nan) options.push_back(e.literal("NaN"));
  if (range.has(kInfinity)) options.push_back(e.literal("INF"));
  if (range.has(-kInfinity)) options.push_back(e.literal("-INF"));
  if (std::isnan(range.least)) return e.either(options);
  options.push_back(e.all_of({e.parsed(R"([+\-0-9.]+)"),
                              numerals_from_float(e, range.least, true, primitive, estimate),
                              numerals_from_float(e, range.most, false, primitive, estimate)}));
  // With an exponent, only the sign is certain.
  const bool is_superset = estimate == Estimate::Superset;
  if (is_superset ? range.most >= 0 : range.has(0) && range.has(kInfinity))
    options.push_back(e.parsed(R"(\+?[0-9.]+[eE].*)"));
  if (is_superset ? range.least <= 0 : range.has(0) && range.has(-kInfinity))
    options.push_back(e.parsed("-[0-9.]+[eE].*"));
  return e.either(options);
}

}  // namespace hedgerow::schema::lexical
