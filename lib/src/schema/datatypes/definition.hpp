// What a datatype consists of: its own facets together with all that it inherits.
#pragma once

#include <array>
#include <limits>

#include "schema/datatypes/datatype.hpp"
#include "schema/datatypes/regex_matcher.hpp"
#include "schema/datatypes/values.hpp"

namespace hedgerow::schema {

enum class FacetKind : std::uint8_t {
  Length,
  MinLength,
  MaxLength,
  TotalDigits,
  FractionDigits,
  MinInclusive,
  MinExclusive,
  MaxInclusive,
  MaxExclusive,
  WhiteSpace,
  Pattern,
  Enumeration
};

inline constexpr std::array<std::string_view, 12> kFacetNames{
    "length",       "minLength",    "maxLength",    "totalDigits", "fractionDigits", "minInclusive",
    "minExclusive", "maxInclusive", "maxExclusive", "whiteSpace",  "pattern",        "enumeration"};

enum class WhiteSpace : std::uint8_t { Preserve, Replace, Collapse };

/// The patterns of the built-in types, which are tested without an automaton.
enum class LexicalRule : std::uint8_t { None, Integer, Language, NameToken, Name, NcName };

/// What a name stands for in its document.
enum class NameRole : std::uint8_t { None, Id, IdReference, Entity };

/// One end of an interval. It stays in place, since `value` is a view of `text`.
struct ValueBound {
  ValueBound() = default;
  ValueBound(const ValueBound&) = delete;
  ValueBound& operator=(const ValueBound&) = delete;

  std::string text;
  OrderedValue value;
  bool is_inclusive = true;
};

/// Patterns of which one must match. The matcher's expression is their choice.
struct PatternFacet {
  PatternFacet(std::vector<std::string> written, Regex regex)
      : sources(std::move(written)), matcher(std::move(regex)) {}

  std::vector<std::string> sources;
  RegexMatcher matcher;
};

struct EnumerationFacet {
  /// As the schema writes them, in its order, with white space as the base type treats it.
  std::vector<std::string> literals;
  /// The keys of their values, in the order of `key_precedes`.
  std::vector<std::string> keys;

  static bool key_precedes(std::string_view a, std::string_view b) {
    return a.size() != b.size() ? a.size() < b.size() : a < b;
  }
};

struct Datatype::Definition {
  static constexpr std::uint64_t kUnlimited = std::numeric_limits<std::uint64_t>::max();

  Variety variety = Variety::Atomic;
  /// AnySimpleType for a list or a union.
  Primitive primitive = Primitive::AnySimpleType;
  LexicalRule rule = LexicalRule::None;
  NameRole role = NameRole::None;
  /// A union leaves white space to its members.
  WhiteSpace white_space = WhiteSpace::Preserve;
  /// In a DTD, a tab or line break that is written as a character reference is no white space.
  bool collapses_only_spaces = false;
  bool is_built_in = false;
  bool has_id_tokens = false;
  bool accepts_everything = false;

  /// In characters, bytes or items. They do not bind QNames and NOTATIONs.
  std::uint64_t min_length = 0;
  std::uint64_t max_length = kUnlimited;
  std::uint64_t total_digits = kUnlimited;
  std::uint64_t fraction_digits = kUnlimited;
  /// These three may be null.
  std::shared_ptr<const ValueBound> lower;
  std::shared_ptr<const ValueBound> upper;
  std::shared_ptr<const EnumerationFacet> enumeration;
  /// All must match the text, after its white space is treated.
  std::vector<std::shared_ptr<const PatternFacet>> patterns;

  std::vector<DatatypePtr> members;
  DatatypePtr base;
  std::string name;
  Location location;

  /// The facets with one value, as they were last written, by FacetKind. Restrictions need them.
  struct Written {
    std::string value;
    bool is_fixed;
  };
  std::array<std::shared_ptr<const Written>, 10> written;
  /// The longest chain of derivations down to it, and the number of types that a text may be tried
  /// on.
  std::size_t depth = 0;
  std::size_t breadth = 1;

  [[nodiscard]] bool limits_length() const { return min_length > 0 || max_length != kUnlimited; }
};

/// A copy of `base`'s definition for a type that restricts it.
Datatype::Definition inherited_definition(const DatatypePtr& base, std::string name,
                                          const Location& location);
/// Narrows an inherited definition. Throws Error for facets that are not allowed.
void apply_facets(Datatype::Definition& type, std::span<const Facet> facets,
                  Datatype::Dialect dialect);
Datatype::Definition list_definition(const DatatypePtr& item, DatatypePtr any_simple_type);
/// Works out the fields that follow from the others. Throws LimitReached.
DatatypePtr finish_datatype(Datatype::Definition type);

/// The first thing that is wrong with a text.
enum class ValueFault : std::uint8_t {
  None,
  Literal,
  Prefix,
  Entity,
  Item,
  Member,
  Length,
  Digits,
  Lower,
  Upper,
  Pattern,
  Enumeration
};

/// Appends the value's key to `key`, unless that is null. After a fault, `key` holds anything.
ValueFault check_value(const Datatype::Definition& type, std::string_view text,
                       const ValueContext& context, std::string* key);
/// The same for an atomic type, without its bounds and patterns.
ValueFault check_as_bound(const Datatype::Definition& type, std::string_view text);
/// `text` with its white space treated as `type` does it. The result may be a view of `buffer`.
std::string_view normalized_for(const Datatype::Definition& type, std::string_view text,
                                const ValueContext& context, std::string& buffer);
/// Removes the next item of a list, and returns it. It is empty at the end.
std::string_view take_list_item(std::string_view& text);

}  // namespace hedgerow::schema
