#pragma once

#include "formats/files.hpp"
#include "store/database.hpp"

namespace hedgerow::store {

/// "Hdgr", in the header of the SQLite file.
inline constexpr std::int64_t kApplicationId = 0x48646772;
inline constexpr std::int64_t kFormatVersion = 1;

/// A transaction on a file that is a store, in a format that this version knows.
class StoreTransaction : public Database::Transaction {
 public:
  StoreTransaction(Database& database, Mode mode, Budget& budget)
      : Transaction(database, mode, budget) {
    const Location file{database.name(), 0, 0, {}};
    if (database.integer("PRAGMA application_id") != kApplicationId) {
      constexpr std::uintmax_t kHeaderBytes = 100;
      std::error_code ignored;
      if (files::is_database(file.file) &&
          std::filesystem::file_size(file.file, ignored) < kHeaderBytes)
        database.fail_damaged("it ends within its header");
      throw Error("this is not a Hedgerow store", "make one with hedgerow store create", file);
    }
    if (const std::int64_t version = database.integer("PRAGMA user_version");
        version != kFormatVersion) {
      throw Error("this store has the format version " + std::to_string(version) +
                      ", and this Hedgerow knows " + std::to_string(kFormatVersion),
                  "open it with a newer Hedgerow", file);
    }
  }
};

}  // namespace hedgerow::store
