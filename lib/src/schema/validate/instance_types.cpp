#include "schema/validate/instance_types.hpp"

#include <fmt/core.h>

#include "core/text.hpp"
#include "xml/events/characters.hpp"

namespace hedgerow::schema {
namespace {

// The definition that the value of xsi:type names, or kNone after a report.
Id named_definition(const Grammar& grammar, const ElementType& element, std::string_view written,
                    const NamespaceScope& scope, xml::ProblemLog& log) {
  const auto complain = [&](const std::string& fault) {
    log.report(fmt::format("xsi:type is {}; {}", quote(shortened(written, 60)), fault));
    return kNone;
  };
  const auto uri = scope.namespace_of(xml::prefix_of(written));
  if (!uri || written.starts_with(':')) return complain("its prefix is not declared");
  const std::string_view local = xml::local_part_of(written);
  const auto found =
      grammar.named_definitions.find({grammar.strings.find(*uri), grammar.strings.find(local)});
  if (found == grammar.named_definitions.end()) {
    if (log.is_full()) return complain("");
    std::vector<std::string_view> known;
    for (const auto& [name, definition] : grammar.named_definitions) {
      known.push_back(grammar.strings[name.local]);
      if (known.back() == local)
        return complain("the schema has that type in " + quote(grammar.strings[name.uri]));
    }
    return complain(xml::hinted("the schema has no such type", suggestion(local, known)));
  }
  const std::string fault = substitution_fault(grammar, element, found->second);
  return fault.empty() ? found->second : complain(fault);
}

bool is_nil(const ElementType& element, std::string_view written, xml::ProblemLog& log) {
  const bool nil = written == "true" || written == "1";
  if (!nil && written != "false" && written != "0") {
    log.report(fmt::format("xsi:nil is {}; expected true or false", quote(shortened(written, 60))));
  } else if (element.declared && !element.nillable) {
    log.report("the element has xsi:nil, but is not nillable");
  } else if (nil && element.value && element.value->fixed) {
    log.report("the element has a fixed value, so it cannot be nil");
  } else {
    return nil && element.declared;
  }
  return false;
}

}  // namespace

InstanceType instance_type(HedgeAutomaton& automaton, Id state,
                           std::span<const xml::Attribute> attributes, NamespaceScope& scope,
                           xml::ProblemLog& log) {
  const Grammar& grammar = automaton.grammar();
  // There are several only after an error.
  const Id type = automaton.members(state)[0].type;
  const ElementType& element = grammar.elements[type];
  InstanceType result{state, element.definition};
  if (element.definition == kNone) return result;
  const std::uint64_t problems = log.count();
  bool has_type = false;
  for (const auto& [name, value] : attributes) {
    const NamespaceScope::Role role = scope.attribute(name).role;
    if (role == NamespaceScope::Role::XsiNil)
      result.nil = is_nil(element, xml::trimmed(value), log);
    if (role != NamespaceScope::Role::XsiType) continue;
    const Id named = named_definition(grammar, element, xml::trimmed(value), scope, log);
    has_type = named != kNone;
    if (has_type) result.definition = named;
  }
  Id content = element.content;
  if (has_type || (result.nil && content != Patterns::kNotAllowed))
    content = content_as(grammar, automaton.patterns(), element, result.definition, result.nil);
  if (content != Patterns::kNotAllowed) {
    result.state = automaton.state_of({{type, content}});
    return result;
  }
  if (log.count() == problems) {
    log.report(grammar.definitions[result.definition].abstract
                   ? "the element's type is abstract; name a derived type with xsi:type"
                   : "no content is valid for this element's type");
  }
  return {HedgeAutomaton::kDead, kNone};
}

}  // namespace hedgerow::schema
