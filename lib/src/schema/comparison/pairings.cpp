#include "schema/comparison/pairings.hpp"

#include "core/sizes.hpp"
#include "core/text.hpp"
#include "schema/comparison/rival_leaves.hpp"

namespace hedgerow::schema {
namespace {

// The attribute leaves or the element leaves of some right contents, by name.
class RightLeaves {
 public:
  RightLeaves(OpenGrammar& right, std::span<const Id> contents, std::uint8_t has) : right_(right) {
    std::vector<Id> leaves;
    for (const Id content : contents) {
      const std::vector<Id> own = right.derivatives.all_leaves(content, has);
      leaves.insert(leaves.end(), own.begin(), own.end());
    }
    sort_unique(leaves);
    for (const Id leaf : leaves) {
      const NameClass& names = names_of(right, leaf);
      if (!names.is_finite()) {
        wildcards_.push_back(leaf);
        continue;
      }
      for (const Name name : names.names()) named_.emplace_back(name, leaf);
    }
    std::sort(named_.begin(), named_.end());
  }

  [[nodiscard]] std::vector<Id> with(Name name) const {
    std::vector<Id> leaves;
    for (auto at = std::ranges::lower_bound(named_, std::pair(name, Id{0}));
         at != named_.end() && at->first == name; ++at) {
      leaves.push_back(at->second);
    }
    for (const Id leaf : wildcards_) {
      if (names_of(right_, leaf).contains(name)) leaves.push_back(leaf);
    }
    sort_unique(leaves);
    return leaves;
  }

  // One name for each part of `names` that these leaves tell apart. Fresh ones come first.
  [[nodiscard]] std::vector<Name> representatives(const NameClass& names, Name fresh) const {
    if (names.is_finite()) return names.names();
    std::vector<Id> namespaces = names.namespaces();
    std::vector<Name> mentioned = names.names();
    for (const auto& [name, leaf] : named_) mentioned.push_back(name);
    for (const Id leaf : wildcards_) {
      const NameClass& other = names_of(right_, leaf);
      namespaces.insert(namespaces.end(), other.namespaces().begin(), other.namespaces().end());
      mentioned.insert(mentioned.end(), other.names().begin(), other.names().end());
    }
    sort_unique(namespaces);
    sort_unique(mentioned);
    std::vector<Name> result{fresh};
    for (const Id uri : namespaces) result.push_back({uri, fresh.local});
    result.insert(result.end(), mentioned.begin(), mentioned.end());
    std::erase_if(result, [&](Name name) { return !names.contains(name); });
    return result;
  }

 private:
  OpenGrammar& right_;
  std::vector<std::pair<Name, Id>> named_;
  std::vector<Id> wildcards_;
};

bool can_be_id(const DatatypePtr& datatype) {
  return datatype->derives_from("ID") || std::ranges::any_of(datatype->members(), can_be_id);
}

// Where nothing is an ID, no valid document has a reference.
Forbidden forbidden_in(const Grammar& grammar) {
  return {std::ranges::none_of(grammar.datatypes, can_be_id)};
}

class PairingSearch {
 public:
  explicit PairingSearch(Comparison& comparison)
      : it_(comparison),
        left_(comparison.left.grammar),
        right_(comparison.right.grammar),
        contents_(comparison.pairings.contents),
        elements_(comparison.pairings.elements) {}

  // What needs no xsi:type is found first, so that witnesses do without it where they can.
  void run() {
    contents_.push_back({left_.start, {right_.start}, kNone, {}});
    content_keys_.add({});
    Id expanded = 0;
    Id with_variants = 0;
    while (expanded < contents_.size() || with_variants < elements_.size()) {
      if (expanded < contents_.size()) {
        expand(expanded++);
      } else {
        add_variants(with_variants++);
      }
      it_.budget.reached(contents_.size() + elements_.size());
    }
  }

