#include "schema/loading/tree_run.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "core/text.hpp"
#include "schema/automata/tree_grammar.hpp"
#include "schema/validate/diagnosis.hpp"
#include "xml/events/element_path.hpp"
#include "xml/events/sniffing.hpp"
#include "xml/trees/tree_handler.hpp"

namespace hedgerow::schema {

struct LazyTrees {
  /// Text is an empty element "#text" in it.
  std::shared_ptr<const Grammar> grammar;
  /// What its types need and offer of IDs.
  TreeGrammar ids;
};

namespace {

class LazyRunner final : public xml::TreeHandler {
 public:
  LazyRunner(const LazyTrees& trees, NameClass roots, Budget& budget)
      : automaton_(trees.grammar, std::move(roots)),
        ids_(trees.ids),
        budget_(budget),
        states_{automaton_.start()} {
    label_by([](std::string_view uri, std::string_view local) {
      return fmt::format("{{{}}}{}", uri, local);
    });
  }

  [[nodiscard]] RunResult result() const {
    if (death_) return *death_;
    if (balance_.are_met()) return {true, {}, {}, {}};
    return {false,
            "the tree must have a reference, and has too few elements that can have an ID",
            {},
            {}};
  }

 private:
  void enter(Id name) override {
    if (death_) return;
    if (automaton_.is_full()) make_room();
    ++events_;
    const Id child = automaton_.open(states_.back(), letter_of(label_of(name)));
    const Id parent = states_.size() == 1 ? kNone : path_.name();
    path_.open(name);
    if (child == HedgeAutomaton::kDead) return die("open", name, parent);
    states_.push_back(child);
  }

  void leave() override {
    if (death_) return;
    ++events_;
    const Id types = automaton_.content(states_.back()).types;
    if (types == HedgeAutomaton::kNoTypes) return die("close", path_.name(), path_.name());
    count_ids(automaton_.types(types));
    states_.pop_back();
    states_.back() = automaton_.after_child(states_.back(), types);
    path_.close();
  }

  // An element that has several types needs what all need, and offers what any offers.
  void count_ids(std::span<const Id> types) {
    xml::IdBalance best = ids_.balances[ids_.types[types[0]].balance];
    for (const Id type : types.subspan(1)) {
      const xml::IdBalance& other = ids_.balances[ids_.types[type].balance];
      best = {best.names & other.names, best.any && other.any,
              std::max(best.identifiers, other.identifiers)};
    }
    balance_ = ids_.counter.joined(balance_, best);
  }

  // The namespace and the local name in a label.
  [[nodiscard]] std::pair<std::string_view, std::string_view> parts_of(Id label) const {
    const std::string_view text = reading().names[label];
    if (label == xml::kText) return {{}, text};
    const std::size_t brace = text.rfind('}');
    return {text.substr(1, brace - 1), text.substr(brace + 1)};
  }

  Id letter_of(Id label) {
    if (label >= letters_.size()) letters_.resize(label + 1, kNone);
    if (letters_[label] == kNone) {
      const auto [uri, local] = parts_of(label);
      letters_[label] = automaton_.letter(uri, local);
    }
    return letters_[label];
  }

  void make_room() {
    std::vector<Id*> kept;
    kept.reserve(states_.size());
    for (Id& state : states_) kept.push_back(&state);
    budget_.tick(kept.size());
    automaton_.keep_only(kept);
  }

  // `inside` is the element that the innermost state is about, or kNone.
  void die(std::string_view event, Id name, Id inside) {
    const Names& names = reading().names;
    Diagnosis diagnosis(automaton_);
    std::vector<std::string> expected =
        diagnosis.expected_in(states_.back(), inside == kNone ? "" : names[inside]);
    for (std::string& item : expected)
      item = item.starts_with("</") ? fmt::format("close {}", names[inside])
                                    : fmt::format("open {}", item);
    const auto [uri, local] = parts_of(label_of(name));
    const std::string hint =
        event == "open" ? diagnosis.hint_for(states_.back(), Pattern::Elements, uri, local) : "";
    std::string reason = fmt::format(
        "the last run died at event {} ({} {} at {}, line {}): {}{}{}", events_, event, names[name],
        path_.path(names), location_of(name).line,
        expected.empty() ? "nothing can be read there" : "expected " + listing(expected),
        hint.empty() ? "" : "; ", hint);
    death_ = {false, std::move(reason), events_, std::move(expected)};
  }

  HedgeAutomaton automaton_;
  const TreeGrammar& ids_;
  Budget& budget_;
  // Of the document, and of each open element.
  std::vector<Id> states_;
  std::vector<Id> letters_;
  xml::ElementPath path_;
  xml::IdBalance balance_;
  std::uint64_t events_ = 0;
  std::optional<RunResult> death_;
};

LazyTrees lazy_trees(const Grammar& grammar, Budget& budget) {
  budget.begin("compiling the schema");
  ChildPatterns children(grammar);
  TreeGrammar trees = tree_grammar(grammar, children, budget);
  auto result = std::make_shared<Grammar>(Language::RelaxNg);
  result->strings = grammar.strings;
  result->prefixes = grammar.prefixes;
  result->patterns = Patterns(children.patterns());
  result->start = trees.start;
  const NameClass text = NameClass::just(result->name("", xml::kTextLabel));
  result->elements.reserve(trees.types.size());
  for (Id type = 0; type < trees.types.size(); ++type) {
    const Id names = result->add(type == children.text_type()
                                     ? text
                                     : grammar.name_classes[grammar.elements[type].names] - text);
    result->elements.push_back({names, result->patterns.choice(trees.types[type].models)});
  }
  return {std::move(result), std::move(trees)};
}

}  // namespace

std::optional<RunResult> run_on_document(const RootedGrammar& grammar, const XmlSource& input,
                                         const XmlOptions& options, Budget& budget) {
  if (!xml::is_markup(input.bytes().peek())) return std::nullopt;
  const std::shared_ptr<const LazyTrees> trees = grammar.trees(budget);
  LazyRunner runner(*trees, grammar.declared_roots(), budget);
  xml::read(input.bytes(), xml::ExternalDtd::Wanted, options, runner, budget);
  return runner.result();
}

std::shared_ptr<const LazyTrees> RootedGrammar::trees(Budget& budget) const {
  if (const std::lock_guard lock(mutex_); trees_) return trees_;
  // Two threads may both make it, which is better than waiting where Ctrl-C cannot reach.
  auto made = std::make_shared<const LazyTrees>(lazy_trees(*grammar_, budget));
  const std::lock_guard lock(mutex_);
  return trees_ = std::move(made);
}

}  // namespace hedgerow::schema
