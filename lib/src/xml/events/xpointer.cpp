#include "xml/events/xpointer.hpp"

#include <charconv>
#include <utility>

#include "core/text.hpp"
#include "xml/events/characters.hpp"

namespace hedgerow::xml {

XPointer::XPointer(std::string_view text, const Location& location) {
  std::string_view path = trimmed(text);
  const bool has_scheme = path.starts_with("element(") && path.ends_with(')');
  if (has_scheme) path = path.substr(8, path.size() - 9);
  identifier_ = path.substr(0, has_scheme ? path.find('/') : path.size());
  bool is_sound = identifier_.empty() ? path.size() > 1 : is_name(identifier_);
  for (const std::string_view step : tokens_of(path.substr(identifier_.size()), "/")) {
    const char* end = step.data() + step.size();
    const auto read = std::from_chars(step.data(), end, steps_.emplace_back());
    is_sound = is_sound && read.ec == std::errc() && read.ptr == end;
  }
  if (!is_sound) {
    throw Error("the pointer " + quote(text) + " is not of a form that is read",
                "use an ID, or the element() scheme, as in element(/1/2)", location);
  }
  ancestors_.push_back({identifier_.empty() ? 0 : kNone});
}

bool XPointer::open(bool has_the_identifier) {
  Ancestor& parent = ancestors_.back();
  ++parent.children;
  const bool is_next =
      parent.steps_taken < steps_.size() && steps_[parent.steps_taken] == parent.children;
  const Id steps_taken = is_next ? parent.steps_taken + 1 : has_the_identifier ? 0 : kNone;
  ancestors_.push_back({steps_taken});
  return steps_taken == steps_.size() && !std::exchange(was_found_, true);
}

}  // namespace hedgerow::xml
