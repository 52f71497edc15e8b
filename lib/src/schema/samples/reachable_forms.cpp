#include "schema/samples/coverage_plan.hpp"

namespace hedgerow::schema {
namespace {

class FormSearch {
 public:
  explicit FormSearch(SampleSource& source)
      : source_(source), grammar_(source.grammar), trees_(source.trees()) {}

  std::vector<Form> run() {
    std::vector<std::pair<std::size_t, SampleSource::Root>> roots = roots_by_reach();
    // A root with no children, or with none that are new, would make a document for very little.
    // One from an imported namespace is seldom meant as a root at all.
    for (const bool is_choosy : {true, false}) {
      for (const auto& [reach, root] : roots) {
        if (is_choosy &&
            (reach <= 1 || is_imported(root.name) || contents_.contains(usual_content(root.leaf))))
          continue;
        add(root.leaf, root.name, kNone);
        expand();
      }
      expand_with_wildcards();
    }
    for (const bool of_any_type : {false, true, false}) {
      for (Id form = 0; form < forms_.size(); ++form) add_variants(form, of_any_type);
    }
    return std::move(forms_);
  }

 private:
  struct Children {
    std::vector<Id> named;
    std::vector<Id> by_wildcard;
  };

  [[nodiscard]] Id type_of(Id leaf) const { return grammar_.patterns[leaf].element(); }

  [[nodiscard]] bool is_imported(Name name) const {
    const auto prefix = grammar_.prefixes.find(name.uri);
    return grammar_.language == Language::Xsd && name.uri != Grammar::kNoNamespace &&
           (prefix == grammar_.prefixes.end() || !prefix->second.empty());
  }

  Id usual_content(Id leaf) {
    return content_of(source_.open, type_of(leaf), trees_.usual_variant(type_of(leaf)));
  }

  void collect_named(Id pattern, std::set<Id>& seen, std::vector<Id>& leaves) {
    const Pattern it = grammar_.patterns[pattern];
    if ((it.has & Pattern::Elements) == 0 || is_wildcard(grammar_, pattern) ||
        !seen.insert(pattern).second) {
      return;
    }
    if (it.kind == PatternKind::Element) return leaves.push_back(pattern);
    if (it.kind == PatternKind::Repeat) return collect_named(it.inner(), seen, leaves);
    for (const Id part : parts_of(grammar_.patterns, pattern)) collect_named(part, seen, leaves);
  }

  const Children& children_in(Id content) {
    const auto [known, is_new] = children_.try_emplace(content);
    if (!is_new) return known->second;
    std::set<Id> seen;
    std::vector<Id> named;
    if (grammar_.language == Language::Xsd) collect_named(content, seen, named);
    sort_unique(named);
    for (const Id leaf : trees_.useful_leaves(content)) {
      if (grammar_.patterns[leaf].kind != PatternKind::Element) continue;
      const bool is_named = grammar_.language != Language::Xsd || contains(named, leaf);
      (is_named ? known->second.named : known->second.by_wildcard).push_back(leaf);
    }
    return known->second;
  }

  // A root that an earlier one leads to cannot lead to more, so it is not searched from.
  std::vector<std::pair<std::size_t, SampleSource::Root>> roots_by_reach() {
    std::vector<std::pair<std::size_t, SampleSource::Root>> roots;
    std::vector<Id> reached_from(grammar_.elements.size(), kNone);
    for (const SampleSource::Root root : source_.roots()) {
      std::vector<Id> reached;
      if (reached_from[type_of(root.leaf)] == kNone) reached.push_back(root.leaf);
      reached_from[type_of(root.leaf)] = root.leaf;
      for (std::size_t next = 0; next < reached.size();) {
        for (const Id leaf : children_in(usual_content(reached[next++])).named) {
          source_.budget.tick();
          if (std::exchange(reached_from[type_of(leaf)], root.leaf) != root.leaf)
            reached.push_back(leaf);
        }
      }
      const bool has_wildcard = !children_in(usual_content(root.leaf)).by_wildcard.empty();
      roots.emplace_back(reached.size() + (has_wildcard && !reached.empty() ? 1 : 0), root);
    }
    std::ranges::stable_sort(roots, std::greater(), [](const auto& it) { return it.first; });
    return roots;
  }