 private:
  void expand(Id content) {
    const std::vector<Id> right = contents_[content].right;
    if (content != Pairings::kDocument && is_refused(contents_[content])) return;
    const RightLeaves attributes(it_.right, right, Pattern::Attributes);
    const RightLeaves children(it_.right, right, Pattern::Elements);
    std::vector<NamedChild> named;
    for (const Id leaf : it_.trees.useful_leaves(contents_[content].left)) {
      const PatternKind kind = it_.left.patterns[leaf].kind;
      if (kind != PatternKind::Attribute && kind != PatternKind::Element) continue;
      const NameClass& names = names_of(it_.left, leaf);
      it_.budget.tick(10);
      if (kind == PatternKind::Attribute) {
        for (const Name name : attributes.representatives(names, it_.fresh)) {
          if (can_be_attribute(name))
            contents_[content].attributes.push_back({leaf, name, attributes.with(name)});
        }
      } else if (content != Pairings::kDocument) {
        for (const Name name : children.representatives(names, it_.fresh))
          named.push_back({leaf, name, children.with(name)});
      } else {
        add_roots(leaf, children);
      }
    }
    drop_unmatched_leaves(it_, contents_[content], named);
    for (const auto& [leaf, name, leaves] : named) add_child(content, leaf, name, leaves);
  }

  // Namespace declarations are no attributes, and XML Schema takes its own four out beforehand.
  [[nodiscard]] bool can_be_attribute(Name name) const {
    const std::string_view local = left_.strings[name.local];
    if (name.uri == Grammar::kNoNamespace) return local != "xmlns";
    return left_.language != Language::Xsd || left_.strings[name.uri] != kXsiNamespace ||
           (local != "type" && local != "nil" && local != "schemaLocation" &&
            local != "noNamespaceSchemaLocation");
  }

  // XML Schema allows any root that has an xsi:type, but few validators do.
  void add_roots(Id leaf, const RightLeaves& right_roots) {
    if (!left_.elements[it_.left.patterns[leaf].element()].declared) return;
    const NameClass names = names_of(it_.left, leaf) & it_.schemas.left_roots;
    for (const Name name : right_roots.representatives(names, it_.fresh)) {
      std::vector<Id> leaves = right_roots.with(name);
      std::erase_if(leaves, [&](Id other) {
        return !it_.schemas.right_roots.contains(name) ||
               !right_.elements[it_.right.patterns[other].element()].declared;
      });
      add_child(Pairings::kDocument, leaf, name, leaves);
    }
  }

  void add_child(Id content, Id leaf, Name name, const std::vector<Id>& right_leaves) {
    const Id type = it_.left.patterns[leaf].element();
    std::vector<Id> candidates;
    candidates.reserve(right_leaves.size());
    for (const Id other : right_leaves) candidates.push_back(it_.right.patterns[other].element());
    sort_unique(candidates);
    const Id element =
        element_keys_.add({type, name.uri, name.local, candidate_sets_.add(candidates)});
    contents_[content].children.push_back({leaf, element});
    if (element < elements_.size()) return;
    elements_.push_back({type, name, std::move(candidates), content, leaf});
    const std::vector<Variant>& variants = it_.trees.variants(type);
    if (!variants.empty() && variants[0] == Variant{}) add_content(element, {});
  }

  void add_variants(Id element) {
    if (!it_.schemas.with_xsi) return;
    const Id type = elements_[element].type;
    for (const Variant variant : it_.trees.variants(type)) {
      if (variant != Variant{} && variant.definition != Variant::kNoSuchType)
        add_content(element, variant);
    }
    if (left_.elements[type].definition == kNone) add_content(element, {Variant::kNoSuchType});
  }

