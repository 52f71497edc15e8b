// `select` on a document that is not held in memory.
#pragma once

#include "internal/requests/typed_input.hpp"

namespace hedgerow::requests {

/// Whether `stream_selected_nodes` can take the place of `select_nodes`. The input stays unread.
bool streams_selection(const Operand& operand, const InputFor& input, Context& context);

/// Hands over one report, whose `write` reads the document and writes what `select_nodes` reports.
/// The sink must call it at once.
Outcome stream_selected_nodes(const Operand& operand, const InputFor& input, Context& context,
                              const ReportSink& sink);

}  // namespace hedgerow::requests
