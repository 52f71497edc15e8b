#include "hedgerow/xml/schema.hpp"

#include "schema/automata/automata.hpp"
#include "schema/loading/rooted_grammar.hpp"
#include "schema/validate/reading.hpp"

namespace hedgerow {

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
  return dtd_ ? Schema(dtd_->rooted_at(element)) : Schema(grammar_->rooted_at(element));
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
