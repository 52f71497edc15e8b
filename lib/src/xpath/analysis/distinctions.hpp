// What some queries can tell apart. The translation asks for nothing else, so this is all that the
// classes, the grammar and the solver need to know of them.
//
// Their side of a question is:
//
//   Classes(const Distinctions&)
//       Each of `tests` matches all the nodes of a class or none, and `test.matches(classes[id])`
//       tells which. A test with both `uri` and `local` matches a class of that one name.
//   bool has_namespaces(const Schema&)
//       Whether a RELAX NG or XML Schema names an element in a namespace.
//   Grammar grammar_of(const std::optional<Schema>&, const Classes&, Budget&)
//       Has every valid document. Where it has others too, `witness_text` turns them down.
//   Solver::find_document(), and after it Solver::marks()
//       The marks are a std::vector<std::vector<Id>>: the numbers of those set at the document
//       node, and then at each node of the sample. The sample has the values that Value bits fix.
//   std::optional<std::string> witness_text(xml::Sample, const std::optional<Schema>&,
//                                           const Grammar&, const Classes&, Budget&)
//       The sample with the attributes and namespace declarations that it needs, or nothing if that
//       is not valid. The sample may have lost subtrees. Elements are neither added nor moved.
#pragma once

#include "xpath/syntax/syntax.hpp"

namespace hedgerow::analysis {

struct Distinctions {
  /// Each has a kind. With `local` alone it is a test of local-name(), and with `uri` alone `p:*`.
  std::vector<xpath::NodeTest> tests{};
  /// Whether text, comments and processing instructions can make any difference.
  bool sees_leaves = false;
  /// Whether a `uri`, here and in a class, is a namespace. If not, it is the prefix as written.
  /// It is always set under RELAX NG and XML Schema.
  bool expands_names = false;
  /// From the prefixes that the user has bound to their URIs. A witness may use them.
  std::map<std::string, std::string> namespaces{};
};

}  // namespace hedgerow::analysis
