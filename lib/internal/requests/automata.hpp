// The requests on automata. They are part of hedgerow::automata, and take schemas as operands too.
#pragma once

#include "hedgerow/formats/trace.hpp"
#include "hedgerow/operations/constructions.hpp"
#include "internal/requests/report.hpp"

namespace hedgerow::requests {

// Inspection.

struct CheckReport : Report {
  /// The errors, likely slips and failed examples in one list.
  std::vector<std::string> remarks{};
};

/// Lints a spec and runs its examples, or lists a schema's errors.
CheckReport check_operand(const Operand& operand, Context& context);

/// Checks each automaton or schema in `files`, and goes on past one that `load` cannot read.
Outcome check_files(const std::vector<std::string>& files, const ReadOptions& reading,
                    const std::function<Operand(const std::string&)>& load, Context& context,
                    const ReportSink& sink);

/// The kind and sizes, and whether the automaton is deterministic, complete and finite.
Report show_info(const Operand& operand, Context& context);

/// A picture of the run on `input` if that is not null, of the content model of a schema's
/// `element` if that is not empty, and otherwise of the automaton.
Picture picture_of(const Operand& operand, const InputSource* input, const std::string& element,
                   Context& context);

// Runs.

struct RunReport : Report {
  RunResult result{};
};

/// Membership. The report has a RunPicture if the settings ask for a picture or a trace.
RunReport run_input(const Operand& operand, const InputSource& input, Context& context);

/// Membership for each line of a file.
Outcome run_batch(const Operand& operand, const std::string& path, const ReadOptions& reading,
                  Context& context, const ReportSink& sink);

/// The steps of the run that a picture shows.
std::vector<TraceStep> steps_of(const RunPicture& run, Context& context);

struct SelectionReport : Report {
  /// A row for each selected tuple.
  std::vector<std::vector<std::string>> paths{};
};

/// The automaton's query. The outcome says whether the tree is accepted.
SelectionReport select_nodes(const Operand& operand, const InputSource& input, Context& context);

// Questions.

AnswerReport ask_empty(const Operand& operand, Context& context);
AnswerReport ask_universal(const Operand& operand, Context& context);
/// Two schemas are compared by their documents, attributes included.
AnswerReport ask_included(const Operand& first, const Operand& second, Context& context);
AnswerReport ask_equivalent(const Operand& first, const Operand& second, Context& context);

/// The saturation behind `ask_empty`. Throws Error for anything but a VTAM.
DerivationPicture derive_emptiness(const Operand& operand, Context& context);

// Constructions.

/// Its `write` writes the result.
struct BuiltReport : Report {
  Operand result;
};

using UnaryConstruction = Built (*)(const Automaton&, Budget&);
using BinaryConstruction = Built (*)(const Automaton&, const Automaton&, Budget&);

BuiltReport build(UnaryConstruction make, const Operand& operand, Context& context);
BuiltReport build(BinaryConstruction make, const Operand& first, const Operand& second,
                  Context& context);
/// `target` is a kind's name, or "weak-sta".
BuiltReport convert_to_kind(const Operand& operand, const std::string& target, Context& context);
/// The same automaton, to be written in the format of that name.
BuiltReport convert_to_format(const Operand& operand, const std::string& format, Context& context);
/// Whichever of the two fits `target`.
BuiltReport convert_to(const Operand& operand, const std::string& target, Context& context);
/// A ta of the memories that a VTAM reaches in `state`.
BuiltReport build_memories(const Operand& operand, const std::string& state, Context& context);
/// Throws Error if the operand is no schema.
BuiltReport build_content_model(const Operand& operand, const std::string& element,
                                Context& context);
BuiltReport build_random(const std::string& kind, const RandomOptions& options, Context& context);

/// Why a kind ignores some of RandomOptions, as the end of a sentence. Empty where it uses them.
struct IgnoredRandomOptions {
  std::string tests;
  std::string symbols;
};
IgnoredRandomOptions random_options_ignored_by(const std::string& kind);

}  // namespace hedgerow::requests
