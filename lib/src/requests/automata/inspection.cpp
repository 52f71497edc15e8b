// check, info and draw.
#include <fmt/core.h>

#include <algorithm>

#include "hedgerow/formats/input.hpp"
#include "hedgerow/operations/constructions.hpp"
#include "hedgerow/operations/questions.hpp"
#include "internal/requests/decide.hpp"
#include "internal/text.hpp"
#include "languages/tree_formula.hpp"
#include "requests/automata/reporting.hpp"

namespace hedgerow::requests {
namespace {

CheckReport check_schema(const Schema& schema, const std::string& name, Context& context) {
  auto [errors, warnings] = schema.check(context.budget);
  context.warn(warnings);
  std::string text;
  for (const std::string& error : errors) text += error + "\n";
  text += fmt::format("{}: {}", name, errors.empty() ? "ok" : "failed");
  CheckReport report{make_report_listing_warnings(
      outcome_of(errors.empty()), std::move(text),
      {{"answer", errors.empty()}, {"file", name}, {"errors", errors}}, context)};
  report.remarks = std::move(errors);
  report.remarks.insert(report.remarks.end(), warnings.begin(), warnings.end());
  return report;
}

CheckReport check_spec(const Spec& spec, const std::string& name, Context& context) {
  std::vector<std::string> remarks = lint(spec.automaton, context.budget);
  for (const std::string& remark : remarks) context.warn(fmt::format("{}: {}", name, remark));
  std::vector<std::string> warnings = spec.warnings;
  warnings.insert(warnings.end(), remarks.begin(), remarks.end());
  Json failures = Json::array();
  std::string text;
  for (const auto& [example, outcome] : failed_examples(spec, name, context.budget)) {
    text += fmt::format("{}:{}: the example {} {}\n", name, example.line,
                        example.text.empty() ? "\"\"" : example.text, outcome);
    failures.push_back({{"input", example.text}, {"line", example.line}, {"reason", outcome}});
    remarks.push_back(fmt::format("the example {} {}", example.text, outcome));
  }
  text += fmt::format("{}: {}", name, failures.empty() ? "ok" : "failed");
  if (const std::size_t examples = spec.examples.size(); examples > 0)
    text += fmt::format(", {} of {} examples hold", examples - failures.size(), examples);
  return {make_report(outcome_of(failures.empty()), std::move(text),
                      {{"answer", failures.empty()},
                       {"file", name},
                       {"examples", spec.examples.size()},
                       {"failures", failures},
                       {"warnings", warnings}},
                      context),
          std::move(remarks)};
}

// Nothing if it is no smaller, which can happen to a content model that is not deterministic.
std::optional<Nwa> smaller_minimal_automaton(const Nwa& glushkov, Budget& budget) {
  constexpr std::uint64_t kSpareStates = 10'000;
  const Id states = glushkov.parts().states.size();
  Budget attempt({.seconds = {}, .states = kSpareStates + 4ULL * states, .memory_bytes = {}});
  attempt.on_progress([&](const Progress&) {
    if (const auto stop = budget.exceeded()) throw LimitReached(*stop);
  });
  try {
    Nwa::Parts parts = std::get<Nwa>(minimize(glushkov, attempt).automaton).parts();
    const Id size = parts.states.size();
    if (size >= states) return std::nullopt;
    parts.states = {};
    for (Id state = 0; state < size; ++state) parts.states.add(fmt::format("q{}", state));
    return Nwa(std::move(parts));
  } catch (const LimitReached& stop) {
    if (stop.limit() != Limit::States) throw;
    return std::nullopt;
  }
}

// Glushkov's automaton has a state for each name in the model, and for (a | b | …)* an arrow
// between any two. So only a small one is drawn as it is.
AutomatonPicture content_model_picture(const Operand& schema, const std::string& element,
                                       Context& context) {
  constexpr Id kMostStates = 12;
  constexpr std::size_t kMostRules = 18;
  constexpr std::size_t kLongestModel = 2000;
  admit_uncompiled(schema, Use::Other, context);
  Spec model = schema.schema()->content_model(element, context.budget);
  context.warn(std::exchange(model.warnings, {}));
  std::string note = shortened(model.description, kLongestModel);
  const Nwa& glushkov = std::get<Nwa>(model.automaton);
  // The types of one name each have an initial state, and are to stay apart.
  if (glushkov.parts().initial.size() == 1 && (glushkov.parts().states.size() > kMostStates ||
                                               glushkov.parts().internals.size() > kMostRules)) {
    if (auto minimal = smaller_minimal_automaton(glushkov, context.budget))
      model = {std::move(*minimal), "The minimal automaton of " + element};
  }
  return {.operand = Operand(std::move(model)), .note = std::move(note)};
}

// A file whose automata cannot be listed may be a schema. If not, loading it says what is wrong.
std::vector<std::string> operands_to_check(const std::string& file, const ReadOptions& reading) {
  try {
    return operands_in(file, reading);
  } catch (const Error&) {
    return {file};
  }
}

void add_automaton_facts(const Operand& operand, Json& object, Context& context) {
  const Spec& spec = operand.spec(context.budget);
  if (operand.schema() != nullptr) context.warn(spec.warnings);
  const Info facts = info(spec.automaton, context.budget);
  if (!spec.name.empty()) object["name"] = spec.name;
  for (const auto& [name, size] : facts.sizes) object[name] = size;
  object["deterministic"] = facts.deterministic;
  object["complete"] = facts.complete;
  object["finite"] = facts.finite ? Json(*facts.finite) : Json();
  if (facts.top_down_deterministic)
    object["top_down_deterministic"] = *facts.top_down_deterministic;
  if (spec.grammar_class) {
    object["local"] = spec.grammar_class == GrammarClass::Local;
    object["single_type"] = spec.grammar_class <= GrammarClass::SingleType;
    object["restrained_competition"] = spec.grammar_class <= GrammarClass::RestrainedCompetition;
  }
}

Report with_subformulas(Json object, const languages::TreeFormula& formula, Context& context) {
  const auto sizes = subformula_sizes(formula, context.budget);
  Report report = make_table_report(object, context);
  report.text += "\n\nstates  subformula";
  Json& rows = object["subformulas"];
  for (const auto& [text, depth, states] : sizes) {
    report.text += fmt::format("\n{:>6}  {:{}}{}", states, "", 2 * depth, text);
    rows.push_back({{"formula", text}, {"depth", depth}, {"states", states}});
  }
  if (context.settings.json) report.json = json_line(object);
  return report;
}

}  // namespace

CheckReport check_operand(const Operand& operand, Context& context) {
  if (const Schema* schema = operand.schema())
    return check_schema(*schema, operand.name(), context);
  return check_spec(operand.spec(context.budget), operand.name(), context);
}

Outcome check_files(const std::vector<std::string>& files, const ReadOptions& reading,
                    const std::function<Operand(const std::string&)>& load, Context& context,
                    const ReportSink& sink) {
  Outcome worst = Outcome::Yes;
  const auto add = [&](const Report& report) {
    worst = std::max(worst, report.outcome);
    sink(report);
  };
  const auto guarded = [&](const std::string& name, auto step) {
    try {
      step();
    } catch (const Error& error) {
      context.note(fmt::format("error: {}", error.what()));
      add(make_report(Outcome::Unusable, {},
                      {{"answer", false}, {"file", name}, {"error", error.what()}}, context));
    }
  };
  for (const std::string& file : files) {
    if (is_mona_file(file)) {
      guarded(file, [&] { add(check_mona_file(file, reading, context)); });
      continue;
    }
    for (const std::string& name : operands_to_check(file, reading))
      guarded(name, [&] { add(check_operand(load(name), context)); });
  }
  return worst;
}

Report show_info(const Operand& operand, Context& context) {
  admit_uncompiled(operand, Use::Other, context);
  Json object{{"kind", kind_name(operand.kind())}};
  const Schema::Facts facts =
      operand.schema() != nullptr ? operand.schema()->facts() : Schema::Facts();
  if (!facts.empty()) object["language"] = operand.language();
  for (const auto& fact : facts)
    std::visit([&](const auto& value) { object[fact.first] = value; }, fact.second);
  try {
    add_automaton_facts(operand, object, context);
  } catch (const LimitReached& stop) {
    if (facts.empty() || stop.limit() != Limit::Size) throw;
    context.warn(fmt::format("the sizes of the STA are left out, since {}", stop.what()));
  }
  if (context.settings.trace) {
    if (operand.schema() == nullptr && operand.spec(context.budget).formula)
      return with_subformulas(std::move(object), *operand.spec(context.budget).formula, context);
    context.warn_unused("trace", ", since the operand has no formula");
  }
  return make_table_report(object, context);
}

Picture picture_of(const Operand& operand, const InputSource* input, const std::string& element,
                   Context& context) {
  if (!element.empty()) {
    if (operand.schema() != nullptr) return content_model_picture(operand, element, context);
    context.warn_unused("element", ", since the operand is no schema");
  }
  admit(operand, Use::Other, context);
  if (input == nullptr) return AutomatonPicture{operand};
  const Kind kind = kind_of(operand.automaton(context.budget));
  return RunPicture{operand, std::make_shared<const Input>(input->read(kind, Use::Other, context))};
}

}  // namespace hedgerow::requests
