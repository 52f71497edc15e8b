#include "xpath/analysis/grammar.hpp"

#include "schema/dtd/content.hpp"
#include "schema/dtd/id_references.hpp"
#include "schema/loading/rooted_grammar.hpp"
#include "xml/events/characters.hpp"
#include "xpath/analysis/dtd_namespaces.hpp"
#include "xpath/analysis/typed_contents.hpp"
#include "xpath/analysis/typed_schema.hpp"

namespace hedgerow::analysis {
namespace {

using NodeType = xml::SampleNode::Type;
using Content = xml::ElementDeclaration::Content;

// The states that every grammar starts with, after kNoChildren.
constexpr Id kBeforeRoot = 1;
constexpr Id kAfterRoot = 2;

class Builder {
 public:
  Builder(const Classes& classes, bool with_text, bool with_markup) : classes_(classes) {
    add_state(true);
    add_state(false);
    add_state(true);
    add_type({Classes::kDocument, NodeType::Element, {}, kBeforeRoot});
    if (with_text) text_ = add_type({Classes::kText, NodeType::Text});
    if (!with_markup) return;
    space_ = add_type({Classes::kText, NodeType::Space});
    markup_.push_back(add_type({Classes::kComment, NodeType::Comment}));
    for (Id id = 0; id < classes.size(); ++id) {
      const std::string& target = classes[id].name;
      const bool reserved = target.size() == 3 && (target[0] | ' ') == 'x' &&
                            (target[1] | ' ') == 'm' && (target[2] | ' ') == 'l';
      if (classes[id].kind == NodeKind::Instruction && xml::is_name(target) && !reserved)
        markup_.push_back(add_type({id, NodeType::Instruction, target}));
    }
    add_markup(kBeforeRoot);
    add_markup(kAfterRoot);
  }

  Grammar any_names(bool with_attributes) {
    const Id anything = add_state(true);
    std::vector<Grammar::Attribute> attributes;
    for (Id id = 0; with_attributes && id < classes_.size(); ++id) {
      if (classes_[id].kind == NodeKind::Attribute && classes_.can_occur(id))
        attributes.push_back({id, classes_[id].name});
    }
    for (Id id = 0; id < classes_.size(); ++id) {
      if (classes_[id].kind != NodeKind::Element || !classes_.can_occur(id)) continue;
      const Id type = add_type({id, NodeType::Element, classes_[id].name, anything, attributes});
      grammar_.edges[kBeforeRoot].push_back({type, kAfterRoot});
      grammar_.edges[anything].push_back({type, anything});
    }
    if (text_ != kNone) grammar_.edges[anything].push_back({text_, anything});
    add_markup(anything);
    return std::move(grammar_);
  }

  Grammar valid_under(const Dtd& schema, Budget& budget) {
    const xml::Declarations& dtd = grammar_.dtd.emplace(schema).declarations();
    xml::ContentAutomata automata(dtd, budget);
    const DtdNamespaces namespaces(schema, classes_);
    std::vector<Id> type_of(dtd.labels.size(), kNone);
    type_of[xml::kText] = text_;
    grammar_.referred = default_references(dtd);
    for (Id label = 0; label < dtd.labels.size(); ++label) {
      if (can_occur(dtd, label)) type_of[label] = add_type(element_type(dtd, namespaces, label));
    }
    for (Id label = xml::kText + 1; label < dtd.labels.size(); ++label) {
      if (type_of[label] == kNone || dtd.elements[label].content == Content::Empty) continue;
      xml::ContentAutomaton& content = automata[label];
      const Id first = grammar_.types[type_of[label]].children = count(grammar_.edges);
      for (Id state = 0; state < content.size(); ++state) {
        add_state(content.accepts(state));
        for (const auto& edge : content.edges(state)) {
          if (type_of[edge.label] != kNone)
            grammar_.edges.back().push_back({type_of[edge.label], first + edge.to});
        }
        if (space_ != kNone && dtd.elements[label].content == Content::Children)
          grammar_.edges.back().push_back({space_, first + state});
        add_markup(first + state);
      }
    }
    if (const Id root = type_of[dtd.declared(schema.root())]; root != kNone)
      grammar_.edges[kBeforeRoot].push_back({root, kAfterRoot});
    return std::move(grammar_);
  }

