// XML Schema's unique, key and keyref, with the words of validate/identity_constraints.hpp. A *row*
// is a target with a value for each field.
//
// Example: `library` has the key book/@isbn and the keyref loan/@book, and the tree is
// <library><loan book="a"/></library>. The first round finds no row of the key, and adds a book
// with an isbn. The second copies that isbn to the loan, and the third finds all right.
#include <set>

#include "schema/samples/repairs.hpp"

namespace hedgerow::schema {
namespace {

class KeyRepair {
 public:
  KeyRepair(SampleNode& root, Repairs& repairs)
      : repairs_(repairs), grammar_(repairs.grammar.grammar), places_(places_in(root)) {}

  Repairs::Result run() {
    for (const auto step : {&KeyRepair::complete, &KeyRepair::separate, &KeyRepair::resolve}) {
      for (Id scope = 0; scope < places_.size(); ++scope) {
        for (const Id constraint : grammar_.elements[places_[scope].node->type].constraints) {
          const Result result = (this->*step)(scope, grammar_.constraints[constraint]);
          if (result == Result::Right) continue;
          repairs_.failed_constraint = &grammar_.constraints[constraint];
          return result;
        }
      }
    }
    return has_new_values_ ? Result::Changed : Result::Right;
  }

 private:
  using Result = Repairs::Result;
  using Kind = IdentityConstraint::Kind;

  // A node that a field selects.
  struct Hit {
    Id place;
    // Nothing for an element that is nil or has no simple type.
    std::optional<ValueSlot> slot;
    bool is_allowed = true;
  };
  struct Row {
    Id place;
    std::vector<ValueSlot> fields;
  };

  static Result changed_if(bool done) { return done ? Result::Changed : Result::Failed; }

  [[nodiscard]] bool leads(const KeyPath& path, const std::vector<TreePlace>& places, Id from,
                           Id to) const {
    for (auto step = path.steps.rbegin(); step != path.steps.rend(); ++step) {
      if (to == from || !grammar_.name_classes[*step].contains(places[to].node->name)) return false;
      to = places[to].parent;
    }
    return to == from || path.from_descendants;
  }

  std::vector<Id> targets(Id scope, const IdentityConstraint& constraint) {
    std::vector<Id> found;
    repairs_.budget.tick(places_[scope].end - scope);
    for (Id place = scope; place < places_[scope].end; ++place) {
      if (std::ranges::any_of(constraint.selector.paths, [&](const KeyPath& path) {
            return leads(path, places_, scope, place);
          })) {
        found.push_back(place);
      }
    }
    return found;
  }

  Hit element_hit(Id place, SampleNode& node, Kind kind) {
    const ElementType& element = grammar_.elements[node.type];
    Hit hit{place, repairs_.content_slot(node)};
    hit.is_allowed = (hit.slot || node.variant.nil == Variant::Nil::True) &&
                     !(element.nillable && kind == Kind::Key);
    return hit;
  }

  std::vector<Hit> hits(const std::vector<TreePlace>& places, Id target, const KeyExpression& field,
                        Kind kind) {
    std::vector<Hit> found;
    repairs_.budget.tick(places[target].end - target);
    for (Id place = target; place < places[target].end; ++place) {
      bool is_selected = false;
      NameClass attributes;
      for (const KeyPath& path : field.paths) {
        if (!leads(path, places, target, place)) continue;
        is_selected = is_selected || path.attribute == kNone;
        if (path.attribute != kNone)
          attributes = attributes | grammar_.name_classes[path.attribute];
      }
      if (is_selected) found.push_back(element_hit(place, *places[place].node, kind));
      if (attributes.empty()) continue;
      repairs_.for_each_attribute(*places[place].node, [&](Name name, ValueSlot slot) {
        if (attributes.contains(name)) found.push_back({place, slot});
      });
    }
    return found;
  }

  std::vector<Row> rows(Id scope, const IdentityConstraint& constraint) {
    std::vector<Row> found;
    for (const Id target : targets(scope, constraint)) {
      Row row{target, {}};
      for (const KeyExpression& field : constraint.fields) {
        for (const Hit& hit : hits(places_, target, field, constraint.kind)) {
          if (hit.slot) row.fields.push_back(*hit.slot);
        }
      }
      if (row.fields.size() == constraint.fields.size()) found.push_back(std::move(row));
    }
    return found;
  }

  std::string key_of(const ValueSlot& slot) {
    if (slot.is_default() && !slot.otherwise->key.empty()) return slot.otherwise->key;
    static const DatatypePtr untyped = Datatype::built_in("string");
    const Datatype* datatype = repairs_.datatype_of(slot);
    const SampleValue value = slot.value();
    std::string key;
    (datatype != nullptr ? *datatype : *untyped).key_of(value.text, value, key);
    return key;
  }

