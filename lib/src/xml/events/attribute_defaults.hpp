#pragma once

#include <deque>

#include "xml/events/events.hpp"

namespace hedgerow::xml {

/// Attributes as an application sees them: normalized by their types in the DTD, and with its
/// defaults. One of these serves one document.
class AttributeDefaults {
 public:
  /// The result lasts until the next call. `handler` hears of a default that is used and refers to
  /// an undeclared entity.
  std::span<const Attribute> applied(Reading& reading, Id element, std::span<const Attribute> given,
                                     Handler* handler = nullptr) {
    return reading.dtd->elements.size() <= 1 ? given : completed(reading, element, given, handler);
  }

 private:
  std::span<const Attribute> completed(Reading& reading, Id element,
                                       std::span<const Attribute> given, Handler* handler);

  struct Default {
    Id name;
    const AttributeDeclaration* declared;
  };
  struct Element {
    bool known = false;
    Id label = kNone;
    std::vector<Default> defaults;
  };

  std::vector<Element> elements_;
  std::vector<Attribute> all_;
  std::deque<std::string> normalized_;
  std::vector<std::uint64_t> given_in_tag_;
  std::uint64_t tag_ = 0;
};

}  // namespace hedgerow::xml
