#include "internal/output.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>
#ifdef __linux__
#include <sys/xattr.h>
#endif

#include <cerrno>
#include <fstream>
#include <mutex>
#include <random>
#include <set>
#include <utility>

#include "formats/files.hpp"

namespace hedgerow {
namespace files {
namespace {

using Writer = std::function<void(std::ostream&)>;

std::mutex drafts_mutex;
std::set<std::string> drafts;

bool is_standard_output(const std::string& path) {
  return path.empty() || path == "-";
}

[[noreturn]] void fail(const std::string& path, int error) {
  throw OutputFailed(is_standard_output(path) ? "standard output" : path,
                     {error, std::generic_category()});
}

// Writers hand over large blocks, so there is no buffer here.
class Sink : public std::streambuf {
 public:
  Sink(int descriptor, std::string path, std::function<void()> on_first_byte)
      : descriptor_(descriptor), path_(std::move(path)), on_first_byte_(std::move(on_first_byte)) {}

  void fill(const std::function<void(std::ostream&)>& write) {
    std::ostream stream(this);
    stream.exceptions(std::ios::badbit);
    write(stream);
  }

 protected:
  std::streamsize xsputn(const char* bytes, std::streamsize size) override {
    if (on_first_byte_) std::exchange(on_first_byte_, nullptr)();
    for (std::streamsize done = 0; done < size;) {
      const ssize_t written = ::write(descriptor_, bytes + done, static_cast<size_t>(size - done));
      if (written < 0 && errno == EAGAIN) {
        // Whoever shares the pipe has made it non-blocking.
        pollfd room{descriptor_, POLLOUT, 0};
        poll(&room, 1, -1);
      } else if (written < 0 && errno != EINTR) {
        fail(path_, errno);
      }
      done += std::max<ssize_t>(written, 0);
    }
    return size;
  }

  int_type overflow(int_type c) override {
    const char byte = traits_type::to_char_type(c);
    xsputn(&byte, 1);
    return c;
  }

 private:
  int descriptor_;
  std::string path_;
  std::function<void()> on_first_byte_;
};

class File {
 public:
  File(const std::string& opened, int flags, std::string shown, mode_t mode = 0666)
      : descriptor_(open(opened.c_str(), O_WRONLY | O_CLOEXEC | flags, mode)),
        shown_(std::move(shown)) {
    if (descriptor_ < 0) fail(shown_, errno);
  }
  File(const File&) = delete;
  File& operator=(const File&) = delete;
  ~File() {
    if (descriptor_ >= 0) ::close(descriptor_);
  }

  [[nodiscard]] int descriptor() const { return descriptor_; }
  void sync() {
    if (fsync(descriptor_) != 0 && errno != EINVAL && errno != ENOTSUP) fail(shown_, errno);
  }
  void close() {
    if (::close(std::exchange(descriptor_, -1)) != 0) fail(shown_, errno);
  }

 private:
  int descriptor_;
  std::string shown_;
};

// The name of a file beside the target, which is gone afterwards. It is random, since a killed run
// leaves its draft behind and process ids come again.
class DraftName {
 public:
  explicit DraftName(const std::filesystem::path& target) {
    std::random_device dice;
    path_ = (target.parent_path() / fmt::format(".hedgerow-{:08x}{:08x}", dice(), dice())).string();
    const std::lock_guard lock(drafts_mutex);
    drafts.insert(path_);
  }
  DraftName(const DraftName&) = delete;
  DraftName& operator=(const DraftName&) = delete;
  ~DraftName() {
    unlink(path_.c_str());
    const std::lock_guard lock(drafts_mutex);
    drafts.erase(path_);
  }

  [[nodiscard]] const std::string& path() const { return path_; }

