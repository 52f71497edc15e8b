#pragma once

#include <memory>
#include <optional>

#include "automata/common/invariant.hpp"
#include "hedgerow/core/budget.hpp"
#include "hedgerow/core/tree.hpp"
#include "hedgerow/ranked/ta.hpp"

namespace hedgerow::ranked {

/// A search for a tree that `left` accepts and `right` does not, which can be paused. The automata
/// and the budget must outlive it.
class AntichainSearch {
 public:
  /// If `allowed` is not empty, it has for each left state the right states that its sets may keep.
  /// An invariant is then still a proof, but a tree need not be a counterexample.
  AntichainSearch(const Ta& left, const Ta& right, Budget& budget,
                  const std::vector<std::vector<Id>>& allowed = {});
  AntichainSearch(const AntichainSearch&) = delete;
  AntichainSearch& operator=(const AntichainSearch&) = delete;
  AntichainSearch(AntichainSearch&&) = delete;
  AntichainSearch& operator=(AntichainSearch&&) = delete;
  ~AntichainSearch();

  /// Goes on for about `work` steps, and says whether the search has ended.
  bool run(std::uint64_t work);
  /// The product states so far, with those that were dropped.
  [[nodiscard]] Id size() const;
  [[nodiscard]] std::optional<Tree> counterexample() const;
  /// For a search that has ended with no counterexample.
  [[nodiscard]] RankedInvariant invariant() const;

 private:
  class Upward;
  std::unique_ptr<Upward> search_;
};

}  // namespace hedgerow::ranked
