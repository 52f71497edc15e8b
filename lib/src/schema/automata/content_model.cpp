// An element's content model, as a word automaton and in the compact notation of RELAX NG.
#include <fmt/core.h>

#include "core/refinement.hpp"
#include "core/text.hpp"
#include "schema/automata/automata.hpp"
#include "schema/automata/child_patterns.hpp"
#include "schema/automata/content_graph.hpp"
#include "schema/automata/labels.hpp"
#include "xml/events/declarations.hpp"

namespace hedgerow::schema {
namespace {

constexpr Id kMostStatesDrawn = 2000;
constexpr std::size_t kLongestModelText = 600;

// The types that `wanted` names. A label of the STA comes first, since it stands for one name.
std::vector<Id> types_called(const Grammar& grammar, const TreeLabels& labels,
                             const std::string& wanted) {
  Names known;
  std::array<std::vector<Id>, 3> found;
  for (Id type = 0; type < grammar.elements.size(); ++type) {
    const ElementType& element = grammar.elements[type];
    const NameClass& names = grammar.name_classes[element.names];
    for (const Name name : names.names()) {
      if (!names.contains(name) || !element.declared) continue;
      const std::string_view local = grammar.strings[name.local];
      const std::string label = labels.of(name);
      known.add(label);
      if (wanted == label || wanted == fmt::format("{{{}}}{}", grammar.strings[name.uri], local))
        found[0].push_back(type);
      if (wanted == local || wanted == grammar.spelled(name)) found[1].push_back(type);
    }
    if (!element.label.empty() && wanted == element.label) found[2].push_back(type);
  }
  for (std::vector<Id>& types : found) {
    if (!types.empty()) return std::move(types);
  }
  throw Error(fmt::format("the element {} is not declared", quote(wanted)),
              suggestion(wanted, known));
}

class ModelPicture {
 public:
  ModelPicture(const Grammar& grammar, const TreeLabels& labels)
      : grammar_(grammar),
        labels_(labels),
        children_(grammar),
        patterns_(children_.patterns()),
        by_name_(patterns_, [this](Id leaf) { return shown_leaf(leaf); }) {}

  /// The content without attributes, and with one leaf for all types of a name.
  Id model_of(Id type) {
    const ElementType& element = grammar_.elements[type];
    const bool needs_type = element.content == Patterns::kNotAllowed && element.definition != kNone;
    return by_name_(needs_type ? grammar_.definitions[element.definition].children
                               : element.content);
  }

  std::string text_of(Id model) {
    text_.clear();
    write(model, true);
    return shortened(text_, kLongestModelText);
  }

  /// Throws ContentGraph::TooLarge.
  Nwa automaton(const std::vector<Id>& models, const std::vector<std::string>& titles, bool loosely,
                Budget& budget) {
    LeafRewriter in_tree(
        patterns_, [this](Id leaf) { return children_.in_tree(leaf); }, loosely);
    Nwa::Parts parts;
    for (Id at = 0; at < models.size(); ++at) {
      ContentGraph graph(patterns_, kMostStatesDrawn, budget);
      const Id model = in_tree(models[at]);
      graph.foresee(model, at);
      graph.add(model, at);
      add_minimal(graph, models.size() == 1 ? "" : titles[at] + " ", parts, budget);
    }
    return Nwa(std::move(parts));
  }

 private:
  Id shown_leaf(Id leaf) {
    const Pattern it = patterns_[leaf];
    if (it.kind == PatternKind::Attribute) return Patterns::kEmpty;
    if (it.kind != PatternKind::Element) return leaf;
    return leaf_of_names_.try_emplace(grammar_.elements[it.element()].names, leaf).first->second;
  }

  [[nodiscard]] std::vector<std::string> letters_of(Id type) const {
    if (type == children_.text_type()) return {std::string(xml::kTextLabel)};
    const NameClass& names = grammar_.name_classes[grammar_.elements[type].names];
    if (!names.is_finite()) return grammar_.spelled(names);
    std::vector<std::string> letters;
    letters.reserve(names.names().size());
    for (const Name name : names.names()) letters.push_back(labels_.of(name));
    return letters;
  }

  void add_minimal(const ContentGraph& graph, const std::string& title, Nwa::Parts& parts,
                   Budget& budget) const {
    std::vector<Hyperedge> steps;
    std::vector<Id> colours;
    for (Id state = 0; state < graph.states().size(); ++state) {
      colours.push_back(graph.accepts(state) ? 1 : 0);
      for (const auto [type, to] : graph.states()[state].steps) {
        for (const std::string& letter : letters_of(type))
          steps.push_back({state, parts.labels.add(letter), to, kNone});
      }
    }
    colours = refine(colours, steps, budget);
    const Id first = parts.states.size();
    parts.initial.push_back(first);
    for (Id state = 0; state < colours.size(); ++state) {
      if (first + colours[state] < parts.states.size()) continue;
      const Id id =
          parts.states.add_fresh(title + (state == 0 ? "start" : std::to_string(colours[state])));
      if (graph.accepts(state)) parts.final.push_back(id);
    }
    for (const Hyperedge& step : steps) {
      parts.internals.push_back(
          {first + colours[step.source], step.label, first + colours[step.first]});
    }
  }

