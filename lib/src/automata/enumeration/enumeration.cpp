#include "hedgerow/operations/enumeration.hpp"

#include "automata/enumeration/counts.hpp"
#include "automata/enumeration/grammars.hpp"
#include "automata/enumeration/smallest_terms.hpp"
#include "automata/enumeration/wildcard.hpp"
#include "automata/operations/dispatch.hpp"
#include "automata/vtam/actions.hpp"
#include "automata/vtam/emptiness.hpp"
#include "core/checks.hpp"
#include "hedgerow/operations/constructions.hpp"
#include "hedgerow/operations/questions.hpp"
#include "hedgerow/operations/run.hpp"

namespace hedgerow {
namespace enumeration {

std::optional<std::string> label_for_wildcard(const Automaton& automaton) {
  if (kind_of(automaton) != Kind::Sta && kind_of(automaton) != Kind::Pfa) return std::nullopt;
  Names labels = std::visit([](const auto& model) { return model.parts().labels; }, automaton);
  if (labels.find(kOtherLabels) == kNone) return std::nullopt;
  const Id added = labels.add_fresh("other");
  return std::string(labels[added]);
}

namespace {

Grammar with_wildcard_named(Grammar grammar, const Automaton& automaton) {
  const auto name = label_for_wildcard(automaton);
  if (!name) return grammar;
  Names labels;
  for (Id id = 0; id < grammar.labels.size(); ++id)
    labels.add(grammar.labels[id] == kOtherLabels ? std::string_view(*name) : grammar.labels[id]);
  grammar.labels = std::move(labels);
  return grammar;
}

// Reducing shrinks the automata of schemas a lot. But on a large automaton whose runs branch it
// takes cubic time, which is more than counting short inputs does.
bool is_cheap_to_reduce(const Nwa::Parts& parts) {
  constexpr Id kFewStates = 50;
  const auto branch = [](const auto& a, const auto& b) {
    return a.from == b.from && a.label == b.label;
  };
  return parts.states.size() <= kFewStates ||
         (!has_adjacent(parts.calls, branch) && !has_adjacent(parts.internals, branch));
}

Grammar grammar_for_counting(const Automaton& automaton, std::uint64_t size, Budget& budget) {
  if (const auto* it = std::get_if<Vtam>(&automaton); it && vtam::has_syntactic_tests(*it)) {
    throw Error("a VTAM with syntactic tests cannot be counted or sampled",
                "that needs a deterministic automaton, which may not exist; list works for it");
  }
  if (size == kHuge) throw LimitReached(Limit::Size, "a size must be below 2^64 - 1");
  if (is_nested(kind_of(automaton))) {
    nested::NwaView view = nested::nwa_view(as_nested(automaton), budget);
    if (is_cheap_to_reduce(view.nwa.parts()))
      view = nested::nwa_view(nested::Family::reduce(as_nested(automaton), budget), budget);
    budget.begin("determinizing");
    return with_wildcard_named(unambiguous_grammar_of(view, size, budget), automaton);
  }
  const Automaton smaller = trim(automaton, budget).automaton;
  budget.begin("determinizing");
  if (const auto* ta = std::get_if<Ta>(&smaller)) return unambiguous_grammar_of(*ta, size, budget);
  return grammar_of(std::get<Vtam>(smaller), size, budget);
}

std::uint64_t size_of_input(const Input& input) {
  return std::visit([](const auto& it) { return it.size(); }, input);
}

Input confirmed(Input input, const Automaton& automaton, Budget& budget) {
  ensure(run(automaton, input, budget).accepted, "an input is accepted when it is replayed");
  return input;
}

// The automaton that accepts just `trees`, with a state for each distinct subtree.
Ta accepting_only(const std::vector<Tree>& trees) {
  Ta::Parts parts;
  TupleTable<2> symbols;
  SequenceTable<Id> subtrees;
  for (const Tree& tree : trees) {
    std::vector<Id> states(tree.node_count());
    for (Id node = 0; node < tree.node_count(); ++node) {
      const RankedSymbol symbol{parts.labels.add(tree.label_name(node)),
                                count(tree.children(node))};
      if (symbols.insert({symbol.label, symbol.arity})) parts.symbols.push_back(symbol);
      std::vector<Id> rule{symbols.find({symbol.label, symbol.arity})};
      for (const Id child : tree.children(node)) rule.push_back(states[child]);
      states[node] = subtrees.add(rule);
      parts.states.add(std::to_string(states[node]));
      parts.add_rule(rule[0], std::span(rule).subspan(1), states[node]);
    }
    parts.final.push_back(states.back());
  }
  return Ta(std::move(parts));
}

}  // namespace
}  // namespace enumeration

// Works in rounds, each on the grammar for a larger size than the last.
class Enumerator::State {
 public:
  explicit State(Automaton automaton) : automaton_(std::move(automaton)) {}

  std::optional<Input> next(Budget& budget) {
    try {
      return search(budget);
    } catch (...) {
      round_.reset();
      throw;
    }
  }

