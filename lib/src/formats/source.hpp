// A file that is read whole: its bytes become text, and an offset becomes a place in a message.
#pragma once

#include <string>
#include <string_view>

#include "formats/bytes.hpp"
#include "hedgerow/core/error.hpp"

namespace hedgerow {

/// The part of a line around `offset`, and under it a line that points there.
std::string excerpt_at(std::string_view text, std::size_t offset);

class Source {
 public:
  /// Decodes UTF-16 and UTF-32, or `encoding` if one is named, to UTF-8. Drops a byte-order mark,
  /// and makes each line end LF. Other bytes stay, for the reader to accept or refuse.
  Source(std::string bytes, std::string file, const std::string& encoding = {});

  /// A zero byte follows it, and none is in it.
  [[nodiscard]] std::string_view text() const { return text_; }
  [[nodiscard]] const std::string& file() const { return file_; }

  [[nodiscard]] bool is_ascii() const { return ascii_; }
  /// The offset of the first byte in the range that is not UTF-8, or npos.
  [[nodiscard]] std::size_t first_invalid(std::size_t begin = 0,
                                          std::size_t end = std::string_view::npos) const;
  /// Refuses text that is not UTF-8, since its encoding cannot be told.
  void require_utf8() const;
  [[noreturn]] void fail_encoding(std::size_t offset) const;
  /// Reads text that is not UTF-8 as Latin-1, and says whether it did.
  bool fall_back_to_latin1();

  [[nodiscard]] Location locate(std::size_t offset) const;
  [[noreturn]] void fail(std::size_t offset, std::string cause, std::string hint = {}) const;

  /// The first offset from `offset` that is neither white space nor in a `//` or `/* */` comment.
  [[nodiscard]] std::size_t skip_blank(std::size_t offset) const;

 private:
  std::string text_;
  std::string file_;
  bool ascii_ = true;
};

}  // namespace hedgerow
