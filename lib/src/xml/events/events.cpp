#include "xml/events/events.hpp"

#include "xml/events/dtd_parser.hpp"
#include "xml/events/parser.hpp"
#include "xml/events/xinclude.hpp"

namespace hedgerow::xml {

std::optional<std::string_view> Reading::value_of(std::string_view attribute,
                                                  std::span<const Attribute> attributes) const {
  for (const auto& [name, value] : attributes) {
    if (names[name] == attribute) return value;
  }
  return std::nullopt;
}

void Handler::undeclared_entity(const Problem& problem) {
  throw Error(problem.message,
              "its text is unknown without the DTD that declares it; give that with --schema",
              problem.location);
}

void read(Bytes& document, ExternalDtd external, const XmlOptions& options, Handler& handler,
          Budget& budget) {
  budget.begin("reading");
  Access access(options, budget);
  if (external == ExternalDtd::Ignored) access.forgo_catalogs();
  access.allow_beside(document.path());
  if (options.schema) access.allow_beside_schema(options.schema->declarations().path);
  Names names;
  names.add(kTextLabel);
  Reading reading(names, access, budget);
  if (options.xinclude)
    return read_with_inclusions(document, reading, external, options, handler, budget);
  Parser(reading, external, options, handler, budget).read(document);
}

Declarations read_dtd(Bytes& dtd, const XmlOptions& options, Budget& budget) {
  budget.begin("reading");
  Access access(options, budget);
  access.allow_beside_schema(dtd.path());
  Names names;
  Reading reading(names, access, budget);
  reading.inputs->push_outermost(dtd, {}, false);
  References references(reading);
  DtdParser(reading, references, ExternalDtd::Required).read_whole_file();
  return std::move(reading.own_declarations);
}

}  // namespace hedgerow::xml
