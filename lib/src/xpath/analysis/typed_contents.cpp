#include "xpath/analysis/typed_contents.hpp"

#include "schema/automata/child_patterns.hpp"
#include "schema/automata/content_graph.hpp"
#include "xpath/analysis/typed_schema.hpp"

namespace hedgerow::analysis {
namespace {

using schema::Pattern;
using schema::PatternKind;
using schema::Patterns;

// Estimated states of one model: up to the first it is exact, and up to the second it counts the
// children that the queries name.
constexpr double kSmallModel = 16;
constexpr double kModelWithNames = 64;
constexpr Id kMostStatesOfModel = 50'000;

// Makes models, whose leaves are all Elements, from the schema's patterns for children.
class Loosener {
 public:
  Loosener(TypedSchema& schema, Patterns& models)
      : schema_(schema),
        patterns_(schema.source.grammar.patterns),
        models_(models),
        derivatives_(models),
        text_(count(schema.source.grammar.elements)) {}

  [[nodiscard]] Id text_type() const { return text_; }

  Id model_of(Id pattern) {
    if (const auto known = made_.find(pattern); known != made_.end()) return known->second;
    const Id model = loosened(pattern);
    return made_[pattern] = model;
  }

  bool allows_only_nothing(Id pattern) {
    return patterns_[pattern].kind == PatternKind::Value && patterns_.literal(pattern).empty() &&
           !takes(pattern, " ");
  }

 private:
  bool takes(Id leaf, std::string_view text) {
    schema::ValueTests& tests = schema_.source.open.tests;
    return tests.match(tests.test_for(leaf), text, schema::ValueContext()) != kNone;
  }

  Id loosened(Id pattern) {
    const Pattern it = patterns_[pattern];
    if (pattern == Patterns::kNotAllowed || pattern == Patterns::kEmpty) return pattern;
    if (it.kind == PatternKind::Repeat) return repeated(model_of(it.inner()), it);
    if (it.kind == PatternKind::Element) return models_.element(it.element());
    if (it.kind == PatternKind::Text || it.kind >= PatternKind::List) {
      if (!schema_.classes.sees_leaves() || allows_only_nothing(pattern)) return Patterns::kEmpty;
      // Comments may cut a value into several nodes.
      return models_.repeat(models_.element(text_), takes(pattern, "") ? 0 : 1, schema::kUnbounded);
    }
    std::vector<Id> parts = parts_of(patterns_, pattern);
    for (Id& part : parts) part = model_of(part);
    if (it.kind == PatternKind::Interleave) return interleaved(parts);
    return it.kind == PatternKind::Choice ? models_.choice(parts) : models_.sequence(parts);
  }

  Id repeated(Id inner, const Pattern& counter) {
    const Id exact = models_.repeat(inner, counter.least(), counter.most());
    if (states_of(exact) <= kSmallModel || is_counted(inner)) return exact;
    return models_.repeat(inner, std::min<Id>(counter.least(), 1), schema::kUnbounded);
  }

  Id interleaved(const std::vector<Id>& parts) {
    const Id whole = models_.interleave(parts);
    if (models_[whole].kind != PatternKind::Interleave || states_of(whole) <= kSmallModel)
      return whole;
    std::vector<Id> exact;
    std::vector<Id> loose;
    double states = 1;
    for (const Id part : parts) {
      const bool is_affordable = states * states_of(part) <= kModelWithNames;
      if (is_counted(part) || (is_affordable && is_named(part))) {
        exact.push_back(part);
        states *= states_of(part);
      } else {
        std::ranges::copy(leaves_of(part), std::back_inserter(loose));
      }
    }
    exact.push_back(models_.repeat(models_.choice(loose), 0, schema::kUnbounded));
    return models_.interleave(exact);
  }

  std::vector<Id> leaves_of(Id model) { return derivatives_.all_leaves(model, Pattern::Elements); }

  bool is_counted(Id model) {
    return std::ranges::any_of(leaves_of(model), [&](Id leaf) {
      return schema_.counted_exactly.contains(models_[leaf].element());
    });
  }

  bool is_named(Id model) {
    const schema::Grammar& grammar = schema_.source.grammar;
    for (const Id leaf : leaves_of(model)) {
      const Id element = models_[leaf].element();
      if (element == text_) continue;
      for (const TypedSchema::Member& member : schema_.members(
               NodeKind::Element, grammar.name_classes[grammar.elements[element].names])) {
        if (schema_.classes.is_named(member.name_class)) return true;
      }
    }
    return false;
  }

  double states_of(Id model) {
    if (const auto known = states_.find(model); known != states_.end()) return known->second;
    const double states = std::min(estimated_states(model), 1e9);
    return states_[model] = states;
  }

