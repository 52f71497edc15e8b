// Whether keys imply others is undecidable together with a schema (Fan and Libkin, "On XML
// integrity constraints in the presence of DTDs"). So each demand of a right constraint is proved
// from the left structure or from a left constraint of the same element, and is otherwise a
// finding.
//
// Example: the key item/@n demands that each item has @n, once, and that no two are equal. If @n is
// required on the left, and unique there with the same type, all three follow.
#include <fmt/core.h>

#include "core/text.hpp"
#include "schema/comparison/identity_key_witnesses.hpp"
#include "schema/comparison/identity_rules.hpp"
#include "schema/comparison/identity_values.hpp"

namespace hedgerow::schema::identity {
namespace {

using KeyKind = IdentityConstraint::Kind;

constexpr std::size_t kMostShown = 6;

bool has_constraint(const Grammar& grammar, Id type, Id constraint) {
  const std::vector<Id>& own = grammar.elements[type].constraints;
  return std::ranges::find(own, constraint) != own.end();
}

bool has_fields_of(const Selection& selection, const Grammar& grammar,
                   const IdentityConstraint& constraint) {
  return std::ranges::equal(selection.fields, constraint.fields,
                            [&](const Field& field, const KeyExpression& other) {
                              return field.is_written_as({&grammar, &other});
                            });
}

// One right constraint in one scope.
class KeyComparison {
 public:
  KeyComparison(Comparison& comparison, Id scope, Id type, Id constraint,
                std::vector<Finding>& findings)
      : comparison_(comparison),
        left_(comparison.left.grammar),
        right_(comparison.right.grammar),
        findings_(findings),
        scope_(scope),
        right_type_(type),
        left_type_(comparison.pairings.elements[scope].type),
        index_(constraint),
        it_(right_.constraints[constraint]),
        unfolding_(comparison, sites_of(comparison.pairings, scope), selectors()),
        selection_(comparison, unfolding_, 0, right_, it_) {
    const std::vector<Id>& own = left_.elements[left_type_].constraints;
    for (Id at = 0; at < own.size(); ++at) {
      if (selection_.is_within(unfolding_, at + 1))
        covering_.push_back(&left_.constraints[own[at]]);
    }
  }

  void run() {
    if (selection_.targets.empty()) return;
    for (Field& field : selection_.fields) {
      drop_what_the_left_forbids(field);
      check_simple(field);
      check_single(field);
      if (it_.kind == KeyKind::Key) check_present(field);
    }
    const std::vector<Spot> complete = complete_targets();
    if (complete.empty()) return;
    it_.kind == KeyKind::Keyref ? check_references(complete) : check_distinct(complete);
  }

 private:
  [[nodiscard]] std::vector<Paths> selectors() const {
    std::vector<Paths> all{{&right_, &it_.selector}};
    for (const Id own : left_.elements[left_type_].constraints)
      all.push_back({&left_, &left_.constraints[own].selector});
    return all;
  }

  // Whether a left constraint has this field for all the targets.
  [[nodiscard]] bool is_left_field(const Field& field, bool of_key) const {
    return std::ranges::any_of(covering_, [&](const IdentityConstraint* other) {
      return (!of_key || other->kind == KeyKind::Key) &&
             std::ranges::any_of(other->fields, [&](const KeyExpression& expression) {
               return field.is_written_as({&left_, &expression});
             });
    });
  }

  [[nodiscard]] const IdentityConstraint* namesake() const {
    const auto found = std::ranges::find(left_.constraints, it_.name, &IdentityConstraint::name);
    return found != left_.constraints.end() ? &*found : nullptr;
  }

  Finding& report(const std::string& demand) {
    const IdentityConstraint* old = namesake();
    const char* kind = it_.kind == KeyKind::Key      ? "key"
                       : it_.kind == KeyKind::Keyref ? "keyref"
                                                     : "unique constraint";
    return findings_.emplace_back(
        Finding{fmt::format("identity: {} {}", index_, demand),
                fmt::format("the {}{} {} {}needs {}", old != nullptr ? "" : "new ", kind,
                            quote(it_.name), old != nullptr ? "now " : "", demand),
                {scope_},
                old != nullptr ? old->location : left_.elements[left_type_].location,
                it_.location});
  }

  KeyWitnesses witnesses_for(const std::string& demand) {
    return {comparison_, unfolding_, report(demand)};
  }

