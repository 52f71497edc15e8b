// The one place where files are read.
#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <string_view>

namespace hedgerow {

/// The largest file that is read whole.
inline constexpr std::size_t kLargestFile = std::size_t{1} << 31;

/// Puts up to `most` further bytes at `out`, and returns how many. Only the end gives 0.
using ByteReader = std::function<std::size_t(char* out, std::size_t most)>;

/// A file or a text, read in blocks. Gzip is unpacked on the way, and other packings are refused.
class Bytes {
 public:
  /// What `peek` gives.
  static constexpr std::size_t kLookAhead = 4096;

  /// "-" is standard input. Throws Error if the file cannot be opened.
  explicit Bytes(const std::string& path);
  /// `path` is where the text is from, if it is from a file.
  Bytes(std::string text, std::string name, std::string path = {});
  Bytes(ByteReader reader, std::string name, std::string path = {});
  Bytes(const Bytes&) = delete;
  Bytes& operator=(const Bytes&) = delete;

  /// How messages call it.
  [[nodiscard]] const std::string& name() const { return name_; }
  /// Absolute, or empty for anything but a regular file.
  [[nodiscard]] const std::string& path() const { return path_; }
  /// The size before unpacking, or 0 if it is not known.
  [[nodiscard]] std::uint64_t size() const { return size_; }

  /// The next kLookAhead bytes, or all that are left, or at least a first tag. They stay unread.
  std::string_view peek();
  /// Up to `most` bytes, as they come, and none at the end. The view lasts until the next call.
  std::string_view take(std::size_t most);
  /// Throws Error past kLargestFile.
  std::string take_all();

 private:
  void unpack();
  std::string_view look_ahead();
  bool fill();

  ByteReader reader_;
  std::string name_;
  std::string path_;
  std::uint64_t size_ = 0;
  std::string block_;
  std::size_t begin_ = 0;
  std::size_t end_ = 0;
  bool has_begun_ = false;
};

/// How messages call `path`.
std::string display_name(const std::string& path);

/// The bytes of a file, or of standard input for "-".
inline std::string read_bytes(const std::string& path) {
  return Bytes(path).take_all();
}

}  // namespace hedgerow
