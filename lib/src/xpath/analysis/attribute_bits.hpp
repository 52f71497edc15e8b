// The values that a node's Attribute and Value bits can have, and attributes that give them.
//
// Under RELAX NG and XML Schema a pattern of attributes is a family of sets of bits. If the queries
// ask about @a and @b, then (@a | @c), @b? has the family {{a}, {}} joined with {{b}, {}}, where a
// join takes the union of each set of one with each set of the other.
#pragma once

#include "symbolic/bdd.hpp"
#include "xpath/analysis/attribute_values.hpp"
#include "xpath/analysis/grammar.hpp"

namespace hedgerow::analysis {

using symbolic::Bdd;
using symbolic::Bdds;

/// The variables of one class of attributes.
struct AskedAttribute {
  Id present = kNone;
  std::vector<std::string> constants{};
  std::vector<Id> equals{};
};

/// The functions that give a BDD may be called only until nodes are freed.
class AttributeBits {
 public:
  AttributeBits(const Grammar& grammar, std::map<Id, AskedAttribute> asked, Bdds& bdds);

  Bdd allowed(const Grammar::Type& type);
  /// When it must have an IDREF, and when it has or can have an ID.
  Bdd refers(const Grammar::Type& type);
  Bdd identifies(const Grammar::Type& type);
  Bdd refers_to(const Grammar::Type& type, Id name);

  /// Gives a node the attributes that the true variables ask for, with a DTD or no schema.
  void write(const Grammar::Type& type, const std::vector<Id>& solution, xml::SampleNode& node);
  /// The same for a type that has a form, along with those that it needs.
  std::vector<schema::SampleAttribute> typed(const Grammar::Type& type,
                                             const std::vector<Id>& solution);

 private:
  /// One attribute that matches a leaf.
  struct Way {
    schema::Name name;
    /// Its variables, or kNone if there are none.
    Id present;
    Id equals;
    std::optional<schema::SampleValue> value;
  };
  struct Selection {
    std::vector<std::pair<Id, const Way*>> ways{};
    /// The classes that are asked about and still missing, by their variables.
    std::set<Id> missing{};
    std::uint64_t cost = 0;
  };

  [[nodiscard]] const AskedAttribute* asked(Id name_class) const;
  [[nodiscard]] ValueChoices values_of(const Grammar::Attribute& attribute,
                                       const AskedAttribute& bits) const;
  Bdd only(const std::vector<Id>& variables, Id present, Id equals);
  Bdd with_property(const Grammar::Type& type, bool Grammar::Attribute::*property, Bdd if_unasked);
  const std::vector<Way>& ways(Id leaf);
  bool is_reference(Id leaf);
  Bdd family(Id pattern, bool with_references);
  Bdd joined(Bdd a, Bdd b);
  [[nodiscard]] bool agrees(const Way& way) const;
  bool select(Id pattern, bool with_references, Selection& selection);
  bool select_leaf(Id leaf, bool with_references, Selection& selection);

  const Grammar& grammar_;
  std::map<Id, AskedAttribute> asked_;
  Bdds& bdds_;
  std::vector<Id> variables_;
  std::unordered_map<Id, std::vector<Way>> ways_;
  std::unordered_map<std::uint64_t, Bdd> families_;
  std::unordered_map<std::uint64_t, Bdd> joins_;
  // For the node that is being written: from each class that it has, to its true Value variable.
  std::map<Id, Id> wanted_;
};

}  // namespace hedgerow::analysis
