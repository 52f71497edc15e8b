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
namespace {

class LazyRunner final : public xml::TreeHandler {
 public:
  LazyRunner(std::shared_ptr<const Grammar> trees, const NameClass& roots, Budget& budget)
      : automaton_(std::move(trees), roots), budget_(budget), states_{automaton_.start()} {
    label_by([](std::string_view uri, std::string_view local) {
      return fmt::format("{{{}}}{}", uri, local);
    });
  }

  [[nodiscard]] RunResult result() const { return death_.value_or(RunResult{true, {}, {}, {}}); }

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
    states_.pop_back();
    states_.back() = automaton_.after_child(states_.back(), types);
    path_.close();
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
      item = item.starts_with("</") ? fmt::format("close {}", names[inside]) : "open " + item;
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
  Budget& budget_;
  // Of the document, and of each open element.
  std::vector<Id> states_;
  std::vector<Id> letters_;
  xml::ElementPath path_;
  std::uint64_t events_ = 0;
  std::optional<RunResult> death_;
};

bool can_lack_ids(const TreeGrammar& trees, ChildPatterns& children) {
  if (std::ranges::all_of(trees.balances, &xml::IdBalance::are_met)) return false;
  const std::vector<Id> roots = children.derivatives().all_leaves(trees.start, Pattern::Elements);
  return std::ranges::any_of(roots, [&](Id leaf) {
    const Id balance = trees.types[children.patterns()[leaf].element()].balance;
    return !trees.counter.is_enough(trees.balances[balance]);
  });
}

}  // namespace

std::shared_ptr<const Grammar> grammar_of_trees(const Grammar& grammar, Budget& budget) {
  budget.begin("compiling the schema");
  ChildPatterns children(grammar);
  const TreeGrammar trees = tree_grammar(grammar, children, budget);
  if (can_lack_ids(trees, children)) return nullptr;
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
  return result;
}

std::optional<RunResult> run_on_document(const RootedGrammar& grammar, const XmlSource& input,
                                         const XmlOptions& options, Budget& budget) {
  if (!xml::is_markup(input.bytes().peek())) return std::nullopt;
  std::shared_ptr<const Grammar> trees = grammar.trees(budget);
  if (!trees) return std::nullopt;
  LazyRunner runner(std::move(trees), grammar.roots(), budget);
  xml::read(input.bytes(), xml::ExternalDtd::Wanted, options, runner, budget);
  return runner.result();
}

std::shared_ptr<const Grammar> RootedGrammar::trees(Budget& budget) const {
  if (const std::lock_guard lock(mutex_); trees_) return *trees_;
  // Two threads may both make it, which is better than waiting where Ctrl-C cannot reach.
  std::shared_ptr<const Grammar> made = grammar_of_trees(*grammar_, budget);
  const std::lock_guard lock(mutex_);
  return trees_.emplace(std::move(made));
}

}  // namespace hedgerow::schema
