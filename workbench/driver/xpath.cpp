// The xpath commands.
#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "commands.hpp"
#include "hedgerow/viz/documents.hpp"
#include "hedgerow/xpath/analysis.hpp"

namespace hedgerow::driver {
namespace {

std::optional<Dtd> schema_of(Job& job) {
  job.usage().root = job.schema().has_value();
  return job.schema();
}

Exit report(Job& job, const std::string& property, const DocumentAnswer& answer) {
  const std::vector<std::string>& queries = job.options().queries;
  const std::string& drawing = job.options().drawing;
  std::string text = answer ? property : "not " + property;
  Json object{{"answer", answer.yes}};
  for (const std::string& warning : answer.warnings) job.warn(warning);
  if (answer.witness) {
    object["witness"] = *answer.witness;
    object["node"] = answer.node;
    if (queries.size() == 2) object["selected_by"] = answer.accepted_by_first ? "Q1" : "Q2";
    text += fmt::format("\nwitness: {}\n  {} {}", *answer.witness, answer.node, answer.reason);
    if (!drawing.empty()) job.write(draw_witness(answer, queries, job.budget()), drawing);
  } else {
    job.note_nothing_to_draw();
  }
  object["warnings"] = job.take_warnings();
  job.report(text, object);
  return answer ? Exit::Yes : Exit::No;
}

}  // namespace

Exit satisfiable_command(Job& job) {
  return report(job, "satisfiable",
                xpath_satisfiable(job.options().queries[0], schema_of(job), job.budget()));
}

Exit xpath_included_command(Job& job) {
  return report(job, "included",
                xpath_included(job.options().queries[0], job.options().queries[1], schema_of(job),
                               job.budget()));
}

Exit xpath_equivalent_command(Job& job) {
  return report(job, "equivalent",
                xpath_equivalent(job.options().queries[0], job.options().queries[1], schema_of(job),
                                 job.budget()));
}

Exit compile_command(Job& job) {
  const std::string& query = job.options().queries[0];
  job.write(Spec{xpath_compile(query, job.budget()), query}, Format::Json);
  return Exit::Yes;
}

Exit sql_command(Job& job) {
  const Options& options = job.options();
  const std::string statement =
      to_sql(Query(options.queries[0], options.bindings), options.querying.partitions.has_value());
  job.report(statement, {{"text", statement}});
  return Exit::Yes;
}

}  // namespace hedgerow::driver
