#include "store/geometry.hpp"

#include <fmt/core.h>

#include <cmath>

#include "core/sizes.hpp"
#include "hedgerow/core/error.hpp"

namespace hedgerow {
namespace store {

Geometry::Geometry(LTreeShape shape) : shape_(shape), spans_{1}, leasts_{1} {
  if (shape.s < 2 || shape.f % shape.s != 0 || shape.f / shape.s < 2) {
    throw Error(fmt::format("f = {} and s = {} make no L-Tree", shape.f, shape.s),
                "s is at least 2, and f is a multiple of s and at least twice that");
  }
  while (spans_.back() <= std::numeric_limits<Label>::max() / (shape.f - 1)) {
    spans_.push_back(spans_.back() * (shape.f - 1));
    leasts_.push_back(leasts_.back() * (shape.f / shape.s));
  }
}

Label Geometry::span(std::uint32_t level) const {
  if (level < spans_.size()) return spans_[level];
  throw LimitReached(
      Limit::Size,
      fmt::format(
          "with f = {} and s = {}, so many labels need over 63 bits; a greater f / s needs fewer",
          shape_.f, shape_.s));
}

std::uint64_t Geometry::least(std::uint32_t level) const {
  static_cast<void>(span(level));
  return leasts_[level];
}

std::uint64_t Geometry::full(std::uint32_t level) const {
  return times(shape_.s, least(level));
}

std::uint32_t Geometry::bulk_height(std::uint64_t leaves) const {
  if (leaves == 0) throw Error("an L-Tree has at least one leaf");
  std::uint32_t height = 1;
  while (least(height) < leaves) ++height;
  return height;
}

std::uint32_t Geometry::grown_height(std::uint32_t height, std::uint64_t leaves) const {
  while (full(height) <= leaves) ++height;
  return height;
}

Label Geometry::spread(std::uint64_t leaves, std::uint32_t level, Label start,
                       std::vector<Label>& labels) const {
  deal(leaves, level, [&](std::uint64_t share) {
    if (level == 0) {
      labels.push_back(start);
    } else {
      spread(share, level - 1, start, labels);
    }
    start += span(level);
  });
  return start;
}

Relabelling relabelling(const std::vector<Label>& before, const std::vector<Label>& after,
                        std::size_t at) {
  const std::size_t added = after.size() - before.size();
  Relabelling change;
  change.added.assign(after.data() + at, after.data() + at + added);
  for (std::size_t leaf = 0; leaf < before.size(); ++leaf) {
    const Label now = after[leaf < at ? leaf : leaf + added];
    if (now != before[leaf]) change.moved.emplace_back(before[leaf], now);
  }
  return change;
}

void fail_unknown_leaf(Label leaf) {
  throw Error(fmt::format("no leaf has the label {}", leaf));
}

}  // namespace store

Tuning predict(LTreeShape shape, const TuningGoal& goal) {
  const double f = shape.f;
  const double s = shape.s;
  const double height = std::log(std::max(2.0, static_cast<double>(goal.leaves))) / std::log(f / s);
  Tuning tuning{shape, (1 + 2 * f / (s - 1)) * height + f, std::log2(f - 1) * height};
  tuning.total_cost =
      tuning.update_cost + goal.comparisons * std::max(1.0, tuning.bits / goal.word_bits);
  return tuning;
}

// The paper sets derivatives to zero, but f and s are whole numbers, and few enough to try.
Tuning tune(const TuningGoal& goal) {
  constexpr std::uint32_t kLargestF = 1 << 16;
  if (!(goal.comparisons >= 0) || !(goal.word_bits >= 1))
    throw Error("comparisons cannot be negative, and a word has at least one bit");
  std::optional<Tuning> best;
  double fewest_bits = HUGE_VAL;
  for (std::uint32_t s = 2; s <= kLargestF / 2; ++s) {
    for (std::uint32_t f = 2 * s; f <= kLargestF && (!best || f < best->total_cost); f += s) {
      const Tuning tuning = predict({f, s}, goal);
      fewest_bits = std::min(fewest_bits, tuning.bits);
      if (tuning.bits <= goal.bits.value_or(HUGE_VAL) &&
          (!best || tuning.total_cost < best->total_cost))
        best = tuning;
    }
  }
  if (!best)
    throw Error(fmt::format("labels for {} leaves do not fit in {} bits", goal.leaves,
                            goal.bits.value_or(0)),
                fmt::format("allow at least {}", std::ceil(fewest_bits)));
  return *best;
}

}  // namespace hedgerow
