#include "xml/trees/labels.hpp"

#include "xml/events/characters.hpp"

namespace hedgerow::xml {

Id OpenLabels::prefix_id(std::string_view prefix) {
  const Id id = prefixes_.add(prefix);
  if (id == bound_.size())
    bound_.push_back(prefix.empty()    ? uris_.add("")
                     : prefix == "xml" ? uris_.add(kXmlNamespace)
                                       : kNone);
  return id;
}

void OpenLabels::bind(std::string_view prefix, std::string_view uri) {
  const Id id = prefix_id(prefix);
  bindings_.push_back({id, std::exchange(bound_[id], uris_.add(uri))});
}

void OpenLabels::open(Reading& reading, Id name, std::span<const Attribute> given) {
  const Id outer_bindings = count(bindings_);
  for (const auto& [attribute, value] : defaults_.applied(reading, name, given)) {
    const std::string_view written = reading.names[attribute];
    if (declares_namespace(written)) bind(written == "xmlns" ? "" : local_part_of(written), value);
  }
  const Id id = prefix_id(prefix_of(reading.names[name]));
  const Id uri = bound_[id];
  const Id label = labels_.get({uri, name}, [&] {
    const std::string_view written = reading.names[name];
    return reading.names.add(uri == kNone ? labelling_("", written)
                                          : labelling_(uris_[uri], local_part_of(written)));
  });
  open_.push_back({label, outer_bindings});
}

void OpenLabels::close() {
  for (; bindings_.size() > open_.back().outer_bindings; bindings_.pop_back())
    bound_[bindings_.back().prefix] = bindings_.back().shadowed_uri;
  open_.pop_back();
}

}  // namespace hedgerow::xml