  [[nodiscard]] std::string field_texts() const {
    std::vector<std::string> texts;
    texts.reserve(it_.fields.size());
    for (const KeyExpression& field : it_.fields) texts.push_back(field.text);
    return texts.size() == 1 ? texts[0] : "(" + joined(texts, ", ") + ")";
  }

  [[nodiscard]] std::string in_each() const {
    return it_.selector.text == "." ? "" : " in each " + it_.selector.text;
  }

  void drop_what_the_left_forbids(Field& field) const {
    if (!is_left_field(field, false)) return;
    const bool of_key = is_left_field(field, true);
    const std::vector<KeyPath>& paths = field.paths.expression->paths;
    const bool is_required = of_key && paths.size() == 1 && !paths[0].from_descendants &&
                             paths[0].steps.empty() && paths[0].attribute != kNone &&
                             right_.name_classes[paths[0].attribute].is_finite();
    std::erase_if(field.spots, [&](const Spot& spot) {
      return spot.left.complex || (of_key && spot.left.nillable) ||
             (is_required && spot.left.pattern == kNone);
    });
  }

  void check_simple(const Field& field) {
    const bool is_known = is_left_field(field, false);
    const auto is_complex = [&](const Spot& spot) {
      if (spot.is_attribute() || spot.right.complex) return spot.right.complex;
      // Under a wildcard that skips, an element is simple if it has no children.
      const Id content = field.below.vertices[spot.vertex].site.content;
      return !is_known && right_.elements[spot.right.declaration].definition == kNone &&
             !comparison_.pairings.contents[content].children.empty();
    };
    const auto check = [&](const auto& is_wrong, const char* demand) {
      std::vector<Spot> wrong;
      std::ranges::copy_if(field.spots, std::back_inserter(wrong), is_wrong);
      if (wrong.empty()) return;
      KeyWitnesses witnesses = witnesses_for("its field " + field.paths.expression->text + demand);
      wrong.resize(std::min(wrong.size(), kMostShown));
      for (const Spot& spot : wrong) witnesses.add_with(selection_, field, spot);
    };
    check(is_complex, " to have a simple type");
    if (it_.kind == KeyKind::Key)
      check([](const Spot& spot) { return spot.right.nillable; }, " not to be nillable");
  }

  void check_single(const Field& field) {
    const bool is_known = is_left_field(field, false);
    std::vector<Spot> nodes = field.spots;
    std::erase_if(
        nodes, [](const Spot& spot) { return spot.is_attribute() && spot.right.pattern == kNone; });
    std::vector<Spot> suspects = nodes;
    if (is_known) {
      std::erase_if(suspects, [](const Spot& spot) {
        return !spot.is_attribute() || spot.left.pattern != kNone;
      });
    }
    const std::vector<Meeting> found = meetings(comparison_, field.below, suspects, nodes);
    if (found.empty() && (is_known || !has_open_attributes(field))) return;
    KeyWitnesses witnesses =
        witnesses_for("at most one " + field.paths.expression->text + in_each());
    for (const Meeting& meeting : found) witnesses.add_with_two(selection_, field, meeting);
  }

  // One spot stands for many names if the field and both schemas have a wildcard.
  [[nodiscard]] bool has_open_attributes(const Field& field) const {
    const auto is_open = [&](const KeyPath& path) {
      return path.attribute != kNone && !right_.name_classes[path.attribute].is_finite();
    };
    return std::ranges::any_of(field.paths.expression->paths, is_open) &&
           std::ranges::any_of(field.spots, [&](const Spot& spot) {
             if (spot.leaf == kNone) return false;
             return left_.name_classes[left_.patterns[spot.leaf].names()] !=
                        NameClass::just(spot.name) &&
                    !right_.name_classes[right_.patterns[spot.right.declaration].names()]
                         .is_finite();
           });
  }

  void check_present(const Field& field) {
    const auto loses_default = [](const Spot& spot) {
      return spot.is_attribute() && spot.right.pattern == kNone;
    };
    if (is_left_field(field, true) && std::ranges::none_of(field.spots, loses_default)) return;
    const std::vector<Id> targets = field.lacking(comparison_);
    if (targets.empty()) return;
    witnesses_for(field.paths.expression->text + in_each()).add_without(selection_, field, targets);
  }

