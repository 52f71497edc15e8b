// The commands on documents and queries.
#include "arguments.hpp"
#include "invocation.hpp"
#include "parameters.hpp"

namespace hedgerow::driver {
namespace {

Outcome validate_command(Invocation& call) {
  const bool only_form = call.options.well_formed;
  return requests::validate_documents(
      call.options.documents, call.operands.document_opener(),
      only_form ? call.operands.schema() : call.operands.rooted_schema(),
      only_form ? requests::Conformance::WellFormed : requests::Conformance::Valid, call.context,
      call.output.sink());
}

Outcome stats_command(Invocation& call) {
  return call.output.print(
      requests::show_statistics(call.operands.document(call.options.documents[0]), call.context));
}

Outcome query_command(Invocation& call) {
  const Options& options = call.options;
  const requests::QueryRequest request{
      options.queries[0], options.bindings,
      options.querying,   {options.paths, options.numbers, options.values, options.plane},
      options.stream,     options.limits.memory_bytes};
  const requests::OpenDocument open = call.operands.document_opener();
  if (options.documents.size() == 1 &&
      requests::streams(request, options.documents[0], call.context)) {
    const requests::Report report =
        requests::query_in_one_pass(request, options.documents[0], open, false, call.context);
    return call.output.stream([&](const requests::ReportSink& sink) {
      sink(report);
      return report.outcome;
    });
  }
  if (options.documents.size() == 1)
    return call.output.print(
        requests::query_file(request, options.documents[0], open, call.context));
  // A schema that cannot be read is not the fault of each document.
  call.operands.schema();
  return call.output.stream([&](const requests::ReportSink& sink) {
    return requests::query_files(request, options.documents, open, call.context, sink);
  });
}

requests::QuestionScope question_scope(Invocation& call) {
  return {call.operands.rooted_schema(), call.options.from_element,
          call.options.bindings.namespaces};
}

Outcome satisfiable_command(Invocation& call) {
  return call.output.print(
      requests::ask_xpath_satisfiable(call.options.queries[0], question_scope(call), call.context));
}

template <requests::Relation Asked>
Outcome xpath_comparison(Invocation& call) {
  const std::vector<std::string>& queries = call.options.queries;
  return call.output.print(
      requests::compare_xpath(Asked, queries[0], queries[1], question_scope(call), call.context));
}

Outcome compile_command(Invocation& call) {
  return call.output.print(requests::compile_xpath(call.options.queries[0], call.context));
}

Outcome sql_command(Invocation& call) {
  const Options& options = call.options;
  return call.output.print(requests::translate_to_sql(
      options.queries[0], options.bindings, options.querying.partitions.has_value(), call.context));
}

}  // namespace

std::vector<Command> document_commands() {
  const Parameter witness = drawing("Draw the witness, with what each query selects");
  const Parameter start{"--context", "NODE",
                        "Start at the document node (document), or at any element (element)",
                        [](Options& o, Text text) {
                          o.from_element = choice_in(text, {"document", "element"}) == "element";
                        }};
  return {
      {"validate",
       "XML",
       "Are the documents valid?",
       "specs/library.xml",
       validate_command,
       {document("DOC", "XML documents, or - for standard input", Count::Some),
        schema("A DTD, RELAX NG or XML Schema, in place of what the document names"),
        xinclude(),
        {"--well-formed", "", "Check only that", enable<&Options::well_formed>}}},
      {"stats",
       "XML",
       "Show nodes, depth, average leaf depth and the size of the minimal DAG",
       "specs/library.xml",
       stats_command,
       {document(), entity_schema(), xinclude()}},
      {"query",
       "XML",
       "Evaluate XPath 1.0 on documents or stores",
       "'//book[author]/title' specs/library.xml",
       query_command,
       {query("XPATH"),
        document("DOC", "XML documents, stores, or - for standard input", Count::Some),
        entity_schema(),
        xinclude(),
        {"--count", "", "Print the number of nodes",
         [](Options& o, Text) { o.querying.count_only = true; }},
        {"--paths",
         "",
         "Print each node's path",
         enable<&Options::paths>,
         Count::Optional,
         {"--count"}},
        {"--numbers",
         "",
         "Print each node's pre and post numbers",
         enable<&Options::numbers>,
         Count::Optional,
         {"--count"}},
        {"--values",
         "",
         "Print each node's string value",
         enable<&Options::values>,
         Count::Optional,
         {"--count"}},
        {"--engine", "NAME", "linear, partition, sql, or stream for one pass",
         [](Options& o, Text text) {
           const std::string name(choice_in(text, {"linear", "partition", "sql", "stream"}));
           o.stream = name == "stream";
           if (!o.stream) o.querying.engine = engine_named(name);
         }},
        partitions(
            "Partitions to a side of the pre/post plane (64); for sql, use the partition joins"),
        namespaces(),
        variables(),
        drawing("Draw the tree with the answer marked"),
        {"--plane", "", "Let --draw draw the pre/post plane", enable<&Options::plane>}}},
      {"xpath satisfiable",
       "XPath",
       "Does the query select anything in some document?",
       "'//book[not(title)]' --schema specs/library.dtd",
       satisfiable_command,
       {query("Q"), schema(), start, namespaces(), witness}},
      {"xpath included",
       "XPath",
       "Does Q2 always select each node that Q1 selects?",
       "'//title' '//book/title' --schema specs/library.dtd",
       xpath_comparison<requests::Relation::Inclusion>,
       {query("Q1"), query("Q2"), schema(), start, namespaces(), witness}},
      {"xpath equivalent",
       "XPath",
       "Do Q1 and Q2 always select the same nodes?",
       "'//a/parent::b' '//b[a]'",
       xpath_comparison<requests::Relation::Equivalence>,
       {query("Q1"), query("Q2"), schema(), start, namespaces(), witness}},
      {"xpath compile",
       "XPath",
       "Make an STA that selects what the query selects",
       "'//a[b]'",
       compile_command,
       {query("Q")}},
      {"xpath sql",
       "XPath",
       "Print the query as SQL on a store's tables",
       "'//book/title'",
       sql_command,
       {query("Q"), partitions("Use the partition joins"), namespaces(), variables()}},
  };
}

}  // namespace hedgerow::driver
