#include "automata/ranked/combine.hpp"

#include <fmt/core.h>

#include "automata/ranked/derivations.hpp"
#include "automata/ranked/subsets.hpp"
#include "automata/ranked/usage.hpp"
#include "core/text.hpp"

namespace hedgerow::ranked {
namespace {

// The symbols of `left` keep their ids. `right_symbols` gets the ids of the others.
Ta::Parts over_both_alphabets(const Ta& left, const Ta& right,
                              std::vector<Id>* right_symbols = nullptr) {
  Ta::Parts parts = over_alphabet_of(left);
  std::vector<Id> image = same_symbols(right, left);
  for (Id symbol = 0; symbol < image.size(); ++symbol) {
    if (image[symbol] != kNone) continue;
    image[symbol] = count(parts.symbols);
    parts.symbols.push_back(
        {parts.labels.add(label_of(right, symbol)), right.parts().symbols[symbol].arity});
  }
  if (right_symbols != nullptr) *right_symbols = std::move(image);
  return parts;
}

// The result's groups are *cells*: the reached pairs that fit one argument of each side. Two rules
// make a rule once all their cells have a pair.
class Product {
 public:
  Product(const Ta& left, const Ta& right, Budget& budget)
      : left_(left),
        right_(right),
        left_occurrences_(left),
        right_occurrences_(right),
        right_symbol_(same_symbols(left, right)),
        parts_(over_both_alphabets(left, right)),
        budget_(budget) {}

  Ta build() {
    for (const Ta::Rule& a : left_.parts().rules) {
      if (!left_.arguments(a).empty() || right_symbol_[a.symbol] == kNone) continue;
      for (const Ta::Rule& b : right_.rules_of(right_symbol_[a.symbol])) join(a, b, 0);
    }
    for (Id state = 0; state < pairs_.size(); ++state) {
      const auto [p, q] = pairs_[state];
      add_readable_name(parts_.states,
                        fmt::format("({},{})", left_.parts().states[p], right_.parts().states[q]));
      if (left_.is_final(p) && right_.is_final(q)) parts_.final.push_back(state);
      for (const Id a : left_.arguments_with(p)) {
        for (const Id b : right_.arguments_with(q)) add_to_cell(state, a, b);
      }
    }
    return Ta(std::move(parts_));
  }

 private:
  void add_to_cell(Id state, Id left_argument, Id right_argument) {
    budget_.tick();
    if (const Id cell = cells_.find({left_argument, right_argument}); cell != kNone) {
      parts_.groups[cell].push_back(state);
      return;
    }
    bool opened = false;
    const auto theirs = right_occurrences_.with(right_argument);
    for (const Id occurrence : left_occurrences_.with(left_argument)) {
      const auto place = pack(right_symbol_[left_occurrences_[occurrence].symbol],
                              left_occurrences_[occurrence].position);
      const auto place_of = [&](Id other) {
        return pack(right_occurrences_[other].symbol, right_occurrences_[other].position);
      };
      const auto match = std::partition_point(theirs.begin(), theirs.end(),
                                              [&](Id other) { return place_of(other) < place; });
      if (match == theirs.end() || place_of(*match) != place) continue;
      if (!std::exchange(opened, true)) {
        cells_.add({left_argument, right_argument});
        parts_.groups.push_back({state});
      }
      for (const Id a : left_occurrences_.rules(occurrence)) {
        for (const Id b : right_occurrences_.rules(*match)) {
          join(left_.parts().rules[a], right_.parts().rules[b],
               left_occurrences_[occurrence].position);
        }
      }
    }
  }

  // The newest cell is at `position`; if it is also further left, the rule has been made.
  void join(const Ta::Rule& a, const Ta::Rule& b, Id position) {
    budget_.tick();
    children_.clear();
    for (Id at = 0; at < left_.arguments(a).size(); ++at) {
      const Id cell = cells_.find({left_.arguments(a)[at], right_.arguments(b)[at]});
      if (cell == kNone || (at < position && cell + 1 == cells_.size())) return;
      children_.push_back(Ta::kGroup + cell);
    }
    parts_.add_rule(a.symbol, children_, pairs_.add({a.to, b.to}));
    budget_.reached(pairs_.size());
  }