  // Those in which each field may have a value.
  [[nodiscard]] std::vector<Spot> complete_targets() const {
    std::vector<Spot> targets = selection_.targets;
    for (const Field& field : selection_.fields) {
      std::vector<Spot> values = field.spots;
      std::erase_if(values, [](const Spot& spot) {
        return spot.right.pattern == kNone || spot.right.complex;
      });
      const Ways ways(field.below, values);
      std::erase_if(targets, [&](const Spot& target) {
        return !ways.leads_on(selection_.number_of(target.vertex));
      });
    }
    return targets;
  }

  [[nodiscard]] bool keeps_apart(const IdentityConstraint& other) const {
    return other.kind != KeyKind::Keyref &&
           std::ranges::all_of(other.fields, [&](const KeyExpression& expression) {
             return std::ranges::any_of(selection_.fields, [&](const Field& field) {
               return field.is_written_as({&left_, &expression}) &&
                      equality_carries_over(comparison_, field.spots, &Spot::right);
             });
           });
  }

  // Two targets have different IDs, unless one is inside the other and they share the node.
  [[nodiscard]] bool is_left_id(const Field& field) const {
    const std::vector<KeyPath>& paths = field.paths.expression->paths;
    return std::ranges::all_of(paths,
                               [&](const KeyPath& path) {
                                 return !path.from_descendants &&
                                        path.steps.size() == paths[0].steps.size();
                               }) &&
           std::ranges::all_of(field.spots, [&](const Spot& spot) {
             if (spot.right.pattern == kNone) return true;
             if (spot.left_out || spot.left.pattern == kNone) return false;
             const Datatype& type = compared_as(right_, spot.right.pattern);
             return roles_in(comparison_.left, spot.left.pattern) == Defines &&
                    (type.derives_from("string") || type.accepts_everything());
           });
  }

  void check_distinct(std::span<const Spot> targets) {
    if (std::ranges::any_of(covering_, [&](const auto* other) { return keeps_apart(*other); }) ||
        std::ranges::any_of(selection_.fields, [&](const Field& it) { return is_left_id(it); }))
      return;
    std::vector<Meeting> found = meetings(comparison_, unfolding_, targets, targets);
    if (found.empty()) return;
    for (Id which = 1; which <= left_.elements[left_type_].constraints.size(); ++which) {
      std::vector<Spot> outside;
      std::ranges::copy_if(targets, std::back_inserter(outside),
                           [&](const Spot& it) { return !unfolding_.selects(it.vertex, which); });
      if (outside.size() < targets.size())
        std::ranges::move(meetings(comparison_, unfolding_, outside, targets),
                          std::back_inserter(found));
    }
    // Each sort of target has its own types and defaults.
    for (std::size_t at = 1; at < std::min(targets.size(), kMostShown); ++at) {
      const std::span<const Spot> one = targets.subspan(at, 1);
      for (const std::span<const Spot> others : {one, targets.first(at)})
        std::ranges::move(meetings(comparison_, unfolding_, one, others),
                          std::back_inserter(found));
    }
    KeyWitnesses witnesses = witnesses_for("distinct values of " + field_texts() + in_each());
    for (const Meeting& meeting : found)
      witnesses.add_equal(selection_, selection_, meeting, &Spot::right);
  }

  // Whether each value of the left key in `scope` is one of the right key's, and with `exactly`
  // the other way too. The references must keep their values along with them.
  [[nodiscard]] bool keeps_key(Id scope, const IdentityConstraint& old_key, bool exactly) const {
    const IdentityConstraint& new_key = right_.constraints[it_.refers_to];
    const Unfolding both(comparison_, sites_of(comparison_.pairings, scope),
                         {{&left_, &old_key.selector}, {&right_, &new_key.selector}}, 2);
    const Selection keys(comparison_, both, 0, left_, old_key);
    if (!keys.is_within(both, 1) || !has_fields_of(keys, right_, new_key)) return false;
    if (exactly && !Selection(comparison_, both, 1, right_, new_key).is_within(both, 0))
      return false;
    for (std::size_t at = 0; at < keys.fields.size(); ++at) {
      std::vector<Spot> spots = keys.fields[at].spots;
      std::erase_if(spots, [](const Spot& spot) { return spot.left.complex; });
      for (const Spot& spot : selection_.fields[at].spots) {
        if (spot.right.pattern == kNone) continue;
        if (spot.left.pattern == kNone) return false;
        spots.push_back(spot);
      }
      if (!equality_carries_over(comparison_, spots, &Spot::left)) return false;
      if (exactly && !equality_carries_over(comparison_, spots, &Spot::right)) return false;
    }
    return true;
  }

