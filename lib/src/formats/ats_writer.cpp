#include <algorithm>
#include <cctype>

#include "automata/nested/translate.hpp"
#include "automata/nested/usage.hpp"
#include "core/tables.hpp"
#include "formats/ats.hpp"
#include "formats/ats_fields.hpp"
#include "formats/printer.hpp"

namespace hedgerow {
namespace {

// Always quoted, since a bare name could be one of the script language's keywords.
std::string ats_string(std::string_view name) {
  std::string text = "\"";
  for (const char c : name) {
    const std::size_t escape = c == '\'' ? std::string_view::npos : ats::kEscaped.find(c);
    if (escape != std::string_view::npos) text += '\\';
    text += escape == std::string_view::npos ? c : ats::kEscapes[escape];
  }
  return text + '"';
}

bool is_identifier(std::string_view name) {
  const auto fits = [](unsigned char c) { return std::isalnum(c) != 0 || c == '_'; };
  return !name.empty() && std::isalpha(static_cast<unsigned char>(name[0])) != 0 &&
         std::all_of(name.begin(), name.end(), fits);
}

// The words that Ultimate reserves, each between spaces.
constexpr std::string_view kAtsKeywords =
    " boolean break continue else false for if int return String true while"
    " Word NestedWord LassoWord NestedLassoWord Tree"
    " NestedWordAutomaton EpsilonNestedWordAutomaton FiniteAutomaton AlternatingAutomaton"
    " TreeAutomaton CountingAutomaton RabinAutomaton PetriNet RabinPetriNet BranchingProcess"
    " alphabet callAlphabet internalAlphabet returnAlphabet rankedAlphabet"
    " states initialStates finalStates acceptingStates finiteStates"
    " transitions callTransitions internalTransitions returnTransitions epsilonTransitions"
    " transitionTable acceptingFunction isReversed counters initialConditions finalConditions"
    " places initialMarking acceptingPlaces finitePlaces ";

std::string variable_for(std::string_view name) {
  if (!is_identifier(name)) return "nwa";
  const std::string text(name);
  return kAtsKeywords.find(" " + text + " ") == std::string_view::npos ? text : text + "_";
}

Nwa without_pending_returns(const Nwa& nwa, Budget& budget, Warnings& warnings) {
  Nwa::Parts parts = nwa.parts();
  const auto is_pending = [](const ReturnRule& rule) { return rule.pop == kNone; };
  if (std::erase_if(parts.returns, is_pending) == 0) return nwa;
  const auto useful = nested::trimmed(nwa, nested::Universe::Words, budget).parts.returns;
  if (std::any_of(useful.begin(), useful.end(), is_pending)) {
    warnings.emplace_back(
        "words are lost: the NWA accepts some with a pending return, which .ats cannot express");
  }
  return Nwa(std::move(parts));
}

}  // namespace

void write_ats(const Nwa& nwa, std::string_view name, std::ostream& out, Budget& budget,
               Warnings& warnings) {
  const Nwa weak = nested::weakened(without_pending_returns(nwa, budget, warnings), budget);
  const Nwa::Parts& parts = weak.parts();
  const auto labels = spelled(parts.labels, ats_string);
  const auto states = spelled(parts.states, ats_string);
  Printer print(out);
  const auto field = [&](std::string_view key, const std::vector<Id>& ids, const auto& names) {
    print("  ", key, " = {");
    for (std::size_t i = 0; i < ids.size(); ++i) print(i == 0 ? "" : " ", names[ids[i]]);
    print("},\n");
  };
  print("NestedWordAutomaton ", variable_for(name), " = (\n");
  field("callAlphabet", parts.call_labels, labels);
  field("internalAlphabet", parts.internal_labels, labels);
  field("returnAlphabet", parts.return_labels, labels);
  field("states", all_ids(parts.states.size()), states);
  field("initialStates", parts.initial, states);
  field("finalStates", parts.final, states);
  const auto transitions = [&](const auto& rules) {
    for (const auto& r : rules)
      print("    (", states[r.from], " ", labels[r.label], " ", states[r.to], ")\n");
  };
  print("  callTransitions = {\n");
  transitions(parts.calls);
  print("  },\n  internalTransitions = {\n");
  transitions(parts.internals);
  print("  },\n  returnTransitions = {\n");
  for (const auto& r : parts.returns) {
    print("    (", states[r.from], " ", states[r.pop], " ", labels[r.label], " ", states[r.to],
          ")\n");
  }
  print("  }\n);\n");
  print.flush();
}

}  // namespace hedgerow
