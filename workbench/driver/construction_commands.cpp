// The commands that build an automaton.
#include "arguments.hpp"
#include "internal/requests/closures.hpp"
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

template <requests::ManyOperandConstruction Make>
Outcome combination_of_all(Invocation& call) {
  const auto [a, b] = call.operands.both();
  std::vector<requests::Operand> all{a, b};
  const std::vector<std::string>& names = call.options.automata;
  all.reserve(names.size());
  for (std::size_t at = 2; at < names.size(); ++at) all.push_back(call.operands.load(names[at]));
  return call.output.print(requests::build_from_all(Make, all, call.context));
}

template <requests::UnaryConstruction Make>
Outcome construction_over_alphabet(Invocation& call) {
  if (!call.options.given.contains("--alphabet")) return construction<Make>(call);
  if (call.options.alphabet == "-" && call.options.automata[0] == "-")
    throw Error("standard input can be read only once", "put one operand in a file");
  const requests::Operand a = call.operands.first();
  const requests::Operand b = call.operands.load(call.options.alphabet);
  return call.output.print(requests::build_over_alphabet(Make, a, &b, call.context));
}

Outcome relabel_command(Invocation& call) {
  if (call.options.maps.empty()) throw Error("relabel needs a map", "add one such as --map a=b");
  return call.output.print(requests::build_relabelled(call.operands.first(), call.options.maps,
                                                      call.options.inverse, call.context));
}

std::optional<std::string> joining_constant(const Options& options) {
  return options.given.contains("--at") ? std::optional(options.at) : std::nullopt;
}

Outcome concat_command(Invocation& call) {
  const auto [a, b] = call.operands.both();
  return call.output.print(
      requests::build_concatenation(a, b, joining_constant(call.options), call.context));
}

Outcome star_command(Invocation& call) {
  return call.output.print(
      requests::build_star(call.operands.first(), joining_constant(call.options), call.context));
}

Outcome convert_command(Invocation& call) {
  const Options& options = call.options;
  const requests::Operand a = call.operands.first();
  return call.output.print(
      options.via.empty() ? requests::convert_to(a, options.target, call.context)
                          : requests::convert_via(a, options.target, options.via, call.context));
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
  const Parameter others = operand("B", Count::Some);
  const Parameter alphabet{"--alphabet", "B", "Take the labels of this automaton too",
                           set<&Options::alphabet>};
  const Parameter at{"--at", "CONSTANT", "For a ta, the leaves that are replaced",
                     set<&Options::at>};
  std::vector<Command> all{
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
       construction_over_alphabet<complement>,
       {a, alphabet}},
      {"complete",
       "Build",
       "Add a sink, so that no run gets stuck",
       "specs/dtd-sta.json",
       construction_over_alphabet<complete>,
       {a, alphabet}},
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
       "Accept what A or some B accepts",
       "specs/dtd-sta.json specs/shallow.json",
       combination_of_all<unite_all>,
       {a, others}},
      {"intersect",
       "Build",
       "Accept what A and each B accept",
       "specs/dtd-sta.json specs/shallow.json",
       combination_of_all<intersect_all>,
       {a, others}},
      {"difference",
       "Build",
       "Accept what A accepts and B does not",
       "specs/dtd-sta.json specs/shallow.json",
       combination<subtract>,
       {a, b}},
      {"relabel",
       "Build",
       "Rename or merge labels, or apply a tree homomorphism",
       "specs/dtd-sta.json --map a=section",
       relabel_command,
       {a,
        {"--map", "OLD=NEW", "Such as a=b, or for a ta f(x,y)=g(y,h(x))", append<&Options::maps>,
         Count::Any},
        {"--inverse", "", "Accept the inputs whose images A accepts", enable<&Options::inverse>}}},
      {"concat",
       "Build",
       "Accept an input of A continued by inputs of B",
       "specs/program.json specs/program.json",
       concat_command,
       {a, b, at}},
      {"star",
       "Build",
       "Accept any number of A's inputs, joined as by concat",
       "specs/program.json",
       star_command,
       {a, at}},
      {"reverse",
       "Build",
       "Accept the words of an nwa read backwards",
       "specs/program.json",
       construction<reverse>,
       {a}},
      {"convert",
       "Build",
       "Translate to another kind or format",
       "specs/dtd-sta.json --to pfa",
       convert_command,
       {a,
        {"--to", "TARGET", "json, sta, weak-sta, pfa, nwa, ta, vtam, timbuk or ats",
         [](Options& o, Text text) {
           o.target = choice_in(
               text, {"json", "sta", "weak-sta", "pfa", "nwa", "ta", "vtam", "timbuk", "ats"});
         },
         Count::One},
        {"--via", "ENCODING", "Between unranked and binary trees: curry or siblings",
         [](Options& o, Text text) {
           o.via = choice_in(text, {"curry", "siblings"});
         }}}},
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
  for (Command& command : all) command.parameters.push_back(compact());
  return all;
}

}  // namespace hedgerow::driver