  std::string key_of(const Row& row) {
    std::string key;
    for (const ValueSlot& slot : row.fields) key += key_of(slot) + '\0' + '\n';
    return key;
  }

  // Fields: at most one node each, and for a key exactly one.

  bool add_field(SampleNode& target, const KeyExpression& field) {
    const std::vector<TreePlace> places = places_in(target);
    for (const KeyPath& path : field.paths) {
      const auto add_attribute = [&](SampleNode& node) {
        return repairs_.editor.add_attribute(node, grammar_.name_classes[path.attribute]);
      };
      for (Id place = 0; path.attribute != kNone && place < places.size(); ++place) {
        if (leads(path, places, 0, place) && add_attribute(*places[place].node)) return true;
      }
      const auto make = [&](Id type, Name name) -> std::optional<SampleNode> {
        auto node = repairs_.trees.smallest_element(type, name);
        if (!node) return std::nullopt;
        if (path.attribute == kNone) return repairs_.content_slot(*node) ? node : std::nullopt;
        const bool has_it = std::ranges::any_of(node->attributes, [&](const SampleAttribute& it) {
          return grammar_.name_classes[path.attribute].contains(it.name);
        });
        return has_it || add_attribute(*node) ? node : std::nullopt;
      };
      if (repairs_.editor.add_descendant(target, path, make)) return true;
    }
    return false;
  }

  Result remove_one_of(const std::vector<Hit>& found) {
    return changed_if(std::any_of(found.rbegin(), found.rend(), [&](const Hit& hit) {
      return repairs_.remove(places_, hit.place, hit.slot.value_or(ValueSlot()));
    }));
  }

  // From the last target to the first, since an addition spoils only later places.
  Result complete(Id scope, const IdentityConstraint& constraint) {
    const std::vector<Id> all = targets(scope, constraint);
    Id first_changed = kNone;
    for (auto target = all.rbegin(); target != all.rend(); ++target) {
      for (const KeyExpression& field : constraint.fields) {
        if (first_changed < places_[*target].end) break;
        const std::vector<Hit> found = hits(places_, *target, field, constraint.kind);
        if (found.size() > 1 || (found.size() == 1 && !found[0].is_allowed))
          return remove_one_of(found);
        if (!found.empty() || constraint.kind != Kind::Key) continue;
        SampleNode& node = *places_[*target].node;
        const bool was_needed = node.needed;
        if (!add_field(node, field)) return changed_if(repairs_.remove(places_, *target));
        node.needed = was_needed;
        first_changed = *target;
      }
    }
    return first_changed == kNone ? Result::Right : Result::Changed;
  }

  // Distinct rows.

  Result separate(Id scope, const IdentityConstraint& constraint) {
    if (constraint.kind == Kind::Keyref) return Result::Right;
    std::vector<Row> all = rows(scope, constraint);
    std::ranges::stable_sort(all, {}, [](const Row& row) {
      return std::ranges::count_if(row.fields, &ValueSlot::is_free);
    });
    std::set<std::string> taken;
    for (const Row& row : all) {
      const auto is_new = [&] { return taken.insert(key_of(row)).second; };
      if (is_new()) continue;
      if (!vary_fields(row, 0, is_new)) return remove_row(row, constraint);
      has_new_values_ = true;
    }
    return Result::Right;
  }

  // One field if that is enough, and otherwise two.
  bool vary_fields(const Row& row, std::size_t from, const std::function<bool()>& is_good) {
    for (std::size_t at = from; at < row.fields.size(); ++at) {
      if (repairs_.vary(row.fields[at], is_good)) return true;
    }
    return from == 0 && row.fields.size() > 1 &&
           repairs_.vary(row.fields[0], [&] { return vary_fields(row, 1, is_good); });
  }

  Result remove_row(const Row& row, const IdentityConstraint& constraint) {
    if (constraint.kind == Kind::Key) return changed_if(repairs_.remove(places_, row.place));
    for (const KeyExpression& field : constraint.fields) {
      const Result result = remove_one_of(hits(places_, row.place, field, constraint.kind));
      if (result == Result::Changed) return result;
    }
    return Result::Failed;
  }

  // References.

  [[nodiscard]] std::vector<Id> scopes_within(Id scope, Id constraint) const {
    std::vector<Id> found;
    for (Id place = scope; place < places_[scope].end; ++place) {
      const std::vector<Id>& declared = grammar_.elements[places_[place].node->type].constraints;
      if (std::ranges::find(declared, constraint) != declared.end()) found.push_back(place);
    }
    return found;
  }

