// The graph of an automaton of any kind.
#pragma once

#include "scene.hpp"

namespace hedgerow::viz {

/// The states and rules, with no title. If `around` names a state, only the rules that involve it
/// are shown; an unknown name throws Error. A graph that is too large is cut to a part that holds a
/// path to a final state, and each state says how many of its rules are missing.
Scene automaton_scene(const Automaton& automaton, const std::string& around, Budget& budget);

}  // namespace hedgerow::viz
