// A shorter way for the most common element, one like <a>text</a>.
#pragma once

#include "xml/events/events.hpp"

namespace hedgerow::xml {

/// A handler that needs no places but those of start tags.
class TextElementHandler : public Handler {
 public:
  /// May come in place of `open` with no attributes, `text` and `close`.
  virtual void text_element(Id name, std::string_view text) = 0;
};

}  // namespace hedgerow::xml
