// Order-keeping labels for a list that changes (Chen, Mihaila, Bordawekar and Padmanabhan, "L-Tree:
// a Dynamic Labeling Structure for Ordered XML Data").
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <vector>

namespace hedgerow {

using Label = std::int64_t;

/// A node has fewer than `f` children, and splits in `s` when it is full.
/// `s` is at least 2, and `f` is a multiple of `s` and at least twice that.
struct LTreeShape {
  std::uint32_t f = 16;
  std::uint32_t s = 4;
};

struct Relabelling {
  /// The labels of the new leaves.
  std::vector<Label> added;
  /// The old and the new label of each leaf that has changed, deleted ones too.
  std::vector<std::pair<Label, Label>> moved;

  bool operator==(const Relabelling&) const = default;
};

/// A whole L-Tree: a leaf's ancestors are the digits of its label in base f - 1.
struct LTreeLayout {
  LTreeShape shape;
  std::uint32_t height = 1;
  /// In order.
  std::vector<Label> labels{};
  std::vector<bool> deleted{};
};

/// The interface of both forms. A leaf is named by its label, and an unknown one is an Error.
/// A tree whose labels would pass 63 bits throws LimitReached, and stays as it was.
class Labelling {
 public:
  virtual ~Labelling() = default;

  /// Inserts `count` leaves at once, as for the tags of a subtree.
  virtual Relabelling insert_after(Label leaf, std::uint64_t count) = 0;
  /// The same on the leaf's other side. Each leaf costs O(log n) changed labels, amortised.
  virtual Relabelling insert_before(Label leaf, std::uint64_t count) = 0;
  /// The leaf is only marked, so no label changes.
  virtual void erase(Label leaf) = 0;
  /// A copy of all labels.
  [[nodiscard]] virtual LTreeLayout layout() const = 0;
};

/// Bulk loads at least one leaf into a tree of nodes.
std::unique_ptr<Labelling> make_ltree(LTreeShape shape, std::uint64_t leaves);
/// The virtual form has no nodes, only labels and counts. It gives the same labels.
std::unique_ptr<Labelling> make_virtual_ltree(LTreeShape shape, std::uint64_t leaves);

struct TuningGoal {
  std::uint64_t leaves = 1'000'000;
  /// The most bits that a label may have.
  std::optional<double> bits{};
  /// Comparisons of labels for each insertion. One costs 1, or more for a label beyond a word.
  double comparisons = 0;
  double word_bits = 64;
};

struct Tuning {
  LTreeShape shape;
  /// The paper's bounds: nodes touched by an insertion, amortised, and the bits of a label.
  double update_cost = 0;
  double bits = 0;
  /// With the comparisons.
  double total_cost = 0;
};

/// The costs of one shape for `goal`. They are the paper's upper bounds, and no measurements.
Tuning predict(LTreeShape shape, const TuningGoal& goal);
/// The shape of least total cost. Throws Error if none keeps to `goal.bits`.
Tuning tune(const TuningGoal& goal);

}  // namespace hedgerow
