#include "formats/source.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <iconv.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <memory>
#include <system_error>

#include "core/text.hpp"

namespace hedgerow {
namespace {

using namespace std::string_view_literals;

constexpr std::string_view kByteOrderMark = "\xEF\xBB\xBF";

using Converter = std::unique_ptr<void, int (*)(iconv_t)>;

Converter converter_from(const std::string& encoding) {
  iconv_t opened = iconv_open("UTF-8", encoding.c_str());
  if (reinterpret_cast<std::intptr_t>(opened) == -1) {
    throw Error("there is no encoding " + quote(encoding), "iconv --list shows the names");
  }
  return {opened, iconv_close};
}

std::string to_utf8(std::string bytes, const std::string& encoding, const std::string& file) {
  const Converter converter = converter_from(encoding);
  std::string text;
  std::array<char, 1 << 14> chunk{};
  char* in = bytes.data();
  std::size_t in_left = bytes.size();
  while (in_left > 0) {
    char* out = chunk.data();
    std::size_t out_left = chunk.size();
    const bool stopped = iconv(converter.get(), &in, &in_left, &out, &out_left) == std::size_t(-1);
    const bool broken = stopped && errno != E2BIG;
    text.append(chunk.data(), out);
    if (broken) {
      const auto line = static_cast<std::size_t>(std::count(text.begin(), text.end(), '\n')) + 1;
      throw Error(fmt::format("this is not {} text", encoding), "save the file as UTF-8",
                  {file, line, 0, {}});
    }
  }
  return text;
}

void unify_line_ends(std::string& text) {
  std::size_t kept = 0;
  for (std::size_t at = 0; at < text.size(); ++at) {
    if (text[at] == '\r' && at + 1 < text.size() && text[at + 1] == '\n') continue;
    text[kept++] = text[at] == '\r' ? '\n' : text[at];
  }
  text.resize(kept);
}

bool all_ascii(std::string_view text) {
  unsigned char seen = 0;
  for (const char c : text) seen |= static_cast<unsigned char>(c);
  return seen < 0x80;
}

// Text that is safe to show, one character for each character or stray byte.
std::string printable(std::string_view text) {
  std::string shown;
  while (!text.empty()) {
    const std::size_t length = utf8_length(text);
    const bool control = static_cast<unsigned char>(text[0]) < 0x20;
    shown += length == 0 ? "\uFFFD" : control ? " " : text.substr(0, length);
    text.remove_prefix(std::max<std::size_t>(length, 1));
  }
  return shown;
}

class Descriptor {
 public:
  explicit Descriptor(const std::string& path)
      : number_(path == "-" ? dup(STDIN_FILENO) : open(path.c_str(), O_RDONLY | O_CLOEXEC)) {
    if (number_ < 0) fail_to_read(path, errno);
  }
  Descriptor(const Descriptor&) = delete;
  Descriptor& operator=(const Descriptor&) = delete;
  ~Descriptor() { close(number_); }

  [[nodiscard]] int number() const { return number_; }

