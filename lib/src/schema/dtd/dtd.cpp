// Reading a DTD by itself, and looking it over.
#include "hedgerow/xml/dtd.hpp"

#include <fmt/core.h>

#include "core/text.hpp"
#include "formats/source.hpp"
#include "schema/dtd/content.hpp"
#include "schema/dtd/dtd_file.hpp"
#include "xml/events/catalogs.hpp"
#include "xml/events/characters.hpp"
#include "xml/events/events.hpp"
#include "xml/events/sniffing.hpp"

namespace hedgerow {
namespace {

// The text is kept, and read again later with no word on its encoding.
std::string readable_text(Bytes& bytes, const std::string& encoding) {
  std::string text = bytes.take_all();
  if (encoding.empty() && wide_encoding(text).empty()) return text;
  text = Source(std::move(text), bytes.name(), encoding).text();
  if (xml::starts_with_declaration(text) && text.find("?>") != std::string::npos)
    text.erase(0, text.find("?>") + 2);
  return text;
}

void refuse_document(std::string_view text, const std::string& name) {
  const std::string ascii = xml::ascii_part(text);
  const std::string_view rest = xml::after_misc(ascii);
  if (rest.starts_with("<!DOCTYPE") ||
      (rest.starts_with('<') && xml::name_length(rest.substr(1)) > 0)) {
    throw Error("this is an XML document, where an automaton or a DTD is expected",
                "validate, query and stats take documents", {name, 0, 0, {}});
  }
}

}  // namespace

bool schema::names_file(const std::string& name) {
  std::error_code ignored;
  return name == "-" || std::filesystem::exists(name, ignored);
}

bool schema::is_identifier(const std::string& name) {
  return name.find("//") != std::string::npos && !name.starts_with('/') && !names_file(name);
}

Dtd schema::read_dtd_file(Bytes& file, const XmlOptions& options, Budget& budget) {
  std::string text = readable_text(file, options.encoding);
  refuse_document(text, file.name());
  Bytes bytes(text, file.name(), file.path());
  auto declarations = std::make_shared<xml::Declarations>(xml::read_dtd(bytes, options, budget));
  declarations->name = file.name();
  declarations->path = file.path();
  declarations->text = std::move(text);
  return Dtd(std::move(declarations));
}

std::string schema::schema_path(const std::string& name, const XmlOptions& options,
                                Budget& budget) {
  if (!is_identifier(name)) return name;
  const bool is_public = name.find("://") == std::string::npos;
  const auto path =
      xml::Catalogs(options, budget).find({is_public ? name : "", is_public ? "" : name, {}});
  if (!path)
    throw Error(name + " is no file and is in no XML catalog, and the network is never used",
                "give the path of a copy");
  return *path;
}

Dtd parse_dtd(const XmlSource& source, const XmlOptions& options, Budget& budget) {
  return schema::read_dtd_file(source.bytes(), options, budget);
}

Dtd load_dtd(const std::string& name, const XmlOptions& options, Budget& budget) {
  return parse_dtd(XmlSource::file(schema::schema_path(name, options, budget)), options, budget);
}

std::variant<Spec, Dtd> load_spec_or_dtd(const std::string& name, const XmlOptions& options,
                                         Budget& budget) {
  if (schema::is_identifier(name)) return load_dtd(name, options, budget);
  if (!schema::names_file(name)) return load_spec(name, {options.encoding}, budget);
  return parse_spec_or_dtd(XmlSource::file(name), options, budget);
}

std::variant<Spec, Dtd> parse_spec_or_dtd(const XmlSource& source, const XmlOptions& options,
                                          Budget& budget) {
  if (xml::is_markup(source.bytes().peek())) return parse_dtd(source, options, budget);
  return parse_spec(source.bytes().take_all(), source.bytes().name(), {options.encoding}, budget);
}

DtdReport check(const Dtd& dtd, Budget& budget) {
  const xml::Declarations& declarations = dtd.declarations();
  xml::ContentAutomata automata(declarations, budget);
  DtdReport report{dtd.errors(), {}};
  std::vector<bool> mentioned(declarations.labels.size(), false);
  for (Id label = 0; label < declarations.labels.size(); ++label) {
    const xml::ElementDeclaration& element = declarations.elements[label];
    if (const std::string ambiguity = automata.ambiguity_of(label); !ambiguity.empty()) {
      report.warnings.push_back(to_text({element.location, {}, ambiguity}));
    }
    for (const xml::Particle& particle : element.model) {
      const Id child = particle.label;
      if (child == kNone || child == xml::kText || mentioned[child] ||
          declarations.elements[child].is_declared())
        continue;
      mentioned[child] = true;
      report.warnings.push_back(to_text(
          {element.location,
           {},
           fmt::format("{} may contain {}, which is not declared",
                       quote(declarations.labels[label]), quote(declarations.labels[child]))}));
    }
  }
  return report;
}

}  // namespace hedgerow
