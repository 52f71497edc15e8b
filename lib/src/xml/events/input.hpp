// The text that the parser stands in: a file, seen through a sliding window, or an internal entity.
//
// A zero byte follows the window, so a scan needs no other check for its end. There the scan asks
// for `more`, and goes on. Nothing that the parser says may depend on where a window ends.
#pragma once

#include <array>
#include <cstdint>
#include <memory>
#include <vector>

#include "xml/events/decoder.hpp"
#include "xml/events/entities.hpp"

namespace hedgerow::xml {

/// Where a byte can stand with no further thought.
enum ByteClass : std::uint8_t { InText = 1, InValue = 2, InName = 4 };

inline constexpr auto kByteClasses = [] {
  std::array<std::uint8_t, 256> classes{};
  for (std::size_t c = ' '; c < classes.size(); ++c) {
    const bool is_letter = c >= 0x80 || ((c | 0x20) >= 'a' && (c | 0x20) <= 'z') || c == '_';
    classes[c] = InText | InValue;
    if (is_letter || (c >= '-' && c <= ':' && c != '/')) classes[c] |= InName;
  }
  classes['\t'] = classes['\n'] = classes['\r'] = classes['"'] = classes['\''] = InText;
  classes[']'] = InValue;
  classes['<'] = classes['&'] = 0;
  return classes;
}();

inline bool is_in(ByteClass wanted, char c) {
  return (kByteClasses[static_cast<unsigned char>(c)] & wanted) != 0;
}

inline const char* skip(ByteClass wanted, const char* at) {
  while (is_in(wanted, *at)) ++at;
  return at;
}

class Input {
 public:
  /// A file. `entity` is null for a document or an external subset.
  Input(std::shared_ptr<Bytes> bytes, const std::string& encoding, const Entity* entity);
  /// An internal entity, which `parent` refers to.
  Input(const Entity& entity, Input& parent);
  Input(const Input&) = delete;
  Input& operator=(const Input&) = delete;

  /// The next byte.
  const char* at;
  /// The start of the markup or text that is being read. The window keeps all from here on.
  const char* token;

  [[nodiscard]] const Entity* entity() const { return entity_; }
  [[nodiscard]] bool is_file() const { return file_ == this; }
  /// This file, or the one in which the entity is being expanded.
  [[nodiscard]] const Bytes& bytes() const { return *file_->bytes_; }
  /// The bytes of a file's text before `at`.
  [[nodiscard]] std::uint64_t offset() const { return offset_of(at); }
  [[nodiscard]] std::string_view rest() const { return {at, end_}; }

  /// Extends the window, which may move it. Returns false at the end of the text, and throws
  /// NotWellFormed at bytes that are no character.
  bool more();
  /// The byte that many places on, or zero past the end.
  char peek(std::size_t ahead = 0) {
    while (rest().size() <= ahead) {
      if (!more()) return '\0';
    }
    return at[ahead];
  }
  bool looks_at(std::string_view word);
  bool take(std::string_view word);
  /// Returns whether there were any.
  bool skip_spaces();
  /// Makes sure that the window has all of the tag that starts at `at`.
  void buffer_tag() {
    // A tag has no second '<'.
    if (at >= last_tag_) buffer_last_tag();
  }

  /// The elements that were opened in this text. They must close in it too.
  struct OpenTag {
    Id name;
    std::uint64_t offset;
    std::size_t line;
  };
  [[nodiscard]] bool has_open_tags() const { return !open_tags_.empty(); }
  [[nodiscard]] Id open_name() const { return open_tags_.back().name; }
  void open_tag(Id name) {
    // Filled in place: a copy of what was just written in parts would wait for those writes.
    OpenTag& tag = open_tags_.emplace_back();
    tag.name = name;
    tag.offset = offset_of(token);
  }
  void close_tag() { open_tags_.pop_back(); }
  std::size_t line_of_open_tag();

  /// The place of `place` if that is in a file's window, and otherwise of the file's token.
  Location locate(const char* place);
  Location locate() { return locate(token); }
  /// Throws NotWellFormed, which shows `place`.
  [[noreturn]] void fail(const char* place, std::string cause, std::string hint = {});
  /// The same at `at`, with a word on what stands there.
  [[noreturn]] void fail_expecting(std::string_view wanted, std::string hint = {});

 private:
  struct Position {
    std::uint64_t offset = 0;
    std::size_t line = 1;
    std::size_t column = 1;
  };

  [[nodiscard]] std::uint64_t offset_of(const char* place) const {
    return start_.offset + static_cast<std::uint64_t>(place - begin_);
  }
  bool extend();
  void drop_what_is_read();
  void buffer_last_tag();
  const Position& position_at(std::uint64_t offset);

  const Entity* entity_;
  Input* file_;
  std::shared_ptr<Bytes> bytes_;
  std::unique_ptr<Decoder> decoder_;
  std::string window_;
  const char* begin_;
  const char* end_;
  // The last '<' in the window.
  const char* last_tag_;
  // Lines are counted only when a place is asked for, or text leaves the window.
  Position start_;
  Position counted_;
  std::vector<OpenTag> open_tags_;
};

}  // namespace hedgerow::xml
