// Questions about queries, and their translations.
#include <fmt/core.h>

#include "hedgerow/xpath/analysis.hpp"
#include "requests/documents/schemas.hpp"

namespace hedgerow::requests {
namespace {

std::optional<Dtd> dtd_for_queries(const std::optional<Operand>& schema) {
  if (!schema) return std::nullopt;
  if (!schema_in(*schema).dtd()) {
    throw Error(fmt::format("a question about queries takes only a DTD, and this schema is in {}",
                            schema->language()),
                "give a DTD, or leave the schema out to ask about all documents",
                {schema->name(), 0, 0, {}});
  }
  return schema_in(*schema).dtd();
}

AnswerReport report_analysis(const char* property, const DocumentAnswer& answer,
                             const std::vector<std::string>& queries, Context& context) {
  std::string text = fmt::format("{}{}", answer ? "" : "not ", property);
  Json object{{"answer", answer.yes}};
  context.warn(answer.warnings);
  if (answer.witness) {
    object["witness"] = *answer.witness;
    object["node"] = answer.node;
    if (queries.size() == 2) object["selected_by"] = answer.accepted_by_first ? "Q1" : "Q2";
    text += fmt::format("\nwitness: {}\n  {} {}", *answer.witness, answer.node, answer.reason);
  } else {
    note_missing_witness(context);
  }
  Report report = make_report_listing_warnings(outcome_of(answer.yes), std::move(text),
                                               std::move(object), context);
  if (answer.witness) report.picture = document_picture(QueryWitnessPicture{answer, queries});
  return with_answer(std::move(report), property, answer);
}

}  // namespace

AnswerReport ask_xpath_satisfiable(const std::string& query, const std::optional<Operand>& schema,
                                   Context& context) {
  admit_schema(schema, Use::Question, context);
  return report_analysis("satisfiable",
                         xpath_satisfiable(query, dtd_for_queries(schema), context.budget), {query},
                         context);
}

AnswerReport compare_xpath(Relation relation, const std::string& first, const std::string& second,
                           const std::optional<Operand>& schema, Context& context) {
  admit_schema(schema, Use::Question, context);
  const auto decide = relation == Relation::Inclusion ? xpath_included : xpath_equivalent;
  return report_analysis(property_of(relation),
                         decide(first, second, dtd_for_queries(schema), context.budget),
                         {first, second}, context);
}

BuiltReport compile_xpath(const std::string& query, Context& context) {
  return make_built_report(Operand(Spec{xpath_compile(query, context.budget), query}), Format::Json,
                           context);
}

Report translate_to_sql(const std::string& query, const Bindings& bindings, bool partition_joins,
                        Context& context) {
  const std::string statement = to_sql(Query(query, bindings), partition_joins);
  return make_report(Outcome::Yes, statement, {{"text", statement}}, context);
}

}  // namespace hedgerow::requests
