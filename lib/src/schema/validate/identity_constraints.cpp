#include "schema/validate/identity_constraints.hpp"

#include <fmt/core.h>

#include "core/text.hpp"

namespace hedgerow::schema {
namespace {

using ConstraintKind = IdentityConstraint::Kind;

std::string called(const IdentityConstraint& constraint) {
  const char* kind = constraint.kind == ConstraintKind::Key      ? "key"
                     : constraint.kind == ConstraintKind::Keyref ? "keyref"
                                                                 : "unique constraint";
  return fmt::format("the {} {}", kind, quote(constraint.name));
}

}  // namespace

bool IdentityConstraints::leads_here(const KeyPath& path, std::size_t from_depth) const {
  const std::size_t steps = path.steps.size();
  const std::size_t below = names_.size() - from_depth;
  if (path.from_descendants ? below < steps : below != steps) return false;
  for (std::size_t back = 1; back <= steps; ++back) {
    if (!grammar_.name_classes[path.steps[steps - back]].contains(names_[names_.size() - back]))
      return false;
  }
  return true;
}

const IdentityConstraint& IdentityConstraints::constraint_of(const Target& target) const {
  return grammar_.constraints[scopes_[target.scope].constraint];
}

bool IdentityConstraints::open(Name name, std::span<const Id> constraints,
                               std::span<const Attribute> attributes) {
  names_.push_back(name);
  const std::size_t depth = names_.size();
  for (const Id constraint : constraints) scopes_.push_back({constraint, depth});
  for (std::size_t at = 0; at < scopes_.size(); ++at) {
    const IdentityConstraint& constraint = grammar_.constraints[scopes_[at].constraint];
    const auto selects = [&](const KeyPath& path) { return leads_here(path, scopes_[at].depth); };
    if (std::ranges::any_of(constraint.selector.paths, selects))
      targets_.push_back({at, depth, log_.here(), std::vector<Field>(constraint.fields.size())});
  }
  for (std::size_t target = 0; target < targets_.size(); ++target) {
    for (std::size_t field = 0; field < targets_[target].fields.size(); ++field)
      match_field(target, field, attributes);
  }
  return !open_fields_.empty() && open_fields_.back().depth == depth;
}

void IdentityConstraints::match_field(std::size_t target, std::size_t field,
                                      std::span<const Attribute> attributes) {
  Target& it = targets_[target];
  const std::vector<KeyPath>& paths = constraint_of(it).fields[field].paths;
  // A node that several branches select is still one node.
  if (std::ranges::any_of(paths, [&](const KeyPath& path) {
        return path.attribute == kNone && leads_here(path, it.depth);
      })) {
    open_fields_.push_back({names_.size(), target, field});
  }
  for (const Attribute& attribute : attributes) {
    if (std::ranges::any_of(paths, [&](const KeyPath& path) {
          return path.attribute != kNone &&
                 grammar_.name_classes[path.attribute].contains(attribute.name) &&
                 leads_here(path, it.depth);
        })) {
      fill(it, field, attribute.value);
    }
  }
}

void IdentityConstraints::fill(Target& target, std::size_t field, const Value& value) {
  const IdentityConstraint& constraint = constraint_of(target);
  const auto complain = [&](const char* fault) {
    log_.report(fmt::format("the field {} of {} {}", constraint.fields[field].text,
                            called(constraint), fault));
  };
  Field& it = target.fields[field];
  if (std::exchange(it.matched, true)) return complain("selects more than one node");
  if (value.sort == Value::Sort::Complex) return complain("selects an element with no simple type");
  if (value.nillable && constraint.kind == ConstraintKind::Key)
    return complain("selects an element that is nillable");
  if (value.sort == Value::Sort::Nil) return;
  static const DatatypePtr untyped = Datatype::built_in("string");
  // A value that does not fit its type has been reported.
  it.has_value =
      (value.datatype != nullptr ? *value.datatype : *untyped).key_of(value.text, context_, it.key);
  it.text = value.text;
}

void IdentityConstraints::close(const Value& value) {
  const std::size_t depth = names_.size();
  for (; !open_fields_.empty() && open_fields_.back().depth == depth; open_fields_.pop_back())
    fill(targets_[open_fields_.back().target], open_fields_.back().field, value);
  for (; !targets_.empty() && targets_.back().depth == depth; targets_.pop_back())
    finish(targets_.back());
  std::size_t outer = scopes_.size();
  while (outer > 0 && scopes_[outer - 1].depth == depth) --outer;
  for (std::size_t at = outer; at < scopes_.size(); ++at) {
    if (grammar_.constraints[scopes_[at].constraint].kind == ConstraintKind::Keyref) {
      check_references(scopes_[at]);
    } else {
      pass_keys_up(scopes_[at]);
    }
  }
  while (scopes_.size() > outer) scopes_.pop_back();
  names_.pop_back();
}

void IdentityConstraints::finish(const Target& target) {
  const IdentityConstraint& constraint = constraint_of(target);
  std::string key;
  for (const Field& field : target.fields) {
    if (!field.matched && constraint.kind == ConstraintKind::Key) {
      log_.report(fmt::format("{} needs {}, which is missing", called(constraint),
                              constraint.fields[index_in(target.fields, field)].text),
                  target.location);
    }
    if (!field.has_value) return;
    if (target.fields.size() > 1) key += std::to_string(field.key.size()) + ':';
    key += field.key;
  }
  const auto as_written = [&] {
    std::vector<std::string> texts;
    texts.reserve(target.fields.size());
    for (const Field& field : target.fields) texts.push_back(quote(shortened(field.text, 60)));
    return texts.size() == 1 ? texts[0] : "(" + joined(texts, ", ") + ")";
  };
  Table& table = scopes_[target.scope].table;
  const Id entry = table.keys.add(key);
  if (entry == table.lines.size()) {
    table.lines.push_back(static_cast<Id>(target.location.line));
    if (constraint.kind != ConstraintKind::Keyref) return;
    xml::Bookmarks::Mark mark = places_.here(log_, true);
    mark.line = static_cast<Id>(target.location.line);
    mark.column = static_cast<Id>(target.location.column);
    table.places.emplace_back(table.texts.add(as_written()), mark);
  } else if (constraint.kind != ConstraintKind::Keyref) {
    log_.report(fmt::format("the value {} of {} is already used on line {}", as_written(),
                            called(constraint), table.lines[entry]),
                target.location);
  }
}

void IdentityConstraints::pass_keys_up(const Scope& scope) {
  for (Scope& outer : scopes_) {
    if (outer.depth == scope.depth) break;
    if (grammar_.constraints[outer.constraint].refers_to != scope.constraint) continue;
    for (Id entry = 0; entry < scope.table.keys.size(); ++entry) {
      const Id id = outer.inner_keys.add(scope.table.keys[entry]);
      outer.inner_counts.resize(outer.inner_keys.size(), 0);
      ++outer.inner_counts[id];
    }
  }
}

void IdentityConstraints::check_references(const Scope& scope) {
  const IdentityConstraint& constraint = grammar_.constraints[scope.constraint];
  const Names* own_keys = nullptr;
  for (auto at = scopes_.rbegin(); at != scopes_.rend() && at->depth == scope.depth; ++at) {
    if (at->constraint == constraint.refers_to) own_keys = &at->table.keys;
  }
  for (Id entry = 0; entry < scope.table.keys.size(); ++entry) {
    const std::string_view key = scope.table.keys[entry];
    if (own_keys != nullptr && own_keys->find(key) != kNone) continue;
    // A key that two inner scopes have identifies nothing out here.
    const Id inner = scope.inner_keys.find(key);
    if (inner != kNone && scope.inner_counts[inner] == 1) continue;
    const auto& [text, mark] = scope.table.places[entry];
    log_.add(places_.problem_at(
        mark,
        fmt::format("the value {} of {} is that of {} element under {}", scope.table.texts[text],
                    called(constraint), inner == kNone ? "no" : "more than one",
                    called(grammar_.constraints[constraint.refers_to]))));
  }
}

}  // namespace hedgerow::schema
