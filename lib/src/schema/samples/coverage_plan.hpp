// What samples should cover, how to get there from a root, and how far they have got.
//
// A *form* is a type with one name and variant. Each form is a *goal*, and so is each name of each
// attribute leaf in it. A form's parent is the one in which a breadth-first search has found it, so
// the forms make a forest. Each knows how many forms in its subtree are *open*, that is, have a
// goal left. A document can so head for open forms, and pass the others by.
#pragma once

#include <set>

#include "hedgerow/xml/samples.hpp"
#include "schema/samples/sample_source.hpp"

namespace hedgerow::schema {

struct Form {
  Id type;
  Name name;
  Variant variant;
  Id content;
  Id leaf;
  /// kNone for a root.
  Id parent;
};

/// All forms that can occur, parents first. Roots that lead to more come first, and a wildcard or
/// `xsi:type` is used only for what there is no other way to.
std::vector<Form> reachable_forms(SampleSource& source);

/// Whether the pattern is the choice of declarations that a wildcard of XML Schema stands for.
bool is_wildcard(const Grammar& grammar, Id pattern);

class CoveragePlan {
 public:
  /// Its `leaf` is kNone for the form itself.
  struct Goal {
    Id form;
    Id leaf;
    Name name;
  };

  explicit CoveragePlan(SampleSource& source);

  [[nodiscard]] const std::vector<Form>& forms() const { return forms_; }
  [[nodiscard]] std::span<const Id> forms_of(Id type) const { return by_type_[type]; }
  /// Of the attribute `leaf` in a form.
  [[nodiscard]] std::span<const Goal> goals_of(Id form, Id leaf) const;
  [[nodiscard]] Id attribute_count(Id form) const { return starts_[form + 1] - starts_[form] - 1; }

  /// The goal for the next document, or null if none is left. Elements come first, and attributes
  /// whose names no document has yet.
  const Goal* next_goal(Dice& dice);
  /// One that a document has, or null.
  const Goal* covered_goal(Dice& dice) const;
  /// Whether the tree has the goal.
  [[nodiscard]] bool has(const SampleNode& node, const Goal& goal) const;
  void give_up(const Goal& goal);

  // While a document is made. What it *claims* counts only until `start_document` is called again.

  void start_document();
  [[nodiscard]] bool is_wanted(const Goal& goal) const;
  /// Whether it has to wait for attributes whose names no document has.
  [[nodiscard]] bool can_wait(const Goal& goal) const;
  [[nodiscard]] bool is_open(Id form) const { return wanted_[form] > 0; }
  [[nodiscard]] bool leads_to_open(Id form) const { return open_below_[form] > 0; }
  void claim(const Goal& goal);
  void claim_form(Id form) { claim(goals_[starts_[form]]); }
  [[nodiscard]] std::uint64_t claims() const { return claims_; }

  /// Counts what a finished document has.
  void record(const SampleNode& node);
  [[nodiscard]] Coverage coverage();

 private:
  enum class State : std::uint8_t { Left, Covered, GivenUp };

  [[nodiscard]] std::span<const Goal> goals_in(Id form) const;
  [[nodiscard]] bool is_at(const SampleNode& node, const Goal& goal) const;
  [[nodiscard]] bool is_urgent(const Goal& goal) const;
  void add_impossible(const std::set<Name>& elements,
                      const std::set<std::pair<Name, Name>>& attributes, Coverage& coverage);

  SampleSource& source_;
  std::vector<Form> forms_;
  Rows<Id> by_type_;
  // By form, and then by leaf, with the form's own goal first.
  std::vector<Goal> goals_;
  std::vector<Id> starts_;
  std::vector<State> states_;
  // For each goal, the number of its name among those of attributes; and which have been seen.
  std::vector<Id> name_numbers_;
  std::vector<bool> seen_names_;
  bool has_urgent_ = true;

  std::vector<bool> claimed_;
  std::vector<bool> claimed_names_;
  // For each form, its goals that make it open; and which goals those are.
  std::vector<Id> wanted_;
  std::vector<bool> counted_;
  std::vector<Id> open_below_;
  std::uint64_t claims_ = 0;
};

}  // namespace hedgerow::schema
