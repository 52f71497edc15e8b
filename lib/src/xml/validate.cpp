#include "hedgerow/xml/validate.hpp"

#include "xml/validator.hpp"

namespace hedgerow {
namespace {

class Skimmer final : public xml::Handler {
  void undeclared_entity(const Problem& /*problem*/) override {}
};

void read_into(Validation& result, const XmlSource& document, const xml::ReadPlan& plan,
               const XmlOptions& options, xml::Handler& handler, Budget& budget) {
  try {
    xml::read(document.bytes(), plan, options, handler, budget);
  } catch (const xml::NotWellFormed& fault) {
    result.well_formed = false;
    ++result.problem_count;
    result.problems.push_back(
        {fault.location(), {}, fault.cause() + (fault.hint().empty() ? "" : "; " + fault.hint())});
  }
}

}  // namespace

std::string to_text(const Problem& problem) {
  return Error(problem.path.empty() ? problem.message : problem.path + ": " + problem.message, {},
               problem.location)
      .what();
}

Validation validate(const XmlSource& document, const std::optional<Dtd>& schema,
                    const XmlOptions& options, Budget& budget) {
  Validation result;
  const auto validator = std::make_unique<xml::Validator>(schema, options, result, budget);
  read_into(result, document, {true, schema ? &schema->declarations() : nullptr}, options,
            *validator, budget);
  return result;
}

Validation check_well_formed(const XmlSource& document, const XmlOptions& options, Budget& budget) {
  Validation result;
  Skimmer skimmer;
  read_into(result, document, {}, options, skimmer, budget);
  return result;
}

}  // namespace hedgerow
