#include "schema/xsd/reader.hpp"

#include <fmt/core.h>

#include "core/tables.hpp"
#include "core/text.hpp"
#include "schema/grammar/type_definitions.hpp"
#include "xml/events/characters.hpp"

namespace hedgerow::schema::xsd {

void Reader::read() {
  add_built_in_types();
  std::deque<Global>& globals = composition_.globals();
  // Each step may add to all three lists.
  for (Id global = 0, element = 0, type = 0;;) {
    if (global < globals.size()) {
      Global& next = globals[global++];
      if (next.place.node == nullptr) continue;
      const Id component = component_of(next, *next.place.node);
      if (next.restricts != nullptr) {
        components_.redefinitions.push_back({next.place.node, component, next.restricts});
      }
    } else if (element < components_.elements.size()) {
      define_element(element++);
    } else if (type < components_.types.size()) {
      if (const SchemaNode* node = components_.types[type].place.node) complete(type, *node);
      ++type;
    } else {
      break;
    }
  }
  form_substitution_groups();
  for (ElementDeclaration& element : components_.elements) add_value_constraint(element);
  resolve_keyrefs();
}

void Reader::add_built_in_types() {
  std::unordered_map<const Datatype*, Id> types;
  for (Global& global : composition_.globals()) {
    if (global.place.node != nullptr) break;
    const Id type = global.component = add_type({}, global.name);
    grammar_.named_definitions[global.name] = type;
    components_.types[type].state = Type::State::Complete;
    if (type == Components::kAnyType) continue;
    const DatatypePtr datatype = Datatype::built_in(grammar_.strings[global.name.local]);
    set_datatype(type, datatype);
    types[datatype.get()] = type;
  }
  for (const auto& [datatype, type] : types) {
    const Datatype* base = datatype->base().get();
    while (base != nullptr && !types.contains(base)) base = base->base().get();
    components_.definition(type).base = base == nullptr ? Components::kAnyType : types.at(base);
  }
  any_simple_type_ = types.at(Datatype::built_in("anySimpleType").get());

  const Wildcard anything{NameClass::anything(), Wildcard::Process::Lax, nullptr};
  components_.wildcards.push_back(anything);
  Type& any_type = components_.types[Components::kAnyType];
  any_type.complex = true;
  any_type.content = Type::Content::Mixed;
  any_type.particle.term = components_.add_group(ModelGroup::Compositor::Sequence,
                                                 {{Particle::Kind::Wildcard, 0, 0, kUnbounded}});
  any_type.attributes.wildcard = anything;
}

Id Reader::component_of(Global& global, const SchemaNode& from) {
  if (global.component != kNone) return global.component;
  if (global.in_progress) {
    fail(from,
         fmt::format("the {} {} contains itself", in_words(global.space),
                     components_.quoted(global.name)),
         "remove this reference; only an element may lead back to the group that it is in");
  }
  const Level level(*this, from);
  global.in_progress = true;
  const Place place = global.place;
  switch (global.space) {
    case SymbolSpace::Type:
      global.component = add_type(place, global.name);
      if (!global.replaced) grammar_.named_definitions[global.name] = global.component;
      break;
    case SymbolSpace::Element:
      global.component = add_element(place, global.name, true);
      break;
    case SymbolSpace::Attribute:
      global.component = attribute_declaration(place, global.name, true);
      break;
    case SymbolSpace::Group:
      global.component = model_group(place.at(only_child(*place.node)));
      break;
    case SymbolSpace::AttributeGroup:
      components_.attribute_groups.push_back(attributes_in(place));
      global.component = count(components_.attribute_groups) - 1;
      break;
    case SymbolSpace::Notation:
      global.component = 0;
  }
  return global.component;
}

Id Reader::referred_to(SymbolSpace space, Place place, std::string_view attribute) {
  const std::string_view qname = token(*place.node, attribute).value_or("");
  return component_of(composition_.resolve(space, place, qname), *place.node);
}

Id Reader::add_type(Place place, Name name) {
  Type& type = components_.types.emplace_back();
  TypeDefinition& definition = grammar_.definitions.emplace_back();
  type.place = place;
  definition.name = name;
  if (place.node != nullptr) {
    const SchemaNode& root = *place.source->root;
    type.complex = place.node->local == "complexType";
    definition.location = place.node->location();
    if (name.local != kNone)
      type.final = derivations(*place.node, "final", derivations(root, "finalDefault", 0));
    if (type.complex) {
      definition.abstract = flag(*place.node, "abstract");
      definition.blocked = derivations(*place.node, "block", derivations(root, "blockDefault", 0)) &
                           (ByExtension | ByRestriction);
    }
  }
  return count(components_.types) - 1;
}

Id Reader::complete(Id type, const SchemaNode& from) {
  Type& it = components_.types[type];
  if (it.state == Type::State::Complete) return type;
  if (it.state == Type::State::InProgress) {
    fail(from, type_in_words(grammar_, type) + " is derived from itself",
         "build on another type here");
  }
  const Level level(*this, from);
  it.state = Type::State::InProgress;
  if (it.complex) {
    define_complex_type(type);
  } else {
    define_simple_type(type);
  }
  it.state = Type::State::Complete;
  return type;
}

void Reader::build_on(Id type, Id part) {
  Type& it = components_.types[type];
  it.depth = std::max(it.depth, components_.types[part].depth + 1);
  if (it.depth > kDeepest) too_deep(*it.place.node, "definitions build on each other");
}

void Reader::derive(Id type, Id base, Derivations method, const SchemaNode& at) {
  require_not_final(base, method, at);
  build_on(type, base);
  components_.definition(type).base = base;
  components_.definition(type).derived_by = method;
}

void Reader::require_not_final(Id base, std::uint8_t method, const SchemaNode& at) const {
  const Type& type = components_.types[base];
  if ((type.final & method) == 0) return;
  fail(at, fmt::format("{} is final for {}", type_in_words(grammar_, base), at.local),
       fmt::format(R"(build on another type, or change "final" or "finalDefault" for {})",
                   line_of(*type.place.node, at)));
}

Name Reader::local_name(Place place, std::string_view form_default) {
  const SchemaNode& node = *place.node;
  const auto form =
      has(node, "form") ? token(node, "form") : token(*place.source->root, form_default);
  return {form == "qualified" ? place.source->target : Grammar::kNoNamespace,
          grammar_.strings.add(token(node, "name").value_or(""))};
}

std::optional<ValueConstraint> Reader::value_constraint(const SchemaNode& node, Id type) const {
  const bool fixed = has(node, "fixed");
  const std::string* literal = node.attribute(fixed ? "fixed" : "default");
  if (literal == nullptr) return std::nullopt;
  ValueConstraint value{fixed, *literal, {}};
  if (components_.definition(type).datatype == kNone) return value;
  const std::string_view kind = fixed ? "fixed value" : "default";
  if (components_.is_id(type)) {
    fail(node, fmt::format("{} is an ID, and has a {}", in_words(node), kind),
         "remove the value, since each ID must be different");
  }
  const Datatype& datatype = *components_.datatype(type);
  if (!datatype.key_of(*literal, node, value.key)) {
    fail(node,
         fmt::format("the {} {} does not fit the type of {}", kind, quote(shortened(*literal, 80)),
                     in_words(node)),
         datatype.fault_in(*literal, node));
  }
  return value;
}

Wildcard Reader::wildcard(Place place) {
  const std::string_view process = token(*place.node, "processContents").value_or("strict");
  Wildcard result{{}, Wildcard::Process::Strict, place.node};
  if (process == "lax") result.process = Wildcard::Process::Lax;
  if (process == "skip") result.process = Wildcard::Process::Skip;
  const std::string_view list = token(*place.node, "namespace").value_or("##any");
  const NameClass target = NameClass::in_namespace(place.source->target);
  const NameClass local = NameClass::in_namespace(Grammar::kNoNamespace);
  std::vector<NameClass> parts;
  for (const std::string_view word : xml::tokens_of(list, kWhiteSpace)) {
    if (word == "##any") {
      parts.push_back(NameClass::anything());
    } else if (word == "##other") {
      parts.push_back(NameClass::anything() - target - local);
    } else if (word.starts_with("##")) {
      parts.push_back(word == "##local" ? local : target);
    } else {
      parts.push_back(NameClass::in_namespace(grammar_.strings.add(word)));
    }
  }
  // In pairs, so that a long list is not copied once for each of its members.
  for (std::size_t at = 0; at + 1 < parts.size(); at += 2)
    parts.push_back(parts[at] | parts[at + 1]);
  if (!parts.empty()) result.names = parts.back();
  return result;
}

}  // namespace hedgerow::schema::xsd
