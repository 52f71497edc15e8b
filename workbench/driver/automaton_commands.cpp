// The commands on automata.
#include "arguments.hpp"
#include "hedgerow/viz/diagram.hpp"
#include "invocation.hpp"
#include "parameters.hpp"

namespace hedgerow::driver {
namespace {

template <auto Request>
Outcome on_one(Invocation& call) {
  return call.output.print(Request(call.operands.first(), call.context));
}

template <auto Request>
Outcome on_two(Invocation& call) {
  const auto [a, b] = call.operands.both();
  return call.output.print(Request(a, b, call.context));
}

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

Outcome check_command(Invocation& call) {
  return requests::check_files(
      call.options.automata, call.options.reading,
      [&](const std::string& name) { return call.operands.load(name); }, call.context,
      call.output.sink());
}

Outcome draw_command(Invocation& call) {
  // A wrong ending is refused before any work.
  image_format_of(call.options.output);
  const requests::Operand a = call.operands.first();
  const auto input =
      call.operands.has_input() ? std::optional(call.operands.input()) : std::nullopt;
  call.output.write_picture(
      requests::picture_of(a, input ? &*input : nullptr, call.options.element, call.context),
      call.options.output);
  return Outcome::Yes;
}

Outcome membership_command(Invocation& call) {
  const requests::Operand a = call.operands.first();
  if (call.options.batch_file)
    return requests::run_batch(a, call.operands.batch_file(), call.options.reading, call.context,
                               call.output.sink());
  return call.output.print(requests::run_input(a, call.operands.input(), call.context));
}

Outcome select_command(Invocation& call) {
  const requests::Operand a = call.operands.first();
  return call.output.print(requests::select_nodes(a, call.operands.input(), call.context));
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

std::vector<Command> automaton_commands() {
  const Parameter a = operand("A");
  const Parameter b = operand("B");
  return {
      {"check",
       "Look",
       "Lint specs and DTDs, and run the specs' examples",
       "specs/*.json",
       check_command,
       {operand("A", Count::Some)}},
      {"info",
       "Look",
       "Show kind and sizes, and whether deterministic, complete and finite",
       "specs/dtd-sta.json",
       on_one<requests::show_info>,
       {a}},
      {"draw",
       "Look",
       "Draw the automaton or its run: DOT, or by -o SVG, PNG, PDF or a stepping HTML page",
       "specs/dtd-sta.json -e 'a(a(b), b)' -o run.svg",
       draw_command,
       {a,
        input_file(),
        input_text(),
        entity_schema(),
        xinclude(),
        {"--element",
         "NAME",
         "For a DTD, draw this element's Glushkov automaton",
         set<&Options::element>,
         Count::Optional,
         {"FILE", "-e"}}}},
      {"run",
       "Ask",
       "Is the input accepted?",
       "specs/dtd-sta.json -e 'a(a(b), b)' --trace",
       membership_command,
       {a,
        input_file(),
        input_text(),
        entity_schema(),
        xinclude(),
        drawing(),
        {"--batch",
         "FILE",
         "Read one input a line",
         set<&Options::batch_file>,
         Count::Optional,
         {"-e", "FILE", "--draw"}},
        {"--trace", "", "Print the run, step by step", enable<&Options::trace>}}},
      {"select",
       "Ask",
       "Which nodes does the automaton's query select?",
       "specs/select-last-child.json -e 'a(b(c), d)'",
       select_command,
       {a, input_file(), input_text(), entity_schema(), xinclude(),
        drawing("Draw the tree with the nodes marked")}},
      {"empty",
       "Ask",
       "Is no input accepted?",
       "specs/dtd-sta.json",
       on_one<requests::ask_empty>,
       {a,
        drawing(),
        {"--trace", "",
         "Print the witness's run; for a VTAM print, and with --draw draw, the derivation",
         enable<&Options::trace>}}},
      {"universal",
       "Ask",
       "Is every input over the alphabet accepted?",
       "specs/dtd-sta.json",
       on_one<requests::ask_universal>,
       {a, drawing()}},
      {"included",
       "Ask",
       "Does B accept everything that A accepts?",
       "specs/dtd-sta.json specs/shallow.json --draw why.svg",
       on_two<requests::ask_included>,
       {a, b, drawing()}},
      {"equivalent",
       "Ask",
       "Do A and B accept the same inputs?",
       "specs/dtd-sta.json specs/dtd-pfa.json",
       on_two<requests::ask_equivalent>,
       {a, b, drawing()}},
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
