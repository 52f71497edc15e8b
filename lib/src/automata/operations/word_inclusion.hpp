#pragma once

#include "automata/nested/family.hpp"

namespace hedgerow {

/// The nested family, with a quicker test of inclusion for large automata on plain words.
struct NestedOrWordFamily : nested::Family {
  static std::optional<Input> inclusion_counterexample(const nested::AnyKind& first,
                                                       const nested::AnyKind& second,
                                                       Budget& budget, Invariant* proof = nullptr);
};

/// Two NWA, of which `left` has only internal rules: a shortest word that just `left` accepts.
std::optional<NestedWord> shortest_word_difference(const Nwa& left, const Nwa& right,
                                                   Budget& budget, Invariant* proof = nullptr);

}  // namespace hedgerow
