// Decides a query's formula at each node, in one pass.
//
// A state is the set of moves that are live among an element's children: those that look back and
// may find something, and those that look ahead and are awaited. States are stacked as in an STA.
// The step for a state and a label is worked out when first met, and says which operands can hold
// there. Most steps name none, and then the node costs one look-up.
//
// In `//a[b]/c`, an `a` opens a gate for Child(b), and leaves it for Parent(…) to find. Each `c`
// gets that same gate as its condition. A `b` makes it true, and the end of the `a` false.
#pragma once

#include "xpath/stream/conditions.hpp"
#include "xpath/stream/formulas.hpp"

namespace hedgerow::xpath::stream {

class LazyAutomaton {
 public:
  LazyAutomaton(Formulas formulas, Circuit& circuit, Budget& budget);

  /// Labels are numbered in the order of these calls.
  void add_label(const xml::NodeLabel& label);

  /// A node begins, and this is whether it is selected. An attribute, a comment or an instruction
  /// comes with its `value`.
  Condition enter(Id label, const std::string_view* value = nullptr) {
    const Moves live = frames_.back().live;
    const Transition& step = transition(live | live_everywhere_, label);
    frames_.emplace_back().live = live & inherited_;
    const Condition* selected = settled_by(step);
    return selected != nullptr ? *selected : take(step, value);
  }
  /// Whether a node of this label would be selected, if one look tells and entering it would change
  /// nothing. Otherwise null.
  const Condition* glance_at(Id label) {
    return settled_by(transition(frames_.back().live | live_everywhere_, label));
  }
  /// Whether such a node changes nothing in any state.
  [[nodiscard]] bool is_idle(Id label) const { return labels_[label].is_idle; }
  /// Whether a node with no children can be left out.
  bool ignores(Id label) {
    if (is_idle(label)) return true;
    const Transition& step = transition(frames_.back().live | live_everywhere_, label);
    return step.operands == 0 && !step.may_select;
  }
  void end_attributes() {
    if ((frames_.back().owned & on_attributes_) != 0) settle(on_attributes_);
    if (frames_.size() == 3) end_top_elements();
  }
  [[nodiscard]] bool reads_text() const { return !readers_.empty(); }
  void read(std::string_view piece);
  void leave() {
    if (!readers_.empty()) end_values();
    if (frames_.back().owned != 0) settle(frames_.back().owned);
    frames_.pop_back();
  }
  /// After the document node is left. It decides every condition.
  void finish();

 private:
  struct Transition {
    Moves state = 0;
    Id label = kNone;
    bool may_select = false;
    /// The moves whose operands must be evaluated.
    Moves operands = 0;
    /// If there are none, and selection only asks the parent or an ancestor: the move that asks.
    Id selected_by = kNone;
  };
  struct Frame {
    Moves live;
    /// The moves that have an entry for this node.
    Moves owned;
  };
  struct Entry {
    Condition condition{};
    /// For PrecedingSibling: the number that are sure to count, and whether at least 1, 2, … more
    /// do.
    std::uint64_t sure = 0;
    std::vector<Condition> more{};
  };
  struct MoveState {
    std::vector<Entry> stack;
    /// For Preceding and Following: what the nodes that have ended leave.
    Condition ended;
    /// For a move that looks back: the operand at the present node.
    Condition here;
  };
  /// A test of the string value of an open node.
  struct ValueReader {
    const ValueTest* test;
    std::size_t depth;
    Condition gate;
    std::string kept{};
  };
  struct Known {
    std::uint64_t node = 0;
    Condition condition{};
  };
  struct Label {
    xml::NodeLabel label;
    /// For each formula, what the label alone says.
    std::vector<Truth> truths;
    /// For each formula, the part of it that is left to evaluate.
    std::vector<Id> rest{};
    bool is_idle = false;
  };
  // Steps share these slots, which bounds their memory.
  static constexpr int kSlotBits = 12;

  const Transition& transition(Moves state, Id label) {
    // The label is known last, so it takes the short way into the hash.
    const std::uint64_t hash = (state * 0x9E3779B97F4A7C15 >> (64 - kSlotBits)) + label;
    Transition& slot = transitions_[hash % (1U << kSlotBits)];
    if (slot.state != state || slot.label != label) slot = determine(state, label);
    return slot;
  }
  [[nodiscard]] const Condition* settled_by(const Transition& step) const {
    if (step.selected_by != kNone) return &moves_[step.selected_by].stack.back().condition;
    return step.operands == 0 && !step.may_select ? &never_ : nullptr;
  }
  Transition determine(Moves state, Id label);
  [[nodiscard]] std::vector<Truth> truths_at(const xml::NodeLabel& label, Moves state) const;

  Condition take(const Transition& step, const std::string_view* value);
  Condition holds(Id formula);
  Condition evaluate(const Formula& formula);
  Condition look_back(Id move);
  Condition look_ahead(Id move);
  void record(Id move);
  void count_sibling(Entry& entry, const Condition& counts, std::uint64_t least);
  Entry& push(Frame& frame, Id move, Condition condition);
  void hand_over(Condition& gate, const Condition& next);
  void settle(Moves moves);
  void end_top_elements();
  void end_values();
  Frame& parent() { return frames_[frames_.size() - 2]; }

  Formulas formulas_;
  Circuit& circuit_;
  Budget& budget_;
  std::vector<Label> labels_;
  std::vector<Transition> transitions_;
  Moves inherited_ = 0;
  Moves on_attributes_ = 0;
  Moves looking_back_ = 0;
  Condition never_;

  // The first stands above the document node.
  std::vector<Frame> frames_{Frame{0, 0}};
  Moves live_everywhere_ = 0;
  std::vector<MoveState> moves_;
  std::vector<ValueReader> readers_;

  // Of the node that is being entered.
  std::uint64_t node_ = 0;
  const Truth* truths_ = nullptr;
  const Id* rest_ = nullptr;
  const std::string_view* value_ = nullptr;
  std::vector<Known> known_;
};

}  // namespace hedgerow::xpath::stream
