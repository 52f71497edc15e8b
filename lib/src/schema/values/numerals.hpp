// Conditions on numbers as expressions. They say nothing about strings that are no numbers.
#pragma once

#include "schema/values/expressions.hpp"

namespace hedgerow::schema::lexical {

/// How a set that is not regular is approximated: by a superset or by a subset.
enum class Estimate : std::uint8_t { Superset, Subset };

inline Estimate opposite(Estimate estimate) {
  return estimate == Estimate::Superset ? Estimate::Subset : Estimate::Superset;
}

inline bool is_floating(Primitive primitive) {
  return primitive == Primitive::Float || primitive == Primitive::Double;
}

Id numerals_equal_to(Expressions& expressions, const Decimal& value);
/// Exactly those within the bounds and digits of a decimal type.
Id decimal_numerals(Expressions& expressions, const Datatype::Definition& type);

/// The floats or doubles from `least` to `most`, and perhaps NaN.
struct FloatRange {
  double least;
  double most;
  bool has_nan;

  /// If it has no number, its ends are NaN.
  static FloatRange of(const Datatype::Definition& type);
  [[nodiscard]] bool has(double value) const { return least <= value && value <= most; }
};

/// The next float or double above or below.
double float_beside(double value, bool above, Primitive primitive);
/// The shortest literal for it, with no exponent if `is_fixed`.
std::string float_literal(double value, Primitive primitive, bool is_fixed);
/// Nearly exact for literals without an exponent.
Id float_numerals(Expressions& expressions, const FloatRange& range, Primitive primitive,
                  Estimate estimate);

}  // namespace hedgerow::schema::lexical
