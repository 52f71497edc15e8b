// Properties of the transition relation, decided without spelling out product form.
#pragma once

#include "hedgerow/core/budget.hpp"
#include "hedgerow/ranked/ta.hpp"

namespace hedgerow::ranked {

/// No symbol over any states has two targets.
bool is_deterministic(const Ta& ta, Budget& budget);

/// From the root down: there is at most one state to start in, and for each state and symbol at
/// most one way to give the children their states.
bool is_top_down_deterministic(const Ta& ta);

/// Each symbol over any of the `reachable` states has a target.
bool is_complete(const Ta& ta, const std::vector<bool>& reachable, Budget& budget);

/// The number of rules with every group spelled out, a repeated one counted each time.
std::uint64_t spelled_out_count(const Ta& ta);

}  // namespace hedgerow::ranked
