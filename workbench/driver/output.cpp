#include "output.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <filesystem>
#include <mutex>
#include <utility>

#include "hedgerow/core/error.hpp"

namespace hedgerow::driver {
namespace {

namespace fs = std::filesystem;

std::mutex unfinished_mutex;
std::string unfinished;

bool is_standard_output(const std::string& path) {
  return path.empty() || path == "-" || path == "/dev/stdout";
}

[[noreturn]] void fail(const std::string& path, int error) {
  throw Error("cannot write it: " + std::generic_category().message(error), {},
              {is_standard_output(path) ? "standard output" : path, 0, 0, {}});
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
      if (written < 0 && errno != EINTR) fail(path_, errno);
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
  File(const std::string& opened, int flags, std::string shown)
      : descriptor_(open(opened.c_str(), O_WRONLY | O_CLOEXEC | flags, 0666)),
        shown_(std::move(shown)) {
    if (descriptor_ < 0) fail(shown_, errno);
  }
  File(const File&) = delete;
  File& operator=(const File&) = delete;
  ~File() {
    if (descriptor_ >= 0) ::close(descriptor_);
  }

  [[nodiscard]] int descriptor() const { return descriptor_; }
  void close() {
    if (::close(std::exchange(descriptor_, -1)) != 0) fail(shown_, errno);
  }

 private:
  int descriptor_;
  std::string shown_;
};

// A link is written through, not replaced.
fs::path real_path(const std::string& path) {
  std::error_code error;
  const fs::path real = fs::weakly_canonical(fs::absolute(path, error), error);
  if (error) fail(path, error.value());
  return real;
}

void replace(const std::string& path, const struct stat* old,
             const std::function<void(std::ostream&)>& write) {
  const fs::path target = real_path(path);
  const std::string draft = target.parent_path() / (".hedgerow-" + std::to_string(getpid()));
  std::unique_lock lock(unfinished_mutex);
  File file(draft, O_CREAT | O_EXCL, path);
  unfinished = draft;
  lock.unlock();
  try {
    if (old != nullptr) fchmod(file.descriptor(), old->st_mode & 0777);
    Sink(file.descriptor(), path, nullptr).fill(write);
    file.close();
    if (rename(draft.c_str(), target.c_str()) != 0) fail(path, errno);
  } catch (...) {
    discard_unfinished_output();
    throw;
  }
}

}  // namespace

void require_writable(const std::string& path) {
  if (is_standard_output(path)) return;
  struct stat status {};
  const bool exists = stat(path.c_str(), &status) == 0;
  if (exists && S_ISDIR(status.st_mode)) fail(path, EISDIR);
  if (access(exists ? path.c_str() : real_path(path).parent_path().c_str(), W_OK) != 0)
    fail(path, errno);
}

void write_output(const std::string& path, const std::function<void(std::ostream&)>& write,
                  const std::function<void()>& on_commit) {
  if (is_standard_output(path)) return Sink(STDOUT_FILENO, path, on_commit).fill(write);
  struct stat status {};
  const bool exists = stat(path.c_str(), &status) == 0;
  if (!exists || S_ISREG(status.st_mode)) return replace(path, exists ? &status : nullptr, write);
  File device(path, 0, path);
  Sink(device.descriptor(), path, on_commit).fill(write);
  device.close();
}

void discard_unfinished_output() {
  const std::lock_guard lock(unfinished_mutex);
  if (!unfinished.empty()) unlink(std::exchange(unfinished, {}).c_str());
}

}  // namespace hedgerow::driver
