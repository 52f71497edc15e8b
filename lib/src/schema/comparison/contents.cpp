// Problem: does each tree of the left grammar fit the right one, and if not, what are all the
// reasons?
//
// If a tree does not fit, it has a lowest element that none of its candidates (pairings.hpp)
// accepts. The children of that element are each accepted by some of theirs. So it is enough to
// compare each content by itself, over children that have an outcome (outcomes.hpp) other than the
// empty one. A change deep in a tree is then found once, and does not show again at each ancestor.
//
// Example: on the left, r holds (a, b), and a holds text. On the right, r holds (A, b) | (A', c),
// where A is an `a` with an integer, and A' an `a` with text. An `a` has the outcomes {A, A'} and
// {A'}, of which the second is minimal. So r's left content is the word (a with {A'}, b), which the
// right content does not match: <r><a>x</a><b/></r> is the witness. The content of `a` itself has
// no fault.
//
// Outcomes come first, as a least fixed point; an element with one candidate has just one. Then
// each content is compared with the choice of all its candidates' contents.
//
// Invariant: each outcome is, or contains, that of a known tree. At the fixed point, unless some
// content has a fault, the outcome of every tree contains a known one.
#include <fmt/core.h>

#include <set>

#include "core/text.hpp"
#include "schema/comparison/content_faults.hpp"
#include "schema/comparison/content_translation.hpp"
#include "schema/comparison/name_changes.hpp"
#include "schema/comparison/similar_findings.hpp"

namespace hedgerow::schema {
namespace {

class ContentComparison {
 public:
  explicit ContentComparison(Comparison& comparison)
      : it_(comparison),
        contents_(comparison.pairings.contents),
        elements_(comparison.pairings.elements),
        words_(comparison.budget),
        values_(comparison.left, comparison.right, comparison.budget),
        alphabet_(comparison, words_, values_),
        faults_(comparison, alphabet_, values_, words_.patterns()) {}

  void find_outcomes() {
    for (const ElementPairing& element : elements_)
      outcomes_.push_back({{all_ids(count(element.candidates))}});
    const Rows<Id> parents(count(elements_), [&](auto put) {
      for (Id content = 0; content < contents_.size(); ++content) {
        if (contents_[content].right.size() == 1) continue;
        for (const ChildPairing child : contents_[content].children) put(child.element, content);
      }
    });
    // Children have mostly been found after their parents, so the last goes first.
    std::set<Id> waiting;
    for (Id content = 0; content < contents_.size(); ++content) {
      if (contents_[content].right.size() > 1) waiting.insert(content);
    }
    while (!waiting.empty()) {
      const Id content = waiting.extract(std::prev(waiting.end())).value();
      for (const Outcome& outcome : outcomes_of(contents_[content])) {
        for (const Id element : contents_[content].elements) {
          if (give(element, content, outcome))
            waiting.insert(parents[element].begin(), parents[element].end());
        }
      }
    }
  }

  void find_faults(FindingList& findings, const std::shared_ptr<ContentComparison>& self) {
    for (Id content = 0; content < contents_.size(); ++content) {
      if (content != Pairings::kDocument && is_refused(contents_[content])) continue;
      find_name_changes(it_, content, findings);
      if (content == Pairings::kDocument) continue;
      for (const AttributePairing& attribute : contents_[content].attributes)
        compare_values(content, attribute, findings);
      compare_words(content, findings, self);
    }
  }

 private:
  std::vector<ContentForm> forms_of(const ContentPairing& content,
                                    std::span<const Id> waived = {}) {
    return translate_content(it_, alphabet_, words_.patterns(), content, outcomes_, waived);
  }

  std::vector<Outcome> outcomes_of(const ContentPairing& content) {
    const std::vector<ContentForm> forms = forms_of(content);
    return minimal_outcomes(count(content.right), [&](const CandidateSet& chosen) {
      Escapes escapes;
      for (const ContentForm& form : forms) {
        std::vector<Id> right;
        for (const Id index : chosen) right.push_back(form.right[index]);
        const WordDifference& difference =
            words_.outside(form.left, words_.patterns().choice(right));
        if (difference.words.empty() && escapes.doubt.empty()) escapes.doubt = difference.doubt;
        for (const ContentWord& word : difference.words) {
          Outcome outcome{{}, alphabet_.add_example({{}, word}), alphabet_.doubt_in(word)};
          for (Id index = 0; index < form.right.size(); ++index) {
            if (!contains(chosen, index) && words_.matches(form.right[index], word))
              outcome.accepted_by.push_back(index);
          }
          escapes.found.push_back(std::move(outcome));
        }
      }
      return escapes;
    });
  }

