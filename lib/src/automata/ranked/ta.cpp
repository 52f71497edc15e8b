#include "hedgerow/ranked/ta.hpp"

#include "core/checks.hpp"
#include "core/tables.hpp"

namespace hedgerow {
namespace {

void check_ids(const Ta::Parts& parts) {
  require_named(parts.final, parts.states, "state");
  for (const auto& group : parts.groups) require_named(group, parts.states, "state");
  for (const RankedSymbol symbol : parts.symbols)
    require_named(symbol.label, parts.labels, "label");
  for (const Id argument : parts.arguments) {
    if (argument < Ta::kGroup) {
      require_named(argument, parts.states, "state");
    } else if (argument - Ta::kGroup >= parts.groups.size()) {
      throw Error("a rule has a group that the automaton lacks");
    }
  }
  for (const Ta::Rule& rule : parts.rules) {
    require_named(rule.to, parts.states, "state");
    if (rule.symbol >= parts.symbols.size() ||
        std::size_t{rule.first} + parts.symbols[rule.symbol].arity > parts.arguments.size()) {
      throw Error("a rule has a symbol or arguments that the automaton lacks");
    }
  }
}

std::span<Id> arguments_of(Ta::Parts& parts, const Ta::Rule& rule) {
  return {parts.arguments.data() + rule.first, parts.symbols[rule.symbol].arity};
}

void normalize_groups(Ta::Parts& parts) {
  if (parts.groups.empty()) return;
  std::erase_if(parts.rules, [&](const Ta::Rule& rule) {
    const auto arguments = arguments_of(parts, rule);
    return std::any_of(arguments.begin(), arguments.end(), [&](Id argument) {
      return argument >= Ta::kGroup && parts.groups[argument - Ta::kGroup].empty();
    });
  });
  std::vector<Id> image(parts.groups.size(), kNone);
  std::vector<std::vector<Id>> distinct;
  id_index::Slots slots;
  const auto adopt = [&](std::vector<Id>& group) {
    sort_unique(group);
    if (group.size() == 1) return group[0];
    const std::uint32_t hash = hash_bytes(group.data(), group.size() * sizeof(Id));
    const Id known = id_index::find(slots, hash, [&](Id id) { return distinct[id] == group; });
    if (known != kNone) return Ta::kGroup + known;
    id_index::insert(slots, hash, count(distinct));
    distinct.push_back(std::move(group));
    return Ta::kGroup + count(distinct) - 1;
  };
  std::vector<Id> arguments;
  arguments.reserve(parts.arguments.size());
  for (Ta::Rule& rule : parts.rules) {
    const auto old = arguments_of(parts, rule);
    rule.first = count(arguments);
    for (Id argument : old) {
      if (argument >= Ta::kGroup) {
        Id& known = image[argument - Ta::kGroup];
        if (known == kNone) known = adopt(parts.groups[argument - Ta::kGroup]);
        argument = known;
      }
      arguments.push_back(argument);
    }
  }
  parts.arguments = std::move(arguments);
  parts.groups = std::move(distinct);
}

// One stable counting pass for each key, last key first, so that reading a file stays linear.
void sort_one_symbol(std::span<Ta::Rule> rules, Ta::Parts& parts, std::vector<Ta::Rule>& spare) {
  const Id arity = parts.symbols[rules.front().symbol].arity;
  const std::size_t states = parts.states.size();
  const auto key = [&](const Ta::Rule& rule, Id position) -> std::size_t {
    if (position == arity) return rule.to;
    const Id argument = parts.arguments[rule.first + position];
    return argument < Ta::kGroup ? argument : states + (argument - Ta::kGroup);
  };
  const std::size_t keys = states + parts.groups.size();
  if (rules.size() * 8 < keys) {
    std::sort(rules.begin(), rules.end(), [&](const Ta::Rule& a, const Ta::Rule& b) {
      Id position = 0;
      while (position < arity && key(a, position) == key(b, position)) ++position;
      return key(a, position) < key(b, position);
    });
    return;
  }
  std::vector<Id> next;
  for (Id position = arity + 1; position-- > 0;) {
    next.assign(keys + 1, 0);
    for (const Ta::Rule& rule : rules) ++next[key(rule, position) + 1];
    std::partial_sum(next.begin(), next.end(), next.begin());
    spare.assign(rules.begin(), rules.end());
    for (const Ta::Rule& rule : spare) rules[next[key(rule, position)]++] = rule;
  }
}

// Gives where each symbol's rules start.
std::vector<Id> sort_rules(Ta::Parts& parts) {
  std::vector<Id> ends(parts.symbols.size() + 1, 0);
  for (const Ta::Rule& rule : parts.rules) ++ends[rule.symbol + 1];
  std::partial_sum(ends.begin(), ends.end(), ends.begin());
  std::vector<Ta::Rule> grouped(parts.rules.size());
  for (const Ta::Rule& rule : parts.rules) grouped[ends[rule.symbol]++] = rule;

  std::vector<Id> starts{0};
  std::vector<Id> arguments;
  arguments.reserve(parts.arguments.size());
  Id kept = 0;
  for (Id symbol = 0, begin = 0; symbol < parts.symbols.size(); begin = ends[symbol++]) {
    const auto rules = std::span(grouped).subspan(begin, ends[symbol] - begin);
    if (!rules.empty()) sort_one_symbol(rules, parts, parts.rules);
    for (const Ta::Rule rule : rules) {
      const auto children = arguments_of(parts, rule);
      if (kept > starts.back() && grouped[kept - 1].to == rule.to &&
          std::equal(children.begin(), children.end(),
                     arguments.data() + grouped[kept - 1].first)) {
        continue;
      }
      grouped[kept++] = {symbol, count(arguments), rule.to};
      for (const Id child : children) arguments.push_back(child);
    }
    starts.push_back(kept);
  }
  grouped.resize(kept);
  parts.rules = std::move(grouped);
  parts.arguments = std::move(arguments);
  return starts;
}

}  // namespace

Ta::Ta(Parts parts) {
  check_ids(parts);
  sort_unique(parts.final);
  normalize_groups(parts);
  auto data = std::make_shared<Data>();
  data->rule_starts = sort_rules(parts);
  data->states = all_ids(parts.states.size());
  data->is_final.assign(parts.states.size(), false);
  for (const Id state : parts.final) data->is_final[state] = true;

  auto& order = data->symbols_in_order = all_ids(count(parts.symbols));
  std::sort(order.begin(), order.end(),
            [&](Id a, Id b) { return parts.symbols[a] < parts.symbols[b]; });
  if (has_adjacent(order, [&](Id a, Id b) { return parts.symbols[a] == parts.symbols[b]; })) {
    throw Error("two symbols have the same label and arity");
  }

  auto& starts = data->containing_starts;
  starts.assign(std::size_t{parts.states.size()} + 2, 1);
  starts[0] = starts[1] = 0;
  for (const auto& group : parts.groups) {
    for (const Id state : group) ++starts[state + 2];
  }
  std::partial_sum(starts.begin(), starts.end(), starts.begin());
  data->containing.resize(starts.back());
  for (const Id state : data->states) data->containing[starts[state + 1]++] = state;
  for (Id group = 0; group < parts.groups.size(); ++group) {
    for (const Id state : parts.groups[group])
      data->containing[starts[state + 1]++] = kGroup + group;
  }
  data->parts = std::move(parts);
  data_ = std::move(data);
}

Id Ta::symbol(std::string_view label, std::size_t arity) const {
  const RankedSymbol wanted{parts().labels.find(label), static_cast<Id>(arity)};
  const auto& order = data_->symbols_in_order;
  const auto found = std::partition_point(order.begin(), order.end(),
                                          [&](Id id) { return parts().symbols[id] < wanted; });
  return found != order.end() && parts().symbols[*found] == wanted ? *found : kNone;
}

}  // namespace hedgerow