  void add_content(Id element, Variant variant) {
    ElementPairing& pairing = elements_[element];
    if (pairing.candidates.empty() || it_.is_newly_declared(pairing)) return;
    it_.budget.tick(10);
    const bool is_skipped = left_.elements[pairing.type].definition == kNone;
    std::vector<Id> key{content_of(it_.left, pairing.type, is_skipped ? Variant{} : variant)};
    if (it_.trees.cost(key[0]) == kHuge) return;
    for (const Id candidate : pairing.candidates) key.push_back(right_content(candidate, variant));
    const Id content = content_keys_.add(key);
    if (content == contents_.size())
      contents_.push_back({key[0], {key.begin() + 1, key.end()}, element, variant});
    pairing.contents.emplace_back(variant, content);
    std::vector<Id>& users = contents_[content].elements;
    if (users.empty() || users.back() != element) users.push_back(element);
  }

  Id right_content(Id type, Variant variant) {
    if (right_.elements[type].definition == kNone) return right_.elements[type].content;
    if (variant.definition == Variant::kNoSuchType) return Patterns::kNotAllowed;
    if (variant.definition != kNone) {
      const auto same = right_.named_definitions.find(left_.definitions[variant.definition].name);
      if (same == right_.named_definitions.end()) return Patterns::kNotAllowed;
      variant.definition = same->second;
    }
    return content_of(it_.right, type, variant);
  }

  Comparison& it_;
  Grammar& left_;
  Grammar& right_;
  std::vector<ContentPairing>& contents_;
  std::vector<ElementPairing>& elements_;
  SequenceTable<Id> content_keys_;
  SequenceTable<Id> candidate_sets_;
  TupleTable<4> element_keys_;
};

}  // namespace

const NameClass& names_of(const OpenGrammar& side, Id leaf) {
  const Pattern it = side.patterns[leaf];
  return side.grammar
      .name_classes[it.kind == PatternKind::Attribute ? it.names()
                                                      : side.grammar.elements[it.element()].names];
}

bool is_refused(const ContentPairing& content) {
  return std::ranges::all_of(content.right,
                             [](Id right) { return right == Patterns::kNotAllowed; });
}

Comparison::Comparison(AlignedSchemas& aligned, Budget& limits)
    : schemas(aligned),
      budget(limits),
      left(aligned.left),
      right(aligned.right),
      fresh{aligned.left.strings.add_fresh("urn:example:any"),
            aligned.left.strings.add_fresh("any")},
      values(left, limits),
      trees(left, values, aligned.with_xsi, limits, forbidden_in(aligned.left)) {
  PairingSearch(*this).run();
}

std::vector<Id> Comparison::right_values(const AttributePairing& attribute) const {
  std::vector<Id> patterns;
  patterns.reserve(attribute.right_leaves.size());
  for (const Id leaf : attribute.right_leaves) patterns.push_back(right.patterns[leaf].inner());
  sort_unique(patterns);
  return patterns;
}

std::string Comparison::in_words(Name name) const {
  if (name.local != fresh.local) return quote(left.grammar.spelled(name));
  if (name.uri == fresh.uri) return "a name in some other namespace";
  return name.uri == Grammar::kNoNamespace ? "a name in no namespace"
                                           : "a name in " + quote(left.grammar.strings[name.uri]);
}

bool Comparison::is_newly_declared(const ElementPairing& element) const {
  const ElementType& type = left.grammar.elements[element.type];
  return schemas.with_xsi && !type.declared && type.definition != kNone &&
         std::ranges::all_of(element.candidates, [&](Id candidate) {
           const ElementType& other = right.grammar.elements[candidate];
           return other.declared && other.definition != kNone;
         });
}

std::optional<SampleNode> Comparison::document_around(Id element, SampleNode node) {
  std::optional<SampleNode> tree = std::move(node);
  while (tree && pairings.elements[element].parent != Pairings::kDocument) {
    const ContentPairing& content = pairings.contents[pairings.elements[element].parent];
    const ElementPairing& parent = pairings.elements[content.element];
    std::vector<SmallestTrees::Item> items;
    items.push_back({pairings.elements[element].leaf, std::move(*tree)});
    tree = trees.element_with(parent.type, parent.name, content.variant, std::move(items));
    element = content.element;
  }
  return tree;
}

}  // namespace hedgerow::schema
