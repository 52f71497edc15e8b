#include "command_table.hpp"

#include "arguments.hpp"
#include "commands.hpp"

namespace hedgerow::driver {
namespace {

using Count = Parameter::Count;
using Text = const std::string&;

template <auto Member>
void set(Options& options, Text text) {
  options.*Member = text;
}

template <auto Member>
void append(Options& options, Text text) {
  (options.*Member).push_back(text);
}

template <auto Member>
void enable(Options& options, Text /*unused*/) {
  options.*Member = true;
}

template <Place Where>
void aim(Options& options, Text query) {
  options.place = Where;
  options.queries = {query};
}

Parameter operand(const char* name, Count count = Count::One) {
  return {name, "", "A JSON spec, a Timbuk file, FILE.ats[:NAME], a DTD, or - for standard input",
          append<&Options::automata>, count};
}

Parameter query(const char* name) {
  return {name, "", "An XPath query", append<&Options::queries>, Count::One};
}

Parameter document(const char* name = "DOC",
                   const char* help = "An XML document, or - for standard input",
                   Count count = Count::One) {
  return {name, "", help, append<&Options::documents>, count};
}

Parameter store() {
  return {"STORE", "", "The store's file", set<&Options::store>, Count::One};
}

Parameter input_file() {
  return {"FILE", "", "The input, or - for standard input", set<&Options::input_file>};
}

Parameter input_text(
    const char* help = "The input itself: a tree a(b, c), a nested word <a b a>, or XML") {
  return {"-e", "TEXT", help, set<&Options::input_text>, Count::Optional, {"FILE"}};
}

Parameter drawing(const char* help = "Draw the run or witness: .svg, .png, .pdf or .dot") {
  return {"--draw", "FILE", help, set<&Options::drawing>};
}

Parameter schema(const char* help = "Only documents that are valid under this DTD count") {
  return {"--schema", "DTD", help, set<&Options::schema>};
}

Parameter entity_schema() {
  return schema("Take entities, defaults and IDs from this DTD, in place of the external one");
}

Parameter xinclude() {
  return {"--xinclude", "", "Replace XInclude elements by what they name",
          enable<&Options::xinclude>};
}

Parameter namespaces() {
  return {"--ns", "PREFIX=URI", "Bind a prefix",
          [](Options& o, Text text) { add_binding(o.bindings.namespaces, text); }, Count::Any};
}

Parameter variables() {
  return {"--var", "NAME=TEXT", "Give a variable a string",
          [](Options& o, Text text) { add_binding(o.bindings.variables, text); }, Count::Any};
}

Parameter partitions(const char* help) {
  return {"--partitions", "N", help,
          [](Options& o, Text text) { o.querying.partitions = small_number_in(text); }};
}

std::vector<Parameter> random_parameters() {
  return {
      {"--kind", "KIND", "sta, pfa, nwa, ta or vtam", set<&Options::kind>, Count::One},
      {"--states", "N", "The number of states (5)",
       [](Options& o, Text text) { o.random.states = small_number_in(text); }},
      {"--seed", "N", "The same seed gives the same spec (1)",
       [](Options& o, Text text) { o.random.seed = whole_number_in(text, UINT64_MAX); }},
      {"--density", "X", "Rules for each state and label, on average (1.25)",
       [](Options& o, Text text) { o.random.density = number_in(text); }},
      {"--final", "X", "The share of final states (0.35)",
       [](Options& o, Text text) { o.random.final_share = number_in(text); }},
      {"--labels", "N", "The size of the alphabet (2, or for a VTAM 8)",
       [](Options& o, Text text) { o.random.labels = small_number_in(text); }},
      {"--symbols", "N", "The number of stack or memory symbols (2)",
       [](Options& o, Text text) { o.random.symbols = small_number_in(text); }},
      {"--tests", "X", "For a VTAM, the share of internal rules with a test (0)",
       [](Options& o, Text text) { o.random.tests = number_in(text); }},
      {"--relation", "NAME", "What those tests compare: structural or syntactic",
       [](Options& o, Text text) {
         o.random.syntactic = choice_in(text, {"structural", "syntactic"}) == "syntactic";
       }},
  };
}

std::vector<Command> automaton_commands() {
  const Parameter a = operand("A");
  const Parameter b = operand("B");
  return {
      {"check",
       "Look",
       "Lint specs and DTDs, and run the specs' examples",
       "specs/*.json",
       check_command,
       {operand("A", Count::Some)}},
      {"info",
       "Look",
       "Show kind and sizes, and whether deterministic, complete and finite",
       "specs/dtd-sta.json",
       info_command,
       {a}},
      {"draw",
       "Look",
       "Draw the automaton or its run: DOT, or by -o SVG, PNG, PDF or a stepping HTML page",
       "specs/dtd-sta.json -e 'a(a(b), b)' -o run.svg",
       draw_command,
       {a,
        input_file(),
        input_text(),
        entity_schema(),
        xinclude(),
        {"--element",
         "NAME",
         "For a DTD, draw this element's Glushkov automaton",
         set<&Options::element>,
         Count::Optional,
         {"FILE", "-e"}}}},
      {"run",
       "Ask",
       "Is the input accepted?",
       "specs/dtd-sta.json -e 'a(a(b), b)' --trace",
       run_command,
       {a,
        input_file(),
        input_text(),
        entity_schema(),
        xinclude(),
        drawing(),
        {"--batch",
         "FILE",
         "Read one input a line",
         set<&Options::batch_file>,
         Count::Optional,
         {"-e", "FILE", "--draw"}},
        {"--trace", "", "Print the run, step by step", enable<&Options::trace>}}},
      {"select",
       "Ask",
       "Which nodes does the automaton's query select?",
       "specs/select-last-child.json -e 'a(b(c), d)'",
       select_command,
       {a, input_file(), input_text(), entity_schema(), xinclude(),
        drawing("Draw the tree with the nodes marked")}},
      {"empty",
       "Ask",
       "Is no input accepted?",
       "specs/dtd-sta.json",
       empty_command,
       {a,
        drawing(),
        {"--trace", "",
         "Print the witness's run; for a VTAM print, and with --draw draw, the derivation",
         enable<&Options::trace>}}},
      {"universal",
       "Ask",
       "Is every input over the alphabet accepted?",
       "specs/dtd-sta.json",
       universal_command,
       {a, drawing()}},
      {"included",
       "Ask",
       "Does B accept everything that A accepts?",
       "specs/dtd-sta.json specs/shallow.json --draw why.svg",
       included_command,
       {a, b, drawing()}},
      {"equivalent",
       "Ask",
       "Do A and B accept the same inputs?",
       "specs/dtd-sta.json specs/dtd-pfa.json",
       equivalent_command,
       {a, b, drawing()}},
      {"determinize",
       "Build",
       "Make a deterministic automaton for the same inputs",
       "specs/has-b-leaf.json",
       determinize_command,
       {a}},
      {"complement",
       "Build",
       "Accept the other inputs over the alphabet",
       "specs/dtd-sta.json -o invalid.json",
       complement_command,
       {a}},
      {"trim",
       "Build",
       "Keep only what successful runs use",
       "specs/dtd-sta.json",
       trim_command,
       {a}},
      {"reduce",
       "Build",
       "Trim, and merge states that behave alike",
       "specs/dtd-sta.json",
       reduce_command,
       {a}},
      {"minimize",
       "Build",
       "Make the minimal deterministic automaton, where a kind has one",
       "specs/has-true.timbuk",
       minimize_command,
       {a}},
      {"union",
       "Build",
       "Accept what A or B accepts",
       "specs/dtd-sta.json specs/shallow.json",
       union_command,
       {a, b}},
      {"intersect",
       "Build",
       "Accept what both A and B accept",
       "specs/dtd-sta.json specs/shallow.json",
       intersect_command,
       {a, b}},
      {"difference",
       "Build",
       "Accept what A accepts and B does not",
       "specs/dtd-sta.json specs/shallow.json",
       difference_command,
       {a, b}},
      {"convert",
       "Build",
       "Translate to another kind or format",
       "specs/dtd-sta.json --to pfa",
       convert_command,
       {a,
        {"--to", "TARGET", "json, sta, weak-sta, pfa, nwa, vtam, timbuk or ats",
         [](Options& o, Text text) {
           o.target =
               choice_in(text, {"json", "sta", "weak-sta", "pfa", "nwa", "vtam", "timbuk", "ats"});
         },
         Count::One}}},
      {"memory",
       "Build",
       "Make a ta of the memories that a VTAM reaches in a state",
       "specs/balanced.json --state tree",
       memory_command,
       {a,
        {"--state", "NAME", "The state whose memories are wanted", set<&Options::state>,
         Count::One}}},
      {"random", "Build", "Make a random spec", "--kind nwa --states 5 --seed 1", random_command,
       random_parameters()},
  };
}

std::vector<Command> document_commands() {
  const Parameter witness = drawing("Draw the witness, with what each query selects");
  return {
      {"validate",
       "XML",
       "Are the documents valid?",
       "specs/library.xml",
       validate_command,
       {document("DOC", "XML documents, or - for standard input", Count::Some),
        schema("Validate against this DTD and not the document's own"),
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
        {"--engine", "NAME", "linear, partition or sql",
         [](Options& o, Text text) {
           o.querying.engine = engine_named(choice_in(text, {"linear", "partition", "sql"}));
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
       {query("Q"), schema(), witness}},
      {"xpath included",
       "XPath",
       "Does Q2 always select each node that Q1 selects?",
       "'//title' '//book/title' --schema specs/library.dtd",
       xpath_included_command,
       {query("Q1"), query("Q2"), schema(), witness}},
      {"xpath equivalent",
       "XPath",
       "Do Q1 and Q2 always select the same nodes?",
       "'//a/parent::b' '//b[a]'",
       xpath_equivalent_command,
       {query("Q1"), query("Q2"), schema(), witness}},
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

std::vector<Command> store_commands() {
  return {
      {"store create",
       "Store",
       "Put a document in a new store",
       "library.store specs/library.xml",
       create_command,
       {store(),
        document(),
        entity_schema(),
        xinclude(),
        {"-f", "N", "The L-Tree's f (16)",
         [](Options& o, Text text) { o.shape.f = small_number_in(text); }},
        {"-s", "N", "The L-Tree's s (4)",
         [](Options& o, Text text) { o.shape.s = small_number_in(text); }},
        partitions("Partitions to a side of the pre/post plane (64)")}},
      {"store insert",
       "Store",
       "Insert XML at each node that a query selects",
       "library.store --after '//book/title' -e '<author>N. N.</author>'",
       insert_command,
       {store(),
        {"--before", "XPATH", "Before those nodes", aim<Place::Before>},
        {"--after", "XPATH", "After them", aim<Place::After>, Count::Optional, {"--before"}},
        {"--into",
         "XPATH",
         "As their last children",
         aim<Place::Into>,
         Count::Optional,
         {"--before", "--after"}},
        input_file(),
        input_text("The XML itself"),
        entity_schema(),
        xinclude(),
        namespaces(),
        variables()}},
      {"store delete",
       "Store",
       "Delete each node that a query selects",
       "library.store '//book[not(author)]'",
       delete_command,
       {store(), query("XPATH"), namespaces(), variables()}},
      {"store export",
       "Store",
       "Write the store's document as XML",
       "library.store -o library.xml",
       export_command,
       {store()}},
      {"store check",
       "Store",
       "Are the file, its labels and its partitions sound?",
       "library.store",
       store_check_command,
       {store(), drawing("Draw the L-Tree")}},
      {"store tune",
       "Store",
       "Choose the L-Tree's f and s for each of three objectives",
       "--leaves 1000000 --bits 32",
       tune_command,
       {{"--leaves", "N", "Tags and texts in the document (1000000)",
         [](Options& o, Text text) { o.tuning.leaves = whole_number_in(text, UINT64_MAX); }},
        {"--bits", "N", "For the second objective, the most bits in a label (63)",
         [](Options& o, Text text) { o.tuning.bits = positive_in(text); }},
        {"--comparisons", "X", "For the third, comparisons of labels for each insertion (1000)",
         [](Options& o, Text text) { o.tuning.comparisons = positive_in(text); }},
        {"--word", "N", "For the third, the bits that one comparison takes in (64)",
         [](Options& o, Text text) { o.tuning.word_bits = positive_in(text); }}}},
  };
}

}  // namespace

const std::vector<Command>& commands() {
  static const std::vector<Command> all = [] {
    std::vector<Command> joined = automaton_commands();
    for (auto* more : {document_commands, store_commands}) {
      for (Command& command : more()) joined.push_back(std::move(command));
    }
    return joined;
  }();
  return all;
}

const std::vector<Parameter>& common_parameters() {
  static const std::vector<Parameter> all{
      {"-o,--output", "FILE", "Write the result there, whole or not at all", set<&Options::output>},
      {"--json", "", "Print one JSON object a line", enable<&Options::json>},
      {"--timeout", "SECONDS", "Give up after this time",
       [](Options& o, Text text) { o.limits.seconds = positive_in(text); }},
      {"--max-states", "N", "Give up when one step has built this many states",
       [](Options& o, Text text) {
         o.limits.states = static_cast<std::uint64_t>(positive_in(text));
       }},
      {"--max-memory", "SIZE", "Give up at this much memory, such as 2G",
       [](Options& o, Text text) { o.limits.memory_bytes = bytes_in(text); }},
      {"--encoding", "NAME", "The encoding of files that are not Unicode",
       [](Options& o, Text name) { o.reading.encoding = name; }},
      {"--root", "NAME", "The root element of a DTD", set<&Options::root>},
      {"--allow-path", "DIR", "Let XML read entities and DTDs from this folder too",
       append<&Options::allowed_paths>, Count::Any},
      {"--time", "", "Report the seconds spent reading, computing and writing",
       enable<&Options::time>},
  };
  return all;
}

}  // namespace hedgerow::driver
