#include "store/labels.hpp"

namespace hedgerow::store {
namespace {

constexpr Label kLast = std::numeric_limits<Label>::max();

}  // namespace

Settings read_settings(Database& database) {
  Cursor row = database.rows("SELECT f, s, height, partitions, width, live, dead FROM settings");
  if (!row.next() || row.integer(2) < 1 || row.integer(2) > 63 || row.integer(3) < 1 ||
      row.integer(3) > kNone || row.integer(4) < 1) {
    database.fail_damaged("its settings make no sense");
  }
  const auto small = [&](int column) { return static_cast<std::uint32_t>(row.integer(column)); };
  return {{small(0), small(1)}, small(2), small(3), row.integer(4), row.integer(5), row.integer(6)};
}

void Labels::create(Database& database, const xml::Nodes& nodes, LTreeShape shape, Id partitions) {
  database.run_script(R"(
    CREATE TABLE settings (f, s, height, partitions, width, live, dead);
    INSERT INTO settings DEFAULT VALUES;
    CREATE TABLE dead (label INTEGER PRIMARY KEY);
    CREATE TABLE tally (level INTEGER, start INTEGER, leaves INTEGER NOT NULL,
                        PRIMARY KEY (level, start)) WITHOUT ROWID)");
  Labels tree(database, {shape, 0, partitions, 1, 0, 0});
  const std::vector<Label> labels = tree.bulk_load(labels_needed(nodes, 0, nodes.size()));
  tree.settings_.width = partition_width(labels.back(), partitions);
  tree.settings_.live = static_cast<std::int64_t>(labels.size());
  create_tables(database, nodes, labels, tree.settings_.width);
  tree.save_settings();
}

void Labels::save_settings() {
  database_.run(
      "UPDATE settings SET (f, s, height, partitions, width, live, dead) = (?, ?, ?, ?, ?, ?, ?)",
      settings_.shape.f, settings_.shape.s, height(), settings_.partitions, settings_.width,
      settings_.live, settings_.dead);
}

std::vector<Label> Labels::labels_between(Label begin, Label end) {
  std::vector<Label> labels;
  for (const char* sql : {"SELECT pre FROM node WHERE pre >= ? AND pre < ?",
                          "SELECT post FROM node WHERE post >= ? AND post < ?",
                          "SELECT label FROM dead WHERE label >= ? AND label < ?"}) {
    for (Cursor row = database_.rows(sql, begin, end); row.next();)
      labels.push_back(row.integer(0));
  }
  sort_unique(labels);
  return labels;
}

std::uint64_t Labels::tally(std::uint32_t level, Label start) {
  return static_cast<std::uint64_t>(
      database_.integer("SELECT leaves FROM tally WHERE level = ? AND start = ?", level, start));
}

void Labels::set_tally(std::uint32_t level, Label start, std::uint64_t leaves) {
  database_.run("REPLACE INTO tally VALUES (?, ?, ?)", level, start,
                static_cast<std::int64_t>(leaves));
}

void Labels::drop_tallies(std::uint32_t level, Label begin, Label end) {
  database_.run("DELETE FROM tally WHERE level = ? AND start >= ? AND start < ?", level, begin,
                end);
}

void Labels::move(const std::vector<std::pair<Label, Label>>& moved) {
  if (moved.empty()) return;
  const Label first = moved.front().first;
  const Label last = moved.back().first;
  const auto now = [&](Label label) {
    const auto found = std::lower_bound(moved.begin(), moved.end(), std::pair(label, Label{0}));
    return found != moved.end() && found->first == label ? found->second : label;
  };
  // All rows are read before any is changed, since a new label may be another row's old one.
  std::vector<std::array<std::int64_t, 3>> rows;
  for (const char* sql :
       {"SELECT id, pre, post FROM node WHERE pre BETWEEN ?1 AND ?2",
        "SELECT id, pre, post FROM node WHERE post BETWEEN ?1 AND ?2 AND +pre < ?1"}) {
    for (Cursor row = database_.rows(sql, first, last); row.next();)
      rows.push_back({row.integer(0), row.integer(1), row.integer(2)});
  }
  for (const auto [id, pre, post] : rows) {
    const std::uint64_t changes =
        (now(pre) != pre ? 1 : 0) + (post != pre && now(post) != post ? 1 : 0);
    if (changes == 0) continue;
    moved_ += changes;
    const std::int64_t part = part_of(now(pre), now(post), settings_.width);
    touched_parts_.insert({part_of(pre, post, settings_.width), part});
    database_.run("UPDATE node SET pre = ?, post = ?, part = ? WHERE id = ?", now(pre), now(post),
                  part, id);
  }
  std::vector<Label> dead;
  for (Cursor row = database_.rows("DELETE FROM dead WHERE label BETWEEN ? AND ? RETURNING label",
                                   first, last);
       row.next();)
    dead.push_back(row.integer(0));
  for (const Label label : dead) database_.run("INSERT INTO dead VALUES (?)", now(label));
}

std::int64_t Labels::add(const xml::Nodes& nodes, Id begin, Id end, std::int64_t parent, Label leaf,
                         bool after) {
  const std::uint32_t old_height = height();
  const Relabelling change = insert(leaf, after, labels_needed(nodes, begin, end));
  move(change.moved);
  const std::int64_t first_id = database_.integer("SELECT max(id) + 1 FROM node");
  write_nodes(database_, nodes, begin, end, parent, first_id, change.added, settings_.width);
  settings_.live += static_cast<std::int64_t>(change.added.size());
  for (Cursor row = database_.rows("SELECT part FROM node WHERE id >= ?", first_id); row.next();)
    touched_parts_.insert(row.integer(0));
  if (height() != old_height) repartition();
  return first_id;
}

std::uint64_t Labels::remove(Label pre, Label post) {
  std::vector<Label> labels;
  std::uint64_t removed = 0;
  for (Cursor row = database_.rows(
           "DELETE FROM node WHERE pre BETWEEN ? AND ? RETURNING pre, post, part", pre, post);
       row.next(); ++removed) {
    labels.insert(labels.end(), {row.integer(0), row.integer(1)});
    touched_parts_.insert(row.integer(2));
  }
  sort_unique(labels);
  for (const Label label : labels) database_.run("INSERT INTO dead VALUES (?)", label);
  settings_.live -= static_cast<std::int64_t>(labels.size());
  settings_.dead += static_cast<std::int64_t>(labels.size());
  return removed;
}

// For when every label has changed anyway.
void Labels::repartition() {
  settings_.width =
      partition_width(database_.integer("SELECT max(post) FROM node"), settings_.partitions);
  database_.run("UPDATE node SET part = (pre / ?1) << 32 | (post / ?1)", settings_.width);
  update_parts(database_);
  touched_parts_.clear();
}

std::uint64_t Labels::finish() {
  // The paper keeps deleted leaves for ever. Once they are the majority, their deletions have paid
  // for a fresh start.
  constexpr std::int64_t kFewDead = 1000;
  if (settings_.dead > std::max(settings_.live, kFewDead)) {
    database_.run("DELETE FROM dead");
    settings_.dead = 0;
    const std::vector<Label> before = labels_between(0, kLast);
    move(relabelling(before, bulk_load(before.size()), 0).moved);
    repartition();
  }
  for (const std::int64_t part : touched_parts_) update_part(database_, part);
  save_settings();
  return moved_;
}

LTreeLayout Labels::layout() {
  LTreeLayout all{settings_.shape, height(), labels_between(0, kLast)};
  all.deleted.resize(all.labels.size());
  for (Cursor row = database_.rows("SELECT label FROM dead WHERE label >= 0 AND label < ?", kLast);
       row.next();)
    all.deleted[position_of(all.labels, row.integer(0))] = true;
  return all;
}

std::int64_t Labels::misplaced() {
  return database_.integer(R"(
    SELECT (SELECT count(*) FROM node WHERE part <> (pre / ?1) << 32 | (post / ?1) OR part NOT IN (SELECT part FROM part))
         + (SELECT count(*) FROM part WHERE part <> pre << 32 | post OR part NOT IN (SELECT part FROM node)))",
                           settings_.width);
}

}  // namespace hedgerow::store
