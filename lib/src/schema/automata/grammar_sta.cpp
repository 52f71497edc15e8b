// From a grammar to an STA. Opening a child guesses its type, goes to the first state of that
// type's content, and pushes the parent's next state. Closing it in an accepting state pops that.
//
// Example: if r holds (a, b) and both are empty, the states are r.0, r.1 and one accepting state e
// for all that is complete. <a> in r.0 pushes r.1 and goes to e, and </a> in e pops r.1.
//
// Whether a state accepts does not depend on the element that it is in. So types share states, and
// one refinement over (label, child's first state, next state) merges both states and types.
#include <fmt/core.h>

#include "core/refinement.hpp"
#include "core/text.hpp"
#include "schema/automata/automata.hpp"
#include "schema/automata/content_graph.hpp"
#include "schema/automata/labels.hpp"
#include "schema/automata/tree_grammar.hpp"
#include "schema/dtd/reference_product.hpp"

namespace hedgerow::schema {
namespace {

constexpr Id kMostStatesOfModel = 50'000;
constexpr std::uint64_t kMostStaRules = 10'000'000;

class StaBuilder {
 public:
  StaBuilder(const Grammar& grammar, const NameClass& roots, Budget& budget)
      : grammar_(grammar),
        roots_(roots),
        budget_(budget),
        spelling_(grammar),
        children_(grammar),
        trees_(tree_grammar(grammar, children_, budget)),
        graph_(children_.patterns(), kMostStatesOfModel, budget),
        starts_(trees_.types.size()),
        labels_(trees_.types.size()) {}

  Sta build() {
    list_labels();
    find_useful_types();
    try {
      for (const Id type : useful_) {
        for (const Id model : trees_.types[type].models) graph_.foresee(model, type);
      }
      for (const Id type : useful_) {
        for (const Id model : trees_.types[type].models)
          starts_[type].push_back(graph_.add(model, type));
      }
      merge_states();
      add_returns();
    } catch (const ContentGraph::TooLarge& fault) {
      throw LimitReached(Limit::Size, complaint(fault));
    }
    if (every_root_has_enough_ids()) return Sta(std::move(parts_));
    return xml::minding_references(std::move(parts_),
                                   {trees_.counter, trees_.balances, balance_of_call_}, budget_);
  }

  void add_warnings(std::vector<std::string>& warnings) const {
    bool tells_namespaces_apart = false;
    for (const Id type : useful_) {
      if (type == children_.text_type()) continue;
      tells_namespaces_apart |= !names_of(type).namespaces().empty();
    }
    if (!grammar_.constraints.empty()) {
      warnings.emplace_back(
          "the automaton leaves out the identity constraints, so it may accept a tree whose keys "
          "cannot be met");
    }
    if (tells_namespaces_apart) {
      warnings.emplace_back(
          "a wildcard allows only some namespaces, but the automaton's \"*\" reads every label "
          "that it does not list");
    }
  }

 private:
  [[nodiscard]] const NameClass& names_of(Id type) const {
    return grammar_.name_classes[grammar_.elements[type].names];
  }

  [[nodiscard]] std::string name_of(Id type) const {
    if (type == children_.text_type()) return std::string(xml::kTextLabel);
    return names_of(type).is_finite() ? spelling_.of(names_of(type).names()[0])
                                      : std::string(kOtherLabels);
  }

  [[nodiscard]] std::string complaint(const ContentGraph::TooLarge& fault) const {
    const Location at =
        fault.owner == children_.text_type() ? Location() : grammar_.elements[fault.owner].location;
    return fmt::format("the content of {}{} makes the automaton too large: {}",
                       quote(name_of(fault.owner)),
                       at.line == 0 ? "" : fmt::format(" ({}:{})", at.file, at.line), fault.cause);
  }

  // Useless and excluded names are listed too, or "*" would read them.
  void list_labels() {
    for (const auto* names : {&spelling_.mentioned(), &roots_.names()}) {
      for (const Name name : *names) {
        if (name.uri != kNone && name.local != kNone && !listed_.contains(name))
          listed_.emplace(name, parts_.labels.add(spelling_.of(name)));
      }
    }
    labels_[children_.text_type()] = {parts_.labels.add(xml::kTextLabel)};
  }

  std::vector<Id> labels_of(const NameClass& names) {
    std::vector<Id> labels;
    if (names.is_finite()) {
      for (const Name name : names.names()) {
        if (const auto label = listed_.find(name); label != listed_.end())
          labels.push_back(label->second);
      }
      return labels;
    }
    for (const auto& [name, label] : listed_) {
      if (names.contains(name)) labels.push_back(label);
    }
    labels.push_back(parts_.labels.add(kOtherLabels));
    return labels;
  }

  std::vector<Id> types_in(Id model) {
    std::vector<Id> types = children_.derivatives().all_leaves(model, Pattern::Elements);
    for (Id& leaf : types) leaf = children_.patterns()[leaf].element();
    budget_.tick(types.size());
    return types;
  }

  void find_useful_types() {
    TupleTable<1> found;
    for (const Id type : types_in(trees_.start)) {
      std::vector<Id> labels = labels_of(names_of(type) & roots_);
      if (labels.empty()) continue;
      found.add({type});
      root_types_.emplace_back(type, std::move(labels));
    }
    TupleTable<1> models;
    for (Id at = 0; at < found.size(); ++at) {
      const Id type = found[at][0];
      useful_.push_back(type);
      if (type != children_.text_type()) labels_[type] = labels_of(names_of(type));
      for (const Id model : trees_.types[type].models) {
        if (!models.insert({model})) continue;
        for (const Id child : types_in(model)) found.add({child});
      }
    }
  }

