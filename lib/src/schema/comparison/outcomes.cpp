#include "schema/comparison/outcomes.hpp"

#include <optional>
#include <set>

#include "core/tables.hpp"

namespace hedgerow::schema {
namespace {

constexpr std::size_t kMostTransversals = 500;

bool meets(const CandidateSet& first, const CandidateSet& second) {
  return std::ranges::any_of(first, [&](Id member) { return contains(second, member); });
}

// Nothing if there are too many.
std::optional<std::vector<CandidateSet>> minimal_transversals(const std::vector<Outcome>& known) {
  std::vector<Outcome> transversals{{}};
  for (const Outcome& outcome : known) {
    for (const Outcome& old : std::exchange(transversals, {})) {
      if (meets(old.accepted_by, outcome.accepted_by)) {
        add_minimal(transversals, old);
        continue;
      }
      for (const Id member : outcome.accepted_by) {
        CandidateSet larger = old.accepted_by;
        larger.insert(std::ranges::lower_bound(larger, member), member);
        add_minimal(transversals, {std::move(larger)});
      }
      if (transversals.size() > kMostTransversals) return std::nullopt;
    }
  }
  std::vector<CandidateSet> sets;
  sets.reserve(transversals.size());
  for (Outcome& transversal : transversals) sets.push_back(std::move(transversal.accepted_by));
  return sets;
}

}  // namespace

bool add_minimal(std::vector<Outcome>& antichain, Outcome outcome) {
  const auto is_within = [](const Outcome& small, const Outcome& large) {
    return std::ranges::includes(large.accepted_by, small.accepted_by);
  };
  if (std::ranges::any_of(antichain, [&](const Outcome& old) { return is_within(old, outcome); }))
    return false;
  std::erase_if(antichain, [&](const Outcome& old) { return is_within(outcome, old); });
  antichain.push_back(std::move(outcome));
  return true;
}

std::vector<Outcome> minimal_outcomes(Id candidates,
                                      const std::function<Escapes(const CandidateSet&)>& outside) {
  const CandidateSet all = all_ids(candidates);
  std::vector<Outcome> known{{all}};
  std::set<CandidateSet> tried{all};
  const auto finds_more = [&](const CandidateSet& transversal) {
    if (!tried.insert(transversal).second) return false;
    Escapes escapes = outside(transversal);
    if (escapes.found.empty() && !escapes.doubt.empty()) {
      Outcome assumed{{}, kNone, std::move(escapes.doubt)};
      std::ranges::set_difference(all, transversal, std::back_inserter(assumed.accepted_by));
      escapes.found.push_back(std::move(assumed));
    }
    bool has_grown = false;
    for (Outcome& outcome : escapes.found) {
      if (!outcome.accepted_by.empty() && add_minimal(known, std::move(outcome))) has_grown = true;
    }
    return has_grown;
  };
  for (bool has_grown = true; has_grown;) {
    const auto transversals = minimal_transversals(known);
    if (!transversals) {
      for (const Id candidate : all)
        add_minimal(known, {{candidate}, kNone, "one name has too many types that overlap"});
      break;
    }
    has_grown = std::ranges::any_of(*transversals, finds_more);
  }
  return known;
}

}  // namespace hedgerow::schema
