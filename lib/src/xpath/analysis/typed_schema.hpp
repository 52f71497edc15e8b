// A RELAX NG or XML Schema as some queries see it. One name may have several types.
#pragma once

#include "schema/samples/sample_source.hpp"
#include "xpath/analysis/classes.hpp"

namespace hedgerow::analysis {

class TypedSchema {
 public:
  /// One way to write an element, in which its attributes and its children are independent.
  struct Form {
    Id element;
    schema::Variant variant;
    /// Patterns.
    Id attributes;
    Id children;
    Id node_class = kNone;
    schema::Name name{};
  };
  /// A class with a name of it.
  struct Member {
    Id name_class;
    schema::Name name;
  };

  TypedSchema(const Schema& schema, Classes distinguished, Budget& budget);

  /// One member for each class that has some of the names. The reference stays valid.
  const std::vector<Member>& members(NodeKind kind, const schema::NameClass& names);
  /// The forms of an element type, as yet without a name. Together they allow all that it does.
  std::vector<Form> forms_of(Id element);
  /// Whether the attribute is xsi:type or xsi:nil, which a Variant stands for.
  [[nodiscard]] bool is_of_variant(Id leaf) const { return leaf == xsi_type_ || leaf == xsi_nil_; }
  /// Whether the form's element has no declaration, so that only a wildcard allows it.
  [[nodiscard]] bool is_wildcard(Id form) const;
  /// Makes the next automaton exact about the first of the `suspects` that it was not exact about.
  /// False if there is none, or if there have been too many.
  bool refine();

  schema::SampleSource source;
  schema::NameClass roots;
  Classes classes;
  /// Those of the grammar's types of elements.
  std::vector<Form> forms;
  /// Element types that the last witness had too often or too seldom.
  std::vector<Id> suspects;
  std::set<Id> counted_exactly;
  /// The unparsed entities that the last witness must declare.
  std::set<std::string> entities;
  bool last_witness_has_wildcard = false;
  bool leaves_out_wildcards = false;

 private:
  /// Pairs of attributes and children.
  using Alternatives = std::vector<std::pair<Id, Id>>;

  const Alternatives& alternatives(Id pattern);
  Alternatives split(Id pattern);
  Alternatives merged(const Alternatives& all);

  std::map<std::pair<NodeKind, schema::NameClass>, std::vector<Member>> members_;
  std::unordered_map<Id, Alternatives> alternatives_;
  // Enough to meet each class in each wildcard.
  std::vector<Id> uris_;
  std::vector<Id> locals_;
  Id xsi_type_ = kNone;
  Id xsi_nil_ = kNone;
  Id xsi_locations_ = schema::Patterns::kEmpty;
};

}  // namespace hedgerow::analysis
