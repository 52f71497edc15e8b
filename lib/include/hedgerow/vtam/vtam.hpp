#pragma once

#include <compare>
#include <memory>
#include <span>
#include <vector>

#include "hedgerow/core/names.hpp"

namespace hedgerow {

/// What a symbol does with the memories y1 and y2 of its children. `Int0` is a constant, with the
/// empty memory. `Push` makes h(y1, y2). `PopIJ` takes part J of yI. `IntI` keeps yI.
enum class Action : std::uint8_t { Int0, Push, Pop11, Pop12, Pop21, Pop22, Int1, Int2 };

/// What a test compares: the shapes of two memories, or the memories themselves.
enum class Relation : std::uint8_t { Structural, Syntactic };

enum class MemoryTest : std::uint8_t { None, Equal, Different };

/// A visibly tree automaton with memory (Comon-Lundh, Jacquemard and Perrin, "Tree Automata with
/// Memory, Visibility and Structural Constraints"). It runs bottom-up on binary trees, and gives
/// each node a state and a memory, which is a binary tree too. The node's symbol alone decides the
/// action on the memory. Tests belong to rules, as in the journal version, "Visibly Tree Automata
/// with Memory and Constraints". It is immutable, and copies share their data.
class Vtam {
 public:
  /// symbol(left, right) → to. The symbol is an id among `labels`.
  struct Rule {
    Id symbol;
    /// kNone for a constant.
    Id left;
    Id right;
    /// The symbol that is pushed or popped. kNone pops the empty memory, or is for other actions.
    Id memory;
    /// Only the rules of `Int1` and `Int2` may have one.
    MemoryTest test;
    Id to;
    auto operator<=>(const Rule&) const = default;
  };

  struct Parts {
    Names states;
    Names labels;
    /// One for each label.
    std::vector<Action> actions;
    /// The symbols that are pushed. The empty memory is not among them.
    Names memory;
    Relation relation = Relation::Structural;
    std::vector<Id> final;
    std::vector<Rule> rules;

    bool operator==(const Parts&) const = default;
  };

  /// Sorts the rules and the final states and drops repeats, in time O(n log n). Throws Error for
  /// an id with no name, a label with no action, or a rule that does not fit its action.
  explicit Vtam(Parts parts);

  /// The sorted parts. They live as long as any copy of the automaton.
  [[nodiscard]] const Parts& parts() const { return *parts_; }
  /// Whether a tree that reaches `state` is accepted, with any memory. Takes logarithmic time.
  [[nodiscard]] bool is_final(Id state) const;
  /// Whether some rule has a test, even one that no run uses. If none has, the relation is unused.
  [[nodiscard]] bool has_tests() const { return has_tests_; }
  /// The rules that read `symbol`, as a view into `parts()`, found in logarithmic time. They are
  /// sorted by the other fields in the order declared.
  [[nodiscard]] std::span<const Rule> rules_of(Id symbol) const;

  /// Compares the parts, names and order included, in linear time. It does not compare languages.
  bool operator==(const Vtam& other) const { return parts() == other.parts(); }

 private:
  std::shared_ptr<const Parts> parts_;
  bool has_tests_ = false;
};

}  // namespace hedgerow
