// Grammars from texts, and the verdicts of their validator.
#pragma once

#include "reference/support.hpp"
#include "schema/relaxng/relaxng.hpp"
#include "schema/validate/grammar_validator.hpp"
#include "schema/xsd/xsd.hpp"

namespace hedgerow::reference {

inline schema::Grammar relax_ng_of(const std::string& text) {
  schema::SchemaFiles files({}, schema::SchemaFiles::NamedBy::User, unlimited());
  return schema::read_relax_ng({"test.rnc", "", text}, files);
}

inline schema::Grammar xsd_of(const std::string& declarations, const std::string& attributes = "") {
  schema::SchemaFiles files({}, schema::SchemaFiles::NamedBy::User, unlimited());
  const std::string text = "<xs:schema xmlns:xs='http://www.w3.org/2001/XMLSchema' " + attributes +
                           ">" + declarations + "</xs:schema>";
  return schema::read_xsd({{"test.xsd", "", text}}, files);
}

inline bool passes(schema::HedgeAutomaton& automaton, const std::string& document,
                   const XmlOptions& options = {}) {
  Validation result;
  const auto validator = schema::grammar_validator(automaton, result, unlimited());
  xml::read(XmlSource::text(document).bytes(), xml::ExternalDtd::Required, options, *validator,
            unlimited());
  return result.problem_count == 0;
}

}  // namespace hedgerow::reference
