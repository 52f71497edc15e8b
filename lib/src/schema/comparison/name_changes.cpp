#include "schema/comparison/name_changes.hpp"

#include <fmt/core.h>

#include "core/text.hpp"

namespace hedgerow::schema {
namespace {

bool has_name(const Comparison& it, const ContentPairing& content, Name name) {
  return std::ranges::find(content.attributes, name, &AttributePairing::name) !=
             content.attributes.end() ||
         std::ranges::any_of(content.children, [&](ChildPairing child) {
           return it.pairings.elements[child.element].name == name;
         });
}

// The namespace in which only the right contents have the local name, or kNone.
Id namespace_moved_to(Comparison& it, const ContentPairing& content, Name name, std::uint8_t has) {
  for (const Id right : content.right) {
    for (const Id leaf : it.right.derivatives.all_leaves(right, has)) {
      const NameClass& names = names_of(it.right, leaf);
      for (const Name other : names.names()) {
        if (other.local == name.local && names.contains(other) && other.uri != name.uri &&
            !has_name(it, content, other))
          return other.uri;
      }
    }
  }
  return kNone;
}

std::string namespace_in_words(const Grammar& grammar, Id uri) {
  return uri == Grammar::kNoNamespace ? "no namespace"
                                      : "the namespace " + quote(grammar.strings[uri]);
}

// `what` is "attribute", "child" or "root".
void describe_loss(Comparison& it, const ContentPairing& content, const char* what, Name name,
                   std::uint8_t has, Finding& finding) {
  if (!finding.message.empty()) return;
  const Id uri = namespace_moved_to(it, content, name, has);
  if (name.local == it.fresh.local) {
    finding.message =
        fmt::format("the wildcard no longer allows any {} with {}", what, it.in_words(name));
  } else if (uri == kNone) {
    finding.message = fmt::format("the {} {} is no longer allowed", what, it.in_words(name));
  } else {
    finding.message = fmt::format("the {} {} has moved from {} to {}", what, it.in_words(name),
                                  namespace_in_words(it.left.grammar, name.uri),
                                  namespace_in_words(it.right.grammar, uri));
    finding.namespaces = {name.uri, uri};
  }
}

void add_lost_attribute(Comparison& it, Id content, const AttributePairing& attribute,
                        FindingList& findings) {
  Finding* finding =
      findings.add(content,
                   names_of(it.left, attribute.leaf).is_finite()
                       ? fmt::format("attribute {} {}", attribute.name.uri, attribute.name.local)
                       : fmt::format("attributes {}", attribute.leaf),
                   attribute.leaf);
  if (finding == nullptr) return;
  describe_loss(it, it.pairings.contents[content], "attribute", attribute.name, Pattern::Attributes,
                *finding);
  if (attribute.name.local != it.fresh.local) finding->attribute = attribute.name;
  const Id values = it.left.patterns[attribute.leaf].inner();
  if (const SampleValue* value = it.values.simplest(values)) {
    finding->witnesses.push_back(witness_with(
        it, content, {attribute.leaf, SampleAttribute{attribute.name, {*value, values}}}));
  }
}

std::optional<SampleNode> document_with_child(Comparison& it, Id content, ChildPairing child) {
  const ElementPairing& element = it.pairings.elements[child.element];
  std::optional<SampleNode> node = it.trees.smallest_element(element.type, element.name);
  if (!node) return std::nullopt;
  if (content != Pairings::kDocument)
    return witness_with(it, content, {child.leaf, std::move(*node)})();
  node->marked = true;
  return node;
}

}  // namespace

void find_name_changes(Comparison& comparison, Id content, FindingList& findings) {
  const ContentPairing& pairing = comparison.pairings.contents[content];
  for (const AttributePairing& attribute : pairing.attributes) {
    if (attribute.right_leaves.empty())
      add_lost_attribute(comparison, content, attribute, findings);
  }
  std::vector<ChildPairing> lost;
  std::ranges::copy_if(pairing.children, std::back_inserter(lost), [&](ChildPairing child) {
    return comparison.pairings.elements[child.element].candidates.empty();
  });
  // A lax wildcard has each global element as a leaf, and those are lost with it.
  const auto is_wildcard = [&](ChildPairing child) {
    return comparison.pairings.elements[child.element].name.local == comparison.fresh.local;
  };
  const auto wildcard = std::ranges::find_if(lost, is_wildcard);
  if (wildcard != lost.end() && comparison.left.grammar.language == Language::Xsd)
    lost = {*wildcard};
  const bool is_root = content == Pairings::kDocument;
  for (const ChildPairing child : lost) {
    const ElementPairing& element = comparison.pairings.elements[child.element];
    std::string cause = names_of(comparison.left, child.leaf).is_finite()
                            ? fmt::format("child {} {}", element.name.uri, element.name.local)
                            : fmt::format("children {}", child.leaf);
    if (is_root) {
      // Roots that have all moved to another namespace are one change.
      const Id uri = namespace_moved_to(comparison, pairing, element.name, Pattern::Elements);
      cause = uri == kNone ? fmt::format("root {}", cause)
                           : fmt::format("roots {} {}", element.name.uri, uri);
    }
    Finding* finding = findings.add(content, cause);
    if (finding == nullptr) continue;
    if (is_root && finding->message.empty())
      finding->left_place = comparison.left.grammar.elements[element.type].location;
    describe_loss(comparison, pairing, is_root ? "root" : "child", element.name, Pattern::Elements,
                  *finding);
    finding->witnesses.emplace_back(
        [&comparison, content, child] { return document_with_child(comparison, content, child); });
  }
}

namespace {

std::optional<SampleNode> document_with_variant(Comparison& it, Id element, Variant variant,
                                                std::vector<SmallestTrees::Item> items = {}) {
  const ElementPairing& pairing = it.pairings.elements[element];
  std::optional<SampleNode> node =
      it.trees.element_with(pairing.type, pairing.name, variant, std::move(items));
  if (!node) return std::nullopt;
  node->marked = true;
  return it.document_around(element, std::move(*node));
}

std::string refusal_in_words(Comparison& it, const ElementPairing& element, Variant variant) {
  const Grammar& right = it.right.grammar;
  const ElementType& type = right.elements[element.candidates[0]];
  if (variant.definition == Variant::kNoSuchType)
    return "a wildcard no longer skips this element, so its xsi:type is now checked";
  if (variant.nil != Variant::Nil::Absent && type.declared &&
      (!type.nillable || (variant.nil == Variant::Nil::True && type.value && type.value->fixed))) {
    return "xsi:nil is no longer allowed";
  }
  if (variant.definition != kNone) {
    const Name name = it.left.grammar.definitions[variant.definition].name;
    if (!right.named_definitions.contains(name))
      return fmt::format("xsi:type can no longer name {}, which is gone", it.in_words(name));
    return "xsi:type can no longer name all types that it could";
  }
  if (!type.declared) return "a strict wildcard finds no declaration for this element";
  if (type.definition != kNone && right.definitions[type.definition].abstract)
    return "its type is now abstract, so it needs an xsi:type";
  return "no content is valid for it now";
}

// Its content was anything, and nearly every declaration allows less.
void add_new_declaration(Comparison& it, Id element, FindingList& findings) {
  Finding* finding = findings.add_at(element, "declared");
  if (finding == nullptr) return;
  finding->message =
      "where a wildcard has allowed this element with no declaration, a new declaration now "
      "applies";
  const Id type = it.pairings.elements[element].type;
  const auto add = [&](Variant variant, std::optional<Id> leaf) {
    finding->witnesses.emplace_back([&it, element, variant, leaf]() -> std::optional<SampleNode> {
      if (!leaf) return document_with_variant(it, element, variant);
      std::optional<SmallestTrees::Item> item = it.trees.smallest_item(*leaf);
      if (!item) return std::nullopt;
      return document_with_variant(it, element, variant, {std::move(*item)});
    });
  };
  const Id content = it.left.grammar.elements[type].content;
  if (content != Patterns::kNotAllowed) {
    add({}, std::nullopt);
    for (const Id leaf : it.trees.useful_leaves(content)) {
      if (leaf == Patterns::kText || !names_of(it.left, leaf).is_finite()) add({}, leaf);
    }
  }
  const std::vector<Variant>& variants = it.trees.variants(type);
  for (std::size_t at = 0; at < std::min<std::size_t>(variants.size(), 8); ++at)
    add(variants[at], std::nullopt);
}

}  // namespace

void find_refused_elements(Comparison& comparison, FindingList& findings) {
  for (Id element = 0; element < comparison.pairings.elements.size(); ++element) {
    const ElementPairing& pairing = comparison.pairings.elements[element];
    if (!pairing.candidates.empty() && comparison.is_newly_declared(pairing))
      add_new_declaration(comparison, element, findings);
    for (const auto& [variant, content] : pairing.contents) {
      if (!is_refused(comparison.pairings.contents[content])) continue;
      const std::string message = refusal_in_words(comparison, pairing, variant);
      // Types that are gone are one change, however many they are.
      Finding* finding = findings.add_at(element, message.ends_with("gone") ? "gone" : message);
      if (finding == nullptr) continue;
      if (finding->message.empty()) finding->message = message;
      finding->needs_xsi = variant != Variant{};
      finding->witnesses.emplace_back([&comparison, element, chosen = variant] {
        return document_with_variant(comparison, element, chosen);
      });
    }
  }
}

}  // namespace hedgerow::schema
