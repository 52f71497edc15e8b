#include "schema/values/implied_facets.hpp"

#include <cmath>

#include "schema/values/numerals.hpp"

namespace hedgerow::schema::lexical {
namespace {

bool implies_rule(LexicalRule left, LexicalRule right) {
  if (left == right || right == LexicalRule::None) return true;
  const bool is_colonless = left == LexicalRule::Language || left == LexicalRule::NcName;
  if (right == LexicalRule::NameToken) return is_colonless || left == LexicalRule::Name;
  return is_colonless && (right == LexicalRule::Name || right == LexicalRule::NcName);
}

bool implies_pattern(const Definition& left, const PatternFacet& pattern) {
  return std::ranges::any_of(left.patterns, [&](const auto& own) {
    return std::ranges::all_of(own->sources, [&](const std::string& source) {
      return std::ranges::find(pattern.sources, source) != pattern.sources.end();
    });
  });
}

bool implies_bound(const ValueBound* left, const ValueBound* right, bool is_lower) {
  if (left == nullptr || right == nullptr) return right == nullptr;
  try {
    const std::partial_ordering order = compare_values(left->value, right->value);
    if (std::is_eq(order)) return right->is_inclusive || !left->is_inclusive;
    return is_lower ? std::is_gt(order) : std::is_lt(order);
  } catch (const LimitReached&) {
    return false;
  }
}

bool implies_float_range(const Definition& left, const Definition& right) {
  FloatRange own = FloatRange::of(left);
  const FloatRange other = FloatRange::of(right);
  if (own.has_nan && !other.has_nan) return false;
  if (std::isnan(own.least)) return true;
  if (left.primitive != right.primitive) {
    // A literal lies between the neighbours of the value that it is rounded to.
    const auto widened = [&](double end, bool above) {
      const double beside = float_beside(end, above, left.primitive);
      return floating_point_value(float_literal(beside, left.primitive, false), right.primitive);
    };
    own = {widened(own.least, false), widened(own.most, true), false};
  }
  return other.has(own.least) && other.has(own.most);
}

bool implies_items(const Definition& left, const Definition& right) {
  std::vector<Alternative> own;
  std::vector<Alternative> others;
  add_alternatives(left.members[0]->definition(), Patterns::kNotAllowed, own);
  add_alternatives(right.members[0]->definition(), Patterns::kNotAllowed, others);
  return std::ranges::all_of(own, [&](const Alternative& item) {
    return std::ranges::any_of(others, [&](const Alternative& other) {
      return remaining_facets(*item.type, *other.type).accepts_everything;
    });
  });
}

// Whether the literals of `left` are literals of `right`, with lengths in the same unit.
bool has_same_literals(const Definition& left, const Definition& right) {
  if (left.variety != right.variety || left.variety == Datatype::Variety::Union) return false;
  if (left.variety == Datatype::Variety::List) return implies_items(left, right);
  return left.primitive == right.primitive ||
         (is_qualified(left.primitive) && is_qualified(right.primitive)) ||
         (is_floating(left.primitive) && is_floating(right.primitive)) ||
         (is_textual(left) && right.primitive <= Primitive::String);
}

bool takes_any_single_item(const Definition& type) {
  return type.variety == Datatype::Variety::List && type.min_length <= 1 && type.max_length >= 1 &&
         type.patterns.empty() && !type.enumeration && !type.collapses_only_spaces;
}

void drop_implied_bounds(const Definition& left, Definition& right) {
  if (is_floating(left.primitive)) {
    if (implies_float_range(left, right)) right.lower = right.upper = nullptr;
    return;
  }
  if (implies_bound(left.lower.get(), right.lower.get(), true)) right.lower = nullptr;
  if (implies_bound(left.upper.get(), right.upper.get(), false)) right.upper = nullptr;
  if (left.total_digits <= right.total_digits) right.total_digits = Definition::kUnlimited;
  if (std::min(left.fraction_digits, left.total_digits) <= right.fraction_digits)
    right.fraction_digits = Definition::kUnlimited;
}

}  // namespace

Definition remaining_facets(const Definition& left, const Definition& right) {
  if (is_ordered(left.primitive) && takes_any_single_item(right)) {
    const Definition& item = right.members[0]->definition();
    if (is_ordered(item.primitive)) return remaining_facets(left, item);
  }
  Definition rest = right;
  if (right.accepts_everything || !has_same_literals(left, right)) return rest;
  const bool left_collapses = left.white_space == WhiteSpace::Collapse;
  const bool right_collapses = right.white_space == WhiteSpace::Collapse;
  if (is_qualified(right.primitive)) {
    rest.min_length = 0;
    rest.max_length = Definition::kUnlimited;
  }
  if (left.collapses_only_spaces) rest.collapses_only_spaces = false;
  if (left.max_length <= right.max_length && (right_collapses || !left_collapses))
    rest.max_length = Definition::kUnlimited;
  if (left.min_length >= right.min_length && (left_collapses || !right_collapses))
    rest.min_length = 0;
  if (left.white_space == right.white_space) {
    if (implies_rule(left.rule, right.rule)) rest.rule = LexicalRule::None;
    std::erase_if(rest.patterns, [&](const auto& it) { return implies_pattern(left, *it); });
    if (left.enumeration && right.enumeration && left.variety == Datatype::Variety::Atomic &&
        left.primitive == right.primitive &&
        std::ranges::includes(right.enumeration->keys, left.enumeration->keys,
                              EnumerationFacet::key_precedes))
      rest.enumeration = nullptr;
  }
  drop_implied_bounds(left, rest);
  if (rest.enumeration || rest.lower || rest.upper || rest.limits_length() ||
      rest.rule != LexicalRule::None || rest.total_digits != Definition::kUnlimited ||
      rest.fraction_digits != Definition::kUnlimited)
    return rest;
  rest.variety = Datatype::Variety::Atomic;
  rest.primitive = Primitive::String;
  rest.accepts_everything = rest.patterns.empty() && !rest.collapses_only_spaces;
  return rest;
}

bool treats_spellings_alike(const Definition& left, const Definition& right) {
  if (left.variety != Datatype::Variety::Atomic || right.variety == Datatype::Variety::Union)
    return false;
  if (right.collapses_only_spaces && !left.collapses_only_spaces &&
      left.white_space != WhiteSpace::Preserve)
    return false;
  if (is_textual(left)) {
    // The meaning of a QName depends on the document, and a list may hold some.
    return right.variety == Datatype::Variety::Atomic && right.white_space >= left.white_space &&
           !is_qualified(right.primitive);
  }
  // Equal times, such as 24:00:00 and 00:00:00, may lie on different sides of a bound.
  if (left.primitive == Primitive::Time && (right.lower || right.upper)) return false;
  return left.primitive == right.primitive && implies_rule(left.rule, right.rule) &&
         std::ranges::all_of(right.patterns,
                             [&](const auto& pattern) { return implies_pattern(left, *pattern); });
}

}  // namespace hedgerow::schema::lexical
