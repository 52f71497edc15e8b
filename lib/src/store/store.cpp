// Making, opening, reading and checking a store. The updates are in updates.cpp.
#include "hedgerow/store/store.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <unistd.h>

#include <filesystem>
#include <random>

#include "formats/files.hpp"
#include "internal/output.hpp"
#include "store/format.hpp"
#include "store/labels.hpp"
#include "store/selection.hpp"
#include "xml/document/node_text.hpp"
#include "xpath/engines/hints.hpp"
#include "xpath/engines/partitions.hpp"

namespace hedgerow {
namespace {

namespace fs = std::filesystem;
using Mode = store::StoreTransaction::Mode;

[[noreturn]] void fail_to_create(const std::string& path, int error) {
  if (error == EEXIST)
    throw Error("it exists already, and is left as it is", "remove it, or choose another name",
                {path, 0, 0, {}});
  throw Error("cannot create it: " + std::generic_category().message(error), {}, {path, 0, 0, {}});
}

// A file beside `target`, which takes that name only once it is whole.
class Draft {
 public:
  explicit Draft(std::string target)
      : target_(std::move(target)),
        path_(fmt::format("{}.{:08x}.new", target_, std::random_device()())) {
    const int file = ::open(path_.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
    if (file < 0) fail_to_create(target_, errno);
    close(file);
  }
  Draft(const Draft&) = delete;
  Draft& operator=(const Draft&) = delete;
  ~Draft() { unlink(path_.c_str()); }

  [[nodiscard]] const std::string& path() const { return path_; }

  void publish() {
    if (!fs::exists(fs::symlink_status(target_))) remove_old_journals();
    if (link(path_.c_str(), target_.c_str()) != 0) {
      if (errno == EEXIST || fs::exists(fs::symlink_status(target_)))
        fail_to_create(target_, EEXIST);
      // Some file systems have no hard links.
      if (rename(path_.c_str(), target_.c_str()) != 0) fail_to_create(target_, errno);
    }
    files::sync_folder_of(target_);
  }

 private:
  // SQLite would play into the new file what a deleted one has left behind.
  void remove_old_journals() const {
    for (const char* ending : files::kJournalEndings) {
      const std::string journal = target_ + ending;
      if (files::is_database(journal) || (unlink(journal.c_str()) != 0 && errno != ENOENT)) {
        throw Error("SQLite would take " + journal + " for the store's journal",
                    "move that file, or choose another name", {target_, 0, 0, {}});
      }
    }
  }

  std::string target_;
  std::string path_;
};

std::string namespace_of(store::Database& database, const std::string& name) {
  store::Cursor row = database.rows("SELECT min(uri) FROM node WHERE name = ? AND type = ?", name,
                                    static_cast<std::int64_t>(xml::NodeKind::Element));
  return row.next() ? std::string(row.text(0)) : "";
}

QueryResult evaluate_in_sql(store::Database& database, const Query& query,
                            const QueryOptions& options, Budget& budget) {
  const std::vector<store::SelectedRow> rows = select_rows(
      database, query.syntax(), {options.partitions.has_value(), false, !options.engine});
  QueryResult result{static_cast<double>(rows.size()), Engine::Sql};
  if (rows.empty())
    result.hints = namespace_hints(
        query.syntax(), [&](const std::string& name) { return namespace_of(database, name); });
  if (options.count_only) return result;
  const store::StoredNodes loaded = load_nodes(database, budget);
  std::vector<Id> nodes;
  nodes.reserve(rows.size());
  for (const store::SelectedRow row : rows) nodes.push_back(position_of(loaded.pres, row.pre));
  result.value = NodeList(loaded.document, std::move(nodes));
  return result;
}

}  // namespace

Store Store::create(const std::string& path, const Document& document, const StoreOptions& options,
                    Budget& budget) {
  xpath::require_partitions(options.partitions);
  std::error_code ignored;
  if (fs::exists(fs::symlink_status(path, ignored))) fail_to_create(path, EEXIST);
  Draft draft(path);
  require_writable(path);
  {
    store::Database database(draft.path(), path);
    database.run_script("PRAGMA journal_mode = MEMORY; PRAGMA cache_size = -65536");
    store::Database::Transaction transaction(database, Mode::Write, budget);
    budget.begin("writing the store");
    database.run_script(fmt::format("PRAGMA application_id = {}; PRAGMA user_version = {}",
                                    store::kApplicationId, store::kFormatVersion));
    store::Labels::create(database, document.nodes(), options.shape, options.partitions);
    transaction.commit();
  }
  draft.publish();
  return Store(std::make_shared<store::Database>(path, path));
}

Store Store::open(const std::string& path, Budget& budget) {
  auto database = std::make_shared<store::Database>(path, path);
  try {
    const store::StoreTransaction transaction(*database, Mode::Read, budget);
  } catch (const store::Damaged&) {
    // `check` reports it, and every other call throws it again.
    return Store(database);
  }
  return Store(database);
}

bool Store::is_database(const std::string& path) {
  return files::is_database(path);
}

QueryResult Store::evaluate(const Query& query, const QueryOptions& options, Budget& budget) {
  const store::StoreTransaction transaction(*database_, Mode::Read, budget);
  budget.begin("querying");
  QueryOptions in_memory = options;
  const bool has_these_partitions =
      !options.partitions || options.partitions == store::read_settings(*database_).partitions;
  if (options.engine.value_or(Engine::Sql) == Engine::Sql && has_these_partitions) {
    try {
      return evaluate_in_sql(*database_, query, options, budget);
    } catch (const store::NotInSql&) {
      if (options.engine) throw;
      in_memory.engine = Engine::Linear;
    }
  }
  return hedgerow::evaluate(query, load_nodes(*database_, budget).document, in_memory, budget);
}

void Store::write(std::ostream& out, Budget& budget) {
  const Document document = [&] {
    const store::StoreTransaction transaction(*database_, Mode::Read, budget);
    return load_nodes(*database_, budget).document;
  }();
  std::string text = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n";
  xml::append_node(text, document.nodes(), 0, [&] { out << std::exchange(text, {}); });
  out << text << '\n';
}

std::vector<std::string> Store::check(Budget& budget) {
  std::optional<store::StoreTransaction> transaction;
  try {
    transaction.emplace(*database_, Mode::Read, budget);
  } catch (const store::Damaged& damage) {
    return {damage.cause()};
  }
  std::vector<std::string> faults;
  try {
    for (store::Cursor row = database_->rows("PRAGMA integrity_check(10)"); row.next();) {
      if (row.text(0) != "ok") faults.emplace_back(row.text(0));
    }
    const store::StoredNodes loaded = load_nodes(*database_, budget);
    const xml::Nodes& nodes = loaded.document.nodes();
    const store::Settings settings = store::read_settings(*database_);
    store::Labels labels(*database_, settings);
    const LTreeLayout all = labels.layout();
    const auto live = static_cast<std::int64_t>(store::labels_needed(nodes, 0, nodes.size()));
    if (live != settings.live ||
        live + settings.dead != static_cast<std::int64_t>(all.labels.size()))
      faults.emplace_back("labels are missing or used twice");
    if (!labels.is_sound(all.labels)) faults.emplace_back("the labels are not those of an L-Tree");
    if (labels.misplaced() != 0) faults.emplace_back("the partitions do not agree with the labels");
  } catch (const Error& damage) {
    faults.push_back(damage.cause());
  }
  return faults;
}

LTreeLayout Store::layout(Budget& budget) {
  const store::StoreTransaction transaction(*database_, Mode::Read, budget);
  return store::Labels(*database_, store::read_settings(*database_)).layout();
}

}  // namespace hedgerow
