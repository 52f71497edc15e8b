// From other encodings to UTF-8.
#pragma once

#include <iconv.h>

#include <string>
#include <string_view>

namespace hedgerow {

inline constexpr std::string_view kByteOrderMark = "\xEF\xBB\xBF";

/// UTF-16 or UTF-32 with its byte order, if `bytes` start like that, and otherwise nothing.
std::string wide_encoding(std::string_view bytes);

/// Converts a text that may come in pieces.
class Utf8Converter {
 public:
  /// Throws Error if there is no encoding of that name.
  explicit Utf8Converter(const std::string& encoding);
  Utf8Converter(const Utf8Converter&) = delete;
  Utf8Converter& operator=(const Utf8Converter&) = delete;
  ~Utf8Converter();

  /// Appends the characters of `bytes` to `text`, and leaves in `bytes` an unfinished last one.
  /// Stops, and returns false, at bytes that are no character.
  bool convert(std::string_view& bytes, std::string& text);
  /// Appends a last letter that was held back in case an accent followed.
  void finish(std::string& text);

 private:
  iconv_t converter_;
};

}  // namespace hedgerow
