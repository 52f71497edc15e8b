// The commands that build an automaton.
#include "arguments.hpp"
#include "invocation.hpp"
#include "parameters.hpp"

namespace hedgerow::driver {
namespace {

template <requests::UnaryConstruction Make>
Outcome construction(Invocation& call) {
  const requests::BuiltReport report = requests::build(Make, call.operands.first(), call.context);
  return call.output.print(report);
}

template <requests::BinaryConstruction Make>
Outcome combination(Invocation& call) {
  const auto [a, b] = call.operands.both();
  return call.output.print(requests::build(Make, a, b, call.context));
}

Outcome convert_command(Invocation& call) {
  return call.output.print(
      requests::convert_to(call.operands.first(), call.options.target, call.context));
}

Outcome memory_command(Invocation& call) {
  return call.output.print(
      requests::build_memories(call.operands.first(), call.options.state, call.context));
}

Outcome random_command(Invocation& call) {
  return call.output.print(
      requests::build_random(call.options.kind, call.options.random, call.context));
}

std::vector<Parameter> random_parameters() {
  return {
      {"--kind", "KIND", "sta, pfa, nwa, ta or vtam", set<&Options::kind>, Count::One},
      {"--states", "N", "The number of states (5)",
       [](Options& o, Text text) { o.random.states = small_number_in(text); }},
      {"--seed", "N", "The same seed gives the same spec (1)",
       [](Options& o, Text text) { o.random.seed = whole_number_in(text, UINT64_MAX); }},
      {"--density", "X", "Rules for each state and label, on average (1.25)",
       [](Options& o, Text text) { o.random.density = number_in(text); }},
      {"--final", "X", "The share of final states (0.35)",
       [](Options& o, Text text) { o.random.final_share = number_in(text); }},
      {"--labels", "N", "The size of the alphabet (2, or for a VTAM 8)",
       [](Options& o, Text text) { o.random.labels = small_number_in(text); }},
      {"--symbols", "N", "The number of stack or memory symbols (2)",
       [](Options& o, Text text) { o.random.symbols = small_number_in(text); }},
      {"--tests", "X", "For a VTAM, the share of internal rules with a test (0)",
       [](Options& o, Text text) { o.random.tests = number_in(text); }},
      {"--relation", "NAME", "What those tests compare: structural or syntactic",
       [](Options& o, Text text) {
         o.random.syntactic = choice_in(text, {"structural", "syntactic"}) == "syntactic";
       }},
  };
}

}  // namespace

std::vector<Command> construction_commands() {
  const Parameter a = operand("A");
  const Parameter b = operand("B");
  return {
      {"determinize",
       "Build",
       "Make a deterministic automaton for the same inputs",
       "specs/has-b-leaf.json",
       construction<determinize>,
       {a}},
      {"complement",
       "Build",
       "Accept the other inputs over the alphabet",
       "specs/dtd-sta.json -o invalid.json",
       construction<complement>,
       {a}},
      {"trim",
       "Build",
       "Keep only what successful runs use",
       "specs/dtd-sta.json",
       construction<trim>,
       {a}},
      {"reduce",
       "Build",
       "Trim, and merge states that behave alike",
       "specs/dtd-sta.json",
       construction<reduce>,
       {a}},
      {"minimize",
       "Build",
       "Make the minimal deterministic automaton, where a kind has one",
       "specs/has-true.timbuk",
       construction<minimize>,
       {a}},
      {"union",
       "Build",
       "Accept what A or B accepts",
       "specs/dtd-sta.json specs/shallow.json",
       combination<unite>,
       {a, b}},
      {"intersect",
       "Build",
       "Accept what both A and B accept",
       "specs/dtd-sta.json specs/shallow.json",
       combination<intersect>,
       {a, b}},
      {"difference",
       "Build",
       "Accept what A accepts and B does not",
       "specs/dtd-sta.json specs/shallow.json",
       combination<subtract>,
       {a, b}},
      {"convert",
       "Build",
       "Translate to another kind or format",
       "specs/dtd-sta.json --to pfa",
       convert_command,
       {a,
        {"--to", "TARGET", "json, sta, weak-sta, pfa, nwa, vtam, timbuk or ats",
         [](Options& o, Text text) {
           o.target =
               choice_in(text, {"json", "sta", "weak-sta", "pfa", "nwa", "vtam", "timbuk", "ats"});
         },
         Count::One}}},
      {"memory",
       "Build",
       "Make a ta of the memories that a VTAM reaches in a state",
       "specs/balanced.json --state tree",
       memory_command,
       {a,
        {"--state", "NAME", "The state whose memories are wanted", set<&Options::state>,
         Count::One}}},
      {"random", "Build", "Make a random spec", "--kind nwa --states 5 --seed 1", random_command,
       random_parameters()},
  };
}

}  // namespace hedgerow::driver
