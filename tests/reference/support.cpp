#include "reference/support.hpp"

#include <sstream>

#include "core/dice.hpp"
#include "core/tables.hpp"
#include "core/words.hpp"
#include "reference/nested.hpp"
#include "reference/ranked.hpp"
#include "reference/vtam.hpp"

namespace hedgerow::reference {
namespace {

template <class Parts>
Parts varied(Parts parts, std::uint64_t seed, bool wildcard) {
  if (seed % 23 == 0) parts.initial.clear();
  if (seed % 4 == 0) {
    parts.labels = {};
    parts.labels.add("a");
    parts.labels.add(wildcard && seed % 8 == 0 ? "*" : "c");
  }
  return parts;
}

Automaton varied(const Sta& sta, std::uint64_t seed) {
  return Sta(varied(sta.parts(), seed, true));
}
Automaton varied(const Pfa& pfa, std::uint64_t seed) {
  return Pfa(varied(pfa.parts(), seed, true));
}
Automaton varied(const Nwa& nwa, std::uint64_t seed) {
  return Nwa(varied(nwa.parts(), seed, false));
}

// Some samples get rules in product form, and some a unary symbol.
Automaton varied(const Ta& ta, std::uint64_t seed) {
  Ta::Parts parts = ta.parts();
  Dice dice(seed);
  for (Id& argument : parts.arguments) {
    if (seed % 2 == 1 || !dice.chance(0.3)) continue;
    parts.groups.push_back({argument, dice.below(parts.states.size())});
    argument = Ta::kGroup + count(parts.groups) - 1;
  }
  return Ta(std::move(parts));
}

Automaton varied(const Vtam& vtam, std::uint64_t /*seed*/) {
  return vtam;
}

bool is_over(const Vtam& vtam, const Input& input) {
  const Tree tree = as_tree(input);
  for (Id node = 0; node < tree.node_count(); ++node) {
    const Id symbol = vtam.parts().labels.find(tree.label_name(node));
    if (symbol == kNone) return false;
    if (tree.children(node).size() != (vtam.parts().actions[symbol] == Action::Int0 ? 0 : 2))
      return false;
  }
  return true;
}

bool lists(const Nwa& nwa, Sort sort, std::string_view label) {
  const Nwa::Parts& parts = nwa.parts();
  return contains(sort == Sort::Call     ? parts.call_labels
                  : sort == Sort::Return ? parts.return_labels
                                         : parts.internal_labels,
                  parts.labels.find(label));
}

bool is_over(const Ta& ta, const Input& input) {
  const Tree tree = as_tree(input);
  for (Id node = 0; node < tree.node_count(); ++node) {
    if (ta.symbol(tree.label_name(node), tree.children(node).size()) == kNone) return false;
  }
  return true;
}

template <class Model>
bool lists(const Model& model, Sort /*sort*/, std::string_view label) {
  return model.parts().labels.find(label) != kNone || model.parts().labels.find("*") != kNone;
}

template <class Model>
bool is_over(const Model& model, const Input& input) {
  const NestedWord word = unfolded(as_word(input));
  return std::all_of(word.letters.begin(), word.letters.end(), [&](Letter letter) {
    return lists(model, letter.sort, word.labels[letter.id]);
  });
}

std::vector<Input> joined(std::vector<Input> inputs, const std::vector<Input>& more) {
  inputs.insert(inputs.end(), more.begin(), more.end());
  std::stable_sort(inputs.begin(), inputs.end(),
                   [](const Input& a, const Input& b) { return size_of(a) < size_of(b); });
  return inputs;
}

}  // namespace

bool accepts(const Automaton& automaton, const Input& input) {
  return std::visit([&](const auto& model) { return accepts(model, input); }, automaton);
}

Budget& unlimited() {
  static Budget budget;
  return budget;
}

Automaton parsed(const std::string& text) {
  return parse_spec(text, "spec", {}, unlimited()).automaton;
}

Automaton shipped(const std::string& name) {
  return load_spec(HEDGEROW_SPECS "/" + name, {}, unlimited()).automaton;
}

Input input_for(const Automaton& automaton, const std::string& text) {
  return parse_input(text, kind_of(automaton), "input", unlimited());
}

std::string json_of(const Automaton& automaton) {
  std::ostringstream out;
  write_spec({automaton}, Format::Json, out, unlimited());
  return out.str();
}

std::uint64_t size_named(const Automaton& automaton, const std::string& name) {
  for (const auto& [key, size] : info(automaton, unlimited()).sizes) {
    if (key == name) return size;
  }
  throw std::out_of_range(name);
}

Automaton sample(Kind kind, std::uint64_t seed) {
  RandomOptions options;
  options.seed = seed;
  options.states = 1 + static_cast<Id>(seed % 3);
  options.density = (kind == Kind::Nwa ? 0.05 : 0.6) + 0.2 * static_cast<double>(seed % 7);
  if (seed % 11 == 0) options.final_share = 0;
  if (kind == Kind::Ta) {
    options.states = 1 + static_cast<Id>(seed % 5);
    options.labels = 2 + static_cast<Id>(seed % 3);
  }
  if (kind == Kind::Vtam) {
    options.states = 1 + static_cast<Id>(seed % 2);
    options.labels = 3 + static_cast<Id>(seed % 5 % 3);
    options.tests = seed % 3 == 0 ? 0 : 0.7;
  }
  options.symbols = seed % 5 == 0 ? 1 : 2;
  return std::visit([&](const auto& model) { return varied(model, seed); },
                    random_automaton(kind, options, unlimited()));
}

const std::vector<Input>& small_inputs(Kind kind) {
  static const auto words =
      joined(all_words({"a", "b"}, 3), joined(all_words({"a"}, 5), all_words({"a", "b", "c"}, 2)));
  static const auto trees = joined(all_trees({"a", "b"}, 4),
                                   joined(all_trees({"a"}, 6), all_trees({"a", "b", "c", "d"}, 3)));
  static const auto terms =
      joined(all_terms({{"a", 0}, {"b", 2}, {"c", 1}, {"d", 0}}, 6),
             joined(all_terms({{"a", 0}, {"b", 2}}, 11), all_trees({"a", "b", "z"}, 2)));
  static const auto binary =
      joined(all_terms({{"a", 0}, {"b", 2}, {"c", 2}, {"d", 2}, {"e", 2}}, 7),
             all_trees({"a", "b", "z"}, 2));
  if (kind == Kind::Ta) return terms;
  if (kind == Kind::Vtam) return binary;
  return kind == Kind::Nwa ? words : trees;
}

bool is_over_alphabet(const Automaton& automaton, const Input& input) {
  return std::visit([&](const auto& model) { return is_over(model, input); }, automaton);
}

}  // namespace hedgerow::reference
