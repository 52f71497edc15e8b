#include "hedgerow/operations/memory.hpp"

#include "automata/ranked/reduce.hpp"
#include "automata/two_way/one_way.hpp"
#include "automata/vtam/emptiness.hpp"
#include "core/text.hpp"

namespace hedgerow {
namespace {

const Vtam& as_vtam(const Automaton& automaton) {
  const auto* vtam = std::get_if<Vtam>(&automaton);
  if (vtam == nullptr) {
    throw Error("only a VTAM has a memory, and this automaton's kind is " +
                    std::string(kind_name(kind_of(automaton))),
                "convert --to vtam embeds a ta or an nwa");
  }
  return *vtam;
}

}  // namespace

Ta memories(const Automaton& automaton, std::string_view state, Budget& budget) {
  const Vtam& vtam = as_vtam(automaton);
  const Id id = vtam.parts().states.find(state);
  if (id == kNone)
    throw Error("there is no state " + quote(state), suggestion(state, vtam.parts().states));
  return ranked::reduced(two_way::one_way(vtam::clauses_of(vtam), id, budget), budget);
}

Derivation explain_emptiness(const Automaton& automaton, Budget& budget) {
  return vtam::emptiness_derivation(as_vtam(automaton), budget);
}

}  // namespace hedgerow
