// Grammars for the nested kinds. Path(c, q) has the words that lead from the start of the context c
// to the state q. Summary(p, r) has the words from p to r that are one call with its return. The
// rules s --<a, push g--> p, p --b--> p and p --a>, pop g--> t give
//
//   Path(p, p) = Nothing              Summary(s, t) = Matched a a (Path(p, p))
//   Path(p, p) = Internal b (Path(p, p))        Path(top, t) = Pair(Path(top, s), Summary(s, t))
//
// The top level is two contexts, before and after the first pending call. Only the first reads
// pending returns, so a word splits into its pieces in one way.
#include <unordered_map>

#include "automata/enumeration/grammars.hpp"
#include "automata/nested/subsets.hpp"

namespace hedgerow::enumeration {
namespace {

using nested::Transition;

class LazySubsets final : public nested::LazyAutomaton {
 public:
  LazySubsets(const Nwa& nwa, Budget& budget) : subsets_(nwa, budget) {}

  std::vector<Id> initial() override { return {subsets_.start()}; }
  bool is_final(StateId set) override { return subsets_.has_final(set); }
  bool may_return(StateId set) override { return subsets_.may_return(set); }

  void internals(StateId set, std::vector<Transition>& out) override {
    for (const Id id : subsets_.labels_from(set, Sort::Internal))
      out.push_back({LabelId{id}, StateId{subsets_.internal(set, LabelId{id})}});
  }

  void calls(StateId set, std::vector<Transition>& out) override {
    for (const Id id : subsets_.labels_from(set, Sort::Call)) {
      const auto [entered, frame] = subsets_.call(set, LabelId{id});
      out.push_back({LabelId{id}, StateId{entered}, StackSymbolId{frame.untyped()}});
    }
  }

  void returns(StateId set, StackSymbolId pop, LabelId label,
               std::vector<Transition>& out) override {
    for (const Id id : label == nested::kAnyLabel ? subsets_.labels_from(set, Sort::Return)
                                                  : std::vector<Id>{label}) {
      const Id to = subsets_.ret(set, nested::FrameId{pop.untyped()}, LabelId{id});
      if (to != nested::SubsetConstruction::kEmpty) out.push_back({LabelId{id}, StateId{to}});
    }
  }

 private:
  nested::MemoizedSubsets subsets_;
};

class PathGrammar {
 public:
  PathGrammar(nested::LazyAutomaton& automaton, nested::Universe universe, std::uint64_t most_size,
              Budget& budget)
      : automaton_(automaton),
        on_trees_(universe == nested::Universe::Trees),
        bracket_(on_trees_ ? Form::Node : Form::Matched),
        builder_(most_size, budget),
        budget_(budget) {}

  Grammar build(const Names& labels) {
    for (const Id state : automaton_.initial())
      builder_.add({OfPath, kTop, state}, {Form::Nothing});
    for (Id id = builder_.next(); id != kNone; id = builder_.next()) {
      if (builder_.key(id)[0] == OfPath) {
        use_path(id);
        continue;
      }
      Source& source = sources_[builder_.key(id)[1]];
      source.summaries.push_back(id);
      for (const Id path : source.paths) {
        if (!extend(path, id)) break;
      }
    }
    return builder_.finish(labels);
  }

 private:
  // The keys are (OfPath, context, state) and (OfSummary, state, state).
  enum : Id { OfPath, OfSummary };
  static constexpr Id kTop = kNone;
  static constexpr Id kAfterPendingCall = kNone - 1;

  // The paths to a state and the summaries from it, nearest first, and its rules.
  struct Source {
    std::vector<Id> paths;
    std::vector<Id> summaries;
    std::vector<Transition> internals;
    std::vector<Transition> calls;
  };
  struct Caller {
    Id first_path;
    Transition call;
  };
  struct Callee {
    std::vector<Caller> callers;
    std::vector<Id> exits;
  };

