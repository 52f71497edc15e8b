#include "automata/two_way/conjunctions.hpp"

namespace hedgerow::two_way {

Conjunctions::Conjunctions(Id states) : states_(states) {
  for (Id state = 0; state < states; ++state) of(state);
  of(std::span<const Id>());
}

Id Conjunctions::of(std::span<const Id> sorted_atoms) {
  const Id id = table_.add(sorted_atoms);
  if (id == signatures_.size()) {
    signatures_.push_back(0);
    for (const Id atom : sorted_atoms)
      signatures_.back() |= std::uint64_t{1} << (mix(0, atom) >> 58);
  }
  return id;
}

Id Conjunctions::both(Id first, Id second) {
  if (first == second || second == anything()) return first;
  return unions_.get({std::min(first, second), std::max(first, second)}, [&] {
    std::vector<Id> all;
    std::set_union(table_[first].begin(), table_[first].end(), table_[second].begin(),
                   table_[second].end(), std::back_inserter(all));
    // q says more than ~q.
    std::vector<Id> atoms;
    for (const Id atom : all) {
      if (is_state(atom) || is_not(atom) || !contains(all, subject(atom))) atoms.push_back(atom);
    }
    return of(atoms);
  });
}

Id Conjunctions::shapes(Id conjunction) {
  std::vector<Id> atoms;
  for (const Id atom : table_[conjunction])
    atoms.push_back(is_state(atom) ? shape_atom(atom) : atom);
  sort_unique(atoms);
  return of(atoms);
}

bool Conjunctions::is_subset(Id few, Id many) const {
  return (signatures_[few] & ~signatures_[many]) == 0 &&
         std::includes(table_[many].begin(), table_[many].end(), table_[few].begin(),
                       table_[few].end());
}

}  // namespace hedgerow::two_way