  [[nodiscard]] bool keeps_references(const IdentityConstraint& old) const {
    if (old.kind != KeyKind::Keyref || !has_fields_of(selection_, left_, old)) return false;
    const IdentityConstraint& old_key = left_.constraints[old.refers_to];
    // A key of an inner scope counts only if no other inner scope has it.
    const Unfolding inside(comparison_, sites_of(comparison_.pairings, scope_), {});
    std::vector<Id> inner;
    for (const Unfolding::Vertex& vertex : inside.vertices) {
      if (vertex.parent != kNone) inner.push_back(vertex.site.element);
    }
    sort_unique(inner);
    const bool has_inner_keys = std::ranges::any_of(inner, [&](Id element) {
      return has_constraint(left_, comparison_.pairings.elements[element].type, old.refers_to);
    });
    for (const Id element : has_inner_keys ? inner : std::vector<Id>{}) {
      const ElementPairing& it = comparison_.pairings.elements[element];
      const bool had_key = has_constraint(left_, it.type, old.refers_to);
      for (const Id type : it.candidates) {
        if (has_constraint(right_, type, it_.refers_to) != had_key) return false;
      }
      if (had_key && !keeps_key(element, old_key, true)) return false;
    }
    return !has_constraint(left_, left_type_, old.refers_to) ||
           (has_constraint(right_, right_type_, it_.refers_to) &&
            keeps_key(scope_, old_key, false));
  }

  // A reference together with the left key that it names.
  void add_matched_references(Finding& finding, const IdentityConstraint& old) {
    const IdentityConstraint& old_key = left_.constraints[old.refers_to];
    if (old_key.fields.size() != it_.fields.size()) return;
    const Unfolding all(comparison_, sites_of(comparison_.pairings, scope_),
                        {{&right_, &it_.selector},
                         {&left_, &old_key.selector},
                         {&right_, &right_.constraints[it_.refers_to].selector}},
                        2);
    const Selection references(comparison_, all, 0, right_, it_);
    const Selection keys(comparison_, all, 1, left_, old_key);
    std::vector<Spot> targets = keys.targets;
    std::ranges::stable_partition(targets,
                                  [&](const Spot& it) { return !all.selects(it.vertex, 2); });
    targets.resize(std::min(targets.size(), kMostShown));
    KeyWitnesses witnesses{comparison_, all, finding};
    for (const Spot& key : targets) {
      for (std::size_t at = 0; at < std::min(references.targets.size(), kMostShown); ++at) {
        const std::vector<Meeting> found =
            meetings(comparison_, all, {&references.targets[at], 1}, {&key, 1});
        if (!found.empty()) witnesses.add_equal(references, keys, found[0], &Spot::left);
      }
    }
  }

  void check_references(std::span<const Spot> targets) {
    if (std::ranges::any_of(covering_, [&](const auto* old) { return keeps_references(*old); }))
      return;
    KeyWitnesses witnesses =
        witnesses_for(fmt::format("{}{} to be a value of {}", field_texts(), in_each(),
                                  quote(right_.constraints[it_.refers_to].name)));
    for (const Spot& target : targets.first(std::min(targets.size(), kMostShown)))
      witnesses.add_filled(selection_, selection_.number_of(target.vertex));
    for (const IdentityConstraint* old : covering_) {
      if (old->kind == KeyKind::Keyref) add_matched_references(witnesses.finding, *old);
    }
  }

  Comparison& comparison_;
  const Grammar& left_;
  const Grammar& right_;
  std::vector<Finding>& findings_;
  Id scope_;
  Id right_type_;
  Id left_type_;
  Id index_;
  const IdentityConstraint& it_;
  // With the constraint's selector, and then those of the left element.
  Unfolding unfolding_;
  Selection selection_;
  // The left element's constraints that select all its targets.
  std::vector<const IdentityConstraint*> covering_;
};

}  // namespace

void compare_keys(Comparison& comparison, std::vector<Finding>& findings) {
  for (Id scope = 0; scope < comparison.pairings.elements.size(); ++scope) {
    for (const Id type : comparison.pairings.elements[scope].candidates) {
      for (const Id constraint : comparison.right.grammar.elements[type].constraints)
        KeyComparison(comparison, scope, type, constraint, findings).run();
    }
  }
}

}  // namespace hedgerow::schema::identity
