// The commands that look at an automaton.
#include "hedgerow/viz/diagram.hpp"
#include "invocation.hpp"
#include "parameters.hpp"

namespace hedgerow::driver {
namespace {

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

}  // namespace

std::vector<Command> inspection_commands() {
  const Parameter a = operand("A");
  return {
      {"check",
       "Look",
       "Lint specs and schemas, and run the specs' examples",
       "specs/*.json",
       check_command,
       {operand("A", Count::Some)}},
      {"info",
       "Look",
       "Show kind and sizes, and whether deterministic, complete and finite",
       "specs/dtd-sta.json",
       on_one<requests::show_info>,
       {a,
        {"--trace", "", "For a formula, print the states of each subformula",
         enable<&Options::trace>}}},
      {"draw",
       "Look",
       "Draw the automaton or its run: DOT, or by -o SVG, PNG, PDF, TikZ or a stepping HTML page",
       "specs/dtd-sta.json -e 'a(a(b), b)' -o run.svg",
       draw_command,
       {a,
        input_file(),
        input_text(),
        entity_schema(),
        xinclude(),
        {"--element",
         "NAME",
         "For a schema, draw the automaton of this element's content model",
         set<&Options::element>,
         Count::Optional,
         {"FILE", "-e"}},
        {"--table", "", "Draw the rules as a table", enable<&Options::table>},
        {"--graph",
         "",
         "Draw a graph, even one that tangles",
         enable<&Options::graph>,
         Count::Optional,
         {"--table"}},
        {"--around", "STATE", "Draw only this state's neighbourhood", set<&Options::around>},
        no_caption()}},
  };
}

}  // namespace hedgerow::driver