  Result resolve(Id scope, const IdentityConstraint& constraint) {
    if (constraint.kind != Kind::Keyref) return Result::Right;
    const std::vector<Row> references = rows(scope, constraint);
    if (references.empty()) return Result::Right;
    std::vector<Row> keys;
    std::set<std::string> known;
    for (const Id inner : scopes_within(scope, constraint.refers_to)) {
      for (Row& row : rows(inner, grammar_.constraints[constraint.refers_to])) {
        // A key that two inner scopes have would identify nothing.
        const auto is_new = [&] { return known.insert(key_of(row)).second; };
        if (!is_new() && vary_fields(row, 0, is_new)) has_new_values_ = true;
        keys.push_back(std::move(row));
      }
    }
    for (const Row& reference : references) {
      if (known.contains(key_of(reference))) continue;
      has_new_values_ = true;
      if (!keys.empty()) std::ranges::rotate(keys, keys.begin() + 1);
      if (std::ranges::any_of(keys, [&](const Row& key) { return unify(reference, key, false); }))
        continue;
      if (std::ranges::any_of(keys, [&](const Row& key) { return unify(reference, key, true); }))
        return Result::Changed;
      // Another row is of no use if there is one that no reference has claimed.
      const bool has_spare = std::ranges::any_of(keys, [](const Row& key) {
        return std::ranges::all_of(key.fields, &ValueSlot::is_free);
      });
      if (!has_spare && add_row(scope, constraint.refers_to)) return Result::Changed;
      return remove_row(reference, constraint);
    }
    return Result::Right;
  }

  bool copy(const ValueSlot& from, const ValueSlot& to) {
    const SampleValue value = from.value();
    if (!repairs_.can_take(to, value)) return false;
    SampleValue old = std::exchange(to.text->value, value);
    if (key_of(from) == key_of(to)) return true;
    to.text->value = std::move(old);
    return false;
  }

  // A key that has had to change is pinned, so that the next reference leaves it alone.
  bool unify(const Row& reference, const Row& key, bool may_change_key) {
    std::vector<std::pair<SampleText*, SampleText>> before;
    for (std::size_t at = 0; at < key.fields.size(); ++at) {
      const ValueSlot& source = reference.fields[at];
      const ValueSlot& target = key.fields[at];
      for (SampleText* text : {source.text, target.text}) {
        if (text != nullptr) before.emplace_back(text, *text);
      }
      if (key_of(source) == key_of(target) || copy(target, source)) continue;
      if (may_change_key && target.is_free() &&
          (copy(source, target) || repairs_.vary(source, [&] { return copy(source, target); }) ||
           (source.is_free() && repairs_.vary(target, [&] { return copy(target, source); })))) {
        target.text->pinned = true;
        continue;
      }
      for (auto old = before.rbegin(); old != before.rend(); ++old) *old->first = old->second;
      return false;
    }
    return true;
  }

  bool add_row(Id scope, Id key) {
    const IdentityConstraint& constraint = grammar_.constraints[key];
    const auto make_target = [&](Id type, Name name) -> std::optional<SampleNode> {
      auto node = repairs_.trees.smallest_element(type, name);
      return node && add_missing_fields(*node, constraint) ? node : std::nullopt;
    };
    const std::vector<Id> scopes = scopes_within(scope, key);
    for (const Id inner : scopes) {
      for (const Id target : targets(inner, constraint)) {
        SampleNode whole = *places_[target].node;
        if (whole.marked || !lacks_field(whole, constraint) ||
            !add_missing_fields(whole, constraint)) {
          continue;
        }
        *places_[target].node = std::move(whole);
        return true;
      }
      for (const KeyPath& path : constraint.selector.paths) {
        if (repairs_.editor.add_descendant(*places_[inner].node, path, make_target)) return true;
      }
    }
    const auto make_scope = [&](Id type, Name name) -> std::optional<SampleNode> {
      const std::vector<Id>& declared = grammar_.elements[type].constraints;
      if (std::ranges::find(declared, key) == declared.end()) return std::nullopt;
      return repairs_.trees.smallest_element(type, name);
    };
    return scopes.empty() &&
           repairs_.editor.add_descendant(*places_[scope].node, {true}, make_scope);
  }

  bool lacks_field(SampleNode& target, const IdentityConstraint& constraint) {
    return std::ranges::any_of(constraint.fields, [&](const KeyExpression& field) {
      return hits(places_in(target), 0, field, constraint.kind).empty();
    });
  }

  bool add_missing_fields(SampleNode& target, const IdentityConstraint& constraint) {
    return std::ranges::all_of(constraint.fields, [&](const KeyExpression& field) {
      return !hits(places_in(target), 0, field, constraint.kind).empty() ||
             add_field(target, field);
    });
  }

  Repairs& repairs_;
  const Grammar& grammar_;
  std::vector<TreePlace> places_;
  bool has_new_values_ = false;
};

}  // namespace

Repairs::Result repair_keys(SampleNode& root, Repairs& repairs) {
  if (repairs.grammar.grammar.constraints.empty()) return Repairs::Result::Right;
  return KeyRepair(root, repairs).run();
}

}  // namespace hedgerow::schema
