#include "schema/automata/tree_grammar.hpp"

#include "schema/automata/substitutes.hpp"
#include "xml/events/characters.hpp"

namespace hedgerow::schema {
namespace {

bool is_reference(const Datatype& datatype) {
  return datatype.derives_from("IDREF") || datatype.derives_from("IDREFS");
}

const std::vector<DefaultAttribute>& defaults_of(const Grammar& grammar, const ElementType& type) {
  return type.definition == kNone ? type.defaults : grammar.definitions[type.definition].defaults;
}

Names fixed_references(const Grammar& grammar) {
  Names names;
  for (const ElementType& element : grammar.elements) {
    for (const DefaultAttribute& attribute : defaults_of(grammar, element)) {
      if (!attribute.value.fixed || !is_reference(*grammar.datatypes[attribute.datatype])) continue;
      for (const std::string_view name : xml::tokens_of(attribute.value.literal)) names.add(name);
    }
  }
  return names;
}

// An element offers an ID if any of its alternatives can have one, and needs one if all do.
class IdSurvey {
 public:
  IdSurvey(const Grammar& grammar, ChildPatterns& children, const xml::ReferenceCounter& counter)
      : grammar_(grammar),
        patterns_(children.patterns()),
        counter_(counter),
        without_references_(patterns_, [this](Id leaf) { return unless_reference(leaf); }) {}

  xml::IdBalance at_best(const ElementType& element, Id content) {
    xml::IdBalance all{0, without_references_(content) == Patterns::kNotAllowed};
    for (const DefaultAttribute& attribute : defaults_of(grammar_, element)) {
      if (!is_reference(*grammar_.datatypes[attribute.datatype])) continue;
      all.any = true;
      if (!attribute.value.fixed) continue;
      for (const std::string_view name : xml::tokens_of(attribute.value.literal))
        all = counter_.joined(all, counter_.to(name));
    }
    while (offers_.size() <= content) offers_.push_back(offers(count(offers_)));
    return counter_.joined(all, {0, false, offers_[content] ? 1U : 0U});
  }

 private:
  Id unless_reference(Id leaf) {
    const Pattern it = patterns_[leaf];
    const bool refers = it.kind == PatternKind::Attribute
                            ? without_references_(it.inner()) == Patterns::kNotAllowed
                            : (it.kind == PatternKind::Data || it.kind == PatternKind::Value) &&
                                  is_reference(*grammar_.datatypes[it.datatype()]);
    return refers ? Patterns::kNotAllowed : Patterns::kEmpty;
  }

  // Its parts come before it, so their answers are known.
  [[nodiscard]] bool offers(Id pattern) const {
    const Pattern it = patterns_[pattern];
    switch (it.kind) {
      case PatternKind::Choice:
      case PatternKind::Interleave:
        return std::ranges::any_of(patterns_.operands(pattern),
                                   [&](Id part) { return offers_[part]; });
      case PatternKind::Group:
        return offers_[it.first()] || offers_[it.second()];
      case PatternKind::Repeat:
      case PatternKind::List:
      case PatternKind::Attribute:
        return offers_[it.inner()];
      case PatternKind::Data:
      case PatternKind::Value:
        return can_be_id(*grammar_.datatypes[it.datatype()]);
      default:
        return false;
    }
  }

  static bool can_be_id(const Datatype& datatype) {
    return datatype.derives_from("ID") ||
           std::ranges::any_of(datatype.members(), [](const auto& it) { return can_be_id(*it); });
  }

  const Grammar& grammar_;
  Patterns& patterns_;
  const xml::ReferenceCounter& counter_;
  LeafRewriter without_references_;
  std::vector<bool> offers_;
};

// Whether each pattern matches some finite trees, by counting down the parts that it waits for.
std::vector<bool> productive_patterns(const Patterns& patterns,
                                      const std::vector<TreeGrammar::Type>& types) {
  std::vector<Id> missing(patterns.size(), 1);
  const Rows<Id> wholes(patterns.size(), [&](auto put) {
    for (Id id = 0; id < patterns.size(); ++id) {
      const Pattern it = patterns[id];
      if (it.kind == PatternKind::Choice || it.kind == PatternKind::Interleave) {
        for (const Id part : patterns.operands(id)) put(part, id);
        if (it.kind == PatternKind::Interleave) missing[id] = count(patterns.operands(id));
      } else if (it.kind == PatternKind::Group) {
        put(it.first(), id);
        put(it.second(), id);
        missing[id] = 2;
      } else if (it.kind == PatternKind::Repeat) {
        put(it.inner(), id);
      } else if (it.kind == PatternKind::Element) {
        for (const Id model : types[it.element()].models) put(model, id);
      }
    }
  });
  std::vector<bool> productive(patterns.size(), false);
  std::vector<Id> todo;
  const auto settle = [&](Id id) {
    productive[id] = true;
    todo.push_back(id);
  };
  for (Id id = 0; id < patterns.size(); ++id) {
    if (patterns[id].nullable) settle(id);
  }
  while (!todo.empty()) {
    const Id part = todo.back();
    todo.pop_back();
    for (const Id whole : wholes[part]) {
      if (!productive[whole] && --missing[whole] == 0) settle(whole);
    }
  }
  return productive;
}

void drop_useless_types(TreeGrammar& trees, const Grammar& grammar, Patterns& patterns) {
  const std::vector<bool> productive = productive_patterns(patterns, trees.types);
  SequenceTable<Id> descriptions;
  std::vector<Id> first_alike;
  std::vector<Id> leaves;
  leaves.reserve(trees.types.size());
  for (Id type = 0; type < trees.types.size(); ++type) {
    std::vector<Id>& models = trees.types[type].models;
    std::erase_if(models, [&](Id model) { return !productive[model]; });
    sort_unique(models);
    std::vector<Id> description = models;
    description.push_back(trees.types[type].balance);
    description.push_back(type < grammar.elements.size() ? grammar.elements[type].names : kNone);
    const Id alike = descriptions.add(description);
    if (alike == first_alike.size()) first_alike.push_back(type);
    leaves.push_back(models.empty() ? Patterns::kNotAllowed : patterns.element(first_alike[alike]));
  }
  LeafRewriter useful(patterns, [&](Id leaf) { return leaves[patterns[leaf].element()]; });
  for (TreeGrammar::Type& type : trees.types) {
    for (Id& model : type.models) model = useful(model);
  }
  trees.start = useful(grammar.start);
}

}  // namespace

TreeGrammar tree_grammar(const Grammar& grammar, ChildPatterns& children, Budget& budget) {
  TreeGrammar trees{{}, Patterns::kNotAllowed, xml::ReferenceCounter(fixed_references(grammar))};
  Substitutes substitutes(grammar, children);
  IdSurvey ids(grammar, children, trees.counter);
  for (const ElementType& element : grammar.elements) {
    TreeGrammar::Type& type = trees.types.emplace_back();
    type.models = substitutes.contents_of(element);
    budget.tick(type.models.size());
    if (grammar.checks_ids) {
      const xml::IdBalance balance = ids.at_best(element, children.patterns().choice(type.models));
      type.balance =
          static_cast<Id>(std::ranges::find(trees.balances, balance) - trees.balances.begin());
      if (type.balance == trees.balances.size()) trees.balances.push_back(balance);
    }
    for (Id& model : type.models) model = children.children_of(model);
  }
  trees.types.push_back({{Patterns::kEmpty}});
  drop_useless_types(trees, grammar, children.patterns());
  return trees;
}

}  // namespace hedgerow::schema
