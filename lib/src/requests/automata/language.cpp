// list, count and sample.
#include "internal/requests/language.hpp"

#include <fmt/core.h>

#include <ostream>

#include "automata/enumeration/wildcard.hpp"
#include "core/text.hpp"
#include "hedgerow/formats/input.hpp"
#include "requests/automata/reporting.hpp"

namespace hedgerow::requests {
namespace {

const Automaton& admit_language(const Operand& operand, Context& context) {
  admit(operand, Use::Question, context);
  const Automaton& automaton = operand.automaton(context.budget);
  if (const auto label = enumeration::label_for_wildcard(automaton))
    context.warn(R"(the labels that "*" stands for count as one, written )" + quote(*label));
  return automaton;
}

InputReport report_input(const Input& input, Kind kind, Context& context) {
  const std::string shown = to_text(input, kind);
  const std::uint64_t size = std::visit([](const auto& it) { return it.size(); }, input);
  Report report = make_report(Outcome::Yes, shown, {{"input", shown}, {"size", size}}, context);
  report.write = [line = context.settings.json ? report.json : shown + "\n"](
                     std::ostream& out, Context&) { out << line << std::flush; };
  return report;
}

}  // namespace

Listing::Listing(const Operand& operand, Context& context)
    : kind_(operand.kind()), enumerator_(admit_language(operand, context)) {}

std::optional<InputReport> Listing::next(Context& context) {
  const std::optional<Input> input = enumerator_.next(context.budget);
  if (!input) return std::nullopt;
  return report_input(*input, kind_, context);
}

Outcome list_language(const Operand& operand, std::uint64_t first, Context& context,
                      const ReportSink& sink) {
  Listing inputs(operand, context);
  for (std::uint64_t given = 0; given < first; ++given) {
    const std::optional<InputReport> report = inputs.next(context);
    if (!report) {
      if (given == 0) context.note("the language is empty");
      break;
    }
    sink(*report);
  }
  return Outcome::Yes;
}

Report count_language(const Operand& operand, std::uint64_t size, Context& context) {
  const std::string number = count_inputs(admit_language(operand, context), size, context.budget);
  // Most readers of JSON would round a large number.
  return make_report(Outcome::Yes, number, {{"count", number}, {"size", size}}, context);
}

Outcome sample_language(const Operand& operand, std::uint64_t size, std::uint64_t draws,
                        std::uint64_t seed, Context& context, const ReportSink& sink) {
  const std::vector<Input> inputs =
      sample_inputs(admit_language(operand, context), size, draws, seed, context.budget);
  for (const Input& input : inputs) sink(report_input(input, operand.kind(), context));
  if (!inputs.empty() || draws == 0) return Outcome::Yes;
  context.note(fmt::format("no accepted input has the size {}", size));
  return Outcome::No;
}

}  // namespace hedgerow::requests
