// A document as an automaton's input: the tree of its elements, with a leaf "#text" wherever the
// text between two tags is not all white space.
#pragma once

#include "hedgerow/core/budget.hpp"
#include "hedgerow/core/results.hpp"
#include "hedgerow/operations/automaton.hpp"
#include "hedgerow/xml/source.hpp"

namespace hedgerow {

/// The tree of an XML document. Other text is read as `parse_input` reads it for `kind`.
/// Throws Error if it is neither.
Input read_input(const XmlSource& source, Kind kind, const XmlOptions& options, Budget& budget);

/// Runs on what `read_input` gives. An STA, PFA or NWA does so while a document streams by,
/// in memory that grows only with its depth.
RunResult run(const Automaton& automaton, const XmlSource& source, const XmlOptions& options,
              Budget& budget);

struct TreeStatistics {
  std::uint64_t nodes = 0;
  std::uint64_t elements = 0;
  std::uint64_t leaves = 0;
  /// The root has depth 1.
  std::uint64_t depth = 0;
  double average_leaf_depth = 0;
  /// The minimal DAG has each distinct subtree once.
  std::uint64_t dag_nodes = 0;
  std::uint64_t dag_edges = 0;
};

/// Measures the tree in one pass, in memory that grows with its minimal DAG. Throws as
/// `load_document` does.
TreeStatistics statistics(const XmlSource& document, const XmlOptions& options, Budget& budget);

}  // namespace hedgerow
