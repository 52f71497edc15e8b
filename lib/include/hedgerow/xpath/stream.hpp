// A query on a document in one pass, without loading it. docs/streaming.md says what is covered.
#pragma once

#include <cstdint>
#include <functional>
#include <string_view>

#include "hedgerow/xpath/query.hpp"

namespace hedgerow {

/// A node as XML, as its string value, or as a path such as `/a/b[2]`.
enum class NodeText { Xml, Value, Path };

/// Gives the number of nodes that `query` selects, or that its outermost count() takes. Unless
/// `take` is empty, it gets each of them in document order, as soon as that is certain. The view
/// lasts for that call. Likely slips in the query go to `options.warn`. Throws Error, before it
/// reads, if the query is not covered, and otherwise as `load_document` does.
/// Cost: memory follows the depth, the undecided candidates and the largest answer.
/// Source: Gauwin, Niehren and Tison, "Earliest Query Answering for Deterministic Nested Word
/// Automata".
std::uint64_t stream_query(const Query& query, const XmlSource& document, NodeText text,
                           const std::function<void(std::string_view)>& take,
                           const XmlOptions& options, Budget& budget);

}  // namespace hedgerow
