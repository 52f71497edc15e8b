// The requests on schemas, documents, queries and stores. They are part of hedgerow::documents.
#pragma once

#include "hedgerow/store/store.hpp"
#include "hedgerow/xml/validate.hpp"
#include "internal/requests/automata.hpp"

namespace hedgerow::requests {

// Operands.

/// Reads an automaton or a schema, whichever the content is. A schema gets `root`, unless that is
/// empty.
Operand load_operand(const std::string& name, const std::string& root, const XmlOptions& options,
                     Budget& budget);
/// The same for the second operand of a comparison. Its root is in the namespace that `namespaces`
/// map that of `root` to. That only a DTD must have, since a root that is gone is a change.
Operand load_compared_operand(const std::string& name, const std::string& root,
                              const std::map<std::string, std::string>& namespaces,
                              const XmlOptions& options, Budget& budget);
Operand parse_operand(const XmlSource& source, const std::string& root, const XmlOptions& options,
                      Budget& budget);
/// The same where only a schema will do.
Operand load_schema(const std::string& name, const std::string& root, const XmlOptions& options,
                    Budget& budget);
/// As Schema::roots. Throws Error if the operand is no schema.
std::vector<std::string> roots_of(const Operand& schema);

/// A document, or for an automaton also a tree or a nested word, that is yet to be read.
struct XmlInput final : InputSource {
  XmlInput(std::string called, XmlSource bytes, XmlOptions how, std::optional<Operand> under)
      : name(std::move(called)),
        source(std::move(bytes)),
        options(std::move(how)),
        schema(std::move(under)) {}

  Input read(Kind kind, Use use, Context& context) const override;
  RunResult stream_through(const Automaton& automaton, Context& context) const override;

  std::string name;
  XmlSource source;
  XmlOptions options;
  /// It says what is valid. If it is a DTD, it takes the place of the document's external one.
  std::optional<Operand> schema;
};

using OpenDocument = std::function<XmlInput(const std::string& path)>;

/// False only if the input is surely a term, which needs no schema.
bool text_may_be_xml(const std::string& text);
bool file_may_be_xml(const std::string& path);

Document read_document(const XmlInput& input, Context& context);

// Validation.

struct ValidationReport : Report {
  Validation result{};
};

enum class Conformance { WellFormed, Valid };

ValidationReport validate_document(const XmlInput& input, Conformance level, Context& context);
/// Goes on past a file that cannot be read. `schema` is the one that `open` gives each document.
Outcome validate_documents(const std::vector<std::string>& paths, const OpenDocument& open,
                           const std::optional<Operand>& schema, Conformance level,
                           Context& context, const ReportSink& sink);
/// The verdict and the problems, without the file's name.
std::string summary_of(const Validation& validation);

Report show_statistics(const XmlInput& input, Context& context);

// Queries.

/// How an answer's nodes are shown. With none of the first three, a node is written as XML.
struct NodeStyle {
  bool paths = false;
  bool numbers = false;
  bool values = false;
  /// The picture is the pre/post plane, and not the tree.
  bool plane = false;
};

struct QueryRequest {
  std::string xpath;
  Bindings bindings{};
  QueryOptions options{};
  NodeStyle style{};
  /// Asks for the stream engine, which takes a file and not a loaded document.
  bool stream = false;
  /// Tells which files are too large to load.
  std::optional<std::uint64_t> memory_limit{};
};

/// Its `write` writes the value. Nodes have a picture.
struct QueryReport : Report {
  std::shared_ptr<const QueryResult> result{};
};

QueryReport query_document(const QueryRequest& request, const Document& document, Context& context);
QueryReport query_store(const QueryRequest& request, const std::string& path, Context& context);
/// The file is a store or a document.
QueryReport query_file(const QueryRequest& request, const std::string& path,
                       const OpenDocument& open, Context& context);
/// Whether the file is to be queried in one pass: if that is asked for, or if it is too large to
/// load and the query allows it.
bool streams(const QueryRequest& request, const std::string& path, const Context& context);
/// The report's `write` reads the file, and writes each answer when it is certain.
Report query_in_one_pass(const QueryRequest& request, const std::string& path,
                         const OpenDocument& open, bool names_file, Context& context);
/// In one pass: a count, or else each node as XML or as its value.
std::variant<double, std::vector<std::string>> collect_streamed_query(const QueryRequest& request,
                                                                      const XmlInput& input,
                                                                      Context& context);
/// Like grep, it names the file on each line, and goes on past one that it cannot read.
Outcome query_files(const QueryRequest& request, const std::vector<std::string>& paths,
                    const OpenDocument& open, Context& context, const ReportSink& sink);

// Questions about queries.

/// The documents that count, and how the queries are read in them.
struct QuestionScope {
  std::optional<Operand> schema;
  bool from_element = false;
  std::map<std::string, std::string> namespaces{};
};

AnswerReport ask_xpath_satisfiable(const std::string& query, const QuestionScope& scope,
                                   Context& context);
AnswerReport compare_xpath(Relation relation, const std::string& first, const std::string& second,
                           const QuestionScope& scope, Context& context);
/// An STA that selects what the query selects.
BuiltReport compile_xpath(const std::string& query, Context& context);
/// The text is the statement.
Report translate_to_sql(const std::string& query, const Bindings& bindings, bool partition_joins,
                        Context& context);

// Stores.

struct UpdateReport : Report {
  Update update{};
};

struct StoreCheckReport : Report {
  std::vector<std::string> faults{};
};

Report create_store(const std::string& path, const Document& document, const StoreOptions& options,
                    Context& context);
/// If `targets` selects nothing, an update passes on the query's hints.
UpdateReport insert_into_store(const std::string& path, Place place, const Query& targets,
                               const XmlInput& content, Context& context);
UpdateReport delete_from_store(const std::string& path, const Query& targets, Context& context);
std::string summary_of(const Update& update);
/// "before", "after" or "into". Throws Error for another name.
Place place_named(const std::string& name);
/// Its `write` writes the document, unless the settings ask for JSON.
Report export_store(const std::string& path, Context& context);
/// A sound store has its L-Tree as the picture, if the settings ask for one.
StoreCheckReport check_store(const std::string& path, Context& context);
/// The best shape of the L-Tree for each of three objectives.
Report tune_store(const TuningGoal& goal, Context& context);

}  // namespace hedgerow::requests
