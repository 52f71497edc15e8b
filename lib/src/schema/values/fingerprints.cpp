#include "schema/values/fingerprints.hpp"

namespace hedgerow::schema::lexical {

Id Fingerprints::of_bound(const ValueBound* bound) {
  return bound == nullptr ? kNone : texts_.add((bound->is_inclusive ? "[" : "(") + bound->text);
}

Id Fingerprints::apart_from_enumeration(const Definition& type) {
  std::vector<std::uint64_t> fields{static_cast<Id>(type.variety),
                                    static_cast<Id>(type.primitive),
                                    static_cast<Id>(type.rule),
                                    static_cast<Id>(type.white_space),
                                    static_cast<Id>(type.collapses_only_spaces),
                                    type.min_length,
                                    type.max_length,
                                    type.total_digits,
                                    type.fraction_digits,
                                    of_bound(type.lower.get()),
                                    of_bound(type.upper.get()),
                                    type.members.size()};
  for (const DatatypePtr& member : type.members) fields.push_back(of(member->definition()));
  for (const auto& pattern : type.patterns) {
    fields.push_back(pattern->sources.size());
    for (const std::string& source : pattern->sources) fields.push_back(texts_.add(source));
  }
  return structures_.add(fields);
}

Id Fingerprints::of(const Definition& type) {
  const auto known = types_.find(&type);
  if (known != types_.end()) return known->second;
  Id result = apart_from_enumeration(type);
  if (type.enumeration) {
    // The first field tells the three sorts of structure apart.
    std::vector<std::uint64_t> fields{kNone, result};
    for (const std::string& key : type.enumeration->keys) fields.push_back(texts_.add(key));
    result = structures_.add(fields);
  }
  return types_[&type] = result;
}

Id Fingerprints::of(const OpenGrammar& grammar, Id pattern) {
  const auto known = patterns_.find({&grammar, pattern});
  if (known != patterns_.end()) return known->second;
  const Patterns& patterns = grammar.patterns;
  const Pattern it = patterns[pattern];
  std::vector<std::uint64_t> fields{pack(1, static_cast<Id>(it.kind))};
  if (it.kind == PatternKind::Choice || it.kind == PatternKind::Interleave) {
    for (const Id operand : patterns.operands(pattern)) fields.push_back(of(grammar, operand));
    std::sort(fields.begin() + 1, fields.end());
  } else if (it.kind == PatternKind::Group) {
    Id rest = pattern;
    for (; patterns[rest].kind == PatternKind::Group; rest = patterns[rest].second())
      fields.push_back(of(grammar, patterns[rest].first()));
    fields.push_back(of(grammar, rest));
  } else if (it.kind == PatternKind::Repeat || it.kind == PatternKind::List) {
    fields.insert(fields.end(), {of(grammar, it.inner()), it.least(), it.most()});
  } else if (it.kind == PatternKind::Data || it.kind == PatternKind::Value) {
    fields.push_back(of(grammar.grammar.datatypes[it.datatype()]->definition()));
    fields.push_back(it.kind == PatternKind::Data ? of(grammar, it.except())
                                                  : texts_.add(patterns.key(pattern)));
  }
  return patterns_[{&grammar, pattern}] = structures_.add(fields);
}

}  // namespace hedgerow::schema::lexical
