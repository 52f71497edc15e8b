#include "xml/events/decoder.hpp"

#include <fmt/core.h>

#include <utility>

#include "core/text.hpp"
#include "xml/events/characters.hpp"
#include "xml/events/sniffing.hpp"

namespace hedgerow::xml {
namespace {

constexpr const char* kEncodingHint =
    "declare its encoding in its first line; a file that you name can also be given one, as in "
    "--encoding windows-1252";

bool is_plain_ascii(char c) {
  return static_cast<signed char>(c) >= ' ' || c == '\n' || c == '\t';
}

// A loop of a fixed length with no exit becomes a few vector instructions.
template <std::size_t Size>
bool starts_plain(std::string_view text) {
  if (text.size() < Size) return false;
  unsigned char others = 0;
  for (std::size_t at = 0; at < Size; ++at)
    others |= static_cast<unsigned char>(!is_plain_ascii(text[at]));
  return others == 0;
}

// The bytes at the start of `text` that need no decoding.
std::size_t plain_ascii_length(std::string_view text) {
  constexpr std::size_t kShort = 32;
  constexpr std::size_t kLong = 256;
  std::size_t length = 0;
  while (starts_plain<kShort>(text.substr(length))) {
    length += kShort;
    // Long strides pay only where nothing unusual has come for a while.
    if (length != 2 * kLong) continue;
    while (starts_plain<kLong>(text.substr(length))) length += kLong;
  }
  while (length < text.size() && is_plain_ascii(text[length])) ++length;
  return length;
}

// The bytes at the start of `text` that are UTF-8 for characters of XML outside ASCII.
std::size_t wide_characters_length(std::string_view text) {
  std::string_view rest = text;
  for (std::size_t length = 0; !rest.empty() && (length = utf8_length(rest)) > 1;
       rest.remove_prefix(length)) {
    if (rest[0] == '\xEF' && !is_xml_character(first_character(rest))) break;
  }
  return text.size() - rest.size();
}

bool names_wide_encoding(std::string_view name) {
  return name.starts_with("UTF-16") || name.starts_with("UTF16") || name.starts_with("UTF-32") ||
         name.find("UCS") != std::string_view::npos || name == "UNICODE";
}

// The declaration reads the same in all code pages of EBCDIC.
std::string declared_in_ebcdic(std::string_view bytes) {
  std::string text;
  Utf8Converter("IBM037").convert(bytes, text);
  return declared_encoding(text);
}

}  // namespace

Decoder::Decoder(Bytes& bytes, const std::string& encoding)
    : bytes_(bytes), encoding_(choose_encoding(encoding)), is_latin1_(encoding_ == "ISO-8859-1") {
  if (is_latin1_ || encoding_ == "UTF-8") return;
  try {
    converter_.emplace(encoding_);
  } catch (const Error& unknown) {
    if (!encoding.empty()) throw;
    throw NotWellFormed(unknown.cause(), "correct the first line, or overrule it with --encoding",
                        {bytes_.name(), 1, 1, {}});
  }
}

// This also passes over a byte-order mark.
std::string Decoder::choose_encoding(const std::string& overruling) {
  const std::string_view start = bytes_.peek();
  const std::string declared =
      start.starts_with("\x4C\x6F\xA7\x94") ? declared_in_ebcdic(start) : declared_encoding(start);
  std::string wide = wide_encoding(start);
  const bool is_marked_utf8 = start.starts_with(kByteOrderMark);
  const bool is_utf8 = declared.empty() || declared == "UTF-8" || declared == "UTF8";
  const bool agrees = !wide.empty()    ? declared.empty() || names_wide_encoding(declared)
                      : is_marked_utf8 ? is_utf8
                                       : !names_wide_encoding(declared);
  if (!agrees && overruling.empty()) {
    const std::string actual = wide.empty() ? "UTF-8" : wide.substr(0, 6);
    throw NotWellFormed(
        fmt::format("the file is saved as {}, but declares the encoding {}", actual, declared),
        "correct the first line, or overrule it with --encoding " + actual,
        {bytes_.name(), 1, 1, {}});
  }
  if (is_marked_utf8) bytes_.take(kByteOrderMark.size());
  if (wide.empty()) {
    if (!is_marked_utf8 && !overruling.empty()) return in_capitals(overruling);
    return is_marked_utf8 || is_utf8 ? "UTF-8" : declared;
  }
  const std::size_t unit = wide.starts_with("UTF-16") ? 2 : 4;
  if (ascii_part(start.substr(0, unit)).empty()) bytes_.take(unit);
  return wide;
}

bool Decoder::append_to(std::string& text) {
  const std::size_t before = text.size();
  while (text.size() == before && !at_end_ && !fault_) {
    std::string_view piece = bytes_.take(1 << 16);
    at_end_ = piece.empty();
    if (!unfinished_.empty()) piece = unfinished_.append(piece);
    decode(piece, text);
    unfinished_ = std::string(piece);
  }
  return text.size() > before;
}

void Decoder::decode(std::string_view& bytes, std::string& text) {
  if (!converter_) return append_checked(bytes, text);
  std::string converted;
  const bool is_sound = converter_->convert(bytes, converted) && (bytes.empty() || !at_end_);
  if (at_end_) converter_->finish(converted);
  std::string_view rest = converted;
  append_checked(rest, text);
  if (!fault_ && (!is_sound || !rest.empty()))
    fault_ = {fmt::format("this is not {} text", encoding_), kEncodingHint};
}

void Decoder::append_checked(std::string_view& bytes, std::string& text) {
  while (!bytes.empty()) {
    if (std::exchange(after_carriage_return_, false) && bytes[0] == '\n') bytes.remove_prefix(1);
    std::size_t length = 0;
    for (std::size_t wide = 1; wide > 0; length += wide) {
      length += plain_ascii_length(bytes.substr(length));
      wide = is_latin1_ ? 0 : wide_characters_length(bytes.substr(length));
    }
    text.append(bytes.substr(0, length));
    bytes.remove_prefix(length);
    if (!bytes.empty() && !append_unusual(bytes, text)) return;
  }
}

// Returns false at a fault, or if the character may be unfinished.
bool Decoder::append_unusual(std::string_view& bytes, std::string& text) {
  const auto first = static_cast<unsigned char>(bytes[0]);
  if (first == '\r' || (first >= 0x80 && is_latin1_)) {
    after_carriage_return_ = first == '\r';
    append_character(text, after_carriage_return_ ? '\n' : first);
    bytes.remove_prefix(1);
    return true;
  }
  if (first == 0) {
    fault_ = {"this is not text: it has a zero byte", "remove it", true};
  } else if (utf8_length(bytes) != 0) {
    fault_ = {fmt::format("XML does not allow the character U+{:04X}",
                          std::uint32_t{first_character(bytes)}),
              "remove it"};
  } else if (bytes.size() >= 4 || at_end_) {
    fault_ = {
        fmt::format("the byte 0x{:02X} is not UTF-8, so the file is in some other encoding", first),
        kEncodingHint};
  }
  return false;
}

}  // namespace hedgerow::xml
