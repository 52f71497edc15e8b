#include "xml/caveats.hpp"

#include <fmt/core.h>

#include "core/text.hpp"
#include "xml/sample.hpp"

namespace hedgerow::xml {

void require_no_errors(const Declarations& dtd) {
  if (dtd.problems.empty()) return;
  throw Error(
      dtd.problems[0].message,
      dtd.problems.size() == 1
          ? "no document is valid under a DTD with an error, so mend it first"
          : fmt::format("mend the DTD first; check lists its {} errors", dtd.problems.size()),
      dtd.problems[0].location);
}

std::string own_entities_warning(const Declarations& dtd, Id label,
                                 const AttributeDeclaration& attribute) {
  return fmt::format(
      "the attribute {} of {} names an unparsed entity, and only those that {} declares were "
      "counted; a document that declares its own may give another answer",
      quote(attribute.name), quote(dtd.labels[label]), dtd.name);
}

std::vector<std::string> entity_warnings(const Declarations& before, const Declarations& after) {
  std::vector<std::string> warnings;
  for (Id label = 0; label < before.labels.size(); ++label) {
    const Id other = after.declared(before.labels[label]);
    for (const AttributeDeclaration& old : before.elements[label].attributes) {
      if (!old.names_entities() || !warnings.empty()) continue;
      const auto* now = other == kNone ? nullptr : after.attribute(other, old.name);
      if (!can_occur(before, label) || now == nullptr || now->type != old.type ||
          now->presence != old.presence || now->value != old.value)
        warnings.push_back(own_entities_warning(before, label, old));
    }
  }
  return warnings;
}

}  // namespace hedgerow::xml
