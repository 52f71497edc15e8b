#include "xml/trees/line_queue.hpp"

#include <unistd.h>

#include <cstdlib>
#include <filesystem>
#include <utility>

#include "hedgerow/core/error.hpp"

namespace hedgerow::xml::selecting {
namespace {

void require_sound(const std::ios& file) {
  if (file.fail()) {
    throw Error("the answers that have to wait cannot be kept in a temporary file",
                "set TMPDIR to a folder with more room");
  }
}

}  // namespace

void LineQueue::open_file() {
  std::error_code error;
  std::string path = std::filesystem::temp_directory_path(error) / "hedgerow-XXXXXX";
  const int descriptor = error ? -1 : mkstemp(path.data());
  if (descriptor < 0) return;
  writer_.open(path, std::ios::binary | std::ios::app);
  reader_.open(path, std::ios::binary);
  unlink(path.c_str());
  ::close(descriptor);
}

void LineQueue::push(const std::string& line) {
  constexpr std::size_t kMostInMemory = 1 << 20;
  if (bytes_ > kMostInMemory && !std::exchange(has_tried_file_, true)) open_file();
  if (writer_.is_open() && (in_file_ > 0 || bytes_ > kMostInMemory)) {
    require_sound(writer_ << line << '\n');
    is_flushed_ = false;
    ++in_file_;
  } else {
    bytes_ += sizeof(std::string) + in_memory_.emplace_back(line).size();
  }
}

const std::string& LineQueue::front() {
  if (in_memory_.empty()) {
    if (!std::exchange(is_flushed_, true)) require_sound(writer_.flush());
    require_sound(std::getline(reader_, in_memory_.emplace_back()));
    bytes_ += sizeof(std::string) + in_memory_.front().size();
    --in_file_;
  }
  return in_memory_.front();
}

void LineQueue::pop() {
  bytes_ -= sizeof(std::string) + front().size();
  in_memory_.pop_front();
}

}  // namespace hedgerow::xml::selecting
