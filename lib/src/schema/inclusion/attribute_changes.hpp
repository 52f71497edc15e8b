// The ways in which attributes can be valid under an old DTD and invalid under a new one.
//
// A fault is an attribute that is wrong by itself, an ID that occurs twice, or a reference with no
// ID. Each is about one name at most, the focus, so all other IDs need only be counted. The focus
// is a name that the DTDs mention, or else a fresh one, since those are all alike.
//
// Say that the old DTD has `id ID #REQUIRED r IDREF "x"`, and the new one has the default "y". With
// the focus y, leaving r out is a fault as long as no ID is y, and it needs the ID x: <a id="x"/>.
#pragma once

#include "schema/dtd/id_references.hpp"
#include "schema/inclusion/sample.hpp"

namespace hedgerow::xml {

/// A fault has two parts. An ID that occurs twice gives one each time, and other faults are whole.
inline constexpr Id kFault = 2;

/// What a part of a document contains.
struct Summary {
  Id fault_parts = 0;
  /// Whether, under the old DTD, the focus is an ID here, or is referred to and is not.
  bool has_focus = false;
  bool needs_focus = false;
  /// For all other names.
  IdBalance references{};

  [[nodiscard]] bool is_valid() const { return !needs_focus && references.are_met(); }
  /// Whether this serves wherever `other` does.
  [[nodiscard]] bool covers(const Summary& other) const {
    return fault_parts >= other.fault_parts && has_focus == other.has_focus &&
           (!needs_focus || other.needs_focus) && references.covers(other.references);
  }
  bool operator==(const Summary&) const = default;
};

/// Nothing if the old DTD does not allow the two parts in one document.
std::optional<Summary> joined(const Summary& a, const Summary& b, const ReferenceCounter& counter);

/// One way of writing an element's attributes.
struct AttributeChoice {
  Summary summary{};
  std::uint64_t cost = 0;
  std::map<std::string, std::optional<std::string>> attributes{};
  std::set<std::string> withheld{};
};

/// The faults that one search looks for.
struct FaultClass {
  enum class Fault : std::uint8_t { InAttribute, RepeatedId, DanglingReference };

  Fault fault;
  /// Empty for the faults that do not depend on the name of an ID.
  std::string focus;
};

/// A way in which the new DTD allows less of one attribute.
struct AttributeDifference {
  /// How a document shows it.
  enum class Proof : std::uint8_t { LeftOut, Written, WithSameId, WithReference };

  std::string text;
  std::string attribute;
  Proof proof;
  std::string value;
};

/// For one class of faults and each label of the old DTD.
struct AttributeChoices {
  /// A cheapest choice for each summary that the element can have.
  std::vector<std::vector<AttributeChoice>> cheapest;
  /// What the new DTD changed.
  std::vector<std::vector<AttributeDifference>> differences;
};

class AttributeChanges {
 public:
  AttributeChanges(const Declarations& before, const Declarations& after, Budget& budget);

  /// Together they cover every fault. The first has no focus.
  [[nodiscard]] std::vector<FaultClass> fault_classes() const;
  /// With `only`, no other difference counts as a fault.
  [[nodiscard]] AttributeChoices choices_for(const FaultClass& fault_class,
                                             const ReferenceCounter& counter,
                                             const AttributeDifference* only = nullptr) const;

 private:
  class Element;

  [[nodiscard]] std::vector<std::string> values_of(const AttributeDeclaration& attribute,
                                                   const std::string& focus) const;
  void add_names_in(const AttributeDeclaration& attribute, std::set<std::string>& names) const;

  const Declarations& before_;
  const Declarations& after_;
  Budget& budget_;
  // Names that neither DTD singles out.
  std::string fresh_identifier_;
  std::string unknown_;
  std::string number_;
};

}  // namespace hedgerow::xml
