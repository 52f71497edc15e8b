#include "automata/nested/parts.hpp"

namespace hedgerow::nested {

Nwa::Parts over_alphabet_of(const Nwa::Parts& like) {
  Nwa::Parts parts;
  parts.labels = like.labels;
  parts.call_labels = like.call_labels;
  parts.internal_labels = like.internal_labels;
  parts.return_labels = like.return_labels;
  return parts;
}

void add_renamed(const Nwa::Parts& from, const Renaming& state, const Renaming& symbol,
                 Nwa::Parts& to) {
  for (const Id q : from.initial) to.initial.push_back(state(q));
  for (const Id q : from.final) to.final.push_back(state(q));
  for (const auto& rule : from.calls) {
    to.calls.push_back({state(rule.from), rule.label, symbol(rule.push), state(rule.to)});
  }
  for (const auto& rule : from.internals) {
    to.internals.push_back({state(rule.from), rule.label, state(rule.to)});
  }
  for (const auto& rule : from.returns) {
    to.returns.push_back({state(rule.from), symbol(rule.pop), rule.label, state(rule.to)});
  }
}

Selection renamed(const Selection& selection, const Renaming& state) {
  Selection kept;
  for (const auto& tuple : selection) {
    if (auto image = state(tuple); image.size() == tuple.size()) kept.push_back(std::move(image));
  }
  return kept;
}

Nwa::Parts everything_over(const Nwa::Parts& like) {
  Nwa::Parts parts = over_alphabet_of(like);
  parts.initial = parts.final = {parts.states.add("any")};
  parts.stack.add("any");
  for (const Id label : like.call_labels) parts.calls.push_back({0, label, 0, 0});
  for (const Id label : like.internal_labels) parts.internals.push_back({0, label, 0});
  for (const Id label : like.return_labels) {
    parts.returns.push_back({0, 0, label, 0});
    parts.returns.push_back({0, kNone, label, 0});
  }
  return parts;
}

}  // namespace hedgerow::nested
