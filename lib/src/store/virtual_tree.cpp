#include "store/virtual_tree.hpp"

#include <map>

#include "core/sizes.hpp"
#include "core/tables.hpp"

namespace hedgerow {
namespace store {

template <class Visit>
void VirtualTree::for_each_node(std::span<const Label> labels, std::uint32_t level,
                                Visit visit) const {
  while (!labels.empty()) {
    const Label start = geometry_.start_above(labels[0], level);
    const std::size_t leaves = position_of(labels, start + geometry_.span(level));
    visit(start, leaves);
    labels = labels.subspan(leaves);
  }
}

void VirtualTree::retally(const std::vector<Label>& labels, std::uint32_t top, Label begin,
                          Label end) {
  for (std::uint32_t level = 1; level <= top; ++level) {
    if (!is_tallied(level)) continue;
    drop_tallies(level, begin, end);
    for_each_node(labels, level,
                  [&](Label start, std::uint64_t leaves) { set_tally(level, start, leaves); });
  }
}

std::vector<Label> VirtualTree::bulk_load(std::uint64_t leaves) {
  const std::uint32_t height = geometry_.bulk_height(leaves);
  std::vector<Label> labels;
  geometry_.spread(leaves, height - 1, 0, labels);
  retally(labels, height, 0, std::numeric_limits<Label>::max());
  for (; height_ > height; --height_) drop_tallies(height_, 0, std::numeric_limits<Label>::max());
  height_ = height;
  return labels;
}

Relabelling VirtualTree::insert(Label leaf, bool after, std::uint64_t count) {
  std::vector<std::uint64_t> leaves(height_ + 1, plus(1, count));
  std::uint32_t split = 0;
  for (std::uint32_t level = 1; level <= height_; ++level) {
    const Label start = geometry_.start_above(leaf, level);
    leaves[level] = plus(count, is_tallied(level)
                                    ? tally(level, start)
                                    : labels_between(start, start + geometry_.span(level)).size());
    if (leaves[level] >= geometry_.full(level)) split = level;
  }
  const std::uint32_t parent =
      split == height_ ? geometry_.grown_height(height_, leaves[split]) : split + 1;
  const Label begin = geometry_.start_above(leaf, split);
  const Label end = geometry_.start_above(leaf, parent) + geometry_.span(parent);
  const std::vector<Label> before = labels_between(begin, end);
  if (leaves[split] <= count || leaves[split] - count > before.size())
    throw Error("the labels are not those of an L-Tree");

  // The split node's leaves are dealt out anew, and its right siblings move over.
  std::vector<Label> now;
  const Label shift =
      geometry_.spread(leaves[split], parent - 1, begin, now) - (begin + geometry_.span(split));
  for (std::size_t at = leaves[split] - count; at < before.size(); ++at)
    now.push_back(before[at] + shift);
  retally(now, split == height_ ? parent : split, begin, end);
  for (std::uint32_t level = split + 1; level <= height_; ++level) {
    if (is_tallied(level)) set_tally(level, geometry_.start_above(leaf, level), leaves[level]);
  }
  height_ = std::max(height_, parent);
  return relabelling(before, now, position_of(before, leaf) + (after ? 1 : 0));
}

bool VirtualTree::is_sound(const std::vector<Label>& labels) {
  bool sound = !labels.empty() && labels[0] == 0 && labels.back() < geometry_.span(height_) &&
               !has_adjacent(labels, std::greater_equal<>());
  for (std::uint32_t level = 0; sound && level <= height_; ++level) {
    Label expected = 0;
    for_each_node(labels, level, [&](Label start, std::uint64_t leaves) {
      const bool has_left_sibling =
          start == expected || start == geometry_.start_above(start, std::min(level + 1, height_));
      sound = sound && has_left_sibling && leaves < geometry_.full(level) &&
              (level == height_ || leaves >= geometry_.least(level)) &&
              (!is_tallied(level) || tally(level, start) == leaves);
      expected = start + geometry_.span(level);
    });
  }
  return sound;
}

namespace {

class VirtualInMemory final : public Labelling, private VirtualTree {
 public:
  VirtualInMemory(LTreeShape shape, std::uint64_t leaves) : VirtualTree(shape, 0) {
    for (const Label label : bulk_load(leaves)) deleted_.emplace_hint(deleted_.end(), label, false);
  }

  Relabelling insert_after(Label leaf, std::uint64_t count) override {
    return apply(insert(known(leaf), true, count));
  }
  Relabelling insert_before(Label leaf, std::uint64_t count) override {
    return apply(insert(known(leaf), false, count));
  }
  void erase(Label leaf) override { deleted_[known(leaf)] = true; }

  [[nodiscard]] LTreeLayout layout() const override {
    LTreeLayout all{geometry().shape(), height()};
    for (const auto& [label, deleted] : deleted_) {
      all.labels.push_back(label);
      all.deleted.push_back(deleted);
    }
    return all;
  }

 private:
  [[nodiscard]] Label known(Label leaf) const {
    if (!deleted_.contains(leaf)) fail_unknown_leaf(leaf);
    return leaf;
  }

  Relabelling apply(Relabelling change) {
    std::vector<std::pair<Label, bool>> moved;
    moved.reserve(change.moved.size());
    for (const auto& [from, to] : change.moved)
      moved.emplace_back(to, deleted_.extract(from).mapped());
    deleted_.insert(moved.begin(), moved.end());
    for (const Label label : change.added) deleted_.emplace(label, false);
    return change;
  }

  std::vector<Label> labels_between(Label begin, Label end) override {
    std::vector<Label> labels;
    for (auto at = deleted_.lower_bound(begin); at != deleted_.end() && at->first < end; ++at)
      labels.push_back(at->first);
    return labels;
  }
  std::uint64_t tally(std::uint32_t level, Label start) override {
    return tallies_.at({level, start});
  }
  void set_tally(std::uint32_t level, Label start, std::uint64_t leaves) override {
    tallies_[{level, start}] = leaves;
  }
  void drop_tallies(std::uint32_t level, Label begin, Label end) override {
    tallies_.erase(tallies_.lower_bound({level, begin}), tallies_.lower_bound({level, end}));
  }

  std::map<Label, bool> deleted_;
  std::map<std::pair<std::uint32_t, Label>, std::uint64_t> tallies_;
};

}  // namespace
}  // namespace store

std::unique_ptr<Labelling> make_virtual_ltree(LTreeShape shape, std::uint64_t leaves) {
  return std::make_unique<store::VirtualInMemory>(shape, leaves);
}

}  // namespace hedgerow
