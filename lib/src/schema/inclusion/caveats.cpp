#include "schema/inclusion/caveats.hpp"

#include <fmt/core.h>

#include "core/text.hpp"
#include "schema/inclusion/sample.hpp"
#include "xml/events/tokens.hpp"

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
  std::vector<std::string_view> lost;
  std::vector<std::string_view> changed;
  for (Id id = 0; id < before.entities.names().size(); ++id) {
    const Entity& old = *before.entities.find(before.entities.names()[id]);
    if (old.form == Entity::Form::Unparsed || !predefined_entity(old.name).empty()) continue;
    const Entity* now = after.entities.find(old.name);
    if (now == nullptr || now->form == Entity::Form::Unparsed) {
      lost.emplace_back(old.name);
    } else if (now->text != old.text || now->id.system_id != old.id.system_id) {
      changed.emplace_back(old.name);
    }
  }
  const auto warn = [&](const std::vector<std::string_view>& names, std::string_view change) {
    if (names.empty()) return;
    warnings.push_back(fmt::format(
        "{} {} the entity {}{} of {}, so a document that uses it may be invalid there", after.name,
        change, quote(names[0]),
        names.size() == 1 ? "" : fmt::format(" and {} more", names.size() - 1), before.name));
  };
  warn(lost, "does not declare");
  warn(changed, "changes the text of");
  return warnings;
}

}  // namespace hedgerow::xml
