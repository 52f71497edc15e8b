// The Node and Part tables, and the way between them and a document. docs/store.md has the format.
#pragma once

#include "hedgerow/store/ltree.hpp"
#include "store/database.hpp"
#include "xml/document/nodes.hpp"

namespace hedgerow::store {

/// The square of the pre/post plane that a node is in. Its number has both coordinates.
inline std::int64_t part_of(Label pre, Label post, Label width) {
  return (pre / width) << 32 | (post / width);
}

inline Label partition_width(Label last_label, Id partitions) {
  return last_label / partitions + 1;
}

/// The document node and each element have two labels, and every other node has one.
std::uint64_t labels_needed(const xml::Nodes& nodes, Id begin, Id end);

/// Rows for the nodes from `begin` to `end`, which are whole subtrees. They take the ids from
/// `first_id`, and `labels` in order. `parent` is the row above them, or nothing.
void write_nodes(Database& database, const xml::Nodes& nodes, Id begin, Id end,
                 std::optional<std::int64_t> parent, std::int64_t first_id,
                 std::span<const Label> labels, Label width);

/// Makes both tables and their indices. A node's id is its number in `nodes`.
void create_tables(Database& database, const xml::Nodes& nodes, std::span<const Label> labels,
                   Label width);

/// Makes the Part table agree with the Node table, for one square or for all.
void update_part(Database& database, std::int64_t part);
void update_parts(Database& database);

struct StoredNodes {
  Document document;
  /// For each node, its row's id and first label.
  std::vector<std::int64_t> ids;
  std::vector<Label> pres;
};

/// Throws Error if the rows do not make a document.
StoredNodes load_nodes(Database& database, Budget& budget);

}  // namespace hedgerow::store