  void add(Id leaf, Name name, Id parent, Variant variant) {
    const Id type = type_of(leaf);
    if (!known_.insert({type, name.uri, name.local, variant.definition})) return;
    forms_.push_back({type, name, variant, content_of(source_.open, type, variant), leaf, parent});
    definitions_.insert(variant.definition != kNone ? variant.definition
                                                    : grammar_.elements[type].definition);
  }

  void add(Id leaf, Name name, Id parent) {
    add(leaf, name, parent, trees_.usual_variant(type_of(leaf)));
  }

  void add_children(const std::vector<Id>& leaves, Id parent) {
    for (const Id leaf : leaves) {
      source_.budget.tick();
      const NameClass& names = grammar_.name_classes[grammar_.elements[type_of(leaf)].names];
      if (!names.is_finite()) add(leaf, trees_.name_in(names), parent);
      for (const Name name : names.names()) {
        if (names.contains(name)) add(leaf, name, parent);
      }
    }
  }

  void expand() {
    for (; expanded_ < forms_.size(); ++expanded_) {
      const Id content = forms_[expanded_].content;
      if (contents_.insert(content).second) add_children(children_in(content).named, expanded_);
    }
  }

  void expand_with_wildcards() {
    for (expand(); widened_ < forms_.size(); ++widened_) {
      const Id content = forms_[widened_].content;
      if (!widened_contents_.insert(content).second) continue;
      for (const Id leaf : children_in(content).by_wildcard) {
        // Under a strict wildcard, it would be nothing but an `xsi:type`.
        const ElementType& element = grammar_.elements[type_of(leaf)];
        if (element.declared || element.content != Patterns::kNotAllowed)
          add_children({leaf}, widened_);
        expand();
      }
    }
  }

  // For each type that has attributes or children, and that no element has so far.
  void add_variants(Id form, bool of_any_type) {
    const Form it = forms_[form];
    const Id declared = grammar_.elements[it.type].definition;
    if (declared == kNone || (grammar_.definitions[declared].base == kNone && !of_any_type) ||
        !variant_lists_.insert(&trees_.variants(it.type)).second) {
      return;
    }
    for (const Variant variant : trees_.variants(it.type)) {
      if (variant.definition == kNone || definitions_.contains(variant.definition)) continue;
      const Pattern content = grammar_.patterns[content_of(source_.open, it.type, variant)];
      if ((content.has & (Pattern::Attributes | Pattern::Elements)) == 0) continue;
      add(it.leaf, it.name, it.parent, variant);
      expand_with_wildcards();
    }
  }

  SampleSource& source_;
  const Grammar& grammar_;
  SmallestTrees& trees_;
  std::unordered_map<Id, Children> children_;
  std::vector<Form> forms_;
  TupleTable<4> known_;
  Id expanded_ = 0;
  Id widened_ = 0;
  std::set<Id> contents_;
  std::set<Id> widened_contents_;
  std::set<Id> definitions_;
  std::set<const std::vector<Variant>*> variant_lists_;
};

}  // namespace

bool is_wildcard(const Grammar& grammar, Id pattern) {
  return grammar.language == Language::Xsd &&
         grammar.patterns[pattern].kind == PatternKind::Choice &&
         std::ranges::any_of(grammar.patterns.operands(pattern), [&](Id option) {
           const Pattern it = grammar.patterns[option];
           return it.kind == PatternKind::Element && !grammar.elements[it.element()].declared;
         });
}

std::vector<Form> reachable_forms(SampleSource& source) {
  return FormSearch(source).run();
}

}  // namespace hedgerow::schema
