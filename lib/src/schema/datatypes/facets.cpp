// The facets of one restriction, and the constraints on them in XML Schema 1.0, Part 2, 4.3.
#include <fmt/core.h>

#include <algorithm>

#include "core/text.hpp"
#include "schema/datatypes/definition.hpp"
#include "xml/events/characters.hpp"

namespace hedgerow::schema {
namespace {

bool facet_applies(FacetKind kind, const Datatype::Definition& type) {
  const bool is_list = type.variety == Datatype::Variety::List;
  if (type.variety == Datatype::Variety::Union) return kind >= FacetKind::Pattern;
  if (!is_list && type.primitive == Primitive::AnySimpleType) return false;
  if (kind == FacetKind::Pattern || kind == FacetKind::WhiteSpace) return true;
  if (type.primitive == Primitive::Boolean) return false;
  if (kind <= FacetKind::MaxLength) return !is_ordered(type.primitive);
  if (kind <= FacetKind::FractionDigits) return type.primitive == Primitive::Decimal;
  return kind == FacetKind::Enumeration || is_ordered(type.primitive);
}

std::string_view facet_name(FacetKind kind) {
  return kFacetNames[static_cast<std::size_t>(kind)];
}

class FacetReader {
 public:
  FacetReader(Datatype::Definition& type, Datatype::Dialect dialect)
      : type_(type), base_(type), dialect_(dialect) {}

  void read(std::span<const Facet> facets) {
    for (const Facet& facet : facets) {
      facet_ = &facet;
      add(kind_of_facet());
    }
    if (!sources_.empty()) close_patterns();
    if (!enumeration_.keys.empty()) {
      std::sort(enumeration_.keys.begin(), enumeration_.keys.end(), EnumerationFacet::key_precedes);
      type_.enumeration = std::make_shared<const EnumerationFacet>(std::move(enumeration_));
    }
    check_beside_length(FacetKind::MinLength);
    check_beside_length(FacetKind::MaxLength);
  }

 private:
  using Written = Datatype::Definition::Written;

  [[nodiscard]] const Location& place() const {
    return facet_->location.line != 0 ? facet_->location : type_.location;
  }
  [[noreturn]] void fail(std::string cause, std::string hint = {}) const {
    throw Error(std::move(cause), std::move(hint), place());
  }
  [[noreturn]] void fail_value(std::string_view fault, std::string hint = {}) const {
    fail(fmt::format("{} {} {}", facet_->name, quote(shortened(facet_->value, 60)), fault),
         std::move(hint));
  }
  [[nodiscard]] std::string base_in_words() const {
    return type_.base->name().empty() ? "the base type" : "the type " + type_.base->name();
  }
  [[noreturn]] void fail_to_narrow(std::string_view allowed) const {
    fail_value(fmt::format("goes beyond {}, which {}", base_in_words(), allowed),
               "a restriction can only narrow its base");
  }

  static const Written* written(const Datatype::Definition& type, FacetKind kind) {
    return type.written[static_cast<std::size_t>(kind)].get();
  }
  [[nodiscard]] const Facet* given(FacetKind kind) const {
    return given_[static_cast<std::size_t>(kind)];
  }

  [[nodiscard]] bool allows(FacetKind kind) const {
    return facet_applies(kind, type_) &&
           (dialect_ == Datatype::Dialect::Xsd ||
            (kind != FacetKind::Enumeration && kind != FacetKind::WhiteSpace));
  }

  [[nodiscard]] FacetKind kind_of_facet() const {
    const auto index =
        std::find(kFacetNames.begin(), kFacetNames.end(), facet_->name) - kFacetNames.begin();
    const auto kind = static_cast<FacetKind>(index);
    const bool is_known = kind <= FacetKind::Enumeration;
    if (is_known && allows(kind)) return kind;
    std::vector<std::string> allowed;
    for (std::size_t at = 0; at < kFacetNames.size(); ++at) {
      if (allows(static_cast<FacetKind>(at))) allowed.emplace_back(kFacetNames[at]);
    }
    std::string hint = is_known ? "" : suggestion(facet_->name, kFacetNames);
    if (hint.empty())
      hint = allowed.empty() ? "restrict string instead" : "it takes " + joined(allowed, ", ");
    if (is_known && facet_applies(kind, type_)) {
      fail(fmt::format("RELAX NG has no parameter {}", facet_->name),
           kind == FacetKind::Enumeration ? "write a choice of values"
                                          : "use the type token or normalizedString");
    }
    fail(fmt::format("{} has no facet {}", base_in_words(), quote(facet_->name)), hint);
  }

