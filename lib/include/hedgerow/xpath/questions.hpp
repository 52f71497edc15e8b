// Questions about XPath as stylesheets use it: from any element, with namespaces and variables, and
// under a schema in any language. docs/xpath.md says what is decided.
//
// A variable is an unknown set of the document's nodes, and current() is the context node. If a
// query is Boolean, each query of the question counts as true or false at the context node.
//
// Each function throws an Error that points at a construct if the answer depends on it and it is
// not covered. The time is exponential in the size of the queries at worst.
#pragma once

#include <map>

#include "hedgerow/xml/document.hpp"
#include "hedgerow/xml/dtd.hpp"
#include "hedgerow/xml/schema.hpp"

namespace hedgerow {

/// Where a relative query starts: at the document node, or at any element.
enum class ContextNode { Document, Element };

struct QuestionOptions {
  /// Only the documents that are valid under it count.
  std::optional<Schema> schema{};
  ContextNode context = ContextNode::Document;
  /// From prefixes to URIs. With one of these, or with a schema that is no DTD, names are resolved
  /// as in a Query. Otherwise they are compared as written.
  std::map<std::string, std::string> namespaces{};
};

/// Without a witness, the members below are empty.
struct QuestionAnswer : DocumentAnswer {
  /// The path of the context node in the witness.
  std::string context{};
  /// The paths of each variable's nodes.
  std::map<std::string, std::vector<std::string>> variables{};
  /// What each query selects there. A Boolean query that is true has the context node.
  std::vector<NodeList> selected{};
};

/// Whether the query selects a node, or is true, in some document. Here "yes" has the witness.
QuestionAnswer query_satisfiable(const std::string& query, const QuestionOptions& options,
                                 Budget& budget);

/// Whether `second` always selects each node that `first` selects.
QuestionAnswer query_included(const std::string& first, const std::string& second,
                              const QuestionOptions& options, Budget& budget);

/// Whether both always select the same nodes.
QuestionAnswer query_equivalent(const std::string& first, const std::string& second,
                                const QuestionOptions& options, Budget& budget);

}  // namespace hedgerow
