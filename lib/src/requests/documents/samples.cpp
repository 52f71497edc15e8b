// sample and empty on a schema's documents.
#include "internal/requests/samples.hpp"

#include <fmt/core.h>

#include <ostream>

#include "core/text.hpp"
#include "requests/documents/schemas.hpp"
#include "xml/trees/inputs.hpp"

namespace hedgerow::requests {
namespace {

std::string first_names(const std::vector<std::string>& names) {
  constexpr std::size_t kNamesShown = 50;
  if (names.size() <= kNamesShown) return joined(names, ", ");
  const std::vector<std::string> shown(names.begin(), names.begin() + kNamesShown);
  return fmt::format("{}, and {} more", joined(shown, ", "), names.size() - kNamesShown);
}

void tell_coverage(const Coverage& coverage, Context& context) {
  context.note(fmt::format("{} {} of {} and {} of {}",
                           coverage.documents == 1
                               ? "1 document covers"
                               : fmt::format("{} documents cover", coverage.documents),
                           coverage.covered_elements, counted(coverage.elements, "element"),
                           coverage.covered_attributes, counted(coverage.attributes, "attribute")));
  if (!coverage.impossible.empty())
    context.note("no valid document can have: " + first_names(coverage.impossible));
  if (!coverage.not_found.empty())
    context.warn("no valid document was found with: " + first_names(coverage.not_found));
}

}  // namespace

Outcome sample_schema(const Operand& schema, const SampleOptions& options, Context& context,
                      const ReportSink& sink) {
  admit_uncompiled(schema, Use::Question, context);
  const char* gap = "";
  const auto take = [&](const std::string& document) {
    Report report = make_report(Outcome::Yes, document, {{"document", document}}, context);
    report.write = [lines = context.settings.json ? report.json : gap + document + "\n"](
                       std::ostream& out, Context&) { out << lines << std::flush; };
    gap = "\n";
    sink(report);
  };
  const Coverage coverage = sample_documents(schema_in(schema), options, take, context.budget);
  if (coverage.documents == 0 && options.documents != 0U) {
    context.note("no document is valid");
    return Outcome::No;
  }
  tell_coverage(coverage, context);
  return Outcome::Yes;
}

AnswerReport ask_for_valid_document(const Operand& schema, Context& context) {
  admit_uncompiled(schema, Use::Question, context);
  const DocumentAnswer answer = is_empty(schema_in(schema), context.budget);
  context.warn(answer.warnings);
  if (!answer.witness) {
    note_missing_witness(context);
    if (context.settings.trace) context.warn_unused("trace", ", since there is no witness to run");
    return {make_report(Outcome::Yes, "empty", {{"answer", true}}, context), "empty"};
  }
  const auto tree = std::make_shared<const Input>(
      read_labelled(labelling_of(schema), XmlSource::text(*answer.witness), context.budget));
  const std::uint64_t size = std::visit([](const auto& input) { return input.size(); }, *tree);
  Json object{{"answer", false}, {"witness", *answer.witness}, {"witness_size", size}};
  std::string text = "not empty\nwitness: " + *answer.witness;
  if (context.settings.trace)
    add_trace(schema.automaton(context.budget), *tree, text, object, context);
  Report report = make_report(Outcome::No, std::move(text), object, context);
  report.picture = RunPicture{schema, tree};
  return with_answer(std::move(report), "empty", answer);
}

}  // namespace hedgerow::requests
