// The commands that look at a language.
#include "arguments.hpp"
#include "internal/requests/language.hpp"
#include "invocation.hpp"
#include "parameters.hpp"
#include "sample_command.hpp"

namespace hedgerow::driver {
namespace {

Outcome list_command(Invocation& call) {
  const requests::Operand a = call.operands.first();
  return call.output.stream([&](const requests::ReportSink& sink) {
    return requests::list_language(a, call.options.first.value_or(10), call.context, sink);
  });
}

Outcome count_command(Invocation& call) {
  return call.output.print(
      requests::count_language(call.operands.first(), call.options.size, call.context));
}

Outcome sample_command(Invocation& call) {
  const requests::Operand a = call.operands.first();
  const Options& options = call.options;
  if (!options.given.contains("--size")) return sample_documents_command(a, call);
  return call.output.stream([&](const requests::ReportSink& sink) {
    return requests::sample_language(a, options.size, options.first.value_or(1),
                                     options.random.seed, call.context, sink);
  });
}

Parameter how_many(const char* help) {
  return {"--first", "N", help,
          [](Options& o, Text text) { o.first = whole_number_in(text, UINT64_MAX); }};
}

}  // namespace

std::vector<Command> language_commands() {
  const Parameter a = operand("A");
  const Parameter size{"--size", "N", "The number of nodes or letters",
                       [](Options& o, Text text) { o.size = whole_number_in(text, UINT64_MAX); },
                       Count::One};
  return {
      {"list",
       "Look",
       "List accepted inputs, smallest first",
       "specs/dtd-sta.json --first 5",
       list_command,
       {a, how_many("List at most this many (10)")}},
      {"count",
       "Look",
       "Count the accepted inputs of one size",
       "specs/true-formulas.json --size 30",
       count_command,
       {a, size}},
      {"sample",
       "Look",
       "Make documents that cover a schema, or draw inputs of one size",
       "specs/true-formulas.json --size 9 --first 3",
       sample_command,
       {a,
        {size.name, size.value,
         "Draw inputs with this many nodes or letters, each with the same chance", size.take},
        how_many("Give this many (1 with --size, and else as many as cover the schema)"),
        {"--seed", "N", "The same seed gives the same inputs (1)",
         [](Options& o, Text text) { o.random.seed = whole_number_in(text, UINT64_MAX); }}}},
  };
}

}  // namespace hedgerow::driver
