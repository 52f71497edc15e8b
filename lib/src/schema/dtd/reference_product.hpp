// An STA without the trees that must have a reference and have no room for its ID.
#pragma once

#include "schema/dtd/id_references.hpp"

namespace hedgerow::xml {

/// What the element that each call rule opens needs and offers.
struct CallBalances {
  const ReferenceCounter& counter;
  std::span<const IdBalance> balances;
  /// For each call rule, an index in `balances`.
  std::span<const Id> of_call;
};

/// `plain` has one final state. Most schemas have room for an ID wherever they ask for a reference,
/// and keep their plain automaton.
Sta minding_references(Nwa::Parts plain, const CallBalances& calls, Budget& budget);

}  // namespace hedgerow::xml
