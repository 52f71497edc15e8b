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
/// Memory, Visibility and Structural Constraints"). It is immutable, and copies share their data.
class Vtam {
 public:
  struct Rule {
    Id symbol;
    /// kNone for a constant.
    Id left;
    Id right;
    /// The symbol that is pushed or popped. kNone pops the empty memory, or is for other actions.
    Id memory;
    MemoryTest test;
    Id to;
    auto operator<=>(const Rule&) const = default;
  };

  struct Parts {
    Names states;
    Names labels;
    /// One for each label.
    std::vector<Action> actions;
    Names memory;
    Relation relation = Relation::Structural;
    std::vector<Id> final;
    std::vector<Rule> rules;

    bool operator==(const Parts&) const = default;
  };

  /// Sorts the rules and drops repeats. Throws Error for a rule that does not fit its action.
  explicit Vtam(Parts parts);

  [[nodiscard]] const Parts& parts() const { return *parts_; }
  [[nodiscard]] bool is_final(Id state) const;
  [[nodiscard]] bool has_tests() const { return has_tests_; }
  /// Sorted by the other fields in the order declared.
  [[nodiscard]] std::span<const Rule> rules_of(Id symbol) const;

  bool operator==(const Vtam& other) const { return parts() == other.parts(); }

 private:
  std::shared_ptr<const Parts> parts_;
  bool has_tests_ = false;
};

}  // namespace hedgerow
