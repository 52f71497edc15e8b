// Renaming and merging labels. A ta goes to the homomorphisms, of which this is a special case.
#include <fmt/core.h>

#include <functional>

#include "automata/closures/homomorphisms.hpp"
#include "automata/closures/spelling.hpp"

#include "automata/operations/bit_vectors.hpp"
#include "automata/vtam/actions.hpp"
#include "core/renaming.hpp"
#include "core/text.hpp"

namespace hedgerow {
namespace {

using closures::Equation;
using closures::Equations;

// Checks that the equations are renamings, and warns of the labels that `automaton` does not read.
std::vector<std::string> check_renamings(const Automaton& automaton, const Equations& equations,
                                         bool inverse) {
  std::vector<std::string> warnings;
  for (const Equation& equation : equations.all()) {
    if (!equation.is_renaming()) {
      throw Error(
          fmt::format("the map of {} has arguments, which only a ta allows", quote(equation.label)),
          fmt::format("for the kind {}, write a=b", kind_name(kind_of(automaton))));
    }
    if (closures::reads_unranked_trees(automaton) && equation.new_label() == kOtherLabels) {
      throw Error("a label cannot become \"*\", which in an STA or PFA means every other label",
                  "choose another name");
    }
    const std::string_view read = inverse ? equation.new_label() : equation.label;
    if (closures::label_reading(automaton, read) == kNone)
      warnings.push_back(closures::unknown_label_warning(read, closures::labels_of(automaton)));
  }
  return warnings;
}

// A new label has the action of its old ones. One that has no old label is left out.
Vtam with_new_symbols(const Vtam& original, const Names& labels, const std::vector<Edge>& spellings,
                      Budget& budget) {
  Vtam::Parts parts = original.parts();
  parts.labels = {};
  parts.actions.clear();
  parts.rules.clear();
  for (const auto& [old_symbol, label] : spellings) {
    const Action action = original.parts().actions[old_symbol];
    const Id symbol = parts.labels.add(labels[label]);
    parts.actions.resize(parts.labels.size(), action);
    if (parts.actions[symbol] != action) {
      throw Error(
          fmt::format("the symbol {} would have both the actions {} and {}", quote(labels[label]),
                      vtam::name_of(parts.actions[symbol]), vtam::name_of(action)),
          "a VTAM's symbol decides its action, so only symbols with one action can merge");
    }
    for (Vtam::Rule rule : original.rules_of(old_symbol)) {
      budget.tick();
      rule.symbol = symbol;
      parts.rules.push_back(rule);
    }
  }
  return Vtam(std::move(parts));
}

Automaton with_new_labels(const Automaton& automaton, const Names& labels,
                          const std::vector<Edge>& spellings, Budget& budget) {
  if (const auto* with_memory = std::get_if<Vtam>(&automaton))
    return with_new_symbols(*with_memory, labels, spellings, budget);
  return closures::respelled(automaton, labels, spellings, budget);
}

// Once a and b have one name, a node that was opened as a could be closed as b. So for the labels
// that `merged` marks, the stack symbol remembers the label.
Sta with_labels_on_stack(const Sta& sta, const std::vector<bool>& merged) {
  Nwa::Parts parts = sta.parts();
  parts.stack = {};
  TupleTable<2> symbols;
  const auto key = [&](Id symbol, Id label) {
    return std::array{symbol, merged[label] ? label : kNone};
  };
  for (CallRule& rule : parts.calls) {
    const std::string_view name = sta.parts().stack[rule.push];
    rule.push = symbols.add(key(rule.push, rule.label));
    if (rule.push < parts.stack.size()) continue;
    if (merged[rule.label]) {
      add_readable_name(parts.stack, fmt::format("({},{})", name, parts.labels[rule.label]));
    } else {
      parts.stack.add_fresh(name);
    }
  }
  for (ReturnRule& rule : parts.returns) rule.pop = symbols.find(key(rule.pop, rule.label));
  std::erase_if(parts.returns, [](const ReturnRule& rule) { return rule.pop == kNone; });
  return Sta(std::move(parts), sta.selection());
}

// The spellings of `automaton` over `labels`, each of which reads as `meaning` says.
template <class Meaning>
std::vector<Edge> spellings_by(const Automaton& automaton, const Names& labels, Meaning meaning) {
  std::vector<Edge> spellings;
  for (Id label = 0; label < labels.size(); ++label) {
    const Id reader = closures::label_reading(automaton, meaning(labels[label]));
    if (reader != kNone) spellings.emplace_back(reader, label);
  }
  return spellings;
}

// Lists the labels of the equations that "*" has read so far.
Automaton with_mapped_labels_listed(const Automaton& automaton, const Equations& equations,
                                    Budget& budget) {
  Names labels = closures::labels_of(automaton);
  for (const Equation& equation : equations.all()) {
    labels.add(equation.label);
    if (equations.find(kOtherLabels) == nullptr) labels.add(equation.new_label());
  }
  return closures::respelled(automaton, labels, spellings_by(automaton, labels, std::identity()),
                             budget);
}

Automaton renamed_forwards(const Automaton& operand, const Equations& equations, Budget& budget) {
  const bool on_trees = closures::reads_unranked_trees(operand);
  const bool has_wildcard = on_trees && closures::labels_of(operand).find(kOtherLabels) != kNone;
  const Automaton automaton =
      has_wildcard ? with_mapped_labels_listed(operand, equations, budget) : operand;
  const Names& old = closures::labels_of(automaton);
  Names labels;
  std::vector<Edge> spellings;
  spellings.reserve(old.size());
  for (Id label = 0; label < old.size(); ++label)
    spellings.emplace_back(label, labels.add(equations.renamed(old[label])));
  const bool merges = labels.size() < old.size();
  // A label that is gone stays listed, or "*" would read it.
  if (on_trees && labels.find(kOtherLabels) != kNone) labels = united(std::move(labels), old);
  if (!on_trees || !merges) return with_new_labels(automaton, labels, spellings, budget);

  std::vector<Id> sources(labels.size(), 0);
  for (const auto& [from, to] : spellings) ++sources[to];
  std::vector<bool> merged(old.size());
  for (const auto& [from, to] : spellings) merged[from] = sources[to] > 1;
  const Sta sta = std::get<Sta>(convert(automaton, Kind::Sta, budget).automaton);
  return convert(closures::respelled(with_labels_on_stack(sta, merged), labels, spellings, budget),
                 kind_of(operand), budget)
      .automaton;
}

}  // namespace

Built relabel(const Automaton& automaton, std::span<const LabelMap> maps, Budget& budget) {
  const Equations equations(maps);
  if (const auto* ta = std::get_if<Ta>(&automaton))
    return closures::image_of(*ta, equations, budget);
  std::vector<std::string> warnings = check_renamings(automaton, equations, false);
  budget.begin("relabelling");
  return {over_minterms(renamed_forwards(automaton, equations, budget), budget),
          std::move(warnings)};
}

Built relabel_inverse(const Automaton& automaton, std::span<const LabelMap> maps, Budget& budget) {
  const Equations equations(maps);
  if (const auto* ta = std::get_if<Ta>(&automaton))
    return closures::preimage_of(*ta, equations, budget);
  std::vector<std::string> warnings = check_renamings(automaton, equations, true);
  budget.begin("relabelling");
  Names labels = closures::labels_of(automaton);
  for (const Equation& equation : equations.all()) labels.add(equation.label);
  const std::vector<Edge> spellings = spellings_by(
      automaton, labels, [&](std::string_view label) { return equations.renamed(label); });
  return {over_minterms(with_new_labels(automaton, labels, spellings, budget), budget),
          std::move(warnings)};
}

}  // namespace hedgerow
