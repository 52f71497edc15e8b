#include "hedgerow/xml/validate.hpp"

#include <set>

#include "schema/validate/reading.hpp"
#include "schema/validate/validator.hpp"

namespace hedgerow {
namespace {

class WellFormednessCheck final : public xml::Handler {
  void undeclared_entity(const Problem& problem) override {
    if (!reported_.insert(problem.message).second) return;
    reading().access.warn(
        Error(problem.message + ", so its text is not checked", {}, problem.location));
  }

  std::set<std::string> reported_;
};

}  // namespace

void xml::read_into(Validation& result, const XmlSource& document, xml::ExternalDtd external,
                    const XmlOptions& options, xml::Handler& handler, Budget& budget) {
  try {
    xml::read(document.bytes(), external, options, handler, budget);
  } catch (const xml::NotWellFormed& fault) {
    result.well_formed = false;
    ++result.problem_count;
    result.problems.push_back(
        {fault.location(), {}, fault.cause() + (fault.hint().empty() ? "" : "; " + fault.hint())});
  }
}

Validation validate(const XmlSource& document, const std::optional<Dtd>& schema,
                    const XmlOptions& options, Budget& budget) {
  Validation result;
  XmlOptions with_schema = options;
  if (schema) with_schema.schema = std::make_shared<const Dtd>(*schema);
  const auto validator = std::make_unique<xml::Validator>(with_schema, result, budget);
  xml::read_into(result, document, xml::ExternalDtd::Required, with_schema, *validator, budget);
  return result;
}

Validation check_well_formed(const XmlSource& document, const XmlOptions& options, Budget& budget) {
  Validation result;
  WellFormednessCheck check;
  xml::read_into(result, document, xml::ExternalDtd::Wanted, options, check, budget);
  return result;
}

}  // namespace hedgerow
