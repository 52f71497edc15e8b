// Inclusion of DTDs: is there a document that is valid under the old DTD and not under the new one?
//
// An element's validity depends on its own children and attributes alone. So the two content
// automata of each element can be run in step, by themselves (ContentProduct). A *fault* is a
// sequence of children, or a choice of attributes, that only the old DTD allows. But a fault counts
// only if some whole document has it, and that document needs IDs for its references too.
//
//     old: r (a | c)   a (b?)   b EMPTY   c (c)
//     new: r (a)       a (b)    b EMPTY
//
// Both "r has the child c" and "a has no child" are faults. The search builds trees of the old DTD
// from the leaves up, cheapest first. With one node it finds b, and a with a fault. With two it
// finds a(b), and r(a) with a fault, which is the witness. It finds no tree for c, which would be
// infinite, so the first fault is in no document.
#include <fmt/core.h>

#include "core/text.hpp"
#include "schema/inclusion/caveats.hpp"
#include "schema/inclusion/dtd_witnesses.hpp"
#include "schema/inclusion/engines.hpp"
#include "schema/inclusion/version_marks.hpp"
#include "xml/events/characters.hpp"

namespace hedgerow {
namespace xml {
namespace {

std::string content_difference(const Declarations& before, const Declarations& after, Id element,
                               const std::vector<Id>& children) {
  const std::string_view name = before.labels[element];
  if (after.declared(name) == kNone) return fmt::format("{}: the element is not declared", name);
  if (children.empty()) return fmt::format("{}: cannot be empty", name);
  std::string sequence;
  for (const Id child : children) {
    sequence.append(sequence.empty() ? "" : ", ")
        .append(child < before.labels.size() ? before.labels[child] : "white space");
  }
  return fmt::format("{}: cannot have the children ({})", name, sequence);
}

class Comparison {
 public:
  Comparison(const Dtd& first, const Dtd& second, Budget& budget)
      : first_(first),
        second_(second),
        before_(first.declarations()),
        after_(second.declarations()),
        budget_(budget),
        root_(before_.declared(first.root())),
        same_root_(first.root() == second.root()),
        product_(before_, root_, after_, budget),
        changes_(before_, after_, budget) {}

  DocumentAnswer decide() {
    // Letting one ID serve all defaults admits more documents, so it proves a yes. It is also
    // quick, since the sets of names that a document can need are exponentially many.
    std::optional<DocumentAnswer> found = answer_with(ReferenceCounter());
    if (!found) found = answer_with(ReferenceCounter(default_references(before_)));
    if (!found) throw LimitReached(Limit::Size, "no counterexample could be built that replays");
    return std::move(*found);
  }

  /// After `decide` has said no.
  void add_changes(SchemaAnswer& answer) {
    DtdWitnesses witnesses(first_, second_, product_, changes_, budget_);
    answer.changes.reserve(differences_.size());
    for (const DtdDifference& difference : differences_) {
      answer.changes.push_back(witnesses.change_for(difference, answer));
      if (difference.attribute && difference.element == root_)
        suggest_mark(*difference.attribute, answer);
    }
  }

 private:
  void suggest_mark(const AttributeDifference& difference, SchemaAnswer& answer) const {
    if (answer.node != "/" + first_.root()) return;
    if (schema::looks_like_version(difference.attribute, answer.changes.back().witness))
      answer.suggested.ignored_attributes = {difference.attribute};
    if (!declares_namespace(difference.attribute)) return;
    const auto* old = before_.attribute(root_, difference.attribute);
    const auto* now = after_.attribute(after_.declared(first_.root()), difference.attribute);
    if (old != nullptr && old->has_default() && now != nullptr && now->has_default() &&
        old->value != now->value)
      answer.suggested.namespaces.emplace(old->value, now->value);
  }

