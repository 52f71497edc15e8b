#include "hedgerow/operations/run.hpp"

#include "automata/nested/select.hpp"
#include "automata/operations/dispatch.hpp"
#include "core/words.hpp"

namespace hedgerow {

RunResult run(const Automaton& automaton, const Input& input, Budget& budget) {
  require_well_formed(input);
  const std::optional<Input> respelled = in_labels_of(automaton, input, budget);
  return in_family(automaton, [&]<AutomatonFamily F>(F, const auto& a) {
    return F::run(a, respelled ? *respelled : input, budget);
  });
}

Trace trace(const Automaton& automaton, const Input& input, Budget& budget) {
  require_well_formed(input);
  const std::optional<Input> respelled = in_labels_of(automaton, input, budget);
  return in_family(automaton, [&]<AutomatonFamily F>(F, const auto& a) -> Trace {
    return F::trace(a, respelled ? *respelled : input, budget);
  });
}

Selected select(const Automaton& automaton, const Tree& tree, Budget& budget) {
  const Kind kind = kind_of(automaton);
  if (kind != Kind::Sta && kind != Kind::Pfa) {
    throw Error("only an STA or a PFA selects nodes, and this automaton's kind is " +
                std::string(kind_name(kind)));
  }
  const nested::AnyKind query = as_nested(automaton);
  if (nested::selection_of(query).empty()) {
    throw Error("the automaton selects nothing",
                R"(list the selecting states in its spec, as in "select": [["q1"]])");
  }
  Selected result{run(automaton, tree, budget), {}};
  if (result.run) {
    result.tuples =
        nested::select(nested::nwa_view(query, budget), nested::selection_of(query), tree, budget);
  }
  return result;
}

}  // namespace hedgerow
