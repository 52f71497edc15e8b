// Reading documents, and the inputs of automata.
#include <cctype>
#include <filesystem>
#include <fstream>
#include <iomanip>

#include "internal/requests/typed_input.hpp"
#include "requests/documents/schemas.hpp"
#include "schema/loading/tree_run.hpp"
#include "xml/trees/inputs.hpp"

namespace hedgerow::requests {

XmlOptions options_with_schema(const XmlInput& input) {
  XmlOptions options = input.options;
  if (!input.schema) return options;
  if (const std::optional<Dtd>& dtd = schema_in(*input.schema).dtd())
    options.schema = std::make_shared<const Dtd>(*dtd);
  return options;
}

XmlOptions admitted_options(const XmlInput& input, Use use, Context& context) {
  if (input.schema && !context.schema_admitted && !schema_in(*input.schema).dtd())
    context.warn_unused("schema", " here, since only a DTD gives entities, defaults and IDs");
  admit_schema(input.schema, use, context);
  return options_with_schema(input);
}

Input XmlInput::read(Kind kind, Use use, Context& context) const {
  const XmlOptions how = admitted_options(*this, use, context);
  return context.timed_reading([&] { return read_input(source, kind, how, context.budget); });
}

RunResult XmlInput::stream_through(const Automaton& automaton, Context& context) const {
  return run(automaton, source, admitted_options(*this, Use::Question, context), context.budget);
}

Input InputFor::read(Kind kind, Use use, Context& context) const {
  if (kind != reader_.kind()) return input_.read(kind, use, context);
  const Automaton& automaton = reader_.automaton(context.budget);
  const XmlOptions how = admitted_options(input_, use, context);
  return context.timed_reading([&] {
    return read_input_for(automaton, labelling_of(reader_), input_.source, how, context.budget);
  });
}

RunResult InputFor::stream_through(const Automaton& automaton, Context& context) const {
  return run_labelled(automaton, labelling_of(reader_), input_.source,
                      admitted_options(input_, Use::Question, context), context.budget);
}

std::optional<RunResult> InputFor::stream_uncompiled(Context& context) const {
  const auto* grammar = reader_.schema() != nullptr ? schema_in(reader_).grammar() : nullptr;
  if (grammar == nullptr) return std::nullopt;
  std::optional<RunResult> result = schema::run_on_document(
      *grammar, input_.source, admitted_options(input_, Use::Question, context), context.budget);
  if (result && result->accepted && !grammar->grammar().constraints.empty())
    context.warn("a run leaves out the schema's identity constraints, which validate checks");
  return result;
}

Document read_document(const XmlInput& input, Context& context) {
  const XmlOptions options = admitted_options(input, Use::Other, context);
  return context.timed_reading(
      [&] { return load_document(input.source, options, context.budget); });
}

bool text_may_be_xml(const std::string& text) {
  return text.empty() || std::isalnum(static_cast<unsigned char>(text[0])) == 0 ||
         text == "Lo";  // "<?" in EBCDIC
}

bool file_may_be_xml(const std::string& path) {
  // A stream cannot be looked at beforehand.
  if (std::error_code ignored; !std::filesystem::is_regular_file(path, ignored)) return true;
  std::string start;
  std::ifstream(path) >> std::setw(2) >> start;
  return text_may_be_xml(start);
}

}  // namespace hedgerow::requests
