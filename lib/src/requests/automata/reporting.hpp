// What the requests share in making their reports.
#pragma once

#include <nlohmann/json.hpp>

#include "internal/requests/automata.hpp"

namespace hedgerow::requests {

using Json = nlohmann::ordered_json;

inline Outcome outcome_of(bool yes) {
  return yes ? Outcome::Yes : Outcome::No;
}

std::string json_line(const Json& object);

Report make_report(Outcome outcome, std::string text, const Json& object, Context& context);
/// The same, with "warnings" as the last key of the JSON.
Report make_report_listing_warnings(Outcome outcome, std::string text, Json object,
                                    Context& context);
/// As text, each key has a line.
Report make_table_report(const Json& object, Context& context);
BuiltReport make_built_report(Operand result, Format format, Context& context);

/// "included" or "equivalent".
const char* property_of(Relation relation);

/// Tells a user who has named a file for the picture that there is none.
void note_missing_witness(const Context& context);

/// Adds the run on `input` to a report's text, or to its JSON if the settings ask for that.
void add_trace(const Automaton& automaton, const Input& input, std::string& text, Json& object,
               Context& context);

/// Puts the answer of a run into `object`, with the reason for a no, and gives it in words.
std::string add_verdict(const RunResult& result, Json& object);

}  // namespace hedgerow::requests
