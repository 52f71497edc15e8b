// From content automata to an STA, a PFA or an NWA, as Gauwin, Niehren and Roos do it for DTDs in
// "Streaming Tree Automata". A node is opened by guessing its type: the run goes to the start of
// that type's content, and pushes the state in which the parent's content goes on. If the labels so
// far tell the type, nothing is guessed, and the STA is deterministic.
#include <fmt/core.h>

#include "core/tables.hpp"
#include "core/text.hpp"
#include "languages/content_automata.hpp"
#include "languages/ranked_grammar.hpp"

namespace hedgerow::languages {
namespace {

// Lets the top read exactly one node. Returns whether it could also read none, or several.
bool keep_single_trees(ContentAutomata& automata) {
  const Id start = count(automata.states);
  const ContentAutomata::State& before =
      automata.states[automata.types[ContentAutomata::kTop].start];
  bool has_others = before.accepts;
  ContentAutomata::State root{ContentAutomata::kTop};
  for (const auto [type, to] : before.steps) {
    has_others = has_others || !automata.states[to].steps.empty();
    if (automata.states[to].accepts) root.steps.push_back({type, start + 1});
  }
  automata.states.insert(automata.states.end(), {root, {ContentAutomata::kTop, true}});
  automata.types[ContentAutomata::kTop].start = start;
  return has_others;
}

class NestedCompiler {
 public:
  using Form = Expression::Form;

  NestedCompiler(const Grammar& grammar, const ContentAutomata& automata)
      : grammar_(grammar), automata_(automata), accepting_(count(automata.types), [&](auto put) {
          for (Id state = 0; state < automata.states.size(); ++state) {
            if (automata.states[state].accepts) put(automata.states[state].owner, state);
          }
        }) {}

  Nwa::Parts nwa(Nwa::Parts parts, bool reads_trees) {
    start(parts, reads_trees);
    TupleTable<2> closed;
    for (Id from = 0; from < automata_.states.size(); ++from) {
      for (const auto [type, to] : automata_.states[from].steps) {
        const ContentAutomata::Type& node = automata_.types[type];
        if (node.form != Form::Node) {
          add_letter(parts, from, node, to);
          continue;
        }
        const Id pushed = parts.stack.add(parts.states[to]);
        parts.calls.push_back({from, labels_[node.label], pushed, node.start});
        if (!closed.insert({type, to})) continue;
        for (const Id last : accepting_[type])
          parts.returns.push_back({last, pushed, labels_[node.closing], to});
      }
    }
    const auto is_unmatched = [&](const auto& call) { return call.push == unmatched_; };
    if (unmatched_ != kNone && std::none_of(parts.calls.begin(), parts.calls.end(), is_unmatched))
      std::erase_if(parts.returns, [&](const auto& rule) { return rule.pop == unmatched_; });
    return parts;
  }

  Pfa pfa(Pfa::Parts parts) {
    start(parts, true);
    std::vector<Id> node_states(automata_.types.size(), kNone);
    for (Id type = ContentAutomata::kTop + 1; type < automata_.types.size(); ++type) {
      const ContentAutomata::Type& node = automata_.types[type];
      if (node.start == kNone) continue;
      node_states[type] = parts.node_states.add(parts.states[node.start]);
      for (const Id last : accepting_[type])
        parts.ups.push_back({last, labels_[node.label], node_states[type]});
    }
    for (Id from = 0; from < automata_.states.size(); ++from) {
      for (const auto [type, to] : automata_.states[from].steps) {
        const ContentAutomata::Type& node = automata_.types[type];
        parts.downs.push_back({from, labels_[node.label], node.start});
        parts.sides.push_back({node_states[type], from, to});
      }
    }
    return Pfa(std::move(parts));
  }

 private:
  template <class Parts>
  void start(Parts& parts, bool reads_trees) {
    for (Id label = 0; label < grammar_.labels.size(); ++label)
      labels_.push_back(parts.labels.add(grammar_.labels[label]));
    parts.states = state_names(reads_trees);
    parts.initial = {automata_.types[ContentAutomata::kTop].start};
    parts.final.assign(accepting_[ContentAutomata::kTop].begin(),
                       accepting_[ContentAutomata::kTop].end());
  }

