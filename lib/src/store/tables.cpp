#include "store/tables.hpp"

#include <fmt/core.h>

#include "xml/events/characters.hpp"

namespace hedgerow::store {

using xml::NodeKind;

std::uint64_t labels_needed(const xml::Nodes& nodes, Id begin, Id end) {
  std::uint64_t labels = 0;
  for (Id node = begin; node < end; ++node) labels += nodes.kind[node] <= NodeKind::Element ? 2 : 1;
  return labels;
}

void write_nodes(Database& database, const xml::Nodes& nodes, Id begin, Id end,
                 std::optional<std::int64_t> parent, std::int64_t first_id,
                 std::span<const Label> labels, Label width) {
  std::vector<std::pair<Label, Label>> tags(end - begin);
  auto label = labels.begin();
  for (Id node = begin; node < end; ++node) {
    tags[node - begin] = {*label, *label};
    ++label;
    for (Id done = node; done != kNone && done >= begin && nodes.end[done] == node + 1;
         done = nodes.parent[done]) {
      if (nodes.kind[done] <= NodeKind::Element) tags[done - begin].second = *label++;
    }
  }
  for (Id node = begin; node < end; ++node) {
    const auto [pre, post] = tags[node - begin];
    const xml::NodeLabel& name = nodes.label_of(node);
    const bool is_top = node == 0 || nodes.parent[node] < begin;
    database.run("INSERT INTO node VALUES (?, ?, ?, nullif(?, -1), ?, ?, ?, ?, ?, ?, ?)",
                 first_id + (node - begin), pre, post,
                 is_top ? parent.value_or(-1) : first_id + (nodes.parent[node] - begin),
                 part_of(pre, post, width), static_cast<std::int64_t>(name.kind), name.local(),
                 name.uri.empty() ? "" : xml::prefix_of(name.name), name.uri,
                 name.kind <= NodeKind::Element ? "" : nodes.value(node),
                 std::int64_t{name.is_identifier});
  }
}

void create_tables(Database& database, const xml::Nodes& nodes, std::span<const Label> labels,
                   Label width) {
  database.run_script(R"(
    CREATE TABLE node (
      id INTEGER PRIMARY KEY, pre INTEGER NOT NULL, post INTEGER NOT NULL, par INTEGER,
      part INTEGER NOT NULL, type INTEGER NOT NULL, name TEXT NOT NULL, prefix TEXT NOT NULL,
      uri TEXT NOT NULL, value TEXT NOT NULL, is_id INTEGER NOT NULL);
    CREATE TABLE part (part INTEGER PRIMARY KEY, pre INTEGER NOT NULL, post INTEGER NOT NULL))");
  write_nodes(database, nodes, 0, nodes.size(), std::nullopt, 0, labels, width);
  database.run_script(fmt::format(R"(
    CREATE INDEX node_pre ON node (pre);
    CREATE INDEX node_post ON node (post);
    CREATE INDEX node_par ON node (par, name, pre);
    CREATE INDEX node_name ON node (name, pre);
    CREATE INDEX node_part ON node (part);
    CREATE INDEX node_value ON node (name, value) WHERE type = {})",
                                  static_cast<int>(NodeKind::Attribute)));
  update_parts(database);
}

void update_part(Database& database, std::int64_t part) {
  if (database.integer("SELECT 1 FROM node WHERE part = ?", part) == 0)
    return database.run("DELETE FROM part WHERE part = ?", part);
  database.run("INSERT OR IGNORE INTO part VALUES (?1, ?1 >> 32, ?1 & 0xFFFFFFFF)", part);
}

void update_parts(Database& database) {
  database.run_script(
      "DELETE FROM part; INSERT INTO part SELECT DISTINCT part, part >> 32, part & 0xFFFFFFFF FROM "
      "node");
}

StoredNodes load_nodes(Database& database, Budget& budget) {
  budget.begin("reading the store");
  xml::NodesBuilder builder;
  std::vector<std::int64_t> ids;
  std::vector<Label> pres;
  // The id and last label of each open node.
  std::vector<std::pair<std::int64_t, Label>> open;
  std::int64_t last_text_in = -1;
  for (Cursor row = database.rows("SELECT id, pre, post, par, type, name, prefix, uri, value, "
                                  "is_id FROM node ORDER BY pre");
       row.next();) {
    const auto kind = static_cast<NodeKind>(row.integer(4));
    const Label pre = row.integer(1);
    const Label post = row.integer(2);
    for (; open.size() > 1 && open.back().second < pre; open.pop_back()) builder.close();
    const bool is_placed = open.empty() ? kind == NodeKind::Document
                                        : kind != NodeKind::Document &&
                                              row.integer(3) == open.back().first &&
                                              post < open.back().second;
    const bool is_own_text =
        kind != NodeKind::Text || (last_text_in != row.integer(3) && !row.text(8).empty());
    if (!is_placed || !is_own_text || row.integer(4) < 0 ||
        row.integer(4) > static_cast<int>(NodeKind::Declaration) ||
        (kind <= NodeKind::Element ? post <= pre : post != pre)) {
      database.fail_damaged(fmt::format("the node {} does not fit its labels", row.integer(0)));
    }
    last_text_in = kind == NodeKind::Text ? row.integer(3) : -1;
    ids.push_back(row.integer(0));
    pres.push_back(pre);
    if (kind <= NodeKind::Element) open.emplace_back(ids.back(), post);
    if (kind == NodeKind::Text) builder.text(row.text(8));
    if (kind == NodeKind::Text || kind == NodeKind::Document) continue;
    std::string name(row.text(6));
    name.append(name.empty() ? "" : ":").append(row.text(5));
    const Id label =
        builder.label_for({kind, std::move(name), std::string(row.text(7)), row.integer(9) != 0});
    if (kind == NodeKind::Element) {
      builder.open(label);
    } else {
      builder.leaf(label, row.text(8));
    }
  }
  if (open.empty()) database.fail_damaged("it has no nodes");
  for (; open.size() > 1; open.pop_back()) builder.close();
  return {builder.finish(), std::move(ids), std::move(pres)};
}

}  // namespace hedgerow::store
