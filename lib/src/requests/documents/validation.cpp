// validate and stats.
#include <fmt/core.h>

#include <algorithm>

#include "hedgerow/xml/trees.hpp"
#include "requests/documents/schemas.hpp"

namespace hedgerow::requests {
namespace {

// Validation has a DTD's errors among its problems, so it does not warn of them too.
void admit_for(Conformance level, const std::optional<Operand>& schema, Context& context) {
  if (level == Conformance::WellFormed || (schema && !schema_in(*schema).dtd()))
    admit_schema(schema, Use::Other, context);
}

Validation validation_of(const XmlInput& input, Conformance level, const SchemaCache& cache,
                         Budget& budget) {
  if (level == Conformance::WellFormed)
    return check_well_formed(input.source, options_with_schema(input), budget);
  if (input.schema)
    return validate_against(input.source, schema_in(*input.schema), input.options, budget);
  return validate_as_declared(input.source, cache, input.options, budget);
}

ValidationReport validation_report(const XmlInput& input, Conformance level,
                                   const SchemaCache& cache, Context& context) {
  admit_for(level, input.schema, context);
  const bool only_form = level == Conformance::WellFormed;
  Validation result = validation_of(input, level, cache, context.budget);
  std::string text;
  Json errors = Json::array();
  for (const Problem& problem : result.problems) {
    text += to_text(problem) + "\n";
    errors.push_back({{"file", problem.location.file},
                      {"line", problem.location.line},
                      {"column", problem.location.column},
                      {"path", problem.path},
                      {"message", problem.message},
                      {"expected", problem.expected}});
  }
  const char* status = !result.well_formed ? "not well-formed"
                       : only_form         ? "well-formed"
                       : result            ? "valid"
                                           : "invalid";
  text += fmt::format("{}: {}", input.name, status);
  if (result.problem_count > 1) text += fmt::format(", {} errors", result.problem_count);
  if (result.problem_count > result.problems.size())
    text += fmt::format(", of which {} are shown", result.problems.size());
  const bool passes = static_cast<bool>(result);
  Json object{{"answer", passes},
              {"file", input.name},
              {"status", status},
              {"well_formed", result.well_formed},
              {"error_count", result.problem_count},
              {"errors", errors}};
  return {
      make_report_listing_warnings(outcome_of(passes), std::move(text), std::move(object), context),
      std::move(result)};
}

Report validate_or_explain(const std::string& path, const OpenDocument& open, Conformance level,
                           const SchemaCache& cache, Context& context) {
  try {
    return validation_report(open(path), level, cache, context);
  } catch (const Error& error) {
    context.note(fmt::format("error: {}", error.what()));
    return make_report_listing_warnings(
        Outcome::Unusable, {},
        {{"answer", nullptr}, {"file", path}, {"status", "unusable"}, {"error", error.what()}},
        context);
  } catch (const LimitReached& stop) {
    if (stop.limit() != Limit::Size) throw;
    context.note(fmt::format("unknown: {}", stop.what()));
    return make_report_listing_warnings(Outcome::Unknown, path + ": unknown",
                                        {{"answer", nullptr},
                                         {"file", path},
                                         {"status", "unknown"},
                                         {"limit", "size"},
                                         {"reason", stop.what()}},
                                        context);
  }
}

}  // namespace

ValidationReport validate_document(const XmlInput& input, Conformance level, Context& context) {
  return validation_report(input, level, SchemaCache(), context);
}

Outcome validate_documents(const std::vector<std::string>& paths, const OpenDocument& open,
                           const std::optional<Operand>& schema, Conformance level,
                           Context& context, const ReportSink& sink) {
  admit_for(level, schema, context);
  const SchemaCache cache;
  Outcome worst = Outcome::Yes;
  for (const std::string& path : paths) {
    const Report report = validate_or_explain(path, open, level, cache, context);
    worst = std::max(worst, report.outcome);
    sink(report);
  }
  return worst;
}

std::string summary_of(const Validation& validation) {
  std::string text = validation               ? "no errors"
                     : validation.well_formed ? "invalid"
                                              : "not well-formed";
  for (const Problem& problem : validation.problems) text += "\n" + to_text(problem);
  return text;
}

Report show_statistics(const XmlInput& input, Context& context) {
  const TreeStatistics facts =
      statistics(input.source, admitted_options(input, Use::Other, context), context.budget);
  return make_table_report({{"nodes", facts.nodes},
                            {"elements", facts.elements},
                            {"leaves", facts.leaves},
                            {"depth", facts.depth},
                            {"average_leaf_depth", facts.average_leaf_depth},
                            {"dag_nodes", facts.dag_nodes},
                            {"dag_edges", facts.dag_edges}},
                           context);
}

}  // namespace hedgerow::requests