  void add(FacetKind kind) {
    if (kind == FacetKind::Pattern) return add_pattern();
    if (kind == FacetKind::Enumeration) return add_enumeration_value();
    if (given(kind) != nullptr)
      fail(fmt::format("{} is given twice in one restriction", facet_->name), "keep one");
    given_[static_cast<std::size_t>(kind)] = facet_;
    const std::string_view value = xml::trimmed(facet_->value);
    const Written* inherited = written(base_, kind);
    const bool is_fixed = inherited != nullptr && inherited->is_fixed;
    if (kind == FacetKind::WhiteSpace) {
      set_white_space(value);
    } else if (kind <= FacetKind::FractionDigits) {
      set_count(kind, value);
    } else {
      set_bound(kind, value);
    }
    if (is_fixed && !is_same_value(kind, value, inherited->value))
      fail_value(fmt::format("changes what {} fixes at {}", base_in_words(), inherited->value));
    type_.written[static_cast<std::size_t>(kind)] =
        std::make_shared<const Written>(Written{std::string(value), facet_->fixed || is_fixed});
  }

  [[nodiscard]] bool is_same_value(FacetKind kind, std::string_view a, std::string_view b) const {
    if (kind == FacetKind::WhiteSpace) return a == b;
    const Primitive primitive =
        kind <= FacetKind::FractionDigits ? Primitive::Decimal : type_.primitive;
    const std::optional<OrderedValue> x = parse_ordered(a, primitive);
    const std::optional<OrderedValue> y = parse_ordered(b, primitive);
    return x && y && std::is_eq(compare_values(*x, *y));
  }

  void add_pattern() {
    alternatives_.push_back(parse_regex(facet_->value, place()));
    sources_.push_back(facet_->value);
    if (dialect_ == Datatype::Dialect::RelaxNg) close_patterns();
  }

  void close_patterns() {
    Regex regex = alternatives_.size() == 1
                      ? std::move(alternatives_[0])
                      : Regex{Regex::Kind::Choice, {}, std::move(alternatives_)};
    type_.patterns.push_back(
        std::make_shared<const PatternFacet>(std::move(sources_), std::move(regex)));
    alternatives_.clear();
    sources_.clear();
  }

  void add_enumeration_value() {
    const ValueContext plain;
    const ValueContext& context = facet_->context != nullptr ? *facet_->context : plain;
    std::string key;
    if (!type_.base->key_of(facet_->value, context, key))
      fail_value("is not a value of " + base_in_words(),
                 type_.base->fault_in(facet_->value, context));
    enumeration_.keys.push_back(std::move(key));
    std::string buffer;
    enumeration_.literals.emplace_back(normalized_for(base_, facet_->value, context, buffer));
  }

  void set_white_space(std::string_view value) {
    constexpr std::array<std::string_view, 3> kTreatments{"preserve", "replace", "collapse"};
    const auto index =
        std::find(kTreatments.begin(), kTreatments.end(), value) - kTreatments.begin();
    type_.white_space = static_cast<WhiteSpace>(index);
    if (type_.white_space > WhiteSpace::Collapse)
      fail_value("is unknown", one_of(value, kTreatments));
    if (type_.white_space < base_.white_space)
      fail_to_narrow(
          fmt::format("has {}", kTreatments[static_cast<std::size_t>(base_.white_space)]));
  }

  void set_count(FacetKind kind, std::string_view value) {
    const std::optional<Decimal> number = parse_decimal(value, false);
    const bool may_be_zero = kind != FacetKind::TotalDigits;
    if (!number || number->is_negative || (!may_be_zero && number->whole.empty()))
      fail_value(may_be_zero ? "is not an integer of at least 0"
                             : "is not an integer of at least 1");
    // No text is that long.
    const auto count =
        static_cast<std::uint64_t>(number_up_to(number->whole, std::int64_t{1} << 58));
    if (kind <= FacetKind::MaxLength) return set_length(kind, count);
    const auto field = kind == FacetKind::TotalDigits ? &Datatype::Definition::total_digits
                                                      : &Datatype::Definition::fraction_digits;
    if (count > base_.*field) fail_to_narrow(fmt::format("allows {}", base_.*field));
    type_.*field = count;
    if (type_.fraction_digits != Datatype::Definition::kUnlimited &&
        type_.fraction_digits > type_.total_digits) {
      fail(fmt::format("fractionDigits {} is more than totalDigits {}", type_.fraction_digits,
                       type_.total_digits));
    }
  }

