#include "automata/vtam/product.hpp"

#include <fmt/core.h>

#include "automata/vtam/actions.hpp"
#include "core/text.hpp"

namespace hedgerow::vtam {
namespace {

// The kinds of thing that `seen_` keeps from being done twice.
enum Seen : Id { EpsilonMove, Part, PopOfTop, PopOfSymbol };

}  // namespace

Product::Product(Vtam first, std::unique_ptr<Factor> second, Relation relation,
                 bool second_names_only, Budget& budget)
    : first_(std::move(first)),
      second_(std::move(second)),
      relation_(relation),
      second_names_only_(second_names_only),
      budget_(budget),
      processed_(first_.parts().states.size()) {
  const auto& rules = first_.parts().rules;
  for (const Id position : {0U, 1U}) {
    rules_with_.at(position) = Rows<Id>(count(processed_), [&](auto put) {
      for (Id rule = 0; rule < rules.size(); ++rule) {
        if (rules[rule].left != kNone) put(child_of(rules[rule], position), rule);
      }
    });
  }
  top_keys_.add({kNone, kNone});
  tops_.emplace_back();
  for (const Vtam::Rule& rule : rules) {
    if (rule.left == kNone) combine(rule, {kNone, kNone}, kNone);
  }
}

bool Product::explore(std::size_t rules) {
  while (rules_.size() < rules) {
    if (processed_count_ < pairs_.size() &&
        (propagated_count_ == known_tops_.size() ||
         known_tops_[propagated_count_][0] >= processed_count_)) {
      process_state(processed_count_++);
    } else if (propagated_count_ < known_tops_.size()) {
      const auto [state, top] = known_tops_[propagated_count_++];
      propagate_top(state, top);
    } else {
      return true;
    }
  }
  return false;
}

// Combines a new state with all before it. As the source of a pop it has no tops yet.
void Product::process_state(Id state) {
  const Id own = pairs_[state][0];
  processed_[own].push_back(state);
  for (const Id position : {0U, 1U}) {
    for (const Id index : rules_with_.at(position)[own]) {
      const Vtam::Rule& rule = first_.parts().rules[index];
      const Action action = first_.parts().actions[rule.symbol];
      if (is_pop(action) && source_of(action) == position) continue;
      for (const Id other : processed_[child_of(rule, 1 - position)]) {
        const std::array children =
            position == 0 ? std::array{state, other} : std::array{other, state};
        if (!is_pop(action)) {
          if (position == 0 || other != state) combine(rule, children, kNone);
          continue;
        }
        for (const Id symbol : states_[other].symbols) combine(rule, children, symbol);
      }
    }
  }
}

void Product::combine(const Vtam::Rule& rule, std::array<Id, 2> children, Id popped) {
  budget_.tick();
  const Action action = first_.parts().actions[rule.symbol];
  if (is_pop(action) && rule.memory != (popped == kNone ? kNone : symbols_[popped][0])) return;
  const auto second_component = [&](Id state) { return state == kNone ? kNone : pairs_[state][1]; };
  moves_.clear();
  second_->moves(rule.symbol, second_component(children[0]), second_component(children[1]),
                 popped == kNone ? kNone : symbols_[popped][1], moves_);
  for (const Factor::Move& move : moves_) {
    if (rule.test != MemoryTest::None && move.test != MemoryTest::None && rule.test != move.test)
      continue;
    const Id to = pairs_.add({rule.to, move.to});
    if (to == states_.size()) {
      states_.emplace_back();
      budget_.reached(states_.size());
      if (first_.is_final(rule.to) && second_->is_final(move.to)) final_.push_back(to);
    }
    record({rule.symbol, children[0], children[1],
            action == Action::Push ? symbols_.add({rule.memory, move.memory}) : popped,
            rule.test == MemoryTest::None ? move.test : rule.test, to},
           action);
  }
}

// Keeps a rule, and follows what it does to the tops.
void Product::record(const Vtam::Rule& rule, Action action) {
  rules_.push_back(rule);
  const Id source = child_of(rule, source_of(action));
  if (action == Action::Push) {
    const Id top = top_keys_.add({rule.memory, rule.to});
    if (top == tops_.size()) tops_.emplace_back();
    add_top(rule.to, top);
    for (const Id part : {0U, 1U}) {
      if (!seen_.insert({Part, top, part, child_of(rule, part)})) continue;
      tops_[top].parts.at(part).push_back(child_of(rule, part));
      for (const Id to : tops_[top].popped_to.at(part)) add_epsilon_move(child_of(rule, part), to);
    }
  } else if (is_internal(action)) {
    add_epsilon_move(source, rule.to);
  } else if (rule.memory == kNone) {
    add_top(rule.to, 0);
  } else {
    const Id entry = by_symbol_keys_.find({source, rule.memory});
    if (!seen_.insert({PopOfSymbol, entry, part_of(action), rule.to})) return;
    by_symbol_[entry].pops.push_back({part_of(action), rule.to});
    for (const Id top : by_symbol_[entry].tops) pop(top, part_of(action), rule.to);
  }
}

void Product::add_top(Id state, Id top) {
  budget_.tick();
  known_tops_.add({state, top});
}

void Product::propagate_top(Id state, Id top) {
  states_[state].tops.push_back(top);
  for (const Id next : states_[state].epsilon_successors) add_top(next, top);
  const Id symbol = top_keys_[top][0];
  const Id entry = by_symbol_keys_.add({state, symbol});
  if (entry < by_symbol_.size()) {
    by_symbol_[entry].tops.push_back(top);
    for (const auto [part, to] : by_symbol_[entry].pops) pop(top, part, to);
    return;
  }
  by_symbol_.emplace_back().tops.push_back(top);
  states_[state].symbols.push_back(symbol);
  for (const Id position : {0U, 1U}) {
    for (const Id index : rules_with_.at(position)[pairs_[state][0]]) {
      const Vtam::Rule& rule = first_.parts().rules[index];
      const Action action = first_.parts().actions[rule.symbol];
      if (!is_pop(action) || source_of(action) != position) continue;
      for (const Id other : processed_[child_of(rule, 1 - position)]) {
        combine(rule, position == 0 ? std::array{state, other} : std::array{other, state}, symbol);
      }
    }
  }
}

void Product::add_epsilon_move(Id from, Id to) {
  budget_.tick();
  if (!seen_.insert({EpsilonMove, from, to, 0})) return;
  states_[from].epsilon_successors.push_back(to);
  for (const Id top : states_[from].tops) add_top(to, top);
}

void Product::pop(Id top, Id part, Id to) {
  if (!seen_.insert({PopOfTop, top, part, to})) return;
  tops_[top].popped_to.at(part).push_back(to);
  for (const Id under : tops_[top].parts.at(part)) add_epsilon_move(under, to);
}

Vtam Product::result() const {
  Vtam::Parts parts = over_alphabet_of(first_.parts());
  parts.relation = relation_;
  parts.final = final_;
  parts.rules = rules_;
  const auto name = [&](std::string_view own, const std::string& other) {
    return second_names_only_ ? other : fmt::format("({},{})", own, other);
  };
  for (Id state = 0; state < pairs_.size(); ++state) {
    add_readable_name(parts.states, name(first_.parts().states[pairs_[state][0]],
                                         second_->state_name(pairs_[state][1])));
  }
  for (Id symbol = 0; symbol < symbols_.size(); ++symbol) {
    add_readable_name(parts.memory, name(first_.parts().memory[symbols_[symbol][0]],
                                         second_->memory_name(symbols_[symbol][1])));
  }
  return Vtam(std::move(parts));
}

}  // namespace hedgerow::vtam
