#include "formats/encodings.hpp"

#include <strings.h>

#include <array>
#include <cerrno>
#include <cstdint>

#include "core/text.hpp"
#include "hedgerow/core/error.hpp"

namespace hedgerow {
namespace {

// Names that files declare, and that iconv knows only in another spelling.
const char* iconv_name(const std::string& encoding) {
  constexpr std::array<std::array<const char*, 2>, 7> kAliases{{{"iso-latin-1", "ISO-8859-1"},
                                                                {"latin-1", "ISO-8859-1"},
                                                                {"ks_c_5601-1987", "CP949"},
                                                                {"x-sjis", "SHIFT_JIS"},
                                                                {"x-euc-jp", "EUC-JP"},
                                                                {"x-mac-roman", "MACINTOSH"},
                                                                {"macroman", "MACINTOSH"}}};
  for (const auto& [alias, name] : kAliases) {
    if (strcasecmp(encoding.c_str(), alias) == 0) return name;
  }
  return encoding.c_str();
}

// iconv's input is a char** in POSIX, and a const char** on some BSDs.
struct IconvInput {
  const char** place;

  operator const char**() const { return place; }
  operator char**() const { return const_cast<char**>(place); }
};

}  // namespace

// By the byte-order mark, or else by where the zero bytes of a first ASCII character are.
std::string wide_encoding(std::string_view bytes) {
  using namespace std::string_view_literals;
  if (bytes.starts_with("\xFF\xFE\0\0"sv)) return "UTF-32LE";
  if (bytes.starts_with("\0\0\xFE\xFF"sv)) return "UTF-32BE";
  if (bytes.starts_with("\xFF\xFE")) return "UTF-16LE";
  if (bytes.starts_with("\xFE\xFF")) return "UTF-16BE";
  if (bytes.size() < 2) return {};
  if (bytes[0] != 0 && bytes.substr(1).starts_with("\0\0\0"sv)) return "UTF-32LE";
  if (bytes.size() > 3 && bytes.starts_with("\0\0\0"sv) && bytes[3] != 0) return "UTF-32BE";
  if (bytes[0] != 0 && bytes[1] == 0) return "UTF-16LE";
  if (bytes[0] == 0 && bytes[1] != 0) return "UTF-16BE";
  return {};
}

Utf8Converter::Utf8Converter(const std::string& encoding)
    : converter_(iconv_open("UTF-8", iconv_name(encoding))) {
  // This cast also suits systems whose iconv_t is a number.
  if ((std::intptr_t)converter_ == -1)
    throw Error("there is no encoding " + quote(encoding), "iconv --list shows the names");
}

Utf8Converter::~Utf8Converter() {
  iconv_close(converter_);
}

bool Utf8Converter::convert(std::string_view& bytes, std::string& text) {
  std::array<char, 1 << 14> chunk;
  while (!bytes.empty()) {
    const char* in = bytes.data();
    std::size_t in_left = bytes.size();
    char* out = chunk.data();
    std::size_t out_left = chunk.size();
    const bool stopped =
        iconv(converter_, IconvInput{&in}, &in_left, &out, &out_left) == std::size_t(-1);
    const int why = errno;
    text.append(chunk.data(), out);
    bytes = {in, in_left};
    if (stopped && why != E2BIG) return why == EINVAL;
  }
  return true;
}

void Utf8Converter::finish(std::string& text) {
  std::array<char, 16> chunk{};
  char* out = chunk.data();
  std::size_t out_left = chunk.size();
  iconv(converter_, nullptr, nullptr, &out, &out_left);
  text.append(chunk.data(), out);
}

}  // namespace hedgerow
