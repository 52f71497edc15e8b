#include "xpath/analysis/attribute_bits.hpp"

#include "core/sizes.hpp"
#include "schema/samples/repairs.hpp"
#include "xpath/analysis/typed_schema.hpp"

namespace hedgerow::analysis {
namespace {

// The index of the constant that the attribute has, or their number if it has none.
std::size_t constant_in(const AskedAttribute& bits, const std::vector<Id>& solution) {
  const auto found =
      std::ranges::find_if(bits.equals, [&](Id variable) { return contains(solution, variable); });
  return static_cast<std::size_t>(found - bits.equals.begin());
}

}  // namespace

using schema::Pattern;
using schema::PatternKind;
using schema::Patterns;

AttributeBits::AttributeBits(const Grammar& grammar, std::map<Id, AskedAttribute> asked, Bdds& bdds)
    : grammar_(grammar), asked_(std::move(asked)), bdds_(bdds) {
  for (const auto& [name_class, bits] : asked_) {
    variables_.push_back(bits.present);
    variables_.insert(variables_.end(), bits.equals.begin(), bits.equals.end());
  }
  sort_unique(variables_);
}

const AskedAttribute* AttributeBits::asked(Id name_class) const {
  const auto found = asked_.find(name_class);
  return found == asked_.end() ? nullptr : &found->second;
}

ValueChoices AttributeBits::values_of(const Grammar::Attribute& attribute,
                                      const AskedAttribute& bits) const {
  if (bits.constants.empty()) return {};
  if (!grammar_.dtd) return free_values(bits.constants);
  return declared_values(grammar_.dtd->declarations(), *attribute.declaration, bits.constants);
}

Bdd AttributeBits::only(const std::vector<Id>& variables, Id present, Id equals) {
  std::vector<Id> true_ones{present, equals};
  std::erase(true_ones, kNone);
  sort_unique(true_ones);
  return bdds_.cube(variables, true_ones);
}

Bdd AttributeBits::allowed(const Grammar::Type& type) {
  if (type.typed_form != kNone) {
    Bdd all = family(grammar_.typed->forms[type.typed_form].attributes, true);
    // A wildcard that is repeated does not repeat a name.
    for (const auto& [name_class, bits] : asked_) {
      Bdd at_most_one = only(bits.equals, kNone, kNone);
      for (const Id equals : bits.equals)
        at_most_one = bdds_.either(at_most_one, only(bits.equals, kNone, equals));
      all = bdds_.both(all, at_most_one);
    }
    return all;
  }
  Bdd all = Bdds::kTrue;
  for (auto entry = asked_.rbegin(); entry != asked_.rend(); ++entry) {
    const AskedAttribute& bits = entry->second;
    std::vector<Id> own = bits.equals;
    own.push_back(bits.present);
    sort_unique(own);
    const auto offered =
        where(std::span(type.attributes), &Grammar::Attribute::name_class, entry->first);
    Bdd any = offered.empty() || !offered[0].required ? only(own, kNone, kNone) : Bdds::kFalse;
    if (!offered.empty()) {
      const ValueChoices values = values_of(offered[0], bits);
      if (values.has_other) any = bdds_.either(any, only(own, bits.present, kNone));
      for (std::size_t at = 0; at < bits.equals.size(); ++at) {
        if (values.constants[at]) any = bdds_.either(any, only(own, bits.present, bits.equals[at]));
      }
    }
    all = bdds_.both(all, any);
  }
  return all;
}

Bdd AttributeBits::with_property(const Grammar::Type& type, bool Grammar::Attribute::*property,
                                 Bdd if_unasked) {
  Bdd any = Bdds::kFalse;
  for (const Grammar::Attribute& attribute : type.attributes) {
    if (!(attribute.*property)) continue;
    const AskedAttribute* bits = asked(attribute.name_class);
    any = bdds_.either(any, bits == nullptr ? if_unasked : bdds_.variable(bits->present));
  }
  return any;
}

Bdd AttributeBits::refers(const Grammar::Type& type) {
  if (type.typed_form != kNone)
    return bdds_.negation(family(grammar_.typed->forms[type.typed_form].attributes, false));
  return type.must_refer ? Bdds::kTrue
                         : with_property(type, &Grammar::Attribute::refers, Bdds::kFalse);
}

Bdd AttributeBits::identifies(const Grammar::Type& type) {
  if (type.typed_form == kNone)
    return with_property(type, &Grammar::Attribute::identifies, Bdds::kTrue);
  schema::OpenGrammar& open = grammar_.typed->source.open;
  const TypedSchema::Form& form = grammar_.typed->forms[type.typed_form];
  for (const Id leaf : open.derivatives.all_leaves(form.children, Pattern::Values)) {
    if (can_be_identifier(open, leaf)) return Bdds::kTrue;
  }
  Bdd any = Bdds::kFalse;
  for (const Id leaf : open.derivatives.all_leaves(form.attributes, Pattern::Attributes)) {
    if (!can_be_identifier(open, leaf)) continue;
    for (const Way& way : ways(leaf))
      any = bdds_.either(any, way.present == kNone ? Bdds::kTrue : bdds_.variable(way.present));
  }
  return any;
}

// An attribute that no query asks about can be written out, with another value than its default.
Bdd AttributeBits::refers_to(const Grammar::Type& type, Id name) {
  Bdd any = std::ranges::count(type.fixed_references, name) > 0 ? Bdds::kTrue : Bdds::kFalse;
  for (const Grammar::Attribute& attribute : type.attributes) {
    const AskedAttribute* bits = asked(attribute.name_class);
    if (bits != nullptr && std::ranges::count(attribute.default_references, name) > 0)
      any = bdds_.either(any, bdds_.negation(bdds_.variable(bits->present)));
  }
  return any;
}

void AttributeBits::write(const Grammar::Type& type, const std::vector<Id>& solution,
                          xml::SampleNode& node) {
  for (const Grammar::Attribute& attribute : type.attributes) {
    const AskedAttribute* bits = asked(attribute.name_class);
    if (bits == nullptr) continue;
    if (!contains(solution, bits->present)) {
      node.withheld.insert(attribute.members.begin(), attribute.members.end());
      continue;
    }
    std::optional<std::string>& value = node.attributes[attribute.name];
    if (const std::size_t at = constant_in(*bits, solution); at < bits->constants.size()) {
      value = bits->constants[at];
    } else if (!attribute.identifies && !attribute.refers) {
      if (const ValueChoices values = values_of(attribute, *bits); values.other)
        value = values.other->text;
    }
  }
}

const std::vector<AttributeBits::Way>& AttributeBits::ways(Id leaf) {
  const auto [known, is_new] = ways_.try_emplace(leaf);
  std::vector<Way>& found = known->second;
  schema::SampleSource& source = grammar_.typed->source;
  if (!is_new || source.trees().cost(leaf) == kHuge) return found;
  const Pattern it = source.grammar.patterns[leaf];
  static const AskedAttribute unasked;
  for (const auto& [name_class, name] :
       grammar_.typed->members(NodeKind::Attribute, source.grammar.name_classes[it.names()])) {
    const AskedAttribute& bits = asked(name_class) == nullptr ? unasked : *asked(name_class);
    ValueChoices values = typed_values(source, it.inner(), bits.constants);
    if (values.has_other) found.push_back({name, bits.present, kNone, std::move(values.other)});
    for (std::size_t at = 0; at < bits.equals.size(); ++at) {
      if (values.constants[at])
        found.push_back({name, bits.present, bits.equals[at], std::move(values.constants[at])});
    }
  }
  return found;
}

bool AttributeBits::is_reference(Id leaf) {
  const schema::Grammar& grammar = grammar_.typed->source.grammar;
  const Pattern value = grammar.patterns[grammar.patterns[leaf].inner()];
  if (!grammar.checks_ids || value.kind != PatternKind::Data) return false;
  const schema::Datatype& datatype = *grammar.datatypes[value.datatype()];
  return datatype.derives_from("IDREF") || datatype.derives_from("IDREFS");
}

Bdd AttributeBits::family(Id pattern, bool with_references) {
  if (pattern == Patterns::kNotAllowed) return Bdds::kFalse;
  const std::uint64_t key = pack(pattern, with_references ? 1 : 0);
  if (const auto known = families_.find(key); known != families_.end()) return known->second;
  const Patterns& patterns = grammar_.typed->source.grammar.patterns;
  const Pattern it = patterns[pattern];
  const Bdd nothing = only(variables_, kNone, kNone);
  Bdd all = Bdds::kFalse;
  if (it.kind == PatternKind::Empty) {
    all = nothing;
  } else if (it.kind == PatternKind::Attribute) {
    if (!with_references && is_reference(pattern)) return Bdds::kFalse;
    for (const Way& way : ways(pattern))
      all = bdds_.either(all, only(variables_, way.present, way.equals));
  } else if (it.kind == PatternKind::Repeat) {
    all = family(it.inner(), with_references);
    for (Bdd fewer = Bdds::kFalse; all != fewer;) fewer = std::exchange(all, joined(all, all));
    if (it.nullable) all = bdds_.either(all, nothing);
  } else if (it.kind == PatternKind::Choice) {
    for (const Id part : patterns.operands(pattern))
      all = bdds_.either(all, family(part, with_references));
  } else {
    all = nothing;
    for (const Id part : parts_of(patterns, pattern))
      all = joined(all, family(part, with_references));
  }
  return families_[key] = all;
}

Bdd AttributeBits::joined(Bdd a, Bdd b) {
  if (a == Bdds::kFalse || b == Bdds::kFalse) return Bdds::kFalse;
  if (a == Bdds::kTrue && b == Bdds::kTrue) return Bdds::kTrue;
  const std::uint64_t key = pack(std::min(a, b), std::max(a, b));
  if (const auto known = joins_.find(key); known != joins_.end()) return known->second;
  const Id top = std::min(bdds_.top(a), bdds_.top(b));
  const auto part = [&](Id in_a, Id in_b) {
    return joined(bdds_.branch(a, top, in_a), bdds_.branch(b, top, in_b));
  };
  const Bdd with = bdds_.either(part(1, 1), bdds_.either(part(0, 1), part(1, 0)));
  const Bdd all = bdds_.node(top, part(0, 0), with);
  return joins_[key] = all;
}

bool AttributeBits::agrees(const Way& way) const {
  const auto wanted = wanted_.find(way.present);
  return way.value &&
         (way.present == kNone || (wanted != wanted_.end() && wanted->second == way.equals));
}

bool AttributeBits::select_leaf(Id leaf, bool with_references, Selection& selection) {
  if (!with_references && is_reference(leaf)) return false;
  const Way* best = nullptr;
  for (const Way& way : ways(leaf)) {
    if (agrees(way) && (best == nullptr || selection.missing.contains(way.present))) best = &way;
  }
  if (best == nullptr) return false;
  selection.ways.emplace_back(leaf, best);
  selection.missing.erase(best->present);
  selection.cost += grammar_.typed->source.trees().cost(leaf);
  return true;
}

// Each choice takes as many of the missing classes as it can, and then as little as it can.
bool AttributeBits::select(Id pattern, bool with_references, Selection& selection) {
  const Patterns& patterns = grammar_.typed->source.grammar.patterns;
  const Pattern it = patterns[pattern];
  grammar_.typed->source.budget.tick();
  if (it.nullable && (it.kind == PatternKind::Empty || selection.missing.empty())) return true;
  if (it.kind == PatternKind::NotAllowed) return false;
  if (it.kind == PatternKind::Attribute) return select_leaf(pattern, with_references, selection);
  if (it.kind == PatternKind::Repeat) {
    if (!it.nullable && !select(it.inner(), with_references, selection)) return false;
    for (Selection more = selection; select(it.inner(), with_references, more) &&
                                     more.missing.size() < selection.missing.size();)
      selection = more;
    return true;
  }
  std::vector<Id> parts = parts_of(patterns, pattern);
  if (it.kind != PatternKind::Choice) {
    std::ranges::stable_partition(parts, [&](Id part) { return !patterns[part].nullable; });
    return std::ranges::all_of(parts,
                               [&](Id part) { return select(part, with_references, selection); });
  }
  std::optional<Selection> best;
  for (const Id part : parts) {
    Selection option = selection;
    if (select(part, with_references, option) &&
        (!best || std::pair(option.missing.size(), option.cost) <
                      std::pair(best->missing.size(), best->cost)))
      best = std::move(option);
  }
  if (best) selection = std::move(*best);
  return best.has_value();
}

std::vector<schema::SampleAttribute> AttributeBits::typed(const Grammar::Type& type,
                                                          const std::vector<Id>& solution) {
  TypedSchema& schema = *grammar_.typed;
  wanted_.clear();
  Selection start;
  for (const auto& [name_class, bits] : asked_) {
    if (!contains(solution, bits.present)) continue;
    const std::size_t at = constant_in(bits, solution);
    wanted_[bits.present] = at < bits.equals.size() ? bits.equals[at] : kNone;
    start.missing.insert(bits.present);
  }
  const Id pattern = schema.forms[type.typed_form].attributes;
  Selection selection = start;
  if (!select(pattern, false, selection) || !selection.missing.empty()) {
    selection = start;
    // If this fails too, the witness is turned down later.
    select(pattern, true, selection);
  }
  std::vector<schema::SampleAttribute> attributes;
  for (const auto& [leaf, way] : selection.ways) {
    if (!way->value || schema.is_of_variant(leaf) ||
        std::ranges::count(attributes, way->name, &schema::SampleAttribute::name) > 0)
      continue;
    attributes.push_back(
        {way->name,
         {*way->value, schema.source.grammar.patterns[leaf].inner(), way->equals != kNone}});
  }
  return attributes;
}

}  // namespace hedgerow::analysis