  void set_length(FacetKind kind, std::uint64_t length) {
    const Written* inherited = written(base_, kind);
    if (inherited != nullptr && is_same_value(kind, xml::trimmed(facet_->value), inherited->value))
      return;
    if (length < base_.min_length)
      fail_to_narrow(fmt::format("needs a length of at least {}", base_.min_length));
    if (length > base_.max_length)
      fail_to_narrow(fmt::format("allows a length of at most {}", base_.max_length));
    if (kind != FacetKind::MaxLength) type_.min_length = std::max(type_.min_length, length);
    if (kind != FacetKind::MinLength) type_.max_length = std::min(type_.max_length, length);
    if (type_.min_length > type_.max_length) {
      fail(fmt::format("no length is at least {} and at most {}", type_.min_length,
                       type_.max_length));
    }
  }

  // Where there is a length, minLength and maxLength may only repeat what is inherited.
  void check_beside_length(FacetKind kind) {
    if (given(kind) == nullptr || written(type_, FacetKind::Length) == nullptr) return;
    facet_ = given(kind);
    const Written* inherited = written(base_, kind);
    if (inherited == nullptr || !is_same_value(kind, inherited->value, written(type_, kind)->value))
      fail(fmt::format("a type cannot have both length and {}", facet_->name), "keep one");
  }

  void set_bound(FacetKind kind, std::string_view text) {
    const bool is_lower = kind <= FacetKind::MinExclusive;
    const auto bound = std::make_shared<ValueBound>();
    bound->text = text;
    bound->is_inclusive = kind == FacetKind::MinInclusive || kind == FacetKind::MaxInclusive;
    const auto twin =
        static_cast<FacetKind>(static_cast<int>(kind) + (bound->is_inclusive ? 1 : -1));
    if (given(twin) != nullptr) {
      fail(
          fmt::format("one restriction cannot have both {} and {}", facet_name(twin), facet_->name),
          "keep one");
    }
    const std::optional<OrderedValue> value = parse_ordered(bound->text, type_.primitive);
    const Written* inherited = written(base_, kind);
    const bool is_repeated = inherited != nullptr && is_same_value(kind, text, inherited->value);
    const ValueFault fault = check_as_bound(base_, text);
    if (!value || fault == ValueFault::Literal || (fault != ValueFault::None && !is_repeated))
      fail_value("is not a value of " + base_in_words(),
                 type_.base->fault_in(text, ValueContext()));
    bound->value = *value;
    if (!is_within_base(*bound, is_lower)) fail_to_narrow("is " + type_.base->description());
    (is_lower ? type_.lower : type_.upper) = bound;
    if (!type_.lower || !type_.upper) return;
    // Two exclusive bounds of one restriction may be equal, although nothing lies between them.
    const std::partial_ordering order = compare_values(type_.lower->value, type_.upper->value);
    if (std::is_gt(order) ||
        (std::is_eq(order) && type_.lower->is_inclusive != type_.upper->is_inclusive)) {
      fail(fmt::format("no value lies between the minimum {} and the maximum {}", type_.lower->text,
                       type_.upper->text));
    }
  }

  [[nodiscard]] bool is_within_base(const ValueBound& bound, bool is_lower) const {
    const auto respects = [&](const ValueBound* limit, bool limit_is_lower) {
      if (limit == nullptr) return true;
      const std::partial_ordering order = compare_values(bound.value, limit->value);
      if (std::is_eq(order))
        return limit->is_inclusive || (!bound.is_inclusive && is_lower == limit_is_lower);
      return limit_is_lower ? std::is_gt(order) : std::is_lt(order);
    };
    return respects(base_.lower.get(), true) && respects(base_.upper.get(), false);
  }

  Datatype::Definition& type_;
  // The definition before any of these facets.
  const Datatype::Definition base_;
  Datatype::Dialect dialect_;
  const Facet* facet_ = nullptr;
  std::array<const Facet*, kFacetNames.size()> given_{};
  std::vector<std::string> sources_;
  std::vector<Regex> alternatives_;
  EnumerationFacet enumeration_;
};

}  // namespace

void apply_facets(Datatype::Definition& type, std::span<const Facet> facets,
                  Datatype::Dialect dialect) {
  if (!facets.empty()) FacetReader(type, dialect).read(facets);
}

}  // namespace hedgerow::schema
