#include "schema/xsd/xsd.hpp"

#include "schema/xsd/checks.hpp"
#include "schema/xsd/lowering.hpp"
#include "schema/xsd/reader.hpp"

namespace hedgerow::schema {

Grammar read_xsd(std::vector<SchemaFile> entries, SchemaFiles& files) {
  Budget& budget = files.budget();
  Grammar grammar(Language::Xsd);
  xsd::Composition composition(std::move(entries), files, grammar);
  xsd::Components components(grammar);
  xsd::Reader(composition, components, budget).read();
  xsd::check_consistent_declarations(components, budget);
  xsd::check_unique_attribution(components, budget);
  xsd::check_restrictions(components, budget);
  xsd::lower(components, budget);
  return grammar;
}

}  // namespace hedgerow::schema
