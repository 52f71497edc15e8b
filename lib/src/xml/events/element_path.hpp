#pragma once

#include "hedgerow/core/names.hpp"

namespace hedgerow::xml {

/// The open elements of a streaming document, from which a path is written on demand.
class ElementPath {
 public:
  void open(Id name) {
    if (name >= latest_.size()) latest_.resize(name + 1, kNone);
    // Each open element has a run of tallies, one for each name among its children so far.
    Id& tally = latest_[name];
    if (tally == kNone || tally < first_tally_) {
      tallies_.push_back({name, 0, tally});
      tally = static_cast<Id>(tallies_.size() - 1);
    }
    ++tallies_[tally].count;
    steps_.push_back({tally, first_tally_});
    first_tally_ = static_cast<Id>(tallies_.size());
  }

  void close() {
    for (; tallies_.size() > first_tally_; tallies_.pop_back())
      latest_[tallies_.back().name] = tallies_.back().shadowed;
    first_tally_ = steps_.back().first_tally;
    steps_.pop_back();
  }

  /// The innermost open element's name.
  [[nodiscard]] Id name() const { return tallies_[steps_.back().tally].name; }

  /// `/a/b[2]`, with no number for the first of its name, and without the middle if it is long.
  [[nodiscard]] std::string path(const Names& names) const {
    constexpr std::size_t kStepsAtEachEnd = 20;
    std::string path;
    for (std::size_t depth = 0; depth < steps_.size(); ++depth) {
      if (depth == kStepsAtEachEnd && steps_.size() > 2 * kStepsAtEachEnd) {
        path += "/…";
        depth = steps_.size() - kStepsAtEachEnd;
      }
      const Tally& tally = tallies_[steps_[depth].tally];
      path.append("/").append(names[tally.name]);
      if (tally.count > 1) path += "[" + std::to_string(tally.count) + "]";
    }
    return path;
  }

 private:
  struct Tally {
    Id name;
    Id count;
    Id shadowed;
  };
  struct Step {
    Id tally;
    Id first_tally;
  };

  std::vector<Tally> tallies_;
  std::vector<Id> latest_;
  std::vector<Step> steps_;
  Id first_tally_ = 0;
};

}  // namespace hedgerow::xml
