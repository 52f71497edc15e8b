#include "formats/source.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "core/text.hpp"
#include "formats/encodings.hpp"

namespace hedgerow {
namespace {

std::string to_utf8(std::string_view bytes, const std::string& encoding, const std::string& file) {
  Utf8Converter converter(encoding);
  std::string text;
  if (!converter.convert(bytes, text) || !bytes.empty()) {
    const auto line = static_cast<std::size_t>(std::count(text.begin(), text.end(), '\n')) + 1;
    throw Error(fmt::format("this is not {} text", encoding), "save the file as UTF-8",
                {file, line, 0, {}});
  }
  converter.finish(text);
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

}  // namespace

std::string excerpt_at(std::string_view text, std::size_t offset) {
  constexpr std::size_t kBytesAround = 70;
  const std::size_t line_begin = text.substr(0, offset).rfind('\n') + 1;
  const std::size_t line_end = std::min(text.find('\n', offset), text.size());
  if (line_begin == line_end) return {};
  std::size_t begin = offset - std::min(offset - line_begin, kBytesAround);
  std::size_t end = std::min(line_end, offset + kBytesAround);
  while (begin < offset && (text[begin] & 0xC0) == 0x80) ++begin;
  while (end < line_end && end < offset + kBytesAround + 3 && (text[end] & 0xC0) == 0x80) ++end;
  const std::string left =
      (begin > line_begin ? "  …" : "  ") + printable(text.substr(begin, offset - begin));
  const std::string right =
      printable(text.substr(offset, end - offset)) + (end < line_end ? "…" : "");
  return left + right + "\n" + std::string(character_count(left), ' ') + "^";
}

Source::Source(std::string bytes, std::string file, const std::string& encoding)
    : text_(std::move(bytes)), file_(std::move(file)) {
  std::string from = wide_encoding(text_);
  if (from.empty() && !text_.starts_with(kByteOrderMark)) from = encoding;
  if (!from.empty()) text_ = to_utf8(text_, from, file_);
  std::size_t start = 0;
  while (text().substr(start).starts_with(kByteOrderMark)) start += kByteOrderMark.size();
  text_.erase(0, start);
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
  text_ = to_utf8(text_, "ISO-8859-1", file_);
  return true;
}

Location Source::locate(std::size_t offset) const {
  const std::string_view all = text();
  offset = std::min(offset, all.size());
  // The end of a file is best shown at the end of its last line.
  if (offset == all.size()) offset = all.find_last_not_of(" \t\n") + 1;
  const std::string_view before = all.substr(0, offset);
  return {file_, static_cast<std::size_t>(std::count(before.begin(), before.end(), '\n')) + 1,
          character_count(before.substr(before.rfind('\n') + 1)) + 1, excerpt_at(all, offset)};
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
