#pragma once

#include <functional>
#include <string>

#include "hedgerow/operations/automaton.hpp"

namespace hedgerow {

/// Calls `visit` with each rule as the text that `read_text_rule` reads back.
void for_each_rule_text(const Automaton& automaton,
                        const std::function<void(const std::string&)>& visit);

}  // namespace hedgerow