  void write_all(std::span<const Id> parts, std::string_view joint, bool bare) {
    if (parts.size() == 1) return write(parts[0], bare);
    text_ += bare ? "" : "(";
    for (std::size_t at = 0; at < parts.size(); ++at) {
      text_ += at == 0 ? "" : joint;
      write(parts[at], false);
    }
    text_ += bare ? "" : ")";
  }

  // `(a+)?` and not `a+?`.
  void write_marked(std::span<const Id> options, const std::string& mark) {
    const Pattern it = patterns_[options[0]];
    const bool has_mark =
        options.size() == 1 &&
        (it.kind == PatternKind::Repeat ||
         (it.kind == PatternKind::Choice && patterns_.operands(options[0])[0] == Patterns::kEmpty));
    text_ += has_mark ? "(" : "";
    write_all(options, " | ", false);
    text_.append(has_mark ? ")" : "").append(mark);
  }

  static std::string mark_of(const Pattern& repeat) {
    if (repeat.least() == repeat.most()) return fmt::format("{{{}}}", repeat.least());
    if (repeat.most() != kUnbounded) return fmt::format("{{{},{}}}", repeat.least(), repeat.most());
    if (repeat.least() > 1) return fmt::format("{{{},}}", repeat.least());
    return repeat.least() == 0 ? "*" : "+";
  }

  [[nodiscard]] std::string leaf_text(Id leaf) const {
    const Pattern it = patterns_[leaf];
    switch (it.kind) {
      case PatternKind::Element: {
        const std::vector<std::string> letters = letters_of(it.element());
        const bool is_one_name = letters.size() == 1 && letters[0].find(' ') == std::string::npos;
        return is_one_name ? letters[0] : "(" + joined(letters, " | ") + ")";
      }
      case PatternKind::Data:
        return fmt::format("#text ({})", grammar_.datatypes[it.datatype()]->description());
      case PatternKind::Value:
        return patterns_.literal(leaf).empty() ? "empty" : quote(patterns_.literal(leaf));
      case PatternKind::List:
        return "#text (a list)";
      case PatternKind::Text:
        return "#text";
      default:
        return it.kind == PatternKind::Empty ? "empty" : "notAllowed";
    }
  }

  void write(Id pattern, bool bare) {
    // Shared parts can make the whole text exponential. A character has at most four bytes.
    if (text_.size() > 4 * kLongestModelText) return;
    const Pattern it = patterns_[pattern];
    if (it.kind == PatternKind::Choice) {
      const std::span<const Id> options = patterns_.operands(pattern);
      if (options[0] == Patterns::kEmpty) return write_marked(options.subspan(1), "?");
      write_all(options, " | ", bare);
    } else if (it.kind == PatternKind::Interleave) {
      write_all(patterns_.operands(pattern), " & ", bare);
    } else if (it.kind == PatternKind::Group) {
      std::vector<Id> parts;
      for (; patterns_[pattern].kind == PatternKind::Group; pattern = patterns_[pattern].second())
        parts.push_back(patterns_[pattern].first());
      parts.push_back(pattern);
      write_all(parts, ", ", bare);
    } else if (it.kind == PatternKind::Repeat) {
      write_marked(std::array{it.inner()}, mark_of(it));
    } else {
      text_ += leaf_text(pattern);
    }
  }

  const Grammar& grammar_;
  const TreeLabels& labels_;
  ChildPatterns children_;
  Patterns& patterns_;
  LeafRewriter by_name_;
  std::unordered_map<Id, Id> leaf_of_names_;
  std::string text_;
};

}  // namespace

Spec content_model(const Grammar& grammar, const std::string& element, Budget& budget) {
  budget.begin("compiling the content model");
  const TreeLabels labels(grammar);
  ModelPicture picture(grammar, labels);
  std::vector<Id> models;
  std::vector<std::string> titles;
  for (const Id type : types_called(grammar, labels, element)) {
    const Id model = picture.model_of(type);
    if (std::ranges::find(models, model) != models.end()) continue;
    models.push_back(model);
    const ElementType& it = grammar.elements[type];
    titles.push_back(it.label.empty() ? fmt::format("line {}", it.location.line) : it.label);
  }
  std::vector<std::string> lines;
  lines.reserve(models.size());
  for (Id at = 0; at < models.size(); ++at) {
    lines.push_back(fmt::format("{}{} = {}", element,
                                models.size() == 1 ? "" : " (" + titles[at] + ")",
                                picture.text_of(models[at])));
  }
  const std::string name = "The content model of " + element;
  const std::string caption = joined(lines, "\n");
  std::string cause;
  for (const bool loosely : {false, true}) {
    try {
      Spec spec{picture.automaton(models, titles, loosely, budget), name, caption};
      if (!loosely) return spec;
      spec.name += ", loosely";
      spec.warnings = {
          fmt::format("the automaton allows more than the content model of {}, since it does not "
                      "count; the exact one is too large: {}",
                      quote(element), cause)};
      return spec;
    } catch (const ContentGraph::TooLarge& fault) {
      cause = fault.cause;
    }
  }
  throw LimitReached(Limit::Size, fmt::format("the content of {} makes the automaton too large: {}",
                                              quote(element), cause));
}

}  // namespace hedgerow::schema