  [[nodiscard]] bool every_root_has_enough_ids() const {
    return std::ranges::all_of(root_types_, [&](const auto& root) {
      return trees_.counter.is_enough(trees_.balances[trees_.types[root.first].balance]);
    });
  }

  // Fills `parts_` but for the returns.
  void merge_states() {
    const std::vector<ContentGraph::State>& states = graph_.states();
    const Id top = count(states);
    TupleTable<2> letters;
    std::vector<Hyperedge> steps;
    const auto add_steps = [&](Id from, Id type, const std::vector<Id>& labels, Id to) {
      for (const Id label : labels) {
        const Id letter = letters.add({label, trees_.types[type].balance});
        for (const Id start : starts_[type]) steps.push_back({from, letter, start, to});
      }
      budget_.tick(labels.size());
      if (steps.size() > kMostStaRules) throw graph_.largest();
    };
    std::vector<Id> colours;
    colours.reserve(top + 2);
    for (Id state = 0; state < top; ++state) {
      colours.push_back(graph_.accepts(state) ? 1 : 0);
      for (const auto [type, to] : states[state].steps) add_steps(state, type, labels_[type], to);
    }
    for (const auto& [type, labels] : root_types_) add_steps(top, type, labels, top + 1);
    colours.insert(colours.end(), {2, 3});
    colours = refine(colours, steps, budget_);

    const std::vector<Id> first_of_colour = name_states(colours);
    std::vector<Id> symbols(parts_.states.size(), kNone);
    for (const auto [from, letter, start, next] : steps) {
      if (first_of_colour[colours[from]] != from) continue;
      const Id to = colours[next];
      if (symbols[to] == kNone) {
        symbols[to] = parts_.stack.add(parts_.states[to]);
        pushed_.push_back(to);
      }
      parts_.calls.push_back({colours[from], letters[letter][0], symbols[to], colours[start]});
      balance_of_call_.push_back(letters[letter][1]);
    }
  }

  std::vector<Id> name_states(const std::vector<Id>& colours) {
    std::vector<Id> first_of_colour;
    std::unordered_map<std::string, Id> numbers;
    const Id top = count(graph_.states());
    for (Id state = 0; state < top; ++state) {
      if (colours[state] < first_of_colour.size()) continue;
      first_of_colour.push_back(state);
      const ContentGraph::State& it = graph_.states()[state];
      const std::string owner = name_of(it.owner);
      parts_.states.add_fresh(it.steps.empty() ? "done"
                                               : fmt::format("{}.{}", owner, numbers[owner]++));
      accepts_.push_back(graph_.accepts(state));
    }
    parts_.initial = {parts_.states.add_fresh("start")};
    parts_.final = {parts_.states.add_fresh("end")};
    first_of_colour.insert(first_of_colour.end(), {top, top + 1});
    return first_of_colour;
  }

  void add_returns() {
    const Id size = parts_.states.size();
    TupleTable<2> moves;
    for (const CallRule& call : parts_.calls) moves.add({call.from, pushed_[call.push]});
    const Rows<Id> next(size, [&](auto put) {
      for (Id at = 0; at < moves.size(); ++at) put(moves[at][0], moves[at][1]);
    });
    std::vector<std::vector<Id>> last_states(size);
    const auto last_states_from = [&](Id start) -> const std::vector<Id>& {
      if (!last_states[start].empty()) return last_states[start];
      TupleTable<1> seen;
      seen.add({start});
      for (Id at = 0; at < seen.size(); ++at) {
        const Id state = seen[at][0];
        if (accepts_[state]) last_states[start].push_back(state);
        for (const Id to : next[state]) seen.add({to});
        budget_.tick(next[state].size());
      }
      return last_states[start];
    };
    TupleTable<3> closings;
    std::uint64_t rules = parts_.calls.size();
    for (const CallRule& call : parts_.calls) {
      if (closings.insert({call.to, call.push, call.label}))
        rules += last_states_from(call.to).size();
      if (rules > kMostStaRules) throw graph_.largest();
    }
    parts_.returns.reserve(rules - parts_.calls.size());
    for (Id at = 0; at < closings.size(); ++at) {
      const auto [start, symbol, label] = closings[at];
      for (const Id last : last_states[start])
        parts_.returns.push_back({last, symbol, label, pushed_[symbol]});
      budget_.tick(last_states[start].size());
    }
  }

  const Grammar& grammar_;
  const NameClass& roots_;
  Budget& budget_;
  TreeLabels spelling_;
  ChildPatterns children_;
  TreeGrammar trees_;
  ContentGraph graph_;
  std::map<Name, Id> listed_;
  // Each with the labels that it may have as the root.
  std::vector<std::pair<Id, std::vector<Id>>> root_types_;
  std::vector<Id> useful_;
  // For each useful type.
  std::vector<std::vector<Id>> starts_;
  std::vector<std::vector<Id>> labels_;

  Nwa::Parts parts_;
  std::vector<bool> accepts_;
  // The state that each stack symbol stands for.
  std::vector<Id> pushed_;
  std::vector<Id> balance_of_call_;
};

}  // namespace

Sta to_sta(const Grammar& grammar, const NameClass& roots, Budget& budget,
           std::vector<std::string>* warnings) {
  budget.begin("compiling the schema");
  StaBuilder builder(grammar, roots, budget);
  Sta sta = builder.build();
  if (warnings != nullptr) builder.add_warnings(*warnings);
  return sta;
}

}  // namespace hedgerow::schema
