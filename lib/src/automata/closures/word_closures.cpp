// Concatenation, star and reversal of nested words.
//
// The star of {<a, b>} has the word <a b>, in which the second factor's return is no longer
// pending. So a factor must know when its own part of the stack is empty, and then read any top as
// the empty stack. Each state and stack symbol gets an *outer* copy, for when all calls that count
// are closed, and an *inner* one. A call pushes the copy that it leaves, and its return restores
// it.
#include <fmt/core.h>

#include "automata/nested/combine.hpp"
#include "automata/nested/parts.hpp"
#include "automata/operations/dispatch.hpp"
#include "automata/operations/epsilon.hpp"
#include "hedgerow/operations/closures.hpp"

namespace hedgerow {
namespace {

const Nwa& words_for(std::string_view operation, const Automaton& automaton) {
  if (const auto* nwa = std::get_if<Nwa>(&automaton)) return *nwa;
  const Kind kind = kind_of(automaton);
  if (kind == Kind::Ta && operation != "reverse") {
    throw Error(fmt::format("{} on a ta needs the constant at which trees are joined", operation),
                "name it with --at");
  }
  throw Error(
      fmt::format("{} works on words, and the kind {} reads trees", operation, kind_name(kind)),
      is_nested(kind) ? "convert it to an nwa first" : "");
}

Names outer_and_inner(const Names& names) {
  Names both = names;
  for (Id id = 0; id < names.size(); ++id) both.add_fresh(std::string(names[id]) + "'");
  return both;
}

// The outer copies keep their ids, and the inner ones follow.
class TwoCopies {
 public:
  explicit TwoCopies(const Nwa::Parts& original)
      : parts(nested::over_alphabet_of(original)),
        states_(original.states.size()),
        symbols_(original.stack.size()) {
    parts.states = outer_and_inner(original.states);
    parts.stack = outer_and_inner(original.stack);
  }

  [[nodiscard]] Id inner(Id state) const { return state + states_; }

  void add(const InternalRule& rule) {
    parts.internals.push_back(rule);
    parts.internals.push_back({inner(rule.from), rule.label, inner(rule.to)});
  }
  void add(const CallRule& rule) {
    parts.calls.push_back({rule.from, rule.label, rule.push, inner(rule.to)});
    parts.calls.push_back({inner(rule.from), rule.label, rule.push + symbols_, inner(rule.to)});
  }
  /// `rule` pops a symbol.
  void add(const ReturnRule& rule) {
    parts.returns.push_back({inner(rule.from), rule.pop, rule.label, rule.to});
    parts.returns.push_back({inner(rule.from), rule.pop + symbols_, rule.label, inner(rule.to)});
  }

  Nwa::Parts parts;

 private:
  Id states_;
  Id symbols_;
};

// Lets a rule for the empty stack pop each of the first `symbols` too.
void add_for_any_top(ReturnRule rule, Id symbols, Nwa::Parts& parts, Budget& budget) {
  budget.tick(symbols);
  for (rule.pop = 0; rule.pop < symbols; ++rule.pop) parts.returns.push_back(rule);
}

Built concatenated_words(const Automaton& first, const Automaton& second, Budget& budget) {
  const Nwa& left = words_for("concat", first);
  if (!is_nested(kind_of(second))) {
    throw Error(fmt::format("the kinds nwa and {} do not mix", kind_name(kind_of(second))),
                "a word goes on with an nwa, an sta or a pfa");
  }
  Built right = convert(second, Kind::Nwa, budget);
  const Nwa widened = std::get<Nwa>(with_alphabet_of(left, right.automaton, budget));
  const Nwa added =
      nested::with_wildcard_expanded({std::get<Nwa>(right.automaton), nested::Universe::Words},
                                     widened.parts().labels)
          .nwa;
  budget.begin("concatenating");
  Nwa::Parts parts = nested::disjoint_union(widened, added);
  const Id offset = left.parts().states.size();
  for (const ReturnRule& rule : added.parts().returns) {
    if (rule.pop != kNone) continue;
    add_for_any_top({rule.from + offset, kNone, rule.label, rule.to + offset},
                    left.parts().stack.size(), parts, budget);
  }
  parts.initial = left.parts().initial;
  std::erase_if(parts.final, [&](Id state) { return state < offset; });
  const Id joint = parts.states.add_fresh("joint");
  std::vector<Edge> moves;
  for (const Id state : left.parts().final) moves.emplace_back(state, joint);
  for (const Id state : added.parts().initial) moves.emplace_back(joint, state + offset);
  right.automaton = trim(without_epsilon(Nwa(std::move(parts)), moves, budget), budget).automaton;
  return right;
}

}  // namespace

Built concatenate(const Automaton& first, const Automaton& second, Budget& budget) {
  if (reads_bit_vectors(first) && reads_bit_vectors(second)) {
    const auto [left, right] = over_shared_minterms(first, second);
    return concatenated_words(left, right, budget);
  }
  return concatenated_words(first, second, budget);
}

Built star(const Automaton& automaton, Budget& budget) {
  const Nwa::Parts& original = words_for("star", automaton).parts();
  budget.begin("iterating");
  TwoCopies copies(original);
  Nwa::Parts& parts = copies.parts;
  for (const InternalRule& rule : original.internals) copies.add(rule);
  for (const CallRule& rule : original.calls) copies.add(rule);
  for (const ReturnRule& rule : original.returns) {
    if (rule.pop != kNone) {
      copies.add(rule);
    } else {
      parts.returns.push_back(rule);
      add_for_any_top(rule, parts.stack.size(), parts, budget);
    }
  }
  const Id between = parts.states.add_fresh("between");
  parts.initial = parts.final = {between};
  std::vector<Edge> moves;
  moves.reserve(original.initial.size());
  for (const Id state : original.initial) moves.emplace_back(between, state);
  for (const Id state : original.final) {
    moves.emplace_back(state, between);
    moves.emplace_back(copies.inner(state), between);
  }
  return trim(without_epsilon(Nwa(std::move(parts)), moves, budget), budget);
}

// Each rule is turned round. A pending return becomes a call whose symbol no rule pops. Any other
// call must be closed, so only outer states are final.
Built reverse(const Automaton& automaton, Budget& budget) {
  const Nwa::Parts& original = words_for("reverse", automaton).parts();
  budget.begin("reversing");
  TwoCopies copies(original);
  Nwa::Parts& parts = copies.parts;
  std::swap(parts.call_labels, parts.return_labels);
  parts.initial = original.final;
  parts.final = original.initial;
  const Id pending = parts.stack.add_fresh("pending");
  for (const auto& [from, label, to] : original.internals)
    copies.add(InternalRule{to, label, from});
  for (const auto& [from, label, push, to] : original.calls) {
    copies.add(ReturnRule{to, push, label, from});
    parts.returns.push_back({to, kNone, label, from});
  }
  for (const auto& [from, pop, label, to] : original.returns) {
    if (pop != kNone) {
      copies.add(CallRule{to, label, pop, from});
    } else {
      parts.calls.push_back({to, label, pending, from});
    }
  }
  return trim(Nwa(std::move(parts)), budget);
}

}  // namespace hedgerow
