// Running a query's SQL.
#pragma once

#include "store/sql.hpp"
#include "store/tables.hpp"

namespace hedgerow::store {

struct SelectedRow {
  std::int64_t id;
  Label pre;
};

/// In document order. Throws NotInSql.
std::vector<SelectedRow> select_rows(Database& database, const xpath::Syntax& syntax,
                                     SqlStyle style);

/// The same on tables that are made for the occasion, with labels that have no gaps.
std::vector<Id> select_in_memory(const xpath::Syntax& syntax, const xml::Nodes& nodes,
                                 std::optional<Id> partitions, Budget& budget);

}  // namespace hedgerow::store
