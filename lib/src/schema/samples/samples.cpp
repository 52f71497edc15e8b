#include "hedgerow/xml/samples.hpp"

#include <fmt/core.h>

#include <unordered_set>

#include "core/text.hpp"
#include "schema/loading/rooted_grammar.hpp"
#include "schema/samples/repairs.hpp"
#include "schema/samples/varied_trees.hpp"

namespace hedgerow {
namespace schema {
namespace {

class DocumentSampler {
 public:
  DocumentSampler(SampleSource& source, std::uint64_t seed, Layout layout)
      : source_(source), plan_(source), dice_(seed), layout_(layout) {}

  // One that has something new. A failure may be due to anything in the tree, so each further try
  // has less besides the goal.
  std::optional<std::string> next_covering() {
    while (const CoveragePlan::Goal* goal = plan_.next_goal(dice_)) {
      for (const std::int64_t allowance : {300, 80, 20, 6, 0, 0, 3, 10}) {
        if (auto text = attempt({*goal, allowance, 0.1})) return text;
      }
      // The fault may lie with an element further up.
      for (const std::int64_t allowance : {80, 0}) {
        if (auto text = attempt({*goal, allowance, 0.1, true})) return text;
      }
      plan_.give_up(*goal);
    }
    return std::nullopt;
  }

  // Nothing only if there has been none before. It repeats one only if it finds no other.
  std::optional<std::string> next_varied() {
    for (const std::int64_t allowance : {120, 120, 60, 60, 30, 10, 3, 0}) {
      const CoveragePlan::Goal* goal = plan_.covered_goal(dice_);
      if (goal == nullptr) return std::nullopt;
      const std::size_t before = given_.size();
      if (attempt({*goal, allowance, 0.55, allowance <= 10}) && given_.size() > before) break;
    }
    return latest_;
  }

  Coverage coverage() { return plan_.coverage(); }

 private:
  std::optional<std::string> attempt(const TreeWish& wish) {
    std::optional<SampleNode> tree = varied_tree(wish, source_, plan_, dice_);
    std::optional<std::string> text = tree ? source_.valid_text(*tree, layout_) : std::nullopt;
    // A repair may have taken the goal away.
    if (!tree || !text || !plan_.has(*tree, wish.goal)) return std::nullopt;
    plan_.record(*tree);
    given_.insert(hash_bytes(text->data(), text->size()));
    latest_ = *text;
    return text;
  }