 private:
  int number_;
};

}  // namespace

void fail_to_read(const std::string& path, int error) {
  throw Error("cannot read it: " + std::generic_category().message(error), {},
              {display_name(path), 0, 0, {}});
}

void require_small_enough(std::uint64_t size, const std::string& file) {
  if (size > kLargestFile)
    throw Error("it is larger than the limit of 2 GiB", {}, {file, 0, 0, {}});
}

// By the byte-order mark, or else by where the zero bytes of a first ASCII character are.
std::string wide_encoding(std::string_view bytes) {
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

void require_encoding(const std::string& name) {
  converter_from(name);
}

std::string display_name(const std::string& path) {
  return path == "-" ? "standard input" : path;
}

std::string read_bytes(const std::string& path) {
  const Descriptor file(path);
  struct stat status {};
  fstat(file.number(), &status);
  std::size_t wanted = S_ISREG(status.st_mode) ? static_cast<std::size_t>(status.st_size) : 1 << 16;
  std::string bytes;
  for (std::size_t filled = 0;;) {
    require_small_enough(std::max(wanted, filled), display_name(path));
    if (filled == bytes.size()) {
      wanted = std::min(std::max(wanted, 2 * filled), kLargestFile);
      bytes.resize(wanted + 1);
    }
    const ssize_t got = read(file.number(), bytes.data() + filled, bytes.size() - filled);
    if (got < 0 && errno != EINTR) fail_to_read(path, errno);
    if (got == 0) {
      bytes.resize(filled);
      return bytes;
    }
    filled += static_cast<std::size_t>(std::max<ssize_t>(got, 0));
  }
}

Source::Source(std::string bytes, std::string file, const std::string& encoding)
    : text_(std::move(bytes)), file_(std::move(file)) {
  std::string from = wide_encoding(text_);
  if (from.empty() && !text_.starts_with(kByteOrderMark)) from = encoding;
  if (!from.empty()) text_ = to_utf8(std::move(text_), from, file_);
  while (text_.starts_with(kByteOrderMark)) text_.erase(0, kByteOrderMark.size());
  if (text_.ends_with('\x1A')) text_.pop_back();  // the end-of-file mark of DOS
  if (text_.find('\r') != std::string::npos) unify_line_ends(text_);
  ascii_ = all_ascii(text_);
  if (const std::size_t zero = text_.find('\0'); zero != std::string::npos) {
    fail(zero, "this is not text: it has a zero byte", "if it is compressed, unpack it first");
  }
  if (const std::size_t code = text_.find("\x1B["); code != std::string::npos) {
    fail(code, "this is a terminal's colour code", "save the text without colours");
  }
}

std::size_t Source::first_invalid(std::size_t begin, std::size_t end) const {
  for (end = std::min(end, text_.size()); !ascii_ && begin < end;) {
    const std::size_t length = utf8_length(text().substr(begin));
    if (length == 0) return begin;
    begin += length;
  }
  return std::string_view::npos;
}

void Source::require_utf8() const {
  if (const std::size_t at = first_invalid(); at != std::string_view::npos) fail_encoding(at);
}

void Source::fail_encoding(std::size_t offset) const {
  fail(offset,
       fmt::format("the byte 0x{:02X} is not UTF-8, so the file is in some other encoding",
                   static_cast<unsigned char>(text_[offset])),
       "save it as UTF-8, or name the encoding, as in --encoding windows-1252");
}

bool Source::fall_back_to_latin1() {
  if (first_invalid() == std::string_view::npos) return false;
  text_ = to_utf8(std::move(text_), "ISO-8859-1", file_);
  return true;
}

Location Source::locate(std::size_t offset) const {
  constexpr std::size_t kBytesAround = 70;
  const std::string_view all = text();
  offset = std::min(offset, all.size());
  // The end of a file is best shown at the end of its last line.
  if (offset == all.size()) offset = all.find_last_not_of(" \t\n") + 1;
  const std::string_view before = all.substr(0, offset);
  const std::size_t line_begin = before.rfind('\n') + 1;
  const std::size_t line_end = std::min(all.find('\n', offset), all.size());
  std::size_t begin = offset - std::min(offset - line_begin, kBytesAround);
  std::size_t end = std::min(line_end, offset + kBytesAround);
  while (begin < offset && (all[begin] & 0xC0) == 0x80) ++begin;
  while (end < line_end && end < offset + kBytesAround + 3 && (all[end] & 0xC0) == 0x80) ++end;
  const std::string left =
      (begin > line_begin ? "  …" : "  ") + printable(all.substr(begin, offset - begin));
  const std::string right =
      printable(all.substr(offset, end - offset)) + (end < line_end ? "…" : "");
  return {file_, static_cast<std::size_t>(std::count(before.begin(), before.end(), '\n')) + 1,
          character_count(before.substr(line_begin)) + 1,
          line_begin == line_end
              ? ""
              : left + right + "\n" + std::string(character_count(left), ' ') + "^"};
}

void Source::fail(std::size_t offset, std::string cause, std::string hint) const {
  throw Error(std::move(cause), std::move(hint), locate(offset));
}

std::size_t Source::skip_blank(std::size_t offset) const {
  const std::string_view all = text();
  while (offset < all.size()) {
    if (static_cast<unsigned char>(all[offset]) <= ' ') {
      ++offset;
    } else if (all[offset] != '/') {
      break;
    } else if (all.substr(offset).starts_with("//")) {
      offset = std::min(all.find('\n', offset), all.size());
    } else if (all.substr(offset).starts_with("/*")) {
      const std::size_t close = all.find("*/", offset + 2);
      if (close == std::string_view::npos) fail(offset, "this comment has no end", "add */");
      offset = close + 2;
    } else {
      return offset;
    }
  }
  return offset;
}

}  // namespace hedgerow
