#include "hedgerow/xml/schema.hpp"

#include "schema/automata/automata.hpp"
#include "schema/loading/rooted_grammar.hpp"
#include "schema/validate/reading.hpp"
#include "xml/events/characters.hpp"

namespace hedgerow {
namespace {

// One name serves as the root of two schemas, of which only one may be a DTD.
std::string written_in(const Dtd& dtd, const std::string& element) {
  const xml::Declarations& declarations = dtd.declarations();
  std::string local = element.substr(element.starts_with('{') ? element.rfind('}') + 1 : 0);
  if (declarations.declared(local) != kNone) return local;
  for (Id label = 0; label < declarations.labels.size(); ++label) {
    const std::string_view written = declarations.labels[label];
    if (declarations.elements[label].is_declared() && xml::local_part_of(written) == local)
      return std::string(written);
  }
  return element;
}

}  // namespace

std::string_view language_name(SchemaLanguage language) {
  if (language == SchemaLanguage::Dtd) return "DTD";
  return language == SchemaLanguage::RelaxNg ? "RELAX NG" : "XML Schema";
}

SchemaLanguage Schema::language() const {
  if (dtd_) return SchemaLanguage::Dtd;
  return grammar_->grammar().language == schema::Language::Xsd ? SchemaLanguage::Xsd
                                                               : SchemaLanguage::RelaxNg;
}

Schema Schema::rooted_at(const std::string& element) const {
  if (element.empty()) return *this;
  return dtd_ ? Schema(dtd_->rooted_at(written_in(*dtd_, element)))
              : Schema(grammar_->rooted_at(element));
}

std::vector<std::string> Schema::roots() const {
  return dtd_ ? std::vector{dtd_->root()} : grammar_->root_names();
}

std::vector<std::string> Schema::warnings() const {
  if (dtd_) return {};
  std::vector<std::string> texts;
  texts.reserve(grammar_->grammar().warnings.size());
  for (const Problem& warning : grammar_->grammar().warnings) texts.push_back(to_text(warning));
  return texts;
}

Built to_sta(const Schema& schema, Budget& budget) {
  if (const std::optional<Dtd>& dtd = schema.dtd()) return {to_sta(*dtd, budget), {}};
  std::vector<std::string> warnings;
  Sta sta = schema::to_sta(schema.grammar()->grammar(), schema.grammar()->declared_roots(), budget,
                           &warnings);
  return {std::move(sta), std::move(warnings)};
}

Validation validate_against(const XmlSource& document, const Schema& schema,
                            const XmlOptions& options, Budget& budget) {
  if (schema.dtd()) return validate(document, schema.dtd(), options, budget);
  Validation result;
  schema::GrammarRun run(*schema.grammar(), result, budget);
  xml::read_into(result, document, xml::ExternalDtd::Wanted, options, run.handler(), budget);
  run.finish();
  return result;
}

}  // namespace hedgerow