  const Ta& left_;
  const Ta& right_;
  RuleIndex left_occurrences_;
  RuleIndex right_occurrences_;
  std::vector<Id> right_symbol_;
  Ta::Parts parts_;
  Budget& budget_;
  TupleTable<2> pairs_;
  TupleTable<2> cells_;
  std::vector<Id> children_;
};

// A state is a left state with a set of right ones. A group is those that come to one occurrence of
// the left automaton with one profile.
class Difference {
 public:
  Difference(const Ta& left, const Ta& right, Budget& budget)
      : left_(left),
        occurrences_(left),
        right_(right, budget),
        right_symbol_(same_symbols(left, right)),
        parts_(over_both_alphabets(left, right)),
        budget_(budget),
        groups_at_(occurrences_.size()) {}

  Ta build() {
    for (const Ta::Rule& rule : left_.parts().rules) {
      if (left_.arguments(rule).empty())
        add_rule(rule, {}, right_.full_mask(right_symbol_[rule.symbol]));
    }
    for (Id state = 0; state < states_.size(); ++state) {
      const auto [p, set] = states_[state];
      add_readable_name(parts_.states,
                        fmt::format("({},{})", left_.parts().states[p], right_.name(set)));
      if (left_.is_final(p) && !right_.has_final(set)) parts_.final.push_back(state);
      for (const Id argument : left_.arguments_with(p)) {
        for (const Id occurrence : occurrences_.with(argument)) arrive(state, set, occurrence);
      }
    }
    return Ta(std::move(parts_));
  }

 private:
  void arrive(Id state, Id set, Id occurrence) {
    const Id profile = right_.profile(set, right_symbol_[occurrences_[occurrence].symbol],
                                      occurrences_[occurrence].position);
    const Id group = groups_.add({occurrence, profile});
    if (group == parts_.groups.size()) {
      parts_.groups.emplace_back();
      groups_at_[occurrence].push_back(group);
      for (const Id rule : occurrences_.rules(occurrence))
        combine(left_.parts().rules[rule], occurrences_[occurrence].position, group);
    }
    parts_.groups[group].push_back(state);
  }

  void combine(const Ta::Rule& rule, Id fixed, Id group) {
    std::vector<std::span<const Id>> options;
    for (const Id occurrence : occurrences_.of(rule)) {
      options.push_back(options.size() == fixed ? std::span<const Id>(&group, 1)
                                                : groups_at_[occurrence]);
    }
    for_each_choice(options, [&](std::vector<Id> children) {
      Id mask = right_.mask(groups_[group][1]);
      for (Id& child : children) {
        mask = right_.both(right_symbol_[rule.symbol], mask, right_.mask(groups_[child][1]));
        child += Ta::kGroup;
      }
      add_rule(rule, children, mask);
    });
  }

  void add_rule(const Ta::Rule& rule, std::span<const Id> children, Id mask) {
    const Id set = right_.targets(right_symbol_[rule.symbol], mask, mask);
    parts_.add_rule(rule.symbol, children, states_.add({rule.to, set}));
    budget_.reached(states_.size());
  }

  const Ta& left_;
  RuleIndex occurrences_;
  SubsetConstruction right_;
  std::vector<Id> right_symbol_;
  Ta::Parts parts_;
  Budget& budget_;
  TupleTable<2> states_;
  TupleTable<2> groups_;
  std::vector<std::vector<Id>> groups_at_;
};

}  // namespace

Ta disjoint_union(const Ta& left, const Ta& right) {
  std::vector<Id> right_symbols;
  Ta::Parts parts = over_both_alphabets(left, right, &right_symbols);
  add_renamed(left, Renaming::apart(left.parts().states, parts.states),
              all_ids(count(left.parts().symbols)), parts);
  add_renamed(right, Renaming::apart(right.parts().states, parts.states), right_symbols, parts);
  return Ta(std::move(parts));
}

Ta product(const Ta& left, const Ta& right, Budget& budget) {
  budget.begin("building the product");
  return Product(left, right, budget).build();
}

Ta product_with_complement(const Ta& left, const Ta& right, Budget& budget) {
  budget.begin("building the difference");
  return Difference(left, right, budget).build();
}

}  // namespace hedgerow::ranked
