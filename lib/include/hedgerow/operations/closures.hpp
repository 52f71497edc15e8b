// The closure properties beyond the Boolean ones. A result is the same on every run. Error is
// thrown where a kind lacks the operation, with the reason.
#pragma once

#include "hedgerow/operations/constructions.hpp"

namespace hedgerow {

/// The same language and query over the alphabets of both operands, so that a complement or a
/// completion ranges over more. The rules for "*" are copied for each new label. An NWA does not
/// take the "*" of an STA or PFA. Throws Error for kinds that do not mix, and for a symbol to which
/// two VTAM give different actions.
/// Cost: linear in the result.
Automaton with_alphabet_of(const Automaton& automaton, const Automaton& other, Budget& budget);

}  // namespace hedgerow
