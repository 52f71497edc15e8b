// The commands that ask about inputs and languages.
#include <filesystem>
#include <utility>

#include "internal/requests/grading.hpp"
#include "internal/requests/streamed_selection.hpp"
#include "invocation.hpp"
#include "parameters.hpp"

namespace hedgerow::driver {
namespace {

using requests::Relation;

template <Relation Asked>
Outcome comparison_command(Invocation& call) {
  const std::vector<std::string>& files = call.options.automata;
  if (files.size() == 2) {
    if (std::error_code ignored; std::filesystem::is_directory(files[1], ignored)) {
      call.context.hint("to compare each file in the folder, write " +
                        (std::filesystem::path(files[1]) / "*").string());
    }
    const auto ask =
        Asked == Relation::Inclusion ? requests::ask_included : requests::ask_equivalent;
    const auto [a, b] = call.operands.both();
    if (call.options.proof)
      return call.output.print_with_proof(requests::compare_with_proof(Asked, a, b, call.context));
    return call.output.print(ask(a, b, call.context));
  }
  if (!call.options.drawing.empty())
    throw Error("--draw shows one witness, so it takes one B", "compare that one alone");
  if (call.options.proof)
    throw Error("--proof writes one proof, so it takes one B", "compare each B alone");
  if (std::exchange(call.context.settings.trace, false))
    call.context.warn_unused("trace", " with several B");
  return requests::grade(
      Asked, call.operands.first(), {files.begin() + 1, files.end()},
      [&](const std::string& name) { return call.operands.load_compared(name); }, call.context,
      call.output.sink());
}

// A URI may have a = in its query. So the one that counts is the first before a scheme or the end.
void map_namespace(Options& options, Text text) {
  std::size_t equals = text.find('=');
  if (equals == std::string::npos) throw Error("takes OLD=NEW, not " + text, "either may be empty");
  for (std::size_t at = equals; at != std::string::npos; at = text.find('=', at + 1)) {
    const std::size_t mark = text.find_first_of(":=&/", at + 1);
    if (at + 1 < text.size() && (mark == std::string::npos || text[mark] != ':')) continue;
    equals = at;
    break;
  }
  const std::string before = text.substr(0, equals);
  const std::string after = text.substr(equals + 1);
  if (options.mapped_namespaces.emplace(before, after).first->second != after)
    throw Error("maps \"" + before + "\" twice", "map each namespace to just one");
}

Outcome emptiness_command(Invocation& call) {
  if (!call.options.proof) return on_one<requests::ask_empty>(call);
  return call.output.print_with_proof(
      requests::ask_empty_with_proof(call.operands.first(), call.context));
}

std::optional<requests::Operand> added_alphabet(Invocation& call) {
  if (!call.options.given.contains("--alphabet")) return std::nullopt;
  return call.operands.load(call.options.alphabet);
}

Outcome universal_command(Invocation& call) {
  const requests::Operand a = call.operands.first();
  const auto alphabet = added_alphabet(call);
  if (call.options.proof) {
    return call.output.print_with_proof(
        requests::ask_universal_with_proof(a, alphabet ? &*alphabet : nullptr, call.context));
  }
  return call.output.print(alphabet ? requests::ask_universal_over(a, *alphabet, call.context)
                                    : requests::ask_universal(a, call.context));
}

Outcome verify_command(Invocation& call) {
  const Options& options = call.options;
  const Proof proof = call.context.timed_reading(
      [&] { return load_proof(options.proof_to_verify, options.reading, call.context.budget); });
  const auto alphabet = added_alphabet(call);
  const auto verify_for = [&](const requests::Operand& a, const requests::Operand* b) {
    return call.output.print(
        requests::verify_proof(proof, a, b, alphabet ? &*alphabet : nullptr, call.context));
  };
  if (options.automata.size() == 1) return verify_for(call.operands.first(), nullptr);
  const auto [a, b] = call.operands.both();
  return verify_for(a, &b);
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
  const requests::InputFor input = call.operands.input();
  if (!requests::streams_selection(a, input, call.context))
    return call.output.print(requests::select_nodes(a, input, call.context));
  return call.output.stream([&](const requests::ReportSink& sink) {
    return requests::stream_selected_nodes(a, input, call.context, sink);
  });
}

}  // namespace

std::vector<Command> question_commands() {
  const Parameter a = operand("A");
  Parameter b = operand("B", Count::Some);
  b.help = "Like A; with several, such as a class's attempts, each gets one line";
  const Parameter alphabet{"--alphabet", "B", "Take the labels of this automaton too",
                           set<&Options::alphabet>};
  const Parameter proof{"--proof", "FILE", "With a yes, write its proof there, for verify",
                        set<&Options::proof>};
  const Parameter trace{"--trace", "", "Print the witness's run, or the invariant of a yes",
                        enable<&Options::trace>};
  const Parameter report =
      drawing("Draw the witness: .svg, .png, .pdf, .tex or .dot; .html lists two schemas' changes");
  const Parameter ignored{"--ignore-attribute", "NAME",
                          "For two schemas: let this attribute have any value, or be absent",
                          append<&Options::ignored_attributes>, Count::Any};
  const Parameter mapped{"--map-namespace", "OLD=NEW",
                         "For two schemas: let B's namespace NEW count as A's OLD", map_namespace,
                         Count::Any};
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
       emptiness_command,
       {a,
        drawing(),
        proof,
        {"--trace", "",
         "Print the witness's run or the invariant; for a VTAM print, and with --draw draw, the "
         "derivation",
         enable<&Options::trace>}}},
      {"universal",
       "Ask",
       "Is every input over the alphabet accepted?",
       "specs/dtd-sta.json",
       universal_command,
       {a, alphabet, drawing(), proof, trace}},
      {"included",
       "Ask",
       "Does B accept everything that A accepts?",
       "specs/dtd-sta.json specs/shallow.json --draw why.svg",
       comparison_command<Relation::Inclusion>,
       {a, b, report, proof, trace, ignored, mapped}},
      {"equivalent",
       "Ask",
       "Do A and B accept the same inputs?",
       "specs/dtd-sta.json specs/dtd-pfa.json",
       comparison_command<Relation::Equivalence>,
       {a, b, report, proof, trace, ignored, mapped}},
      {"verify",
       "Ask",
       "Does the proof hold for these operands?",
       "specs/proofs/dtd.json specs/dtd-sta.json specs/dtd-pfa.json",
       verify_command,
       {{"PROOF", "", "A file that --proof has written, or - for standard input",
         set<&Options::proof_to_verify>, Count::One},
        a,
        operand("B", Count::Optional),
        alphabet}},
  };
}

}  // namespace hedgerow::driver
