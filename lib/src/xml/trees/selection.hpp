// A unary query on a document, in one pass.
#pragma once

#include <functional>

#include "hedgerow/xml/trees.hpp"

namespace hedgerow::xml {

/// Whether `automaton` selects single nodes and `source`, which stays unread, is XML.
bool can_stream_selection(const Automaton& automaton, const XmlSource& source);

struct AnswerSink {
  /// Gets the path of each selected node, in document order.
  std::function<void(const std::string&)> take;
  /// Is called now and then after some answers, and always before the reader may wait for input.
  std::function<void()> flush;
};

/// Gives the paths and the verdict that `select` gives on the document's tree. An answer is passed
/// on as soon as it, those before it and their paths are the same for every rest of the document.
/// `can_stream_selection` must hold.
RunResult stream_selection(const Automaton& automaton, const XmlSource& source,
                           const XmlOptions& options, const AnswerSink& sink, Budget& budget);

}  // namespace hedgerow::xml
