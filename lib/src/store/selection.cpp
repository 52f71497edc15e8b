#include "store/selection.hpp"

namespace hedgerow::store {

std::vector<SelectedRow> select_rows(Database& database, const xpath::Syntax& syntax,
                                     SqlStyle style) {
  std::vector<SelectedRow> rows;
  try {
    for (Cursor row = database.rows(sql_for(syntax, style)); row.next();)
      rows.push_back({row.integer(0), row.integer(1)});
  } catch (const TooComplex& refusal) {
    throw NotInSql(refusal.cause(), refusal.hint());
  }
  return rows;
}

std::vector<Id> select_in_memory(const xpath::Syntax& syntax, const xml::Nodes& nodes,
                                 std::optional<Id> partitions, Budget& budget) {
  const SqlStyle style{partitions.has_value(), false};
  // A refusal should not wait for the tables.
  sql_for(syntax, style);
  Database database("", "the tables in memory");
  const Database::Transaction transaction(database, Database::Transaction::Mode::Write, budget);
  std::vector<Label> labels(labels_needed(nodes, 0, nodes.size()));
  std::iota(labels.begin(), labels.end(), 0);
  create_tables(database, nodes, labels, partition_width(labels.back(), partitions.value_or(1)));
  std::vector<Id> found;
  for (const SelectedRow row : select_rows(database, syntax, style))
    found.push_back(static_cast<Id>(row.id));
  return found;
}

}  // namespace hedgerow::store
