#pragma once

#include <iosfwd>

#include "hedgerow/store/ltree.hpp"
#include "hedgerow/xpath/query.hpp"

namespace hedgerow {

namespace store {
class Database;
}

struct StoreOptions {
  LTreeShape shape{};
  Id partitions = kDefaultPartitions;
};

enum class Place { Before, After, Into };

struct Update {
  /// The nodes that the query selected.
  std::uint64_t targets = 0;
  /// The nodes that were added or removed, descendants and attributes included.
  std::uint64_t nodes = 0;
  /// How often a label that was there before was changed.
  std::uint64_t labels_changed = 0;
};

/// A document in one SQLite file, labelled by an L-Tree. Each call is one transaction.
/// One thread uses a store at a time.
class Store {
 public:
  /// Throws Error if `path` exists. The file appears whole or not at all.
  static Store create(const std::string& path, const Document& document,
                      const StoreOptions& options, Budget& budget);
  /// Throws Error for a file that is no store, or is in a newer format. A damaged store opens, so
  /// that `check` can report on it.
  static Store open(const std::string& path, Budget& budget);
  /// Whether the file starts as SQLite's do.
  static bool is_database(const std::string& path);

  QueryResult evaluate(const Query& query, const QueryOptions& options, Budget& budget);
  /// Inserts a copy of `content`, a document or a piece of one, at each node that `targets`
  /// selects. `Into` makes it the last children.
  Update insert(Place place, const Query& targets, const XmlSource& content,
                const XmlOptions& options, Budget& budget);
  Update erase(const Query& targets, Budget& budget);

  /// As UTF-8, with no DOCTYPE.
  void write(std::ostream& out, Budget& budget);
  /// What is wrong with the file, its labels and its partitions.
  std::vector<std::string> check(Budget& budget);
  LTreeLayout layout(Budget& budget);

 private:
  explicit Store(std::shared_ptr<store::Database> database) : database_(std::move(database)) {}

  std::shared_ptr<store::Database> database_;
};

}  // namespace hedgerow
