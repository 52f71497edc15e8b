// What is true at a node, in terms of its neighbours in the first-child, next-sibling encoding.
//
// A forest (a node with its later siblings) meets the rest of the document in a few bits. An upward
// bit sums the forest up, such as "some node in it satisfies φ", and is false for the empty forest.
// A downward bit tells it of its surroundings, such as "an ancestor satisfies φ", and is false at
// the document node. Each bit is defined from earlier ones, so on a given document it has one
// value.
#pragma once

#include <map>
#include <string>

#include "core/tables.hpp"

namespace hedgerow::analysis {

using Formula = Id;

class Logic {
 public:
  static constexpr Formula kFalse = 0;
  static constexpr Formula kTrue = 1;

  enum class Form : Id {
    False,
    True,
    Not,
    And,
    Or,
    /// The node is of the class `a`.
    Is,
    /// The bit `a`: the node's own, its first child's, or its next sibling's.
    Own,
    Child,
    Sibling,
    /// The node has the attribute, the value or the mark that the bit `a` stands for.
    Has,
    /// It has an IDREF; it has, or can have, an ID.
    Refers,
    Identifies,
    /// It has a default that refers to the name `a` of the grammar.
    RefersTo,
  };
  struct Node {
    Form form;
    Id a;
    Id b;
  };
  struct Bit {
    /// The last three belong to one node, which hands them to no neighbour.
    enum class Sort {
      Upward,
      Downward,
      Attribute,
      /// The node has the attribute, and XPath sees exactly the string `value` in it. So at most
      /// one such bit of a class is set, and only with the class's Attribute bit, which is in each
      /// closure that this one is in. With none set, the value differs from all of theirs.
      Value,
      /// Free at every node of any kind, the document node too. It stands for being the context
      /// node, for being in a variable, or for a test that the logic cannot express.
      Mark,
    };
    Sort sort;
    /// The value of an upward bit, or what a downward bit hands to the first child.
    Formula first = kFalse;
    /// What a downward bit hands to the next sibling.
    Formula second = kFalse;
    /// The class that an Attribute or Value bit stands for.
    Id attribute = kNone;
    /// The string of a Value bit, and the number of a Mark.
    std::string value{};
    Id mark = kNone;
  };

  Logic();

  Formula atom(Form form, Id a = 0) { return formulas_.add({static_cast<Id>(form), a, 0}); }
  Formula negation(Formula a);
  Formula both(Formula a, Formula b);
  Formula either(Formula a, Formula b);
  /// Their disjunction, with one bit for those that look in the same direction.
  Formula any_of(std::vector<Formula> options);
  Formula has_attribute(Id name_class);
  /// The class must have only one name.
  Formula has_value(Id name_class, const std::string& value);
  Formula has_mark(Id number);

  /// Whether some node on that axis satisfies `goal`.
  Formula child(Formula goal) { return diamond(Form::Child, Modality::SelfOrLaterSibling, goal); }
  Formula following_sibling(Formula goal) {
    return diamond(Form::Sibling, Modality::SelfOrLaterSibling, goal);
  }
  Formula descendant(Formula goal) {
    return diamond(Form::Child, Modality::AnywhereInForest, goal);
  }
  Formula parent(Formula goal) { return diamond(Form::Own, Modality::Parent, goal); }
  Formula ancestor(Formula goal) { return diamond(Form::Own, Modality::Ancestor, goal); }
  Formula preceding_sibling(Formula goal) {
    return diamond(Form::Own, Modality::PrecedingSibling, goal);
  }
  Formula preceding(Formula goal) { return diamond(Form::Own, Modality::Preceding, goal); }
  Formula following(Formula goal);
  /// Whether the sibling just before it does.
  Formula previous(Formula goal) { return diamond(Form::Own, Modality::Previous, goal); }
  /// Whether a later, or an earlier, sibling does, and all the siblings on the way satisfy
  /// `passed`.
  Formula until(Formula passed, Formula goal) {
    return diamond(Form::Sibling, Modality::Until, goal, passed);
  }
  Formula since(Formula passed, Formula goal) {
    return diamond(Form::Own, Modality::Since, goal, passed);
  }

  [[nodiscard]] Node operator[](Formula formula) const {
    return {static_cast<Form>(formulas_[formula][0]), formulas_[formula][1], formulas_[formula][2]};
  }
  [[nodiscard]] const Bit& bit(Id id) const { return bits_[id]; }

  struct Closure {
    /// Both sorted, so a formula comes after its parts.
    std::vector<Formula> formulas;
    std::vector<Id> bits;
  };
  /// All that `roots` depend on.
  [[nodiscard]] Closure closure(std::vector<Formula> roots) const;

 private:
  enum class Modality : Id {
    SelfOrLaterSibling,
    AnywhereInForest,
    Parent,
    Ancestor,
    Previous,
    PrecedingSibling,
    Preceding,
    AfterParent,
    Until,
    Since,
    Attribute,
    Value,
    Mark
  };

  /// The modal formula "some node in that direction satisfies `goal`", as a bit of the node
  /// `where`.
  Formula diamond(Form where, Modality modality, Formula goal, Formula passed = kTrue);
  Bit defined(Id id, Modality modality, Formula goal, Formula passed);

  TupleTable<3> formulas_;
  TupleTable<3> bit_keys_;
  std::map<std::pair<Id, std::string>, Id> values_;
  std::vector<Bit> bits_;
};

}  // namespace hedgerow::analysis