  SampleSource& source_;
  CoveragePlan plan_;
  Dice dice_;
  Layout layout_;
  std::unordered_set<std::uint32_t> given_;
  std::string latest_;
};

std::optional<std::string> smallest_document(SampleSource& source) {
  SmallestTrees& trees = source.trees();
  std::vector<SampleSource::Root> roots = source.roots();
  std::ranges::stable_sort(roots, {}, [&](const auto& root) { return trees.cost(root.leaf); });
  for (const auto& [leaf, name] : roots) {
    if (trees.cost(leaf) > SmallestTrees::kMostNodes) break;
    auto tree = trees.smallest_element(source.grammar.patterns[leaf].element(), name);
    if (auto text = tree ? source.valid_text(*tree, Layout::OneLine) : std::nullopt) return text;
  }
  return std::nullopt;
}

std::string with_place(const Location& place, const std::string& message) {
  return place.file.empty() ? message : to_text(Problem{place, {}, message});
}

// What stands in the way within the smallest element of a type, or "".
std::string obstacle_in(Id type, SampleSource& source, std::set<Id>& seen, std::size_t depth) {
  if (!seen.insert(type).second || depth >= SmallestTrees::kDeepest) return {};
  const Grammar& grammar = source.grammar;
  SmallestTrees& trees = source.trees();
  const ElementType& element = grammar.elements[type];
  const Id content = content_of(source.open, type, trees.usual_variant(type));
  if (trees.cost(content) < LeastCosts::kWithoutValue) return {};
  for (const Id leaf : trees.useful_leaves(content)) {
    const Pattern it = grammar.patterns[leaf];
    if (trees.cost(leaf) < LeastCosts::kWithoutValue) continue;
    if (it.kind == PatternKind::Element) {
      std::string inner = obstacle_in(it.element(), source, seen, depth + 1);
      if (!inner.empty()) return inner;
      continue;
    }
    const bool is_attribute = it.kind == PatternKind::Attribute;
    const auto place = grammar.attribute_places.find(leaf);
    return with_place(
        place == grammar.attribute_places.end() ? element.location : place->second,
        fmt::format("no value was found for the {} {}, and none could be ruled out",
                    is_attribute ? "attribute" : "element",
                    quote(grammar.spelled(
                        grammar.name_classes[is_attribute ? it.names() : element.names])[0])));
  }
  return {};
}

// Where the repair of the smallest tree fails.
std::string broken_rule(SampleSource& source, const SampleSource::Root& root) {
  const Id type = source.grammar.patterns[root.leaf].element();
  std::optional<SampleNode> tree = source.trees().smallest_element(type, root.name);
  const Location& place = source.grammar.elements[type].location;
  if (!tree) return with_place(place, "no values were found for the smallest document");
  Repairs repairs(source.open, source.trees(), source.values, source.budget);
  repair(*tree, repairs);
  const IdentityConstraint* constraint = repairs.failed_constraint;
  if (constraint != nullptr) {
    return with_place(constraint->location,
                      fmt::format("no document was found that keeps the constraint {}, and none "
                                  "could be ruled out",
                                  quote(constraint->name)));
  }
  return with_place(source.grammar.elements[repairs.failed_type.value_or(type)].location,
                    "no document was found whose IDs and references are right, and none could be "
                    "ruled out");
}

[[noreturn]] void give_up_on(SampleSource& source) {
  const SampleSource::Root root = std::ranges::min(
      source.roots(), {}, [&](const auto& it) { return source.trees().cost(it.leaf); });
  std::set<Id> seen;
  const std::string obstacle =
      obstacle_in(source.grammar.patterns[root.leaf].element(), source, seen, 0);
  throw LimitReached(Limit::Size, obstacle.empty() ? broken_rule(source, root) : obstacle);
}

}  // namespace
}  // namespace schema

Coverage sample_documents(const Schema& schema, const SampleOptions& options,
                          const std::function<void(const std::string&)>& take, Budget& budget) {
  budget.begin("making documents");
  schema::SampleSource source(schema, budget);
  schema::DocumentSampler sampler(source, options.seed, schema::Layout::Indented);
  std::uint64_t given = 0;
  for (bool is_covering = true; given != options.documents; ++given) {
    std::optional<std::string> text = is_covering ? sampler.next_covering() : std::nullopt;
    is_covering = text.has_value();
    if (!text && options.documents) text = sampler.next_varied();
    if (!text && given == 0 && !source.roots().empty()) schema::give_up_on(source);
    if (!text) break;
    take(*text);
  }
  Coverage coverage = sampler.coverage();
  coverage.documents = given;
  return coverage;
}

DocumentAnswer is_empty(const Schema& schema, Budget& budget) {
  budget.begin("looking for a valid document");
  schema::SampleSource source(schema, budget);
  if (source.roots().empty()) {
    DocumentAnswer answer;
    if (schema.language() == SchemaLanguage::Xsd && !schema.grammar()->roots().is_finite()) {
      answer.warnings.emplace_back(
          "only declared elements count as roots, though a validator may take any other that has "
          "an xsi:type");
    }
    return answer;
  }
  std::optional<std::string> witness = schema::smallest_document(source);
  if (!witness)
    witness = schema::DocumentSampler(source, 1, schema::Layout::OneLine).next_covering();
  if (!witness) schema::give_up_on(source);
  return {false, std::move(witness)};
}

}  // namespace hedgerow
