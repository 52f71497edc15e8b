#include "schema/comparison/identity_values.hpp"

#include <fmt/core.h>

#include "core/text.hpp"
#include "schema/datatypes/definition.hpp"

namespace hedgerow::schema::identity {
namespace {

// Types with the same signature accept the same strings, with the same values and roles.
std::string signature(const Datatype& datatype) {
  const Datatype::Definition& it = datatype.definition();
  std::string text = fmt::format("({} {} {} {} {} {} {} {} {} {}", static_cast<int>(it.variety),
                                 static_cast<int>(it.primitive), static_cast<int>(it.rule),
                                 static_cast<int>(it.role), static_cast<int>(it.white_space),
                                 it.collapses_only_spaces, it.min_length, it.max_length,
                                 it.total_digits, it.fraction_digits);
  for (const auto& bound : {it.lower, it.upper})
    text += bound ? fmt::format(" {}{}", bound->is_inclusive, bound->text) : " -";
  if (it.enumeration) text += "\3" + joined(it.enumeration->keys, "\4");
  for (const auto& pattern : it.patterns) text += "\5" + joined(pattern->sources, "\4");
  for (const DatatypePtr& member : it.members) text += signature(*member);
  return text + "\6";
}

std::string signature(OpenGrammar& open, Id pattern) {
  const Pattern it = open.patterns[pattern];
  std::vector<std::string> parts;
  if (it.kind == PatternKind::Data || it.kind == PatternKind::Value) {
    parts = {signature(*open.grammar.datatypes[it.datatype()]),
             it.kind == PatternKind::Data ? signature(open, it.except())
                                          : std::string(open.patterns.key(pattern))};
  } else if (it.kind == PatternKind::Choice || it.kind == PatternKind::Interleave) {
    for (const Id part : open.patterns.operands(pattern)) parts.push_back(signature(open, part));
    std::ranges::sort(parts);
  } else if (it.kind == PatternKind::Group) {
    for (; open.patterns[pattern].kind == PatternKind::Group;
         pattern = open.patterns[pattern].second())
      parts.push_back(signature(open, open.patterns[pattern].first()));
    parts.push_back(signature(open, pattern));
  } else if (it.kind == PatternKind::List || it.kind == PatternKind::Repeat) {
    parts = {signature(open, it.inner()), fmt::format("{} {}", it.least(), it.most())};
  }
  return fmt::format("{}({}\6", static_cast<int>(it.kind), joined(parts, "\4"));
}

// Types with the same rule give the same value to each string that both accept.
std::string equality_rule(const Datatype& datatype) {
  const Datatype::Definition& it = datatype.definition();
  if (it.variety == Datatype::Variety::Atomic) {
    return fmt::format("{} {}", static_cast<int>(std::max(it.primitive, Primitive::String)),
                       static_cast<int>(it.white_space));
  }
  std::string first = equality_rule(*it.members[0]);
  if (it.variety == Datatype::Variety::List) return "list of " + first;
  if (std::ranges::all_of(it.members,
                          [&](const DatatypePtr& one) { return equality_rule(*one) == first; }))
    return first;
  // The last member takes whatever the others leave, so its facets do not matter.
  std::string rule = "union of ";
  for (std::size_t at = 0; at + 1 < it.members.size(); ++at) rule += signature(*it.members[at]);
  return rule + equality_rule(*it.members.back());
}

// Whether strings that are equal as values of `fine` are equal as values of `coarse`.
bool refines(const Datatype& fine, const Datatype& coarse) {
  const Datatype::Definition& one = fine.definition();
  const Datatype::Definition& other = coarse.definition();
  if (one.variety != Datatype::Variety::Atomic || one.primitive > Primitive::String) return false;
  if (other.variety != Datatype::Variety::Atomic) {
    return (other.variety == Datatype::Variety::List || one.white_space == WhiteSpace::Preserve) &&
           std::ranges::all_of(other.members,
                               [&](const DatatypePtr& member) { return refines(fine, *member); });
  }
  return other.primitive != Primitive::QName && other.primitive != Primitive::Notation &&
         one.white_space <= other.white_space;
}

bool has_same_default(const Spot& spot) {
  const auto literal = [](const Typing& it) {
    return it.given != nullptr ? it.given->literal : "";
  };
  // The key of a QName has the namespace that its schema binds the prefix to.
  if (spot.left.given != nullptr && spot.right.given != nullptr &&
      spot.left.given->literal.find(':') != std::string::npos)
    return spot.left.given->key == spot.right.given->key;
  return literal(spot.left) == literal(spot.right);
}

}  // namespace

std::uint8_t roles_in(const Datatype& datatype) {
  std::uint8_t roles = datatype.variety() == Datatype::Variety::List ? Several : 0;
  for (const DatatypePtr& member : datatype.members()) roles |= roles_in(*member);
  if (datatype.variety() != Datatype::Variety::Atomic) return roles;
  const NameRole role = datatype.definition().role;
  return role == NameRole::Id            ? Defines
         : role == NameRole::IdReference ? Refers
         : role == NameRole::Entity      ? NamesEntity
                                         : Plain;
}

std::uint8_t roles_in(OpenGrammar& grammar, Id pattern) {
  if ((grammar.patterns[pattern].has & Pattern::Values) == 0) return Plain;
  std::uint8_t roles = 0;
  for (const Id leaf : grammar.derivatives.all_leaves(pattern, Pattern::Values | Pattern::Texts)) {
    const Pattern it = grammar.patterns[leaf];
    if (it.kind == PatternKind::Text) {
      roles |= Plain;
    } else if (it.kind == PatternKind::List) {
      roles |= roles_in(grammar, it.inner());
    } else {
      roles |= roles_in(*grammar.grammar.datatypes[it.datatype()]);
    }
  }
  if (grammar.grammar.checks_ids || (roles & (Defines | Refers)) == 0) return roles;
  return static_cast<std::uint8_t>((roles & ~(Defines | Refers)) | Plain);
}

bool has_same_type(Comparison& comparison, const Spot& spot) {
  return spot.left.pattern != kNone && spot.right.pattern != kNone &&
         signature(comparison.left, spot.left.pattern) ==
             signature(comparison.right, spot.right.pattern);
}

const Datatype& compared_as(const Grammar& grammar, Id pattern) {
  static const DatatypePtr untyped = Datatype::built_in("string");
  const Pattern it = grammar.patterns[pattern];
  const bool is_typed = it.kind == PatternKind::Data || it.kind == PatternKind::Value;
  return is_typed ? *grammar.datatypes[it.datatype()] : *untyped;
}

bool equality_carries_over(Comparison& comparison, std::span<const Spot> spots,
                           Typing Spot::*from) {
  const bool from_left = from == &Spot::left;
  const Grammar& source = from_left ? comparison.left.grammar : comparison.right.grammar;
  const Grammar& goal = from_left ? comparison.right.grammar : comparison.left.grammar;
  std::vector<std::pair<const Datatype*, const Datatype*>> types;
  for (const Spot& spot : spots) {
    const Typing& other = from_left ? spot.right : spot.left;
    if ((spot.*from).pattern == kNone) continue;
    if (other.pattern == kNone || !has_same_default(spot)) return false;
    types.emplace_back(&compared_as(source, (spot.*from).pattern),
                       &compared_as(goal, other.pattern));
  }
  sort_unique(types);
  return std::ranges::all_of(types,
                             [](const auto& pair) {
                               return equality_rule(*pair.first) == equality_rule(*pair.second);
                             }) ||
         std::ranges::all_of(types, [&](const auto& pair) {
           return refines(*pair.first, *pair.second) &&
                  equality_rule(*pair.second) == equality_rule(*types[0].second);
         });
}

Id written_pattern(Comparison& comparison, const Unfolding& unfolding, const Spot& spot) {
  if (spot.is_attribute()) return spot.left.pattern;
  const Id content = unfolding.vertices[spot.vertex].site.content;
  return comparison.left.derivatives.assuming_attributes(
      comparison.pairings.contents[content].left);
}

bool fits(Comparison& comparison, const Unfolding& unfolding, const Spot& spot,
          const SampleValue& value) {
  const auto matches = [&](OpenGrammar& open, Id pattern) {
    return open.tests.match(open.tests.test_for(pattern), value.text, value) != kNone;
  };
  if (spot.left_out) return value.text.empty();
  if (!matches(comparison.left, written_pattern(comparison, unfolding, spot))) return false;
  return spot.right.pattern == kNone ||
         matches(comparison.right,
                 comparison.right.derivatives.assuming_attributes(spot.right.pattern));
}

std::vector<SampleValue> trial_values(Comparison& comparison, const Unfolding& unfolding,
                                      const Spot& spot) {
  std::vector<SampleValue> values;
  const auto add_series = [&](ValueSampler& sampler, Id pattern) {
    for (Id number = 0; number < 3; ++number) {
      if (auto value = sampler.distinct(pattern, number)) values.push_back(std::move(*value));
    }
  };
  if (!spot.left_out) add_series(comparison.values, written_pattern(comparison, unfolding, spot));
  for (const Typing& it : {spot.left, spot.right}) {
    if (it.given != nullptr) values.emplace_back(it.given->literal);
  }
  for (const char* text : {"x", "1", "true", "x y", "0a"}) values.emplace_back(text);
  if (spot.right.pattern != kNone && !spot.left_out) {
    ValueSampler on_right(comparison.right, comparison.budget);
    add_series(on_right, comparison.right.derivatives.assuming_attributes(spot.right.pattern));
  }
  for (std::size_t at = 0, plain = values.size(); at < plain; ++at) {
    const std::string text = values[at].text;
    for (const std::string& other :
         {"0" + text, "+" + text, text + ".0", " " + text, "\t" + text}) {
      values.push_back(values[at]);
      values.back().text = other;
    }
  }
  for (const char* text : {"0A", "x  y", "x\ty", ""}) values.emplace_back(text);
  return values;
}

}  // namespace hedgerow::schema::identity
