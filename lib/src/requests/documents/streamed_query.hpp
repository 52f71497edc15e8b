// A query that is answered while its document is read.
#pragma once

#include "internal/requests/documents.hpp"

namespace hedgerow::requests {

/// Writes what `write_query_result` would, answer by answer. `file` is empty unless there are
/// several.
void write_streamed_query(std::ostream& out, const QueryRequest& request, const XmlInput& input,
                          const std::string& file, Context& context);

/// Throws Error, with the reason, if the stream engine cannot serve the request.
void require_streamable(const QueryRequest& request, const Context& context);

}  // namespace hedgerow::requests
