#include "automata/ranked/rule_index.hpp"

namespace hedgerow::ranked {

RuleIndex::RuleIndex(Ta ta)
    : ta_(std::move(ta)), occurrence_of_argument_(ta_.parts().arguments.size()) {
  const Ta::Parts& parts = ta_.parts();
  // The latest occurrence of each argument; it belongs to the current place if it is recent enough.
  std::vector<Id> latest(argument_count(ta_), kNone);
  for (Id symbol = 0; symbol < parts.symbols.size(); ++symbol) {
    const auto rules = ta_.rules_of(symbol);
    for (Id position = 0; !rules.empty() && position < parts.symbols[symbol].arity; ++position) {
      const Id first_here = size();
      for (const Ta::Rule& rule : rules) {
        const Id argument = parts.arguments[rule.first + position];
        Id& occurrence = latest[argument_index(ta_, argument)];
        if (occurrence == kNone || occurrence < first_here) {
          occurrence = size();
          occurrences_.push_back({symbol, position, argument});
        }
        occurrence_of_argument_[rule.first + position] = occurrence;
      }
    }
  }
  with_ = Rows<Id>(argument_count(ta_), [&](auto put) {
    for (Id occurrence = 0; occurrence < size(); ++occurrence)
      put(argument_index(ta_, occurrences_[occurrence].argument), occurrence);
  });
  rules_ = Rows<Id>(size(), [&](auto put) {
    for (Id rule = 0; rule < parts.rules.size(); ++rule) {
      for (const Id occurrence : of(parts.rules[rule])) put(occurrence, rule);
    }
  });
}

std::vector<Id> same_symbols(const Ta& from, const Ta& to) {
  std::vector<Id> image;
  for (const auto [label, arity] : from.parts().symbols) {
    image.push_back(to.symbol(from.parts().labels[label], arity));
  }
  return image;
}

}  // namespace hedgerow::ranked
