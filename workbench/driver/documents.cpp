// validate and stats.
#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "commands.hpp"
#include "hedgerow/xml/trees.hpp"
#include "hedgerow/xml/validate.hpp"

namespace hedgerow::driver {
namespace {

Exit validate_one(Job& job, const std::string& path, const std::optional<Dtd>& schema) {
  const XmlOptions options = job.document_options();
  const bool only_form = job.options().well_formed;
  const XmlSource source = job.document_source(path);
  const Validation result = only_form ? check_well_formed(source, options, job.budget())
                                      : validate(source, schema, options, job.budget());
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
  text += fmt::format("{}: {}", path, status);
  if (result.problem_count > 1) text += fmt::format(", {} errors", result.problem_count);
  if (result.problem_count > result.problems.size())
    text += fmt::format(", of which {} are shown", result.problems.size());
  job.report(text, {{"answer", static_cast<bool>(result)},
                    {"file", path},
                    {"status", status},
                    {"well_formed", result.well_formed},
                    {"error_count", result.problem_count},
                    {"errors", errors},
                    {"warnings", job.take_warnings()}});
  return result ? Exit::Yes : Exit::No;
}

}  // namespace

Exit validate_command(Job& job) {
  const std::optional<Dtd> schema = job.schema();
  job.usage().root = schema && !job.options().well_formed;
  Exit worst = Exit::Yes;
  for (const std::string& path : job.options().documents) {
    try {
      worst = std::max(worst, validate_one(job, path, schema));
    } catch (const Error& error) {
      job.note(fmt::format("error: {}", error.what()));
      job.report({}, {{"answer", nullptr},
                      {"file", path},
                      {"status", "unusable"},
                      {"error", error.what()},
                      {"warnings", job.take_warnings()}});
      worst = std::max(worst, Exit::Unusable);
    } catch (const LimitReached& stop) {
      if (stop.limit() != Limit::Size) throw;
      job.note(fmt::format("unknown: {}", stop.what()));
      job.report(path + ": unknown", {{"answer", nullptr},
                                      {"file", path},
                                      {"status", "unknown"},
                                      {"limit", "size"},
                                      {"reason", stop.what()},
                                      {"warnings", job.take_warnings()}});
      worst = Exit::Unknown;
    }
  }
  return worst;
}

Exit stats_command(Job& job) {
  const TreeStatistics facts = statistics(job.document_source(job.options().documents[0]),
                                          job.document_options(), job.budget());
  job.report_table({{"nodes", facts.nodes},
                    {"elements", facts.elements},
                    {"leaves", facts.leaves},
                    {"depth", facts.depth},
                    {"average_leaf_depth", facts.average_leaf_depth},
                    {"dag_nodes", facts.dag_nodes},
                    {"dag_edges", facts.dag_edges}});
  return Exit::Yes;
}

}  // namespace hedgerow::driver