 private:
  std::string path_;
};

// Access control lists are among them.
void copy_extended_attributes([[maybe_unused]] const char* from, [[maybe_unused]] int to) {
#ifdef __linux__
  constexpr std::size_t kLongest = 1 << 16;
  if (listxattr(from, nullptr, 0) <= 0) return;
  std::string names(kLongest, 0);
  std::string value(kLongest, 0);
  const ssize_t length = listxattr(from, names.data(), names.size());
  names.resize(static_cast<std::size_t>(std::max<ssize_t>(length, 0)));
  for (std::size_t at = 0; at < names.size(); at = names.find('\0', at) + 1) {
    const ssize_t size = getxattr(from, &names[at], value.data(), value.size());
    if (size >= 0) fsetxattr(to, &names[at], value.data(), static_cast<std::size_t>(size), 0);
  }
#endif
}

void copy_in_place(const std::string& draft, const std::string& path,
                   const std::function<void()>& on_commit) {
  std::ifstream in(draft, std::ios::binary);
  if (!in) fail(path, errno);
  if (on_commit) on_commit();
  File file(path, O_TRUNC, path);
  Sink(file.descriptor(), path, nullptr).fill([&](std::ostream& out) {
    std::string block(1 << 16, 0);
    while (in.read(block.data(), static_cast<std::streamsize>(block.size())).gcount() > 0)
      out.write(block.data(), in.gcount());
  });
  file.sync();
  file.close();
}

void replace(const std::string& path, const std::filesystem::path& target, const struct stat* old,
             const Writer& write, const std::function<void()>& on_commit) {
  const DraftName draft(target);
  File file(draft.path(), O_CREAT | O_EXCL, path, old != nullptr ? 0600 : 0666);
  Sink(file.descriptor(), path, nullptr).fill(write);
  if (old != nullptr) {
    // Only root may give a file away, so for others the old one has to stay.
    if (fchown(file.descriptor(), old->st_uid, old->st_gid) != 0 && old->st_uid != geteuid())
      return copy_in_place(draft.path(), path, on_commit);
    copy_extended_attributes(target.c_str(), file.descriptor());
    fchmod(file.descriptor(), old->st_mode & 0777);
  }
  file.sync();
  file.close();
  if (rename(draft.path().c_str(), target.c_str()) != 0) {
    // A file that is mounted on its own, as in a container, cannot be renamed over.
    if (errno != EBUSY) fail(path, errno);
    return copy_in_place(draft.path(), path, on_commit);
  }
  sync_folder_of(target);
}

Destination reachable(const std::string& path) {
  std::error_code error;
  Destination destination = destination_of(path, error);
  if (error) fail(path, error.value());
  return destination;
}

[[noreturn]] void refuse(const std::string& path, const std::string& what) {
  throw Error(what + ", which is not overwritten", "choose another name", {path, 0, 0, {}});
}

}  // namespace
}  // namespace files

void require_writable(const std::string& path, const std::vector<std::string>& kept) {
  if (files::is_standard_output(path)) return;
  const files::Destination to = files::reachable(path);
  if (files::is_database(path)) files::refuse(path, "this is a database");
  for (const std::string& name : {path, to.path.string()}) {
    for (const std::string_view ending : files::kJournalEndings) {
      if (name.ends_with(ending) && files::is_database(name.substr(0, name.size() - ending.size())))
        files::refuse(path, "this is the journal of a database");
    }
  }
  for (const std::string& other : kept) {
    if (files::is_same_file(path, other))
      files::refuse(path, "this is the same file as " + (other == "-" ? "standard input" : other));
  }
  if (to.descriptor) {
    const int flags = fcntl(*to.descriptor, F_GETFL);
    if (flags < 0 || (flags & O_ACCMODE) == O_RDONLY) files::fail(path, EBADF);
    return;
  }
  struct stat status {};
  const bool exists = stat(path.c_str(), &status) == 0;
  if (exists && S_ISDIR(status.st_mode)) files::fail(path, EISDIR);
  if (exists ? access(path.c_str(), W_OK) != 0 : errno != ENOENT) files::fail(path, errno);
  const bool needs_draft = !to.is_open && (!exists || S_ISREG(status.st_mode));
  if (needs_draft && access(to.path.parent_path().c_str(), W_OK) != 0) files::fail(path, errno);
}

void write_output(const std::string& path, const std::function<void(std::ostream&)>& write,
                  const std::function<void()>& on_commit) {
  const auto write_to = [&](int descriptor) {
    files::Sink(descriptor, path, on_commit).fill(write);
  };
  // These work even where /proc is not mounted.
  if (files::is_standard_output(path) || path == "/dev/stdout") return write_to(STDOUT_FILENO);
  if (path == "/dev/stderr") return write_to(STDERR_FILENO);
  require_writable(path);
  const files::Destination to = files::reachable(path);
  if (to.descriptor) return write_to(*to.descriptor);
  struct stat status {};
  const bool exists = stat(path.c_str(), &status) == 0;
  if (!to.is_open && (!exists || S_ISREG(status.st_mode)))
    return files::replace(path, to.path, exists ? &status : nullptr, write, on_commit);
  files::File device(path, O_APPEND, path);
  write_to(device.descriptor());
  device.close();
}

void discard_unfinished_output() {
  const std::lock_guard lock(files::drafts_mutex);
  for (const std::string& draft : files::drafts) unlink(draft.c_str());
}

}  // namespace hedgerow
