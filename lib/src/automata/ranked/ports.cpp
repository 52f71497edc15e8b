#include "automata/ranked/ports.hpp"

namespace hedgerow::ranked {

Ports::Ports(Ta ta) : ta_(std::move(ta)), port_of_argument_(ta_.parts().arguments.size()) {
  const Ta::Parts& parts = ta_.parts();
  // The latest port of each argument; it belongs to the current place if it is recent enough.
  std::vector<Id> latest(argument_count(ta_), kNone);
  for (Id symbol = 0; symbol < parts.symbols.size(); ++symbol) {
    const auto rules = ta_.rules_of(symbol);
    for (Id position = 0; !rules.empty() && position < parts.symbols[symbol].arity; ++position) {
      const Id first_here = size();
      for (const Ta::Rule& rule : rules) {
        const Id argument = parts.arguments[rule.first + position];
        Id& port = latest[dense(ta_, argument)];
        if (port == kNone || port < first_here) {
          port = size();
          ports_.push_back({symbol, position, argument});
        }
        port_of_argument_[rule.first + position] = port;
      }
    }
  }
  with_ = Rows<Id>(argument_count(ta_), [&](auto put) {
    for (Id port = 0; port < size(); ++port) put(dense(ta_, ports_[port].argument), port);
  });
  rules_ = Rows<Id>(size(), [&](auto put) {
    for (Id rule = 0; rule < parts.rules.size(); ++rule) {
      for (const Id port : of(parts.rules[rule])) put(port, rule);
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
