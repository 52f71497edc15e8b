#include <fmt/core.h>

#include "automata/ranked/properties.hpp"
#include "core/tables.hpp"
#include "core/text.hpp"
#include "formats/printer.hpp"
#include "formats/timbuk.hpp"

namespace hedgerow {
namespace {

// Timbuk has no quoting, so what would end a name becomes an underscore.
std::string without(std::string_view marks, std::string_view name) {
  std::string text;
  for (std::size_t at = 0; at < name.size(); ++at) {
    const std::size_t space = wide_space_length(name.substr(at));
    const bool ends = static_cast<unsigned char>(name[at]) <= ' ' ||
                      name.substr(at).starts_with("->") ||
                      marks.find(name[at]) != std::string_view::npos;
    text += ends || space != 0 ? '_' : name[at];
    if (space != 0) at += space - 1;
  }
  return text;
}

std::string plain_label(std::string_view name) {
  return without("():", name);
}

std::string plain(std::string_view name) {
  const std::string text = without("(),:", name);
  return looks_like_timbuk(text) ? text + "_" : text;
}

// Names that Timbuk can hold keep their spelling, whatever the others turn into.
std::vector<std::string> plain_names(const Names& names, std::string (*spell)(std::string_view)) {
  std::vector<std::string> result = spelled(names, spell);
  Names taken = names;
  for (Id id = 0; id < names.size(); ++id) {
    if (result[id] != names[id]) result[id] = taken[taken.add_fresh(result[id])];
  }
  return result;
}

}  // namespace

void write_timbuk(const Ta& ta, std::string_view name, std::ostream& out, Warnings& warnings) {
  constexpr std::uint64_t kMostRules = 50'000'000;
  if (const std::uint64_t rules = ranked::spelled_out_count(ta); rules > kMostRules) {
    throw LimitReached(Limit::Size,
                       fmt::format("Timbuk has no product form, and would need {}; the limit is {}",
                                   counted(rules, "rule"), kMostRules));
  }
  const Ta::Parts& parts = ta.parts();
  const auto states = plain_names(parts.states, plain);
  const auto labels = plain_names(parts.labels, plain_label);
  for (Id label = 0; label < labels.size(); ++label) {
    if (labels[label] == parts.labels[label]) continue;
    warnings.push_back(fmt::format("Timbuk cannot spell the label {}, so it is written {}",
                                   quote(parts.labels[label]), labels[label]));
  }
  Printer print(out);
  print("Ops");
  for (const auto [label, arity] : parts.symbols)
    print(" ", labels[label], ":", std::to_string(arity));
  print("\n\nAutomaton ", name.empty() ? "A" : plain(name), "\nStates");
  for (const std::string& state : states) print(" ", state);
  print("\nFinal States");
  for (const Id state : parts.final) print(" ", states[state]);
  print("\nTransitions\n");
  for (const Ta::Rule& rule : parts.rules) {
    std::vector<std::span<const Id>> options;
    for (const Id argument : ta.arguments(rule)) options.push_back(ta.members(argument));
    for_each_choice(options, [&](const std::vector<Id>& children) {
      print(labels[parts.symbols[rule.symbol].label]);
      for (std::size_t at = 0; at < children.size(); ++at)
        print(at == 0 ? "(" : ",", states[children[at]]);
      print(children.empty() ? " -> " : ") -> ", states[rule.to], "\n");
    });
  }
  print.flush();
}

}  // namespace hedgerow