  // Says whether the outcome is new for the element.
  bool give(Id element, Id content, Outcome outcome) {
    if (outcome.example != kNone) {
      const auto& own = elements_[element].contents;
      const Variant variant =
          std::ranges::find(own, content, &std::pair<Variant, Id>::second)->first;
      outcome.example = alphabet_.add_example({variant, alphabet_.example(outcome.example).word});
    }
    return add_minimal(outcomes_[element], std::move(outcome));
  }

  void compare_values(Id content, const AttributePairing& attribute, FindingList& findings) {
    if (attribute.right_leaves.empty()) return;
    const Id left = it_.left.patterns[attribute.leaf].inner();
    const std::vector<Id> right = it_.right_values(attribute);
    const ValueDifference& lost = values_.outside(left, right);
    if (lost.values.empty() && lost.doubt.empty()) return;
    const std::string name = it_.in_words(attribute.name);
    const std::string message = lost.values.empty()
                                    ? fmt::format("for the attribute {}, {}", name, lost.doubt)
                                    : fmt::format("the attribute {} can no longer be {}", name,
                                                  faults_.lost_values(lost, right));
    Finding* finding = findings.add(content, message, attribute.leaf, attribute.right_leaves[0]);
    if (finding == nullptr) return;
    finding->attribute = attribute.name;
    finding->message = message;
    for (const SampleValue& value :
         std::span(lost.values).first(std::min<std::size_t>(lost.values.size(), 3))) {
      finding->witnesses.push_back(witness_with(
          it_, content, {attribute.leaf, SampleAttribute{attribute.name, {value, left, true}}}));
    }
  }

  // A child that is new and required stops every word, so the next round does without it.
  void compare_words(Id content, FindingList& findings,
                     const std::shared_ptr<ContentComparison>& self) {
    constexpr int kMostRounds = 8;
    std::vector<Id> waived;
    for (int round = 0; round < kMostRounds; ++round) {
      const std::size_t known = waived.size();
      for (const ContentForm& form : forms_of(contents_[content], waived)) {
        const Id right = words_.patterns().choice(form.right);
        const WordDifference& difference = words_.outside(form.left, right);
        if (difference.words.empty() && !difference.doubt.empty())
          add_doubt(content, difference.doubt, findings);
        for (const ContentWord& word : difference.words) {
          const std::vector<Id> missing = add_fault(content, right, word, findings, self);
          waived.insert(waived.end(), missing.begin(), missing.end());
        }
      }
      sort_unique(waived);
      if (waived.size() == known) return;
    }
  }

  static void add_doubt(Id content, const std::string& doubt, FindingList& findings) {
    if (Finding* finding = findings.add(content, "doubt " + doubt)) finding->message = doubt;
  }

  std::vector<Id> add_fault(Id content, Id right, const ContentWord& word, FindingList& findings,
                            const std::shared_ptr<ContentComparison>& self) {
    if (const std::string doubt = alphabet_.doubt_in(word); !doubt.empty()) {
      add_doubt(content, doubt, findings);
      return {};
    }
    ContentFault fault = faults_.of(right, word);
    Finding* finding = findings.add(content, fault.cause);
    if (finding == nullptr) return fault.missing;
    if (finding->message.empty()) finding->message = fault.message;
    finding->attribute = fault.attribute;
    finding->witnesses.emplace_back([self, content, word]() -> std::optional<SampleNode> {
      const ContentPairing& pairing = self->contents_[content];
      std::optional<SampleNode> node =
          self->alphabet_.tree_of(pairing.element, {pairing.variant, word});
      if (!node) return std::nullopt;
      node->marked = true;
      return self->it_.document_around(pairing.element, std::move(*node));
    });
    return fault.missing;
  }

  Comparison& it_;
  const std::vector<ContentPairing>& contents_;
  const std::vector<ElementPairing>& elements_;
  WordInclusion words_;
  ValueInclusion values_;
  Alphabet alphabet_;
  ContentFaults faults_;
  // For each element pairing.
  std::vector<std::vector<Outcome>> outcomes_;
};

}  // namespace

std::vector<Finding> compare_contents(Comparison& comparison) {
  // The findings build their witnesses from its letters, so they keep it alive.
  const auto contents = std::make_shared<ContentComparison>(comparison);
  FindingList findings(comparison);
  contents->find_outcomes();
  contents->find_faults(findings, contents);
  find_refused_elements(comparison, findings);
  return merge_similar(findings.take());
}

}  // namespace hedgerow::schema
