// check, info and draw.
#include <fmt/core.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include "commands.hpp"
#include "hedgerow/formats/input.hpp"
#include "hedgerow/operations/questions.hpp"

namespace hedgerow::driver {
namespace {

Exit check_dtd(Job& job, const Dtd& dtd, const std::string& operand) {
  const DtdReport found = check(dtd, job.budget());
  for (const std::string& warning : found.warnings) job.warn(warning);
  std::string text;
  for (const std::string& error : found.errors) text += error + "\n";
  job.report(fmt::format("{}{}: {}", text, operand, found.errors.empty() ? "ok" : "failed"),
             {{"answer", found.errors.empty()},
              {"file", operand},
              {"errors", found.errors},
              {"warnings", job.take_warnings()}});
  return found.errors.empty() ? Exit::Yes : Exit::No;
}

Exit check_one(Job& job, const std::string& operand) {
  job.take_warnings();
  const Operand loaded = job.operand(operand);
  if (const auto* dtd = std::get_if<Dtd>(&loaded)) return check_dtd(job, *dtd, operand);
  const Spec& spec = std::get<Spec>(loaded);
  std::vector<std::string> warnings = lint(spec.automaton, job.budget());
  for (const std::string& warning : warnings) job.warn(fmt::format("{}: {}", operand, warning));
  warnings.insert(warnings.begin(), spec.warnings.begin(), spec.warnings.end());
  Json failures = Json::array();
  std::string text;
  for (const auto& [example, outcome] : failed_examples(spec, operand, job.budget())) {
    text += fmt::format("{}:{}: the example {} {}\n", operand, example.line,
                        example.text.empty() ? "\"\"" : example.text, outcome);
    failures.push_back({{"input", example.text}, {"line", example.line}, {"reason", outcome}});
  }
  text += fmt::format("{}: {}, {} of {} examples hold", operand, failures.empty() ? "ok" : "failed",
                      spec.examples.size() - failures.size(), spec.examples.size());
  job.report(text, {{"answer", failures.empty()},
                    {"file", operand},
                    {"examples", spec.examples.size()},
                    {"failures", failures},
                    {"warnings", warnings}});
  return failures.empty() ? Exit::Yes : Exit::No;
}

}  // namespace

Exit check_command(Job& job) {
  Exit worst = Exit::Yes;
  const auto guarded = [&](const std::string& operand, auto step) {
    try {
      step();
    } catch (const Error& error) {
      job.note(fmt::format("error: {}", error.what()));
      job.report({}, {{"answer", false}, {"file", operand}, {"error", error.what()}});
      worst = Exit::Unusable;
    }
  };
  for (const std::string& file : job.options().automata) {
    guarded(file, [&] {
      for (const std::string& operand : operands_in(file, job.options().reading)) {
        guarded(operand, [&] { worst = std::max(worst, check_one(job, operand)); });
      }
    });
  }
  return worst;
}

Exit info_command(Job& job) {
  const Spec spec = job.load(job.options().automata[0]);
  const Info facts = info(spec.automaton, job.budget());
  Json object{{"kind", kind_name(kind_of(spec.automaton))}};
  if (!spec.name.empty()) object["name"] = spec.name;
  for (const auto& [name, size] : facts.sizes) object[name] = size;
  object["deterministic"] = facts.deterministic;
  object["complete"] = facts.complete;
  object["finite"] = facts.finite ? Json(*facts.finite) : Json();
  job.report_table(object);
  return Exit::Yes;
}

Exit draw_command(Job& job) {
  image_format_of(job.options().output);
  const std::string& name = job.options().automata[0];
  const std::string& element = job.options().element;
  const Operand loaded = job.operand(name);
  if (const auto* dtd = std::get_if<Dtd>(&loaded); dtd != nullptr && !element.empty()) {
    job.write(draw_automaton({glushkov_automaton(*dtd, element, job.budget()),
                              "The Glushkov automaton of " + element},
                             job.budget()),
              job.options().output);
    return Exit::Yes;
  }
  if (!element.empty()) job.warn("--element has no effect, since the operand is no DTD");
  const Titled subject = job.titled(loaded, name);
  if (job.has_input()) {
    job.write_run(subject, job.input(kind_of(subject.automaton)), job.options().output);
  } else {
    job.write(draw_automaton(subject, job.budget()), job.options().output);
  }
  return Exit::Yes;
}

}  // namespace hedgerow::driver
