#include "xml/events/input.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <functional>

#include "core/text.hpp"
#include "formats/source.hpp"
#include "xml/events/characters.hpp"

namespace hedgerow::xml {
namespace {

// The bytes on each side of a place that an excerpt may look at.
constexpr std::size_t kExcerptReach = 100;

std::size_t line_feeds_in(std::string_view text) {
  // Sums that fit a byte make the widest vector instructions.
  constexpr std::size_t kStride = 128;
  std::size_t total = 0;
  for (; text.size() >= kStride; text.remove_prefix(kStride)) {
    std::uint8_t sum = 0;
    for (std::size_t at = 0; at < kStride; ++at) sum = std::uint8_t(sum + (text[at] == '\n'));
    total += sum;
  }
  return total + static_cast<std::size_t>(std::count(text.begin(), text.end(), '\n'));
}

}  // namespace

Input::Input(std::shared_ptr<Bytes> bytes, const std::string& encoding, const Entity* entity)
    : entity_(entity),
      file_(this),
      bytes_(std::move(bytes)),
      decoder_(std::make_unique<Decoder>(*bytes_, encoding)) {
  at = token = begin_ = end_ = last_tag_ = window_.data();
}

Input::Input(const Entity& entity, Input& parent) : entity_(&entity), file_(parent.file_) {
  at = token = begin_ = entity.text.data();
  end_ = last_tag_ = begin_ + entity.text.size();
}

void Input::drop_what_is_read() {
  const auto read = static_cast<std::size_t>(token - begin_);
  if (read < 2 * kExcerptReach) return;
  const std::uint64_t kept_from = offset_of(token - kExcerptReach);
  auto tag = open_tags_.end();
  while (tag != open_tags_.begin() && tag[-1].line == 0) --tag;
  for (; tag != open_tags_.end() && tag->offset < kept_from; ++tag)
    tag->line = position_at(tag->offset).line;
  start_ = position_at(kept_from);
  window_.erase(0, read - kExcerptReach);
}

bool Input::extend() {
  const std::uint64_t old_end = offset_of(end_);
  const std::array offsets{offset_of(at), offset_of(token), offset_of(last_tag_)};
  drop_what_is_read();
  const bool grew = decoder_->append_to(window_);
  begin_ = window_.data();
  end_ = begin_ + window_.size();
  const auto place = [&](std::uint64_t offset) {
    return begin_ + (std::max(offset, start_.offset) - start_.offset);
  };
  at = place(offsets[0]);
  token = place(offsets[1]);
  const std::string_view added(place(old_end), end_);
  const std::size_t tag = added.rfind('<');
  last_tag_ = tag == std::string_view::npos ? place(offsets[2]) : added.data() + tag;
  return grew;
}

bool Input::more() {
  if (!is_file()) return false;
  if (extend()) return true;
  const auto& fault = decoder_->fault();
  if (!fault) return false;
  if (fault->is_zero_byte)
    throw NotWellFormed(fault->cause, fault->hint, {bytes_->name(), locate(end_).line, 0, {}});
  fail(end_, fault->cause, fault->hint);
}

bool Input::looks_at(std::string_view word) {
  for (std::size_t ahead = 0; ahead < word.size(); ++ahead) {
    if (peek(ahead) != word[ahead]) return false;
  }
  return true;
}

bool Input::take(std::string_view word) {
  if (!looks_at(word)) return false;
  at += word.size();
  return true;
}

bool Input::skip_spaces() {
  if (!is_space(peek())) return false;
  while (is_space(peek())) ++at;
  return true;
}

void Input::buffer_last_tag() {
  char quote = '\0';
  for (std::size_t ahead = 1;; ++ahead) {
    const char c = peek(ahead);
    if (c == '\0' || c == '<' || (c == '>' && quote == '\0')) return;
    if (c == quote) {
      quote = '\0';
    } else if (quote == '\0' && (c == '"' || c == '\'')) {
      quote = c;
    }
  }
}

const Input::Position& Input::position_at(std::uint64_t offset) {
  if (offset < counted_.offset) counted_ = start_;
  std::string_view passed(begin_ + (counted_.offset - start_.offset), offset - counted_.offset);
  if (const std::size_t lines = line_feeds_in(passed); lines > 0) {
    counted_.line += lines;
    counted_.column = 1;
    passed.remove_prefix(passed.rfind('\n') + 1);
  }
  counted_.column += character_count(passed);
  counted_.offset = offset;
  return counted_;
}

std::size_t Input::line_of_open_tag() {
  if (!is_file()) return locate().line;
  const OpenTag& tag = open_tags_.back();
  return tag.line != 0 ? tag.line : position_at(tag.offset).line;
}

Location Input::locate(const char* place) {
  Input& file = *file_;
  if (!is_file() || std::less<>()(place, token) || std::less<>()(end_, place)) place = file.token;
  const Position& position = file.position_at(file.offset_of(place));
  return {file.bytes_->name(), position.line, position.column, {}};
}

void Input::fail(const char* place, std::string cause, std::string hint) {
  if (!is_file()) {
    file_->fail(file_->token, fmt::format("in the entity {}: {}", quote(entity_->name), cause),
                std::move(hint));
  }
  Location location = locate(place);
  const auto from_token = static_cast<std::size_t>(place - token);
  while (static_cast<std::size_t>(end_ - token) < from_token + kExcerptReach && extend()) {
  }
  location.excerpt = excerpt_at(window_, static_cast<std::size_t>(token - begin_) + from_token);
  throw NotWellFormed(std::move(cause), std::move(hint), std::move(location));
}

void Input::fail_expecting(std::string_view wanted, std::string hint) {
  const char next = peek();
  const std::string found = next == '\0'     ? is_file() ? "the end of the file" : "its end"
                            : is_space(next) ? "white space"
                                             : character_in_words(rest());
  fail(at, fmt::format("expected {}, but found {}", wanted, found), std::move(hint));
}

}  // namespace hedgerow::xml
