#include <algorithm>
#include <cctype>

#include "core/tables.hpp"
#include "formats/ats.hpp"
#include "formats/printer.hpp"
#include "nested/translate.hpp"
#include "nested/usage.hpp"

namespace hedgerow {
namespace {

// Always quoted, since a bare name could be one of the script language's keywords.
std::string ats_string(std::string_view name) {
  std::string text = "\"";
  for (const char c : name) {
    const std::size_t escape = std::string_view("\"\\\n\t\r").find(c);
    if (escape != std::string_view::npos) text += '\\';
    text += escape == std::string_view::npos ? c : "\"\\ntr"[escape];
  }
  return text + '"';
}

bool is_identifier(std::string_view name) {
  const auto fits = [](unsigned char c) { return std::isalnum(c) != 0 || c == '_'; };
  return !name.empty() && std::isalpha(static_cast<unsigned char>(name[0])) != 0 &&
         std::all_of(name.begin(), name.end(), fits);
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
  print("NestedWordAutomaton ", is_identifier(name) ? name : "nwa", " = (\n");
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
