#include "formats/bytes.hpp"

#include <fcntl.h>
#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <filesystem>
#include <memory>
#include <system_error>
#include <utility>

#include "formats/packings.hpp"
#include "hedgerow/core/error.hpp"

namespace hedgerow {
namespace {

constexpr std::size_t kBlockSize = 1 << 16;

class OpenFile {
 public:
  explicit OpenFile(const std::string& path)
      : name_(display_name(path)),
        descriptor_(path == "-" ? dup(STDIN_FILENO) : open(path.c_str(), O_RDONLY | O_CLOEXEC)) {
    if (descriptor_ < 0) fail();
  }
  OpenFile(const OpenFile&) = delete;
  OpenFile& operator=(const OpenFile&) = delete;
  ~OpenFile() { close(descriptor_); }

  [[nodiscard]] int descriptor() const { return descriptor_; }

  std::size_t read_some(char* out, std::size_t most) const {
    while (true) {
      const ssize_t got = read(descriptor_, out, most);
      if (got >= 0) return static_cast<std::size_t>(got);
      if (errno == EAGAIN) {
        // The caller has left the pipe non-blocking, and its writer is behind.
        pollfd wanted{descriptor_, POLLIN, 0};
        poll(&wanted, 1, -1);
      } else if (errno != EINTR) {
        fail();
      }
    }
  }

 private:
  [[noreturn]] void fail() const {
    throw Error("cannot read it: " + std::generic_category().message(errno), {}, {name_, 0, 0, {}});
  }

  std::string name_;
  int descriptor_;
};

void require_small_enough(std::uint64_t size, const std::string& file) {
  if (size > kLargestFile)
    throw Error("it is larger than the limit of 2 GiB", {}, {file, 0, 0, {}});
}

}  // namespace

std::string display_name(const std::string& path) {
  return path == "-" ? "standard input" : path;
}

Bytes::Bytes(const std::string& path) : name_(display_name(path)), block_(kBlockSize, '\0') {
  const auto file = std::make_shared<OpenFile>(path);
  reader_ = [file](char* out, std::size_t most) { return file->read_some(out, most); };
  struct stat status {};
  if (fstat(file->descriptor(), &status) != 0 || !S_ISREG(status.st_mode)) return;
  size_ = static_cast<std::uint64_t>(status.st_size);
  if (path == "-" || path.starts_with("/dev/std") || path.starts_with("/dev/fd/")) return;
  const std::filesystem::path whole = std::filesystem::absolute(path);
  path_ = std::filesystem::weakly_canonical(whole.parent_path()) / whole.filename();
}

Bytes::Bytes(std::string text, std::string name, std::string path)
    : name_(std::move(name)),
      path_(std::move(path)),
      size_(text.size()),
      block_(std::move(text)),
      end_(block_.size()) {}

Bytes::Bytes(ByteReader reader, std::string name, std::string path)
    : reader_(std::move(reader)),
      name_(std::move(name)),
      path_(std::move(path)),
      block_(kBlockSize, '\0') {}

void Bytes::unpack() {
  if (std::exchange(has_begun_, true)) return;
  if (is_gzip(look_ahead())) {
    reader_ = gunzip(block_.substr(0, end_), std::move(reader_), name_);
    block_.assign(kBlockSize, '\0');
    end_ = 0;
  }
  refuse_packed(look_ahead(), name_);
}

bool Bytes::fill() {
  if (!reader_) return false;
  std::char_traits<char>::move(block_.data(), block_.data() + begin_, end_ - begin_);
  end_ -= std::exchange(begin_, 0);
  const std::size_t got = reader_(block_.data() + end_, block_.size() - end_);
  if (got == 0) reader_ = nullptr;
  end_ += got;
  return got > 0;
}

std::string_view Bytes::look_ahead() {
  // A whole tag tells the format and the encoding, so a slow pipe need not give more.
  const auto has_tag = [&] {
    const std::string_view start(block_.data() + begin_, end_ - begin_);
    return start.starts_with('<') &&
           start.find(start.starts_with("<?") ? "?>" : ">") != std::string_view::npos;
  };
  while (end_ - begin_ < kLookAhead && !has_tag() && fill()) {
  }
  return {block_.data() + begin_, std::min(kLookAhead, end_ - begin_)};
}

std::string_view Bytes::peek() {
  unpack();
  return look_ahead();
}

std::string_view Bytes::take(std::size_t most) {
  unpack();
  if (begin_ == end_) fill();
  const std::string_view taken(block_.data() + begin_, std::min(most, end_ - begin_));
  begin_ += taken.size();
  return taken;
}

std::string Bytes::take_all() {
  std::string all;
  require_small_enough(size_, name_);
  all.reserve(size_ + 1);
  for (std::string_view piece = take(kBlockSize); !piece.empty(); piece = take(kBlockSize)) {
    require_small_enough(all.size() + piece.size(), name_);
    all += piece;
  }
  return all;
}

}  // namespace hedgerow
