// The L-Tree of a store, for the length of one transaction. Its leaves are the pre and post columns
// and the table of deleted labels. It keeps the partitions in step with them.
#pragma once

#include <set>

#include "store/tables.hpp"
#include "store/virtual_tree.hpp"

namespace hedgerow::store {

struct Settings {
  LTreeShape shape;
  std::uint32_t height;
  Id partitions;
  Label width;
  std::int64_t live;
  std::int64_t dead;
};

Settings read_settings(Database& database);

class Labels final : public VirtualTree {
 public:
  Labels(Database& database, const Settings& settings)
      : VirtualTree(settings.shape, settings.height), database_(database), settings_(settings) {}

  /// Makes all tables of a store.
  static void create(Database& database, const xml::Nodes& nodes, LTreeShape shape, Id partitions);

  /// Adds the subtrees from `begin` to `end` under the row `parent`, beside the label `leaf`.
  /// Gives the id of the first row.
  std::int64_t add(const xml::Nodes& nodes, Id begin, Id end, std::int64_t parent, Label leaf,
                   bool after);
  /// Removes the rows whose labels are from `pre` to `post`, and gives their number.
  std::uint64_t remove(Label pre, Label post);
  /// Ends a change, and gives the number of labels that it has moved.
  std::uint64_t finish();

  LTreeLayout layout();
  /// The rows that are not in the square that their labels say, and squares that are wrongly
  /// listed.
  std::int64_t misplaced();

 private:
  std::vector<Label> labels_between(Label begin, Label end) override;
  std::uint64_t tally(std::uint32_t level, Label start) override;
  void set_tally(std::uint32_t level, Label start, std::uint64_t leaves) override;
  void drop_tallies(std::uint32_t level, Label begin, Label end) override;

  void move(const std::vector<std::pair<Label, Label>>& moved);
  void repartition();
  void save_settings();

  Database& database_;
  Settings settings_;
  std::set<std::int64_t> touched_parts_;
  std::uint64_t moved_ = 0;
};

}  // namespace hedgerow::store
