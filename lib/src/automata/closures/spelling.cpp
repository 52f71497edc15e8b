#include "automata/closures/spelling.hpp"

namespace hedgerow::closures {

const Names& labels_of(const Automaton& automaton) {
  return std::visit([](const auto& model) -> const Names& { return model.parts().labels; },
                    automaton);
}

bool reads_unranked_trees(const Automaton& automaton) {
  return kind_of(automaton) == Kind::Sta || kind_of(automaton) == Kind::Pfa;
}

Id label_reading(const Automaton& automaton, std::string_view name) {
  const Names& labels = labels_of(automaton);
  const Id label = labels.find(name);
  return label == kNone && reads_unranked_trees(automaton) ? labels.find(kOtherLabels) : label;
}

Automaton respelled(const Automaton& automaton, const Names& labels,
                    const std::vector<Edge>& spellings, Budget& budget) {
  const Rows<Id> new_labels(labels_of(automaton).size(), [&](auto put) {
    for (const auto& [old_label, new_label] : spellings) put(old_label, new_label);
  });
  const auto respell = [&](auto& rules) {
    for (auto rule : std::exchange(rules, {})) {
      for (const Id label : new_labels[rule.label]) {
        budget.tick();
        rule.label = label;
        rules.push_back(rule);
      }
    }
  };
  if (const auto* pfa = std::get_if<Pfa>(&automaton)) {
    Pfa::Parts parts = pfa->parts();
    parts.labels = labels;
    respell(parts.downs);
    respell(parts.ups);
    return Pfa(std::move(parts), pfa->selection());
  }
  const auto* sta = std::get_if<Sta>(&automaton);
  Nwa::Parts parts = sta != nullptr ? sta->parts() : std::get<Nwa>(automaton).parts();
  parts.labels = labels;
  respell(parts.calls);
  respell(parts.internals);
  respell(parts.returns);
  if (sta != nullptr) return Sta(std::move(parts), sta->selection());
  for (auto* alphabet : {&parts.call_labels, &parts.internal_labels, &parts.return_labels}) {
    for (const Id label : std::exchange(*alphabet, {}))
      alphabet->insert(alphabet->end(), new_labels[label].begin(), new_labels[label].end());
  }
  return Nwa(std::move(parts));
}

SymbolTable::SymbolTable(Ta::Parts& parts) : parts_(parts) {
  for (const auto [label, arity] : parts.symbols) symbols_.add({label, arity});
}

Id SymbolTable::add(std::string_view label, std::size_t arity) {
  const RankedSymbol wanted{parts_.labels.add(label), static_cast<Id>(arity)};
  const Id symbol = symbols_.add({wanted.label, wanted.arity});
  if (symbol == parts_.symbols.size()) parts_.symbols.push_back(wanted);
  return symbol;
}

}  // namespace hedgerow::closures
