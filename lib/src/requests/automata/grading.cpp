// included and equivalent with many operands.
#include "internal/requests/grading.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "requests/automata/reporting.hpp"

namespace hedgerow::requests {
namespace {

Report line_for(const std::string& file, Outcome outcome, std::string text, const Json& details,
                Context& context) {
  Json object{{"file", file}};
  object.update(details);
  text = fmt::format("{}: {}", file, text);
  // A witness document has several lines.
  std::replace(text.begin(), text.end(), '\n', ' ');
  return make_report(outcome, std::move(text), object, context);
}

Report answer_line(const AnswerReport& answer, const Operand& reference, const std::string& file,
                   Context& context) {
  std::string text = (answer.yes() ? "" : "not ") + answer.property;
  if (answer.witness) {
    const auto& warnings = answer.warnings;
    const bool doubt = std::find(warnings.begin(), warnings.end(), kNotSmallest) != warnings.end();
    text += fmt::format("; witness{}: {}; accepted by {}", doubt ? " (may not be smallest)" : "",
                        answer.witness->empty() ? "(the empty word)" : *answer.witness,
                        answer.accepted_by_first ? reference.name() : file);
  }
  return line_for(file, answer.outcome, std::move(text),
                  context.settings.json ? Json::parse(answer.json) : Json::object(), context);
}

Report error_line(const Error& error, const std::string& file, Context& context) {
  // The lines after the first show the place in the file.
  const std::string message = error.what();
  return line_for(file, Outcome::Unusable, "error: " + message.substr(0, message.find('\n')),
                  {{"answer", false}, {"error", message}}, context);
}

Report unknown_line(const LimitReached& stop, const std::string& file, Context& context) {
  return line_for(file, Outcome::Unknown, fmt::format("unknown: {}", stop.what()),
                  Json::parse(unknown_report(stop).json), context);
}

}  // namespace

Outcome grade(Relation relation, const Operand& reference, const std::vector<std::string>& attempts,
              const std::function<Operand(const std::string&)>& load, Context& context,
              const ReportSink& sink) {
  admit_uncompiled(reference, Use::Question, context);
  const auto ask = relation == Relation::Inclusion ? ask_included : ask_equivalent;
  std::optional<Limit> exhausted;
  const auto report_on = [&](const std::string& file) {
    if (exhausted)
      return unknown_line({*exhausted, "not tried, since a limit was reached"}, file, context);
    try {
      return answer_line(ask(reference, load(file), context), reference, file, context);
    } catch (const Error& error) {
      return error_line(error, file, context);
    } catch (const LimitReached& stop) {
      if (stop.limit() == Limit::Cancelled) throw;
      if (stop.limit() == Limit::Time || stop.limit() == Limit::Memory) exhausted = stop.limit();
      return unknown_line(stop, file, context);
    }
  };
  Outcome worst = Outcome::Yes;
  for (const std::string& file : attempts) {
    const Report report = report_on(file);
    worst = std::max(worst, report.outcome);
    sink(report);
  }
  return worst;
}

}  // namespace hedgerow::requests
