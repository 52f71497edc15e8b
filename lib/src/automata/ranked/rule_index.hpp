// Finds rules by their arguments. A *place* is one argument position of one symbol. An *occurrence*
// is a place with one of the arguments (a state or a group) that rules have there. The rules
// f(p, q) → r and f(p, r) → r have three occurrences: p at f's first place, and q and r at its
// second.
#pragma once

#include "core/tables.hpp"
#include "hedgerow/ranked/ta.hpp"

namespace hedgerow::ranked {

/// Numbers a Ta's arguments without gaps: first the states, then the groups.
inline Id argument_index(const Ta& ta, Id argument) {
  return argument < Ta::kGroup ? argument : ta.parts().states.size() + (argument - Ta::kGroup);
}

inline Id argument_count(const Ta& ta) {
  return ta.parts().states.size() + count(ta.parts().groups);
}

class RuleIndex {
 public:
  struct Occurrence {
    Id symbol;
    Id position;
    Id argument;
  };

  explicit RuleIndex(Ta ta);

  [[nodiscard]] Id size() const { return count(occurrences_); }
  [[nodiscard]] const Occurrence& operator[](Id occurrence) const {
    return occurrences_[occurrence];
  }
  /// The occurrences that have `argument`, by symbol and position.
  [[nodiscard]] std::span<const Id> with(Id argument) const {
    return with_[argument_index(ta_, argument)];
  }
  /// The indices of the rules that have the occurrence.
  [[nodiscard]] std::span<const Id> rules(Id occurrence) const { return rules_[occurrence]; }
  /// The occurrence at each position of `rule`.
  [[nodiscard]] std::span<const Id> of(const Ta::Rule& rule) const {
    return {occurrence_of_argument_.data() + rule.first, ta_.parts().symbols[rule.symbol].arity};
  }

 private:
  Ta ta_;
  std::vector<Occurrence> occurrences_;
  std::vector<Id> occurrence_of_argument_;
  Rows<Id> with_;
  Rows<Id> rules_;
};

/// For each symbol of `from`, the same symbol in `to`, or kNone.
std::vector<Id> same_symbols(const Ta& from, const Ta& to);

}  // namespace hedgerow::ranked
