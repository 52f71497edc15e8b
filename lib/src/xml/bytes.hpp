#pragma once

#include <string>
#include <string_view>

#include "formats/source.hpp"

namespace hedgerow::xml {

/// A file or a text, read in blocks.
class Bytes {
 public:
  explicit Bytes(const std::string& path);
  /// `path` is where the text is from, if it is from a file.
  Bytes(std::string text, std::string name, std::string path = {});
  Bytes(const Bytes&) = delete;
  Bytes& operator=(const Bytes&) = delete;
  ~Bytes();

  /// How messages call it.
  [[nodiscard]] const std::string& name() const { return name_; }
  /// Absolute, or empty for anything but a regular file.
  [[nodiscard]] const std::string& path() const { return path_; }
  /// 0 if it is not known.
  [[nodiscard]] std::uint64_t size() const { return size_; }

  /// The next bytes, which stay unread: at least a few thousand, if there are as many.
  std::string_view peek();
  /// Up to `most` bytes, and none at the end.
  std::string_view take(std::size_t most);
  std::string take_all();

  /// Whether it starts like an XML document or a DTD, and not like a term or a nested word.
  bool is_markup();

 private:
  bool fill();

  int descriptor_ = -1;
  std::string name_;
  std::string path_;
  std::uint64_t size_ = 0;
  std::string block_;
  std::size_t begin_ = 0;
  std::size_t end_ = 0;
};

/// The start of `bytes` without a byte-order mark and zero bytes: ASCII reads right in it, whatever
/// the encoding is.
std::string ascii_start(std::string_view bytes);

/// What the XML declaration at the start of `bytes` names, in capitals, or nothing.
std::string declared_encoding(std::string_view bytes);

/// Looks for the character U+0000 in a text that comes in pieces.
class ZeroFinder {
 public:
  /// `start` tells how wide the text's code units are.
  explicit ZeroFinder(std::string_view start);

  bool finds_one_in(std::string_view piece);
  [[nodiscard]] std::size_t line() const { return line_; }

 private:
  std::size_t width_;
  std::size_t filled_ = 0;
  unsigned sum_ = 0;
  std::size_t line_ = 1;
};

}  // namespace hedgerow::xml
