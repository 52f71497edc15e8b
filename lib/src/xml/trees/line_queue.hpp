#pragma once

#include <cstdint>
#include <deque>
#include <fstream>
#include <string>

namespace hedgerow::xml::selecting {

/// Lines that wait for their turn. Past a megabyte they wait in a nameless temporary file, if one
/// can be made. A failure of that file throws Error.
class LineQueue {
 public:
  [[nodiscard]] bool empty() const { return in_memory_.empty() && in_file_ == 0; }
  /// `line` has no line break.
  void push(const std::string& line);
  /// The queue must not be empty for these two.
  const std::string& front();
  void pop();

 private:
  void open_file();

  // These come before the lines in the file.
  std::deque<std::string> in_memory_;
  std::size_t bytes_ = 0;
  std::uint64_t in_file_ = 0;
  bool has_tried_file_ = false;
  bool is_flushed_ = true;
  std::ofstream writer_;
  std::ifstream reader_;
};

}  // namespace hedgerow::xml::selecting
