#pragma once

#include "xpath/syntax/syntax.hpp"

namespace hedgerow::store {

struct SqlStyle {
  bool partition_joins = false;
  /// Takes `child[3]` and `child[last()]` in the main path too, as the targets of updates often
  /// have.
  bool child_positions = false;
  /// Refuses a long query, for a caller that has another engine: SQLite takes some 200 kB a step.
  bool only_short = false;
};

/// The query is beyond the translation, or beyond what SQLite takes.
class NotInSql : public Error {
 public:
  using Error::Error;
};

/// A statement on the tables of store/tables.hpp. Its rows are the id and pre of the selected
/// nodes, in document order.
std::string sql_for(const xpath::Syntax& syntax, SqlStyle style);

}  // namespace hedgerow::store
