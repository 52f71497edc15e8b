#include "xml/events/attribute_defaults.hpp"

namespace hedgerow::xml {

std::span<const Attribute> AttributeDefaults::completed(Reading& reading, Id element,
                                                        std::span<const Attribute> given,
                                                        Handler* handler) {
  const Declarations& dtd = *reading.dtd;
  if (element >= elements_.size()) elements_.resize(element + 1);
  Element& known = elements_[element];
  if (!std::exchange(known.known, true)) {
    known.label = dtd.labels.find(reading.names[element]);
    if (known.label != kNone) {
      for (const AttributeDeclaration& declared : dtd.elements[known.label].attributes) {
        if (declared.has_default())
          known.defaults.push_back({reading.names.add(declared.name), &declared});
      }
    }
  }
  if (known.label == kNone || (given.empty() && known.defaults.empty())) return given;
  ++tag_;
  given_in_tag_.resize(reading.names.size(), 0);
  if (normalized_.size() < given.size()) normalized_.resize(given.size());
  all_.clear();
  for (const auto& [name, value] : given) {
    given_in_tag_[name] = tag_;
    const AttributeDeclaration* declared = dtd.attribute(known.label, reading.names[name]);
    all_.push_back({name, declared == nullptr
                              ? value
                              : declared->normalized(value, normalized_[all_.size()])});
  }
  for (const auto& [name, declared] : known.defaults) {
    if (given_in_tag_[name] == tag_) continue;
    if (handler != nullptr && !declared->undeclared_entity.empty())
      handler->undeclared_entity({declared->location, {}, declared->undeclared_entity});
    all_.push_back({name, declared->value});
  }
  return all_;
}

}  // namespace hedgerow::xml