  // A type's first state has the type's name, and its others have a number too.
  [[nodiscard]] Names state_names(bool reads_trees) const {
    Names names;
    std::vector<Id> numbers(automata_.types.size(), 0);
    for (const ContentAutomata::State& state : automata_.states) {
      const ContentAutomata::Type& owner = automata_.types[state.owner];
      const bool is_at_top = state.owner == ContentAutomata::kTop;
      if (is_at_top && reads_trees) {
        std::string name = state.accepts ? "end" : "start";
        while (grammar_.nonterminals.find(name) != kNone) name += "_";
        names.add_fresh(name);
      } else if (is_at_top && state.nonterminal != kNone) {
        names.add_fresh(grammar_.nonterminals[state.nonterminal]);
      } else if (names.size() == owner.start) {
        names.add_fresh(owner.name);
      } else {
        names.add_fresh(fmt::format("{}.{}", owner.name, ++numbers[state.owner]));
      }
    }
    return names;
  }

  // An unmatched letter is never inside a node, so the stack has only unmatched calls there.
  void add_letter(Nwa::Parts& parts, Id from, const ContentAutomata::Type& letter, Id to) {
    const Id label = labels_[letter.label];
    if (letter.form == Form::Internal) return parts.internals.push_back({from, label, to});
    if (unmatched_ == kNone) unmatched_ = parts.stack.add_fresh("unmatched");
    if (letter.form == Form::Call) return parts.calls.push_back({from, label, unmatched_, to});
    parts.returns.insert(parts.returns.end(),
                         {{from, unmatched_, label, to}, {from, kNone, label, to}});
  }

  const Grammar& grammar_;
  const ContentAutomata& automata_;
  Rows<Id> accepting_;
  std::vector<Id> labels_;
  Id unmatched_ = kNone;
};

// Also the letters of the productions that derive nothing.
void add_alphabets(const Grammar& grammar, Nwa::Parts& parts) {
  using Form = Expression::Form;
  const auto add = [&](std::vector<Id>& alphabet, Id label) {
    alphabet.push_back(parts.labels.find(grammar.labels[label]));
  };
  for (const Expression& production : grammar.productions) {
    for_each_part(production, [&](const Expression& part) {
      if (part.form == Form::Internal) add(parts.internal_labels, part.name);
      if (part.form == Form::Call || part.form == Form::Node) add(parts.call_labels, part.name);
      if (part.form == Form::Return) add(parts.return_labels, part.name);
      if (part.form == Form::Node) add(parts.return_labels, part.closing);
    });
  }
}

}  // namespace

CompiledGrammar compile(const Grammar& grammar, const Automaton& blank, Budget& budget) {
  budget.begin("compiling the grammar");
  if (const auto* ta = std::get_if<Ta>(&blank))
    return {ranked_automaton(grammar, ta->parts(), budget)};
  ContentAutomata automata = content_automata(grammar, budget);
  if (const auto* nwa = std::get_if<Nwa>(&blank)) {
    automata = reachable_part(automata, budget);
    Nwa::Parts parts = NestedCompiler(grammar, automata).nwa(nwa->parts(), false);
    add_alphabets(grammar, parts);
    return {Nwa(std::move(parts))};
  }

  CompiledGrammar result{blank};
  const std::size_t start = grammar.productions[0].offset;
  if (keep_single_trees(automata)) {
    result.warnings.push_back({start, "the start also derives sequences that are not one tree",
                               "an input is one tree, so those do not count"});
  }
  automata = reachable_part(automata, budget);
  result.grammar_class = classify(automata, budget);
  if (result.grammar_class != GrammarClass::Regular) {
    constexpr Id kMostAddedStates = 200'000;
    if (auto subsets = determinized(automata, count(automata.states) + kMostAddedStates, budget)) {
      automata = std::move(*subsets);
    } else {
      result.warnings.push_back({start, "the automaton is left nondeterministic",
                                 "a deterministic one needs over 200,000 more states"});
    }
  }
  NestedCompiler compiler(grammar, automata);
  if (const auto* sta = std::get_if<Sta>(&blank)) {
    result.automaton = Sta(compiler.nwa(sta->parts(), true));
  } else {
    result.automaton = compiler.pfa(std::get<Pfa>(blank).parts());
  }
  return result;
}

}  // namespace hedgerow::languages