  void use_path(Id path) {
    const Id context = builder_.key(path)[1];
    const StateId state{builder_.key(path)[2]};
    Source& source = sources_[state];
    if (source.paths.empty() && builder_.fits({Form::Internal, path}, builder_.outside(path)))
      expand(path, state, source);
    source.paths.push_back(path);
    for (const Transition& step : source.internals) add_letter(path, Form::Internal, step, context);
    for (const Id summary : source.summaries) {
      if (!extend(path, summary)) break;
    }
    if (context < kAfterPendingCall) {
      if (!automaton_.may_return(state)) return;
      Callee& callee = callees_[context];
      callee.exits.push_back(path);
      for (const Caller& caller : callee.callers) summarize(caller, path);
    } else if (!on_trees_) {
      if (automaton_.is_final(state)) builder_.add(GrammarBuilder::kStartKey, {Form::Same, path});
      for (const Transition& call : source.calls)
        add_letter(path, Form::Call, call, kAfterPendingCall);
      if (context != kTop) return;
      for (const Transition& step : returns(path, nested::kEmptyStack, nested::kAnyLabel))
        add_letter(path, Form::Return, step, kTop);
    }
  }

  void expand(Id path, StateId state, Source& source) {
    automaton_.internals(state, source.internals);
    automaton_.calls(state, source.calls);
    for (const Transition& call : source.calls) {
      Callee& callee = callees_[call.to];
      if (callee.callers.empty()) {
        builder_.add({OfPath, call.to, call.to}, {Form::Nothing},
                     plus(builder_.distance(path), size_of(bracket_)));
      }
      callee.callers.push_back({path, call});
      for (const Id exit : callee.exits) summarize(callee.callers.back(), exit);
    }
  }

  const std::vector<Transition>& returns(Id path, StackSymbolId pop, LabelId label) {
    budget_.tick();
    returns_.clear();
    automaton_.returns(StateId{builder_.key(path)[2]}, pop, label, returns_);
    return returns_;
  }

  void add_letter(Id path, Form form, const Transition& step, Id context) {
    builder_.add({OfPath, context, step.to}, {form, path, kNone, step.label},
                 builder_.outside(path));
  }

  void summarize(const Caller& caller, Id exit) {
    const auto& [path, call] = caller;
    if (!builder_.fits({bracket_, exit}, builder_.distance(path))) return;
    for (const Transition& step :
         returns(exit, call.push, on_trees_ ? call.label : nested::kAnyLabel)) {
      builder_.add({OfSummary, builder_.key(path)[2], step.to},
                   {bracket_, exit, kNone, call.label, step.label}, builder_.distance(path));
    }
  }

  // Says whether the two were small enough.
  bool extend(Id path, Id summary) {
    const Id context = builder_.key(path)[1];
    const StateId to{builder_.key(summary)[2]};
    if (!on_trees_ || context != kTop)
      return builder_.add({OfPath, context, to}, {Form::Pair, path, summary},
                          builder_.outside(path));
    if (automaton_.is_final(to)) builder_.add(GrammarBuilder::kStartKey, {Form::Same, summary});
    return true;
  }

  nested::LazyAutomaton& automaton_;
  bool on_trees_;
  Form bracket_;
  GrammarBuilder builder_;
  Budget& budget_;
  std::unordered_map<Id, Source> sources_;
  std::unordered_map<Id, Callee> callees_;
  std::vector<Transition> returns_;
};

}  // namespace

Grammar grammar_of(const nested::NwaView& view, std::uint64_t most_size, Budget& budget) {
  nested::ExplicitAutomaton automaton(view.nwa);
  return PathGrammar(automaton, view.universe, most_size, budget).build(view.nwa.parts().labels);
}

Grammar unambiguous_grammar_of(const nested::NwaView& view, std::uint64_t most_size,
                               Budget& budget) {
  LazySubsets automaton(view.nwa, budget);
  return PathGrammar(automaton, view.universe, most_size, budget).build(view.nwa.parts().labels);
}

}  // namespace hedgerow::enumeration
