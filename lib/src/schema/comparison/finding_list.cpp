#include "schema/comparison/finding_list.hpp"

#include <fmt/core.h>

namespace hedgerow::schema {
namespace {

constexpr std::size_t kWitnessesTried = 4;

// An element's content is written where its type is, if that is a complex one with a name.
Location place_of_content(const Grammar& grammar, Id type) {
  const ElementType& element = grammar.elements[type];
  if (element.definition == kNone) return element.location;
  const TypeDefinition& definition = grammar.definitions[element.definition];
  return definition.name.local != kNone && definition.location.line != 0 ? definition.location
                                                                         : element.location;
}

// Equal attributes are one leaf, wherever they are written. So its place is the right one only if
// the change is in all contents that have it.
void use_attribute_place(const Grammar& grammar, Id leaf, bool is_everywhere, Location& place) {
  const auto found = grammar.attribute_places.find(leaf);
  if (is_everywhere && found != grammar.attribute_places.end()) place = found->second;
}

}  // namespace

FindingList::FindingList(Comparison& comparison) : it_(comparison) {}

FindingList::Entry& FindingList::entry_for(Id element, const std::string& cause) {
  const Id id = causes_.add(cause);
  if (id < entries_.size()) return entries_[id];
  Finding& finding = entries_.emplace_back().finding;
  finding.cause = cause;
  if (element == kNone) return entries_[id];
  const ElementPairing& pairing = it_.pairings.elements[element];
  finding.left_place = place_of_content(it_.left.grammar, pairing.type);
  if (!pairing.candidates.empty())
    finding.right_place = place_of_content(it_.right.grammar, pairing.candidates[0]);
  return entries_[id];
}

Finding* FindingList::add(Id content, std::string cause, Id left_leaf, Id right_leaf) {
  const ContentPairing& pairing = it_.pairings.contents[content];
  const bool in_wildcard =
      pairing.element != kNone && pairing.variant == Variant{} &&
      !names_of(it_.left, it_.pairings.elements[pairing.element].leaf).is_finite() &&
      it_.pairings.elements[pairing.element].name.local != it_.fresh.local;
  if (in_wildcard) cause = fmt::format("in {}", it_.pairings.elements[pairing.element].type);
  Entry& entry = entry_for(pairing.element, cause);
  if (in_wildcard) {
    entry.fixed_message = "where a wildcard has allowed this element, its content is now narrower";
  } else {
    entry.left_leaf = left_leaf;
    entry.right_leaf = right_leaf;
  }
  ++entry.contents;
  // An element of anyType can take every content by xsi:type, and is not worth naming for that.
  std::vector<Id>& elements = entry.finding.elements;
  for (const Id element : pairing.elements) {
    const auto& [variant, first] = it_.pairings.elements[element].contents[0];
    if (element == pairing.element || (variant == Variant{} && first == content))
      elements.push_back(element);
  }
  if (entry.contents == 1) entry.variant = pairing.variant;
  return entry.finding.witnesses.size() < kWitnessesTried ? &entry.finding : nullptr;
}

Finding* FindingList::add_at(Id element, const std::string& cause) {
  Finding& finding = entry_for(element, cause).finding;
  finding.elements.push_back(element);
  return finding.witnesses.size() < kWitnessesTried ? &finding : nullptr;
}

std::vector<Finding> FindingList::take() {
  std::unordered_map<Id, Id> left_uses;
  std::unordered_map<Id, Id> right_uses;
  for (const ContentPairing& content : it_.pairings.contents) {
    for (const AttributePairing& attribute : content.attributes) {
      ++left_uses[attribute.leaf];
      for (const Id leaf : attribute.right_leaves) ++right_uses[leaf];
    }
  }
  std::vector<Finding> findings;
  for (Entry& entry : entries_) {
    Finding& finding = entry.finding;
    use_attribute_place(it_.left.grammar, entry.left_leaf,
                        left_uses[entry.left_leaf] == entry.contents, finding.left_place);
    use_attribute_place(it_.right.grammar, entry.right_leaf,
                        right_uses[entry.right_leaf] == entry.contents, finding.right_place);
    if (!entry.fixed_message.empty() && !finding.witnesses.empty())
      finding.message = entry.fixed_message;
    finding.needs_xsi = finding.needs_xsi || entry.variant != Variant{};
    if (entry.variant.definition < Variant::kNoSuchType) {
      const Name type = it_.left.grammar.definitions[entry.variant.definition].name;
      finding.message = fmt::format("with xsi:type={}, {}", it_.in_words(type), finding.message);
    }
    findings.push_back(std::move(finding));
  }
  return findings;
}

std::function<std::optional<SampleNode>()> witness_with(Comparison& comparison, Id content,
                                                        SmallestTrees::Item item) {
  return [&comparison, content, item = std::move(item)]() -> std::optional<SampleNode> {
    const ContentPairing& pairing = comparison.pairings.contents[content];
    const ElementPairing& element = comparison.pairings.elements[pairing.element];
    std::optional<SampleNode> node =
        comparison.trees.element_with(element.type, element.name, pairing.variant, {item});
    if (!node) return std::nullopt;
    node->marked = true;
    return comparison.document_around(pairing.element, std::move(*node));
  };
}

}  // namespace hedgerow::schema
