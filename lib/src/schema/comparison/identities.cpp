#include "schema/comparison/identity_rules.hpp"

namespace hedgerow::schema {

std::vector<Finding> compare_identities(Comparison& comparison) {
  std::vector<Finding> all;
  identity::compare_ids(comparison, all);
  identity::compare_keys(comparison, all);
  // A constraint may have several scopes.
  std::vector<Finding> findings;
  Names causes;
  for (Finding& finding : all) {
    const Id cause = causes.add(finding.cause);
    if (cause == findings.size()) {
      findings.push_back(std::move(finding));
      continue;
    }
    std::ranges::copy(finding.elements, std::back_inserter(findings[cause].elements));
    std::ranges::move(finding.witnesses, std::back_inserter(findings[cause].witnesses));
  }
  return findings;
}

}  // namespace hedgerow::schema
