#pragma once

#include "hedgerow/xml/validate.hpp"
#include "schema/grammar/hedge_automaton.hpp"
#include "xml/events/events.hpp"

namespace hedgerow::schema {

/// A handler that validates one document in one pass, and adds its problems to `result`. The
/// automaton serves one document at a time, and the next gains from the states that this one
/// builds.
std::unique_ptr<xml::Handler> grammar_validator(HedgeAutomaton& automaton, Validation& result,
                                                Budget& budget);

}  // namespace hedgerow::schema
