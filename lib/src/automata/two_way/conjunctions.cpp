#include "automata/two_way/conjunctions.hpp"

namespace hedgerow::two_way {

Conjunctions::Conjunctions(Id states) : states_(states) {
  for (Id state = 0; state < states; ++state) of({&state, 1});
  of(std::span<const Id>());
}

Id Conjunctions::of(std::span<const Id> sorted_atoms) {
  const Id id = table_.add(sorted_atoms);
  if (id == signatures_.size()) {
    prefixes_.push_back(kNone);
    signatures_.push_back(0);
    for (const Id atom : sorted_atoms)
      signatures_.back() |= std::uint64_t{1} << (mix(0, atom) >> 58);
  }
  return id;
}

Id Conjunctions::both(Id first, Id second) {
  if (first == second || second == anything()) return first;
  constexpr std::size_t kRecentUnions = 4096;
  recent_unions_.resize(kRecentUnions);
  const std::uint64_t operands = pack(std::min(first, second), std::max(first, second));
  Union& recent = recent_unions_[mix(0, operands) % kRecentUnions];
  if (recent.operands == operands) return recent.result;
  scratch_.resize(table_[first].size() + table_[second].size());
  auto end = std::set_union(table_[first].begin(), table_[first].end(), table_[second].begin(),
                            table_[second].end(), scratch_.begin());
  // q says more than ~q.
  const std::span<const Id> states(
      scratch_.data(), static_cast<std::size_t>(std::lower_bound(scratch_.begin(), end, states_) -
                                                scratch_.begin()));
  end = std::remove_if(scratch_.begin() + std::ssize(states), end,
                       [&](Id atom) { return !is_not(atom) && contains(states, subject(atom)); });
  scratch_.erase(end, scratch_.end());
  recent = {operands, of(scratch_)};
  if (std::equal(scratch_.begin(), scratch_.end() - 1, table_[first].begin(), table_[first].end()))
    prefixes_[recent.result] = first;
  return recent.result;
}

Id Conjunctions::prefix(Id conjunction) {
  if (prefixes_[conjunction] != kNone) return prefixes_[conjunction];
  return of(table_[conjunction].first(table_[conjunction].size() - 1));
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
