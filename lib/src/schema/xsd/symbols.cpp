// The global names of a Composition: declaring, redefining and resolving them.
#include <fmt/core.h>

#include "core/tables.hpp"
#include "core/text.hpp"
#include "schema/xsd/composition.hpp"
#include "schema/xsd/later_version.hpp"
#include "xml/events/characters.hpp"

namespace hedgerow::schema::xsd {
namespace {

// The nodes below a redefinition that may refer to the original.
void add_possible_self_references(const SchemaNode& node, std::string_view kind,
                                  std::vector<const SchemaNode*>& found) {
  for (const SchemaNode* inner : node.children) {
    const std::string_view name = inner->local;
    if (name == "restriction" || name == "extension" || (name == kind && has(*inner, "ref")))
      found.push_back(inner);
    if (name == "sequence" || name == "choice" || name.ends_with("Content"))
      add_possible_self_references(*inner, kind, found);
  }
}

void check_self_references(const SchemaNode& node, const std::vector<const SchemaNode*>& found) {
  if (found.empty() && node.local.ends_with("Type")) {
    fail(node,
         fmt::format("the redefinition of {} is not derived from the original", in_words(node)),
         "restrict or extend it, with its own name as the base");
  }
  if (found.size() > 1) {
    fail(*found[1],
         fmt::format("the redefinition of {} refers to the original twice", in_words(node)),
         "remove one of the references");
  }
  if (!found.empty() &&
      (occurs(*found[0], "minOccurs") != 1 || occurs(*found[0], "maxOccurs") != 1)) {
    fail(*found[0], "in a redefinition, the original group must occur exactly once",
         "remove minOccurs and maxOccurs");
  }
}

}  // namespace

std::string_view in_words(SymbolSpace space) {
  static constexpr std::string_view kWords[] = {"type",  "global element",  "global attribute",
                                                "group", "attribute group", "notation"};
  return kWords[static_cast<Id>(space)];
}

std::optional<SymbolSpace> space_of(const SchemaNode& node) {
  if (node.local == "element") return SymbolSpace::Element;
  if (node.local == "complexType" || node.local == "simpleType") return SymbolSpace::Type;
  if (node.local == "attribute") return SymbolSpace::Attribute;
  if (node.local == "group") return SymbolSpace::Group;
  if (node.local == "attributeGroup") return SymbolSpace::AttributeGroup;
  if (node.local == "notation") return SymbolSpace::Notation;
  return std::nullopt;
}

Name Composition::declared_name(const SchemaNode& node, Id target) {
  return {target, grammar_.strings.add(token(node, "name").value_or(""))};
}

Global* Composition::find(SymbolSpace space, Name name) {
  const auto& symbols = symbols_[static_cast<Id>(space)];
  const auto found = symbols.find(pack(name.uri, name.local));
  return found == symbols.end() ? nullptr : found->second;
}

bool Composition::repeats_a_name(const SchemaNode& root, Id target) {
  return std::ranges::any_of(root.children, [&](const SchemaNode* node) {
    const auto space = space_of(*node);
    const Global* known = space ? find(*space, declared_name(*node, target)) : nullptr;
    return known != nullptr && known->place.node != nullptr;
  });
}

void Composition::declare(Place place) {
  const SchemaNode& node = *place.node;
  const auto space = space_of(node);
  if (!space) return;
  const Name name = declared_name(node, place.source->target);
  Global*& known = symbols_[static_cast<Id>(*space)][pack(name.uri, name.local)];
  if (known == nullptr) {
    globals_.push_back({*space, name, place});
    known = &globals_.back();
    return;
  }
  // The schema for schemas defines the built-in types once more.
  if (known->place.node == nullptr || place.source->built_in) return;
  fail(node,
       fmt::format("the {} {} is already defined on {}", in_words(*space),
                   quote(grammar_.strings[name.local]), line_of(*known->place.node, node)),
       "rename or remove one of the two");
}

void Composition::redefine(Place place, const std::set<const Source*>& redefined) {
  for (const SchemaNode* node : place.node->children) {
    const auto space = space_of(*node);
    if (!space) continue;
    const Name name = declared_name(*node, place.source->target);
    Global* original = find(*space, name);
    const SchemaNode* old = original == nullptr ? nullptr : original->place.node;
    if (old != nullptr && old->parent->local == "redefine" &&
        (!redefined.contains(original->place.source) || redefined.contains(place.source) ||
         old->parent == place.node)) {
      fail(
          *node,
          fmt::format("{} is already redefined on {}", in_words(*node), line_of(*old, *node)),
          "keep one redefinition, or let the files redefine each other in a chain without a cycle");
    }
    if (old == nullptr || old->local != node->local ||
        !redefined.contains(original->place.source)) {
      fail(*node, fmt::format("the redefined schema has no {}", in_words(*node)),
           "correct the name, or move the definition out of xs:redefine");
    }
    std::vector<const SchemaNode*> references;
    add_possible_self_references(*node, node->local, references);
    std::erase_if(references, [&](const SchemaNode* reference) {
      const auto qname = token(*reference, *space == SymbolSpace::Type ? "base" : "ref");
      return !qname || name_at(place.at(*reference), *qname) != name;
    });
    check_self_references(*node, references);
    if (!references.empty()) originals_[place.at(*references[0])] = original;
    original->replaced = true;
    globals_.push_back({*space, name, place.at(*node), references.empty() ? original : nullptr});
    symbols_[static_cast<Id>(*space)][pack(name.uri, name.local)] = &globals_.back();
  }
}

Name Composition::name_at(Place place, std::string_view qname) {
  const std::string_view prefix = xml::prefix_of(qname);
  const auto uri = place.node->namespace_of(prefix);
  if (!uri) {
    fail(*place.node, fmt::format("the prefix of {} is not declared", quote(qname)),
         fmt::format("add xmlns:{}=\"…\" to xs:schema", prefix));
  }
  const Source& source = *place.source;
  Name name = grammar_.name(*uri, xml::local_part_of(qname));
  if (uri->empty() && source.chameleon) name.uri = source.target;
  if (name.uri == source.target || *uri == kXsdNamespace || source.imported.contains(name.uri))
    return name;
  if (*uri == xml::kXmlNamespace || *uri == kXsiNamespace) return name;
  if (uri->empty()) {
    fail(*place.node,
         fmt::format("{} is a name in no namespace, which this file does not import", quote(qname)),
         Datatype::built_in(qname) != nullptr
             ? "for the built-in type, add the prefix of XML Schema"
             : fmt::format("for a name of this schema, add a prefix that stands for {}",
                           grammar_.strings[source.target]));
  }
  fail(
      *place.node,
      fmt::format("{} is in the namespace {}, which this file does not import", quote(qname), *uri),
      fmt::format("add <xs:import namespace={} schemaLocation=\"…\"/>", quote(*uri)));
}

Global& Composition::resolve(SymbolSpace space, Place place, std::string_view qname) {
  if (const auto original = originals_.find(place); original != originals_.end())
    return *original->second;
  const Name name = name_at(place, qname);
  if (Global* found = find(space, name)) return *found;
  for (const std::string_view uri : {xml::kXmlNamespace, kXsiNamespace}) {
    if (grammar_.strings[name.uri] == uri) add_built_in_attributes(uri);
  }
  if (Global* found = find(space, name)) return *found;
  fail_unresolved(space, place, qname, name);
}

void Composition::fail_unresolved(SymbolSpace space, Place place, std::string_view qname,
                                  Name name) {
  const std::string_view uri = grammar_.strings[name.uri];
  const std::string_view local = grammar_.strings[name.local];
  if (space == SymbolSpace::Type && uri == kXsdNamespace) refuse_later_type(*place.node, local);
  std::string cause = fmt::format("there is no {} {}", in_words(space), quote(qname));
  if (!uri.empty()) cause += fmt::format(" in {}", uri);
  for (const auto& [target, note] : unread_) {
    if (target == name.uri) fail(*place.node, cause, note);
  }
  std::vector<std::string_view> neighbours;
  std::string hint;
  bool has_namespace = name.uri == place.source->target;
  for (const Global& global : globals_) {
    has_namespace |= global.name.uri == name.uri;
    if (global.space == space && global.name.uri == name.uri) {
      neighbours.push_back(grammar_.strings[global.name.local]);
    } else if (global.space == space && global.name.local == name.local) {
      const std::string_view other = grammar_.strings[global.name.uri];
      hint = fmt::format("there is one in {}; correct the prefix",
                         other.empty() ? "no namespace" : other);
    } else if (global.name == name) {
      hint = fmt::format("only the {} has that name", in_words(global.space));
    }
  }
  if (hint.empty()) hint = suggestion(local, neighbours);
  if (!has_namespace) hint = "give the import of that namespace a schemaLocation";
  fail(*place.node, cause, hint.empty() ? "define it at the top level, or correct the name" : hint);
}

}  // namespace hedgerow::schema::xsd