 private:
  std::optional<Input> search(Budget& budget) {
    while (!ended_) {
      if (!round_) round_ = start_round(budget);
      budget.begin("listing");
      const Id term = round_->next(budget);
      if (term == kNone) {
        end_round(budget);
      } else if (given_.find({term}) == kNone) {
        Input input = enumeration::confirmed(terms_.input(term, round_->grammar().labels, budget),
                                             automaton_, budget);
        given_.add({term});
        fruitless_ = false;
        return input;
      }
    }
    return std::nullopt;
  }

  std::unique_ptr<enumeration::SmallestTerms> start_round(Budget& budget) {
    if (const auto* vtam = std::get_if<Vtam>(&automaton_); vtam && !trimmed_) {
      trimmed_ = vtam::Family::trim(*vtam, budget);
    } else if (is_nested(kind_of(automaton_)) && !view_) {
      view_ = nested::nwa_view(as_nested(automaton_), budget);
    }
    budget.begin("listing");
    enumeration::Grammar grammar = view_ ? enumeration::grammar_of(*view_, most_size_, budget)
                                   : trimmed_
                                       ? enumeration::grammar_of(*trimmed_, most_size_, budget)
                                       : enumeration::grammar_of(std::get<Ta>(automaton_), budget);
    return std::make_unique<enumeration::SmallestTerms>(
        enumeration::with_wildcard_named(std::move(grammar), automaton_), terms_, budget);
  }

  // The step adapts so that each round costs about twice as much as the last.
  void end_round(Budget& budget) {
    const enumeration::Grammar& grammar = round_->grammar();
    ended_ = !grammar.cut_at || (trimmed_ && fruitless_ && has_given_all(*trimmed_, budget));
    const std::size_t nonterminals = grammar.least_size.size();
    step_ = nonterminals < 2 * last_nonterminals_ ? times(step_, 2) : (step_ + 1) / 2;
    last_nonterminals_ = nonterminals;
    most_size_ = std::max(plus(most_size_, step_), grammar.cut_at.value_or(0));
    fruitless_ = true;
    round_.reset();
  }

  // A VTAM with a finite language may still have ever more configurations.
  bool has_given_all(const Vtam& vtam, Budget& budget) {
    if (most_size_ < goes_on_to_) return false;
    if (goes_on_to_ == 0 && vtam::usage_of(vtam, budget).finite == false) {
      goes_on_to_ = kHuge;
      return false;
    }
    std::vector<Tree> trees;
    trees.reserve(given_.size());
    for (Id at = 0; at < given_.size(); ++at)
      trees.push_back(std::get<Tree>(terms_.input(given_[at][0], vtam.parts().labels, budget)));
    const Answer all = trees.empty()
                           ? is_empty(vtam, budget)
                           : is_included(vtam, enumeration::accepting_only(trees), budget);
    if (all.witness) goes_on_to_ = enumeration::size_of_input(*all.witness);
    return all.yes;
  }

  Automaton automaton_;
  std::optional<nested::NwaView> view_;
  std::optional<Vtam> trimmed_;
  enumeration::Terms terms_;
  TupleTable<1> given_;
  std::unique_ptr<enumeration::SmallestTerms> round_;
  std::uint64_t most_size_ = 1;
  std::uint64_t step_ = 1;
  std::size_t last_nonterminals_ = 0;
  // The language is known to have an input of this size.
  std::uint64_t goes_on_to_ = 0;
  // Whether this round, which is not the first, has given nothing yet.
  bool fruitless_ = false;
  bool ended_ = false;
};

Enumerator::Enumerator(Automaton automaton)
    : state_(std::make_unique<State>(std::move(automaton))) {}
Enumerator::Enumerator(Enumerator&&) noexcept = default;
Enumerator& Enumerator::operator=(Enumerator&&) noexcept = default;
Enumerator::~Enumerator() = default;

std::optional<Input> Enumerator::next(Budget& budget) {
  return state_->next(budget);
}

std::vector<Input> list_inputs(const Automaton& automaton, std::uint64_t first, Budget& budget) {
  Enumerator enumerator(automaton);
  std::vector<Input> inputs;
  while (inputs.size() < first) {
    std::optional<Input> input = enumerator.next(budget);
    if (!input) break;
    inputs.push_back(std::move(*input));
  }
  return inputs;
}

std::string count_inputs(const Automaton& automaton, std::uint64_t size, Budget& budget) {
  const enumeration::Grammar grammar = enumeration::grammar_for_counting(automaton, size, budget);
  budget.begin("counting");
  return enumeration::Counts(grammar, size, false, budget).total().str();
}

std::vector<Input> sample_inputs(const Automaton& automaton, std::uint64_t size,
                                 std::uint64_t draws, std::uint64_t seed, Budget& budget) {
  const enumeration::Grammar grammar = enumeration::grammar_for_counting(automaton, size, budget);
  budget.begin("counting");
  enumeration::Counts counts(grammar, size, true, budget);
  std::vector<Input> inputs;
  if (counts.total() == 0) return inputs;
  std::mt19937_64 engine(seed);
  enumeration::Terms terms;
  while (inputs.size() < draws) {
    budget.begin("sampling");
    Input input = terms.input(counts.draw(engine, terms), grammar.labels, budget);
    ensure(enumeration::size_of_input(input) == size, "a sample has the size that was asked for");
    inputs.push_back(enumeration::confirmed(std::move(input), automaton, budget));
  }
  return inputs;
}

}  // namespace hedgerow
