// Questions about queries, and their translations.
#include <fmt/core.h>

#include "hedgerow/xpath/analysis.hpp"
#include "hedgerow/xpath/questions.hpp"
#include "requests/documents/schemas.hpp"

namespace hedgerow::requests {
namespace {

QuestionOptions options_of(const QuestionScope& scope, Context& context) {
  admit_schema(scope.schema, Use::Question, context);
  QuestionOptions options{
      {}, scope.from_element ? ContextNode::Element : ContextNode::Document, scope.namespaces};
  if (scope.schema) options.schema = schema_in(*scope.schema);
  return options;
}

AnswerReport report_analysis(const char* property, const QuestionAnswer& answer,
                             const std::vector<std::string>& queries, Context& context) {
  std::string text = fmt::format("{}{}", answer ? "" : "not ", property);
  Json object{{"answer", answer.yes}};
  context.warn(answer.warnings);
  if (answer.witness) {
    object["witness"] = *answer.witness;
    object["node"] = answer.node;
    if (answer.context != "/") object["context"] = answer.context;
    if (!answer.variables.empty()) object["variables"] = answer.variables;
    if (queries.size() == 2) object["selected_by"] = answer.accepted_by_first ? "Q1" : "Q2";
    text += fmt::format("\nwitness: {}\n  {} {}", *answer.witness, answer.node, answer.reason);
  } else {
    note_missing_witness(context);
  }
  Report report = make_report_listing_warnings(outcome_of(answer.yes), std::move(text),
                                               std::move(object), context);
  if (answer.witness)
    report.picture = document_picture(QueryWitnessPicture{answer, queries, answer.selected});
  return with_answer(std::move(report), property, answer);
}

}  // namespace

AnswerReport ask_xpath_satisfiable(const std::string& query, const QuestionScope& scope,
                                   Context& context) {
  return report_analysis("satisfiable",
                         query_satisfiable(query, options_of(scope, context), context.budget),
                         {query}, context);
}

AnswerReport compare_xpath(Relation relation, const std::string& first, const std::string& second,
                           const QuestionScope& scope, Context& context) {
  const auto decide = relation == Relation::Inclusion ? query_included : query_equivalent;
  return report_analysis(property_of(relation),
                         decide(first, second, options_of(scope, context), context.budget),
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
