#include "schema/comparison/breaking_changes.hpp"

#include "core/text.hpp"
#include "schema/comparison/findings.hpp"

namespace hedgerow::schema {
namespace {

// Findings that need no xsi:type come first, and then those that are nearer to the root.
std::pair<bool, std::size_t> rank_of(const Pairings& pairings, const Finding& finding) {
  bool needs_xsi = finding.needs_xsi;
  std::size_t depth = 0;
  for (Id element = finding.elements.empty() ? kNone : finding.elements[0]; element != kNone;
       ++depth) {
    const ContentPairing& parent = pairings.contents[pairings.elements[element].parent];
    needs_xsi = needs_xsi || parent.variant != Variant{};
    element = parent.element;
  }
  return {needs_xsi, depth};
}

BreakingChange described(Comparison& it, const Finding& finding) {
  const Grammar& left = it.left.grammar;
  BreakingChange change;
  Names seen;
  for (const Id element : finding.elements) {
    const Name name = it.pairings.elements[element].name;
    std::string spelled =
        name.local == it.fresh.local ? "an element of a wildcard" : left.spelled(name);
    if (seen.add(spelled) == change.elements.size()) change.elements.push_back(std::move(spelled));
  }
  change.message = change.elements.empty()
                       ? finding.message
                       : listing(change.elements, "and") + ": " + finding.message;
  change.left_place = finding.left_place;
  change.right_place = finding.right_place;
  if (finding.attribute) change.attribute = left.spelled(*finding.attribute);
  if (finding.namespaces) {
    change.namespaces = {std::string(left.strings[finding.namespaces->first]),
                         std::string(left.strings[finding.namespaces->second])};
  }
  return change;
}

// A witness may break other new rules on its way, so the problem at its marked element is
// preferred.
const Problem& problem_at(const Validation& validation, const std::string& path) {
  const auto closeness = [&](const Problem& problem) {
    if (!problem.path.starts_with(path)) return std::string::npos;
    const std::string_view rest = std::string_view(problem.path).substr(path.size());
    if (!rest.empty() && rest[0] != '/') return std::string::npos;
    return static_cast<std::size_t>(std::ranges::count(rest, '/')) / 2;
  };
  return *std::ranges::min_element(validation.problems, {}, closeness);
}

bool replay(Comparison& it, const std::function<std::optional<SampleNode>()>& build,
            BreakingChange& change) {
  std::optional<SampleNode> root = build();
  if (!root) return false;
  std::optional<WrittenDocument> document =
      write_document(std::move(*root), it.left, it.trees, it.values, {}, it.budget);
  if (!document) return false;
  const Validation on_right = it.schemas.validate_right(document->text);
  if (on_right || !it.schemas.validate_left(document->text)) return false;
  const Problem& problem = problem_at(on_right, document->marked_path);
  change.witness = std::move(document->text);
  change.path = problem.path;
  change.reason = problem.message;
  return true;
}

// Says whether one of the finding's documents is a witness. If not, `change` says why.
bool confirm(Comparison& it, const Finding& finding, BreakingChange& change) {
  std::string obstacle = "no valid document that shows it was found";
  for (const auto& build : finding.witnesses) {
    try {
      if (replay(it, build, change)) return true;
    } catch (const LimitReached& reached) {
      if (reached.limit() != Limit::Size) throw;
      obstacle = reached.what();
    }
  }
  if (!finding.witnesses.empty()) change.message += "; but " + obstacle;
  return false;
}

}  // namespace

BreakingChanges breaking_changes(AlignedSchemas& schemas, Budget& budget) {
  budget.begin("comparing the schemas");
  Comparison comparison(schemas, budget);
  std::vector<Finding> findings = compare_contents(comparison);
  for (Finding& finding : compare_identities(comparison)) findings.push_back(std::move(finding));
  std::ranges::stable_sort(
      findings, {}, [&](const Finding& finding) { return rank_of(comparison.pairings, finding); });
  BreakingChanges result;
  result.left_is_empty = comparison.pairings.elements.empty();
  for (const Finding& finding : findings) {
    BreakingChange change = described(comparison, finding);
    (confirm(comparison, finding, change) ? result.changes : result.doubts)
        .push_back(std::move(change));
  }
  return result;
}

}  // namespace hedgerow::schema
