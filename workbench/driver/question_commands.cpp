// The commands that ask about inputs and languages.
#include "internal/requests/grading.hpp"
#include "invocation.hpp"
#include "parameters.hpp"

namespace hedgerow::driver {
namespace {

using requests::Relation;

template <Relation Asked>
Outcome comparison_command(Invocation& call) {
  const std::vector<std::string>& files = call.options.automata;
  if (files.size() == 2) {
    const auto ask =
        Asked == Relation::Inclusion ? requests::ask_included : requests::ask_equivalent;
    const auto [a, b] = call.operands.both();
    return call.output.print(ask(a, b, call.context));
  }
  if (!call.options.drawing.empty())
    throw Error("--draw shows one witness, so it takes one B", "compare that one alone");
  return requests::grade(
      Asked, call.operands.first(), {files.begin() + 1, files.end()},
      [&](const std::string& name) { return call.operands.load(name); }, call.context,
      call.output.sink());
}

Outcome universal_command(Invocation& call) {
  if (!call.options.given.contains("--alphabet")) return on_one<requests::ask_universal>(call);
  const requests::Operand a = call.operands.first();
  return call.output.print(
      requests::ask_universal_over(a, call.operands.load(call.options.alphabet), call.context));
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

}  // namespace

std::vector<Command> question_commands() {
  const Parameter a = operand("A");
  const Parameter b = operand("B", Count::Some);
  return {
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
       universal_command,
       {a,
        {"--alphabet", "B", "Take the labels of this automaton too", set<&Options::alphabet>},
        drawing()}},
      {"included",
       "Ask",
       "Does B accept everything that A accepts?",
       "specs/dtd-sta.json specs/shallow.json --draw why.svg",
       comparison_command<Relation::Inclusion>,
       {a, b, drawing()}},
      {"equivalent",
       "Ask",
       "Do A and B accept the same inputs?",
       "specs/dtd-sta.json specs/dtd-pfa.json",
       comparison_command<Relation::Equivalence>,
       {a, b, drawing()}},
  };
}

}  // namespace hedgerow::driver
