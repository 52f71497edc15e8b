#include "xpath/analysis/assumptions.hpp"

#include <fmt/core.h>

#include "core/text.hpp"
#include "schema/inclusion/caveats.hpp"
#include "schema/inclusion/sample.hpp"
#include "xml/events/characters.hpp"
#include "xpath/analysis/grammar.hpp"

namespace hedgerow::analysis {
namespace {

struct NameTests {
  std::set<std::string> prefixes;
  std::vector<xpath::NodeTest> of_attributes;
  bool has_plain_element = false;
  bool has_declaration = false;

  void add(const xpath::Step& step) {
    const xpath::NodeTest& test = step.test;
    const std::string prefix = test.uri.value_or("");
    if (step.axis == xpath::Axis::Attribute || step.axis == xpath::Axis::DescendantAttribute) {
      of_attributes.push_back(test);
      has_declaration =
          has_declaration || prefix == "xmlns" || (prefix.empty() && test.local == "xmlns");
    }
    if (test.kind == xml::NodeKind::Element && test.uri == "") has_plain_element = true;
    if (!prefix.empty() && prefix != "xml" && prefix != "xmlns") prefixes.insert(prefix);
  }

  [[nodiscard]] bool see(const std::string& attribute) const {
    const xml::NodeLabel label{xml::NodeKind::Attribute, attribute,
                               std::string(xml::prefix_of(attribute))};
    return std::any_of(of_attributes.begin(), of_attributes.end(),
                       [&](const xpath::NodeTest& test) { return test.matches(label); });
  }
};

// Why a name might not mean what it is written as, or nothing.
std::string doubt_about_names(const NameTests& tests, const std::optional<Dtd>& schema) {
  if (!schema) {
    return tests.prefixes.size() > 1
               ? fmt::format("the prefixes {} and {} count as different namespaces",
                             quote(*tests.prefixes.begin()), quote(*tests.prefixes.rbegin()))
               : "";
  }
  const xml::Declarations& dtd = schema->declarations();
  for (Id label = 0; tests.has_plain_element && label < dtd.labels.size(); ++label) {
    const xml::AttributeDeclaration* declared = dtd.attribute(label, "xmlns");
    if (declared == nullptr || (declared->presence == xml::AttributeDeclaration::Presence::Fixed &&
                                declared->value.empty()))
      continue;
    return fmt::format(
        "{} may declare a default namespace, and a query's plain names match no element in one",
        quote(dtd.labels[label]));
  }
  if (tests.prefixes.empty()) return {};
  return fmt::format("a query matches the prefix {} by the namespace that it is bound to",
                     quote(*tests.prefixes.begin()));
}

std::string doubt_about_entities(const NameTests& tests, const xml::Declarations& dtd) {
  for (Id label = 0; label < dtd.labels.size(); ++label) {
    for (const xml::AttributeDeclaration& attribute : dtd.elements[label].attributes) {
      if (attribute.names_entities() && !sample_value(dtd, attribute) &&
          (must_be_given(dtd, attribute) || tests.see(attribute.name)))
        return own_entities_warning(dtd, label, attribute);
    }
  }
  return {};
}

}  // namespace

std::vector<std::string> assumptions(const std::vector<xpath::Syntax>& queries,
                                     const std::optional<Schema>& any_schema, bool expands_names,
                                     bool has_witness) {
  const std::optional<Dtd> schema = any_schema ? any_schema->dtd() : std::nullopt;
  NameTests tests;
  for (const xpath::Syntax& query : queries)
    for_each_step(query.root, [&](const xpath::Step& step) { tests.add(step); });
  std::vector<std::string> warnings;
  if (const std::string doubt = doubt_about_names(tests, schema); !doubt.empty() && !expands_names)
    warnings.push_back("names were compared as written, without namespaces; " + doubt);
  if (tests.has_declaration)
    warnings.emplace_back(
        "a namespace declaration is no attribute in XPath, so @xmlns selects nothing");
  if (!has_witness && tests.has_plain_element && any_schema && !schema &&
      has_namespaces(*any_schema))
    warnings.emplace_back(
        "the schema has namespaces, and a query's plain names match no element in one; bind a "
        "prefix with --ns PREFIX=URI");
  if (!schema || has_witness) return warnings;
  if (std::string doubt = doubt_about_entities(tests, schema->declarations()); !doubt.empty())
    warnings.push_back(std::move(doubt));
  return warnings;
}

}  // namespace hedgerow::analysis
