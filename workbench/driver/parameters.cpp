#include "parameters.hpp"

#include "arguments.hpp"

namespace hedgerow::driver {

Parameter operand(const char* name, Count count) {
  return {name, "",
          "A JSON spec, a Timbuk, VTF, .mata or .ats file, a schema, or - for standard input",
          append<&Options::automata>, count};
}

Parameter query(const char* name) {
  return {name, "", "An XPath query", append<&Options::queries>, Count::One};
}

Parameter document(const char* name, const char* help, Count count) {
  return {name, "", help, append<&Options::documents>, count};
}

Parameter store() {
  return {"STORE", "", "The store's file", set<&Options::store>, Count::One};
}

Parameter input_file() {
  return {"FILE", "", "The input, or - for standard input", set<&Options::input_file>};
}

Parameter input_text(const char* help) {
  return {"-e", "TEXT", help, set<&Options::input_text>, Count::Optional, {"FILE"}};
}

Parameter drawing(const char* help) {
  return {"--draw", "FILE", help, set<&Options::drawing>};
}

Parameter no_caption() {
  return {"--no-caption", "", "Leave the title and the caption out of the picture",
          enable<&Options::no_caption>};
}

Parameter schema(const char* help) {
  return {"--schema", "SCHEMA", help, set<&Options::schema>};
}

Parameter entity_schema() {
  return schema("Take entities, defaults and IDs from this DTD, in place of the external one");
}

Parameter compact() {
  return {"--compact", "", "Write the rules as strings", enable<&Options::compact>};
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
      {"--root", "NAME", "The root element of a schema: a local name, or {uri}name",
       set<&Options::root>},
      {"--allow-path", "DIR", "Let XML read entities and schemas from this folder too",
       append<&Options::allowed_paths>, Count::Any},
      {"--time", "", "Report the seconds spent reading, computing and writing",
       enable<&Options::time>},
  };
  return all;
}

}  // namespace hedgerow::driver
