// The value of a query as text or JSON.
#pragma once

#include "internal/requests/documents.hpp"

namespace hedgerow::requests {

struct QueryOutput {
  NodeStyle style;
  bool count_only;
  bool json;
  /// Empty unless several files are queried.
  std::string file;
};

void write_query_result(std::ostream& out, const QueryResult& result, const QueryOutput& output);

}  // namespace hedgerow::requests
