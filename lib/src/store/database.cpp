#include "store/database.hpp"

#include <sqlite3.h>

#include <filesystem>
#include <system_error>
#include <utility>

#include "formats/files.hpp"

namespace hedgerow::store {
namespace {

constexpr int kStepsBetweenLooks = 2000;
constexpr int kPauseMilliseconds = 10;
constexpr int kMostPauses = 60'000 / kPauseMilliseconds;

}  // namespace

Cursor::~Cursor() {
  sqlite3_reset(statement_);
}

bool Cursor::next() {
  const int status = sqlite3_step(statement_);
  if (status != SQLITE_ROW && status != SQLITE_DONE) database_.fail();
  return status == SQLITE_ROW;
}

std::int64_t Cursor::integer(int column) const {
  return sqlite3_column_int64(statement_, column);
}

bool Cursor::is_null(int column) const {
  return sqlite3_column_type(statement_, column) == SQLITE_NULL;
}

std::string_view Cursor::text(int column) const {
  const auto* text = reinterpret_cast<const char*>(sqlite3_column_text(statement_, column));
  return {text == nullptr ? "" : text,
          static_cast<std::size_t>(sqlite3_column_bytes(statement_, column))};
}

void Cursor::bind(std::int64_t number) {
  sqlite3_bind_int64(statement_, ++bound_, number);
}

void Cursor::bind(std::string_view text) {
  // NOLINTNEXTLINE(performance-no-int-to-ptr): SQLITE_TRANSIENT is such a cast
  if (sqlite3_bind_text64(statement_, ++bound_, text.empty() ? "" : text.data(), text.size(),
                          SQLITE_TRANSIENT, SQLITE_UTF8) != SQLITE_OK)
    database_.fail();
}

void Cursor::bind(std::nullopt_t /*null*/) {
  sqlite3_bind_null(statement_, ++bound_);
}

Database::Database(const std::string& path, std::string name)
    : name_(std::move(name)), handle_(nullptr, sqlite3_close_v2) {
  // An absolute path cannot be taken for a URI. Readers open for writing too, since they may have
  // to roll back what a killed writer has left.
  const std::string file = path.empty() ? ":memory:" : std::filesystem::absolute(path).string();
  sqlite3* opened = nullptr;
  const int status =
      sqlite3_open_v2(file.c_str(), &opened, SQLITE_OPEN_READWRITE | SQLITE_OPEN_NOMUTEX, nullptr);
  handle_.reset(opened);
  if (status != SQLITE_OK) fail();
  // A store is data: triggers and views that someone has added to the file are not run.
  for (const int feature : {SQLITE_DBCONFIG_ENABLE_TRIGGER, SQLITE_DBCONFIG_ENABLE_VIEW,
                            SQLITE_DBCONFIG_TRUSTED_SCHEMA}) {
    sqlite3_db_config(opened, feature, 0, nullptr);
  }
  sqlite3_progress_handler(
      opened, kStepsBetweenLooks,
      [](void* self) { return static_cast<Database*>(self)->spend(kStepsBetweenLooks) ? 0 : 1; },
      this);
  sqlite3_busy_handler(
      opened,
      [](void* self, int pauses) {
        sqlite3_sleep(kPauseMilliseconds);
        return pauses < kMostPauses && static_cast<Database*>(self)->spend(1'000'000) ? 1 : 0;
      },
      this);
}

bool Database::spend(std::uint64_t work) noexcept {
  try {
    if (budget_ != nullptr) budget_->tick(work);
    return true;
  } catch (...) {
    stop_ = std::current_exception();
    return false;
  }
}

void Database::fail_damaged(const std::string& what) const {
  throw Damaged("the store is damaged: " + what, "restore it from a copy", {name_, 0, 0, {}});
}

void Database::fail() {
  if (stop_) std::rethrow_exception(std::exchange(stop_, nullptr));
  const Location file{name_, 0, 0, {}};
  const std::string message = sqlite3_errmsg(handle_.get());
  const int system = sqlite3_system_errno(handle_.get());
  const std::string detail = system == 0 ? message : std::generic_category().message(system);
  switch (sqlite3_errcode(handle_.get())) {
    case SQLITE_NOMEM:
      throw std::bad_alloc();
    case SQLITE_BUSY:
      throw Error("another process has kept the store locked for a minute",
                  "nothing was changed; try again", file);
    case SQLITE_FULL:
      throw Error("the disk is full", "nothing was changed", file);
    case SQLITE_IOERR:
      throw Error("cannot read or write it: " + detail, "nothing was changed", file);
    case SQLITE_CANTOPEN:
      throw Error("cannot open it: " + detail, {}, file);
    case SQLITE_READONLY:
      throw Error("the store or its folder cannot be written", "nothing was changed", file);
    case SQLITE_NOTADB:
      if (files::is_database(name_)) fail_damaged("its header is broken");
      throw Error("this is not a Hedgerow store", "make one with hedgerow store create", file);
    case SQLITE_TOOBIG:
      throw LimitReached(Limit::Size, "a text is longer than SQLite's limit of 10^9 bytes");
    default:
      fail_damaged(message);
  }
}

sqlite3_stmt* Database::prepared(std::string_view sql) {
  if (const auto known = statements_.find(sql); known != statements_.end())
    return known->second.get();
  sqlite3_stmt* statement = nullptr;
  const int status = sqlite3_prepare_v2(handle_.get(), sql.data(), static_cast<int>(sql.size()),
                                        &statement, nullptr);
  const std::string message = status == SQLITE_ERROR ? sqlite3_errmsg(handle_.get()) : "no such";
  if (!message.starts_with("no such"))
    throw TooComplex("the query is too large for SQLite: " + message, "the linear engine takes it");
  if (status != SQLITE_OK) fail();
  statements_.try_emplace(std::string(sql), statement, sqlite3_finalize);
  return statement;
}

void Database::run_script(const std::string& sql) {
  if (sqlite3_exec(handle_.get(), sql.c_str(), nullptr, nullptr, nullptr) != SQLITE_OK) fail();
}

Database::Transaction::Transaction(Database& database, Mode mode, Budget& budget)
    : database_(database) {
  database.budget_ = &budget;
  try {
    // A writer that began as a reader could not wait for another one without a deadlock.
    database.run_script(mode == Mode::Write ? "BEGIN IMMEDIATE" : "BEGIN");
  } catch (...) {
    database.budget_ = nullptr;
    throw;
  }
}

Database::Transaction::~Transaction() {
  database_.budget_ = nullptr;
  sqlite3* handle = database_.handle_.get();
  if (sqlite3_get_autocommit(handle) == 0)
    sqlite3_exec(handle, "ROLLBACK", nullptr, nullptr, nullptr);
  database_.forget_statements();
}

void Database::Transaction::commit() {
  database_.run_script("COMMIT");
}

}  // namespace hedgerow::store