  Grammar valid_under(std::shared_ptr<TypedSchema> schema) {
    const TypedContents contents = typed_contents(*schema);
    const auto is_left_out = [&](Id form) {
      return schema->leaves_out_wildcards && schema->is_wildcard(form);
    };
    const Id only_markup = add_state(true);
    add_markup(only_markup);
    const Id first_state = count(grammar_.edges);
    const Id first_type = count(grammar_.types);
    for (Id form = 0; form < schema->forms.size(); ++form) {
      const Id start = contents.starts[form];
      Grammar::Type type{schema->forms[form].node_class, NodeType::Element};
      type.children = start == TypedContents::kNothing ? only_markup : first_state + start;
      type.typed_form = form;
      add_type(std::move(type));
    }
    for (Id state = 0; state < contents.edges.size(); ++state) {
      const Id here = add_state(contents.accepts[state]);
      for (const auto [form, next] : contents.edges[state]) {
        if (form != TypedContents::kNothing && is_left_out(form)) continue;
        grammar_.edges[here].push_back(
            {form == TypedContents::kNothing ? text_ : first_type + form, first_state + next});
      }
      if (space_ != kNone) grammar_.edges[here].push_back({space_, here});
      add_markup(here);
    }
    for (const Id form : contents.roots) {
      if (!is_left_out(form))
        grammar_.edges[kBeforeRoot].push_back({first_type + form, kAfterRoot});
    }
    grammar_.typed = std::move(schema);
    return std::move(grammar_);
  }

 private:
  Id add_state(bool accepts) {
    grammar_.accepts.push_back(accepts);
    grammar_.edges.emplace_back();
    return count(grammar_.edges) - 1;
  }
  Id add_type(Grammar::Type type) {
    grammar_.types.push_back(std::move(type));
    return count(grammar_.types) - 1;
  }
  void add_markup(Id state) {
    for (const Id type : markup_) grammar_.edges[state].push_back({type, state});
  }

  [[nodiscard]] Grammar::Type element_type(const xml::Declarations& dtd,
                                           const DtdNamespaces& namespaces, Id label) const {
    Grammar::Type type{namespaces.class_of(NodeKind::Element, dtd.labels[label], label),
                       NodeType::Element, std::string(dtd.labels[label])};
    std::map<Id, Grammar::Attribute> best;
    for (const xml::AttributeDeclaration& declared : dtd.elements[label].attributes) {
      if (!sample_value(dtd, declared)) continue;
      // No step sees a namespace declaration, so it gets a class that no attribute has.
      const Id name_class = xml::declares_namespace(declared.name)
                                ? Classes::kDocument
                                : namespaces.class_of(NodeKind::Attribute, declared.name, label);
      const Grammar::Attribute option{name_class, declared.name, must_be_given(dtd, declared),
                                      declared.refers(), declared.identifies()};
      // An ID never hurts, and an IDREF may.
      Grammar::Attribute& chosen = best.try_emplace(name_class, option).first->second;
      if (!chosen.identifies && (option.identifies || (chosen.refers && !option.refers))) {
        chosen.name = option.name;
        chosen.refers = option.refers;
        chosen.identifies = option.identifies;
      }
      chosen.required = chosen.required || option.required;
      if (chosen.members.empty()) chosen.declaration = &declared;
      chosen.members.push_back(declared.name);
      if (!declared.refers()) continue;
      type.must_refer = type.must_refer || option.required || declared.has_default();
      const bool is_fixed = declared.presence == xml::AttributeDeclaration::Presence::Fixed;
      for (const std::string_view name : xml::tokens_of(declared.value)) {
        (is_fixed ? type.fixed_references : chosen.default_references)
            .push_back(grammar_.referred.find(name));
      }
    }
    for (auto& [name_class, attribute] : best) type.attributes.push_back(std::move(attribute));
    return type;
  }

  const Classes& classes_;
  Grammar grammar_;
  Id text_ = kNone;
  Id space_ = kNone;
  std::vector<Id> markup_;
};

void rebuild(Grammar& grammar) {
  const Classes& classes = grammar.typed->classes;
  grammar =
      Builder(classes, classes.sees_leaves(), classes.sees_leaves()).valid_under(grammar.typed);
}

}  // namespace

bool has_namespaces(const Schema& schema) {
  if (schema.grammar() == nullptr) return false;
  const schema::Grammar& grammar = schema.grammar()->grammar();
  return std::ranges::any_of(grammar.elements, [&](const schema::ElementType& element) {
    return std::ranges::any_of(grammar.name_classes[element.names].names(), [](schema::Name name) {
      return name.uri != schema::Grammar::kNoNamespace;
    });
  });
}

Grammar grammar_of(const std::optional<Schema>& schema, const Classes& classes, Budget& budget) {
  Builder builder(classes, classes.sees_leaves(), classes.sees_leaves());
  if (!schema) return builder.any_names(true);
  if (const std::optional<Dtd>& dtd = schema->dtd()) return builder.valid_under(*dtd, budget);
  return builder.valid_under(std::make_shared<TypedSchema>(*schema, classes, budget));
}

bool refine(Grammar& grammar) {
  if (!grammar.typed || !grammar.typed->refine()) return false;
  rebuild(grammar);
  return true;
}

bool leave_out_wildcards(Grammar& grammar) {
  if (!grammar.typed || !grammar.typed->last_witness_has_wildcard) return false;
  grammar.typed->leaves_out_wildcards = true;
  rebuild(grammar);
  return true;
}

Grammar tree_grammar(const Classes& classes) {
  return Builder(classes, true, false).any_names(false);
}

}  // namespace hedgerow::analysis
