#pragma once

#include "hedgerow/xml/schema.hpp"
#include "schema/inclusion/sample.hpp"
#include "xpath/analysis/classes.hpp"

namespace hedgerow::analysis {

class TypedSchema;

/// The documents that count, as an automaton on forests: a forest in a state is empty if the state
/// accepts, or else is a node of some type, with its children, followed by a forest in a next
/// state.
struct Grammar {
  /// Has only the empty forest.
  static constexpr Id kNoChildren = 0;
  /// The type of the document node.
  static constexpr Id kDocument = 0;

  /// The attribute that an element would have to write to have one of a class.
  struct Attribute {
    Id name_class;
    std::string name;
    bool required = false;
    bool refers = false;
    bool identifies = false;
    /// All the element's attributes of the class.
    std::vector<std::string> members{};
    /// The names that their defaults refer to if they are left out.
    std::vector<Id> default_references{};
    /// In a DTD, that of the first member.
    const xml::AttributeDeclaration* declaration = nullptr;
  };
  struct Type {
    Id node_class;
    xml::SampleNode::Type form;
    std::string name{};
    Id children = kNoChildren;
    /// Sorted by class.
    std::vector<Attribute> attributes{};
    bool must_refer = false;
    std::vector<Id> fixed_references{};
    /// An index in the forms of `typed`, which then tell its name and its attributes.
    Id typed_form = kNone;
  };
  struct Edge {
    Id type;
    Id next;
  };

  /// The names in the defaults of IDREFs.
  Names referred;
  std::vector<Type> types;
  std::vector<bool> accepts;
  std::vector<std::vector<Edge>> edges;
  /// At most one of these is set. The second is for RELAX NG and XML Schema.
  std::optional<Dtd> dtd;
  std::shared_ptr<TypedSchema> typed;
};

/// Whether a RELAX NG or XML Schema names an element in a namespace.
bool has_namespaces(const Schema& schema);

/// The valid documents and perhaps others, or all. Leaves are left out unless the classes see them.
Grammar grammar_of(const std::optional<Schema>& schema, const Classes& classes, Budget& budget);

/// After a witness has been turned down: leaves out more of the invalid documents, if it can.
bool refine(Grammar& grammar);

/// If the last witness had an element that only a wildcard allows: leaves out all documents that
/// do.
bool leave_out_wildcards(Grammar& grammar);

/// The solver's sample, or a part of it, as a document. Nothing if that is not valid.
std::optional<std::string> witness_text(xml::Sample sample, const std::optional<Schema>& schema,
                                        const Grammar& grammar, const Classes& classes,
                                        Budget& budget);

/// The trees that automata read: elements and text, and no attributes.
Grammar tree_grammar(const Classes& classes);

}  // namespace hedgerow::analysis
