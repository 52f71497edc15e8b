#pragma once

#include <compare>
#include <memory>
#include <span>
#include <vector>

#include "hedgerow/core/names.hpp"

namespace hedgerow {

/// A label with an arity. One label may have several arities, which are different symbols.
struct RankedSymbol {
  Id label;
  Id arity;
  auto operator<=>(const RankedSymbol&) const = default;
};

/// A bottom-up automaton on ranked trees, in product form: a rule's argument is a state, or a group
/// of states that stands for any of them. It is immutable, and copies share their data.
class Ta {
 public:
  /// The argument `kGroup + i` is the group `i`; a smaller one is a state.
  static constexpr Id kGroup = Id{1} << 31;

  struct Rule {
    Id symbol;
    /// Where its arguments start in `Parts::arguments`.
    Id first;
    Id to;
    bool operator==(const Rule&) const = default;
  };

  struct Parts {
    Names states;
    Names labels;
    std::vector<RankedSymbol> symbols;
    std::vector<Id> final;
    std::vector<std::vector<Id>> groups;
    std::vector<Rule> rules;
    std::vector<Id> arguments;

    /// Appends the rule symbol(children) → to. There must be one child for each position of the
    /// symbol, and each is a state or a group.
    void add_rule(Id symbol, std::span<const Id> children, Id to) {
      rules.push_back({symbol, static_cast<Id>(arguments.size()), to});
      arguments.insert(arguments.end(), children.begin(), children.end());
    }
    bool operator==(const Parts&) const = default;
  };

  /// Sorts the rules by symbol, arguments and target, and drops repeats. Groups end up distinct,
  /// used and of at least two states, so their numbers may change. No group is spelled out. Throws
  /// Error for an id that has no meaning.
  explicit Ta(Parts parts);

  /// The parts as sorted. They, and the spans below, live as long as any copy of the automaton. The
  /// functions below do not check ids, and all but `symbol` take constant time.
  [[nodiscard]] const Parts& parts() const { return data_->parts; }
  /// Whether `state` is final.
  [[nodiscard]] bool is_final(Id state) const { return data_->is_final[state]; }

  /// The symbol with that label and arity, or kNone. It takes logarithmic time.
  [[nodiscard]] Id symbol(std::string_view label, std::size_t arity) const;
  /// The rules of `symbol`, sorted by arguments and target.
  [[nodiscard]] std::span<const Rule> rules_of(Id symbol) const {
    const Rule* rules = parts().rules.data();
    return {rules + data_->rule_starts[symbol], rules + data_->rule_starts[symbol + 1]};
  }
  /// The state or group at each position of `rule`, which is one of this automaton's.
  [[nodiscard]] std::span<const Id> arguments(const Rule& rule) const {
    return {parts().arguments.data() + rule.first, parts().symbols[rule.symbol].arity};
  }
  /// The states that an argument stands for, sorted.
  [[nodiscard]] std::span<const Id> members(Id argument) const {
    if (argument >= kGroup) return parts().groups[argument - kGroup];
    return {data_->states.data() + argument, 1};
  }
  /// The arguments that stand for `state`, itself first.
  [[nodiscard]] std::span<const Id> arguments_with(Id state) const {
    const Id* all = data_->containing.data();
    return {all + data_->containing_starts[state], all + data_->containing_starts[state + 1]};
  }

  /// Whether both are written alike, with the same names and ids. `are_equivalent` compares
  /// languages.
  bool operator==(const Ta& other) const { return parts() == other.parts(); }

 private:
  struct Data {
    Parts parts;
    std::vector<bool> is_final;
    std::vector<Id> states;
    std::vector<Id> rule_starts;
    std::vector<Id> symbols_in_order;
    std::vector<Id> containing;
    std::vector<std::size_t> containing_starts;
  };
  std::shared_ptr<const Data> data_;
};

}  // namespace hedgerow