  // Nothing if the smallest candidate fails its replay.
  std::optional<DocumentAnswer> answer_with(const ReferenceCounter& counter) {
    DocumentAnswer answer;
    std::uint64_t least = kHuge;
    productive_.assign(product_.space + 1, false);
    in_attributes_.assign(before_.labels.size(), {});
    for (const FaultClass& fault_class : changes_.fault_classes()) {
      const AttributeChoices choices = changes_.choices_for(fault_class, counter);
      const bool is_first = fault_class.focus.empty();
      const FaultSearch search(product_, before_, choices, counter,
                               is_first ? FaultSearch::kEveryElement : kNone, budget_);
      if (is_first && search.best(root_, 0) == kNone) {
        answer.warnings.push_back(fmt::format("no document with the root {} is valid under {}",
                                              quote(first_.root()), before_.name));
        break;
      }
      const Id found = search.best(root_, same_root_ || !is_first ? kFault : 0);
      if (found == kNone) continue;
      remember(fault_class, choices, search);
      if (search.cost(found) >= least) continue;
      least = search.cost(found);
      if (least / kNodeCost > kLargestSample) continue;
      Sample sample = search.sample(found);
      complete(sample, before_, fault_class.focus);
      answer.witness = to_xml(sample);
    }
    if (least != kHuge) return replayed(std::move(answer));
    for (std::string& warning : entity_warnings(before_, after_))
      answer.warnings.push_back(std::move(warning));
    return answer;
  }

  void remember(const FaultClass& fault_class, const AttributeChoices& choices,
                const FaultSearch& search) {
    for (Id label = 0; label < productive_.size(); ++label)
      productive_[label] = productive_[label] || search.is_productive(label);
    for (Id label = 0; label < in_attributes_.size(); ++label) {
      for (const AttributeDifference& it : choices.differences[label])
        in_attributes_[label].push_back({it.text, label, {}, it, fault_class});
    }
  }

  std::optional<DocumentAnswer> replayed(DocumentAnswer answer) {
    if (!answer.witness) {
      throw LimitReached(
          Limit::Size,
          "the smallest counterexample has over a million nodes, so it cannot be replayed");
    }
    const auto fault = first_problem(*answer.witness, second_, budget_);
    if (!fault || first_problem(*answer.witness, first_, budget_)) return std::nullopt;
    answer.yes = false;
    answer.node = fault->path.empty() ? "/" + first_.root() : fault->path;
    answer.reason = fault->message;
    list_differences();
    for (const DtdDifference& difference : differences_)
      answer.differences.push_back(difference.text);
    return answer;
  }

  void list_differences() {
    std::map<std::string, DtdDifference> in_content;
    std::map<std::string, DtdDifference> in_attributes;
    for (const auto& [element, children] : product_.survey(root_, productive_)) {
      if (children) {
        const std::string text = content_difference(before_, after_, element, *children);
        in_content.emplace(text, DtdDifference{text, element, children});
      }
      for (const DtdDifference& it : in_attributes_[element])
        in_attributes.try_emplace(it.text, it);
    }
    if (!same_root_) differences_.push_back({first_.root() + ": is not the root", root_});
    for (auto* sorted : {&in_content, &in_attributes}) {
      for (auto& [text, difference] : *sorted) differences_.push_back(std::move(difference));
    }
  }

  const Dtd& first_;
  const Dtd& second_;
  const Declarations& before_;
  const Declarations& after_;
  Budget& budget_;
  Id root_;
  bool same_root_;
  ContentProduct product_;
  AttributeChanges changes_;
  std::vector<bool> productive_;
  std::vector<std::vector<DtdDifference>> in_attributes_;
  std::vector<DtdDifference> differences_;
};

}  // namespace
}  // namespace xml

DocumentAnswer is_included(const Dtd& first, const Dtd& second, Budget& budget) {
  xml::require_no_errors(first.declarations());
  xml::require_no_errors(second.declarations());
  budget.begin("comparing the DTDs");
  return xml::Comparison(first, second, budget).decide();
}

SchemaAnswer schema::compare_dtds(const Dtd& first, const Dtd& second, Budget& budget) {
  budget.begin("comparing the DTDs");
  xml::Comparison comparison(first, second, budget);
  SchemaAnswer answer{comparison.decide()};
  if (!answer) comparison.add_changes(answer);
  return answer;
}

DocumentAnswer are_equivalent(const Dtd& first, const Dtd& second, Budget& budget) {
  DocumentAnswer answer = is_included(first, second, budget);
  if (!answer) return answer;
  const std::vector<std::string> warnings = std::move(answer.warnings);
  answer = is_included(second, first, budget);  // NOLINT(readability-suspicious-call-argument)
  if (answer) answer.warnings.insert(answer.warnings.begin(), warnings.begin(), warnings.end());
  answer.accepted_by_first = answer.yes;
  return answer;
}

}  // namespace hedgerow
