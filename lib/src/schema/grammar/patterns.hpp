// The patterns of RELAX NG, with counters, and with choices and interleavings of any arity. Each
// pattern is stored once, so equal patterns have equal ids, and parts have smaller ids than wholes.
//
// A pattern describes an element's attributes and children together. As in RELAX NG, white space
// between children is ignored, and an element with no children has one string, perhaps empty. It
// matches if the pattern matches that string, or if it is blank and the pattern matches nothing at
// all. So content that may not even have white space is the Value "" of the type string.
#pragma once

#include <initializer_list>

#include "core/tables.hpp"

namespace hedgerow::schema {

enum class PatternKind : std::uint8_t {
  NotAllowed,
  Empty,
  Text,
  Choice,
  Interleave,
  Group,
  Repeat,
  List,
  Data,
  Value,
  Attribute,
  Element
};

/// A repetition with no upper bound. A schema's bound of this size or more counts as none.
inline constexpr Id kUnbounded = kNone;

struct Pattern {
  /// What it has, not counting what is inside an element, an attribute or a list.
  enum Has : std::uint8_t { Attributes = 1, Elements = 2, Texts = 4, Values = 8, Counters = 16 };

  PatternKind kind;
  /// Whether it matches when there is no attribute and no child.
  bool nullable = false;
  std::uint8_t has = 0;
  /// Of nesting. The second part of a group does not count, so loop over that and do not recurse.
  std::uint16_t depth = 0;
  // The functions below say what these mean for each kind.
  Id a = kNone;
  Id b = kNone;
  Id c = kNone;

  /// Group.
  [[nodiscard]] Id first() const { return a; }
  [[nodiscard]] Id second() const { return b; }
  /// Repeat, List and Attribute.
  [[nodiscard]] Id inner() const { return a; }
  /// Repeat.
  [[nodiscard]] Id least() const { return b; }
  [[nodiscard]] Id most() const { return c; }
  /// Attribute: an index in Grammar::name_classes.
  [[nodiscard]] Id names() const { return b; }
  /// Element: an index in Grammar::elements.
  [[nodiscard]] Id element() const { return b; }
  /// Data and Value: an index in Grammar::datatypes.
  [[nodiscard]] Id datatype() const { return b; }
  /// Data: the strings that are excluded, or kNotAllowed.
  [[nodiscard]] Id except() const { return a; }
};

/// The constructors apply the laws of NotAllowed and Empty, flatten and sort choices and
/// interleavings, and drop a choice's repeats. They throw LimitReached past the two limits.
class Patterns {
 public:
  static constexpr Id kNotAllowed = 0;
  static constexpr Id kEmpty = 1;
  static constexpr Id kText = 2;
  static constexpr Id kDeepest = 1000;
  static constexpr Id kMostOperands = 1'000'000;

  Patterns();
  /// The copy has the same ids.
  Patterns(const Patterns& other);
  Patterns(Patterns&&) = default;
  Patterns& operator=(const Patterns&) = delete;
  Patterns& operator=(Patterns&&) = default;
  ~Patterns() = default;

  Id choice(std::span<const Id> options);
  Id choice(Id first, Id second) { return choice(std::array{first, second}); }
  Id optional(Id pattern) { return choice(kEmpty, pattern); }
  Id interleave(std::span<const Id> parts);
  Id interleave(Id first, Id second) { return interleave(std::array{first, second}); }
  Id group(Id first, Id second);
  /// Groups from the right, so a long sequence is not deep.
  Id sequence(std::span<const Id> parts);
  /// Never unrolled.
  Id repeat(Id pattern, Id least, Id most);
  Id list(Id tokens);
  Id data(Id datatype, Id except = kNotAllowed);
  /// `key` is what Datatype::key_of gives for `literal`.
  Id value(Id datatype, std::string_view key, std::string_view literal);
  Id attribute(Id names, Id value);
  Id element(Id element);

  /// By value, since the table may grow.
  [[nodiscard]] Pattern operator[](Id id) const { return patterns_[id]; }
  [[nodiscard]] Id size() const { return count(patterns_); }
  /// Of a Choice or an Interleave: two or more, sorted. The span stays valid.
  [[nodiscard]] std::span<const Id> operands(Id id) const { return operands_[patterns_[id].b]; }
  /// Of a Value.
  [[nodiscard]] std::string_view key(Id id) const { return strings_[patterns_[id].a]; }
  [[nodiscard]] std::string_view literal(Id id) const { return strings_[patterns_[id].c]; }
  /// The patterns and their operands together, as a measure of memory.
  [[nodiscard]] std::uint64_t weight() const { return size() + operands_.total_length() / 8; }

  /// The pattern `id` of `other`, made in this table. Both have the same first `shared` patterns.
  /// `made` remembers the others from call to call, and starts empty.
  Id import(const Patterns& other, Id id, Id shared, std::vector<Id>& made);

 private:
  Id add(Pattern pattern);
  Id add_with_operands(PatternKind kind);

  std::vector<Pattern> patterns_;
  TupleTable<4> keys_;
  SequenceTable<Id> operands_;
  Names strings_;
  std::vector<Id> flat_;
};

}  // namespace hedgerow::schema