  double estimated_states(Id model) {
    const Pattern it = models_[model];
    if (it.kind == PatternKind::Element) return 2;
    if (it.kind == PatternKind::Repeat) {
      const double once = states_of(it.inner()) - 1;
      if (it.most() != schema::kUnbounded) return 1 + once * it.most();
      return it.least() == 0 ? std::max(once, 1.0) : 1 + once * it.least();
    }
    if (model == Patterns::kNotAllowed || model == Patterns::kEmpty) return 1;
    // The options of a choice share their first and their last state.
    double states = it.kind == PatternKind::Choice ? 2 : 1;
    for (const Id part : parts_of(models_, model)) {
      const double more = states_of(part);
      if (it.kind == PatternKind::Interleave) states = std::min(states * more, 1e9);
      if (it.kind == PatternKind::Group) states += more - 1;
      if (it.kind == PatternKind::Choice) states += std::max(more - 2, 0.0);
    }
    return states;
  }

  TypedSchema& schema_;
  const Patterns& patterns_;
  Patterns& models_;
  schema::Derivatives derivatives_;
  Id text_;
  std::unordered_map<Id, Id> made_;
  std::unordered_map<Id, double> states_;
};

class ContentsBuilder {
 public:
  explicit ContentsBuilder(TypedSchema& schema)
      : schema_(schema),
        grammar_(schema.source.grammar),
        loosener_(schema, models_),
        simplified_(models_, [](Id leaf) { return leaf; }),
        graph_(models_, kMostStatesOfModel, schema.source.budget),
        forms_(grammar_.elements.size()) {}

  TypedContents run() {
    schema_.forms.clear();
    for (const Id leaf : schema_.source.trees().useful_leaves(grammar_.start)) {
      const Id element = grammar_.patterns[leaf].element();
      const schema::NameClass names = names_of(element) & schema_.roots;
      if (names.empty()) continue;
      std::ranges::copy(names == names_of(element) ? forms_of(element) : add_forms(element, names),
                        std::back_inserter(contents_.roots));
    }
    // The forms of an edge add states in their turn.
    for (Id state = 0; state < graph_.states().size(); ++state) {
      const std::vector<schema::ContentGraph::Step> steps = graph_.states()[state].steps;
      std::vector<Grammar::Edge> edges;
      for (const auto [element, to] : steps) {
        if (element == loosener_.text_type()) {
          edges.push_back({TypedContents::kNothing, to});
          continue;
        }
        for (const Id form : forms_of(element)) edges.push_back({form, to});
      }
      schema_.source.budget.tick(edges.size());
      contents_.accepts.push_back(graph_.accepts(state));
      contents_.edges.push_back(std::move(edges));
    }
    return std::move(contents_);
  }

 private:
  [[nodiscard]] schema::NameClass names_of(Id element) const {
    return grammar_.name_classes[grammar_.elements[element].names];
  }

  const std::vector<Id>& forms_of(Id element) {
    std::optional<std::vector<Id>>& known = forms_[element];
    if (!known) known = add_forms(element, names_of(element));
    return *known;
  }

  std::vector<Id> add_forms(Id element, const schema::NameClass& names) {
    std::vector<Id> added;
    for (TypedSchema::Form form : schema_.forms_of(element)) {
      const Id start = loosener_.allows_only_nothing(form.children)
                           ? TypedContents::kNothing
                           : graph_.add(simplified_(loosener_.model_of(form.children)), element);
      for (const auto& [name_class, name] : schema_.members(NodeKind::Element, names)) {
        form.node_class = name_class;
        form.name = name;
        added.push_back(count(schema_.forms));
        schema_.forms.push_back(form);
        contents_.starts.push_back(start);
      }
    }
    return added;
  }

  TypedSchema& schema_;
  const schema::Grammar& grammar_;
  Patterns models_;
  Loosener loosener_;
  schema::LeafRewriter simplified_;
  schema::ContentGraph graph_;
  std::vector<std::optional<std::vector<Id>>> forms_;
  TypedContents contents_;
};

}  // namespace

TypedContents typed_contents(TypedSchema& schema) {
  try {
    return ContentsBuilder(schema).run();
  } catch (const schema::ContentGraph::TooLarge& large) {
    const schema::Grammar& grammar = schema.source.grammar;
    const std::vector<std::string> names =
        grammar.spelled(grammar.name_classes[grammar.elements[large.owner].names]);
    throw LimitReached(Limit::Size,
                       "the content of " + names.at(0) + " is too large: " + large.cause);
  }
}

}  // namespace hedgerow::analysis
