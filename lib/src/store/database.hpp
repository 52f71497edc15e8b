// SQLite with owners, exceptions and a budget.
#pragma once

#include <map>
#include <memory>
#include <optional>
#include <string>

#include "hedgerow/core/budget.hpp"

struct sqlite3;
struct sqlite3_stmt;

namespace hedgerow::store {

class Database;

/// One use of a statement. Only one use of the same text may be alive at a time.
class Cursor {
 public:
  Cursor(Database& database, sqlite3_stmt* statement)
      : database_(database), statement_(statement) {}
  Cursor(const Cursor&) = delete;
  Cursor& operator=(const Cursor&) = delete;
  template <class... Values>
  Cursor(Database& database, sqlite3_stmt* statement, const Values&... values)
      : Cursor(database, statement) {
    (bind(values), ...);
  }
  ~Cursor();

  /// Goes to the next row, if there is one.
  bool next();
  [[nodiscard]] std::int64_t integer(int column) const;
  [[nodiscard]] bool is_null(int column) const;
  /// Valid until `next`.
  [[nodiscard]] std::string_view text(int column) const;

 private:
  void bind(std::int64_t number);
  void bind(std::string_view text);
  void bind(std::nullopt_t);

  Database& database_;
  sqlite3_stmt* statement_;
  int bound_ = 0;
};

/// SQLite has refused a statement's text, which is past one of its limits.
class TooComplex : public Error {
 public:
  using Error::Error;
};

class Damaged : public Error {
 public:
  using Error::Error;
};

class Database {
 public:
  /// An empty path is a database in memory. The file must exist. Messages call it `name`.
  Database(const std::string& path, std::string name);

  template <class... Values>
  Cursor rows(std::string_view sql, const Values&... values) {
    return Cursor(*this, prepared(sql), values...);
  }
  template <class... Values>
  void run(std::string_view sql, const Values&... values) {
    for (Cursor cursor = rows(sql, values...); cursor.next();) {
    }
  }
  /// The first column of the first row, or 0.
  template <class... Values>
  std::int64_t integer(std::string_view sql, const Values&... values) {
    Cursor cursor = rows(sql, values...);
    return cursor.next() ? cursor.integer(0) : 0;
  }
  void run_script(const std::string& sql);
  /// Drops the statements that are kept for reuse.
  void forget_statements() { statements_.clear(); }

  [[nodiscard]] const std::string& name() const { return name_; }
  [[noreturn]] void fail_damaged(const std::string& what) const;

  /// Holds a lock and lends the budget. Whatever is not committed is rolled back.
  class Transaction {
   public:
    enum class Mode { Read, Write };
    Transaction(Database& database, Mode mode, Budget& budget);
    Transaction(const Transaction&) = delete;
    Transaction& operator=(const Transaction&) = delete;
    ~Transaction();
    void commit();

   private:
    Database& database_;
  };

 private:
  friend class Cursor;

  sqlite3_stmt* prepared(std::string_view sql);
  [[noreturn]] void fail();
  bool spend(std::uint64_t work) noexcept;

  std::string name_;
  std::unique_ptr<sqlite3, int (*)(sqlite3*)> handle_;
  std::map<std::string, std::unique_ptr<sqlite3_stmt, int (*)(sqlite3_stmt*)>, std::less<>>
      statements_;
  Budget* budget_ = nullptr;
  std::exception_ptr stop_;
};

}  // namespace hedgerow::store
