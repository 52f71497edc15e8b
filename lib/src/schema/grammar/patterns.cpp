#include "schema/grammar/patterns.hpp"

#include <fmt/core.h>

#include "hedgerow/core/error.hpp"

namespace hedgerow::schema {
namespace {

std::uint16_t one_deeper(const Pattern& pattern) {
  return static_cast<std::uint16_t>(pattern.depth + 1);
}

}  // namespace

Patterns::Patterns() {
  add({PatternKind::NotAllowed});
  add({PatternKind::Empty, true});
  add({PatternKind::Text, true, Pattern::Texts});
}

Patterns::Patterns(const Patterns& other)
    : patterns_(other.patterns_), keys_(other.keys_), strings_(other.strings_) {
  for (Id list = 0; list < other.operands_.size(); ++list) operands_.add(other.operands_[list]);
}

Id Patterns::add(Pattern pattern) {
  if (pattern.depth > kDeepest) {
    throw LimitReached(Limit::Size,
                       fmt::format("a content model is nested more than {} deep", kDeepest));
  }
  const Id id = keys_.add({static_cast<Id>(pattern.kind), pattern.a, pattern.b, pattern.c});
  if (id == size()) patterns_.push_back(pattern);
  return id;
}

Id Patterns::add_with_operands(PatternKind kind) {
  if (flat_.size() == 1) return flat_[0];
  if (flat_.size() > kMostOperands) {
    throw LimitReached(Limit::Size,
                       fmt::format("a choice or interleave has more than {} parts", kMostOperands));
  }
  const bool is_choice = kind == PatternKind::Choice;
  Pattern pattern{kind, !is_choice, 0, 0, kNone, operands_.add(flat_)};
  for (const Id id : flat_) {
    const Pattern& part = patterns_[id];
    if (part.nullable == is_choice) pattern.nullable = is_choice;
    pattern.has |= part.has;
    pattern.depth = std::max(pattern.depth, one_deeper(part));
  }
  return add(pattern);
}

Id Patterns::choice(std::span<const Id> options) {
  flat_.clear();
  for (const Id id : options) {
    if (patterns_[id].kind == PatternKind::Choice) {
      flat_.insert(flat_.end(), operands(id).begin(), operands(id).end());
    } else if (id != kNotAllowed) {
      flat_.push_back(id);
    }
  }
  sort_unique(flat_);
  return flat_.empty() ? kNotAllowed : add_with_operands(PatternKind::Choice);
}

Id Patterns::interleave(std::span<const Id> parts) {
  flat_.clear();
  for (const Id id : parts) {
    if (id == kNotAllowed) return kNotAllowed;
    if (patterns_[id].kind == PatternKind::Interleave) {
      flat_.insert(flat_.end(), operands(id).begin(), operands(id).end());
    } else if (id != kEmpty) {
      flat_.push_back(id);
    }
  }
  std::sort(flat_.begin(), flat_.end());
  return flat_.empty() ? kEmpty : add_with_operands(PatternKind::Interleave);
}

Id Patterns::group(Id first, Id second) {
  if (first == kNotAllowed || second == kNotAllowed) return kNotAllowed;
  if (first == kEmpty || second == kEmpty) return first == kEmpty ? second : first;
  const Pattern& head = patterns_[first];
  const Pattern& tail = patterns_[second];
  const std::uint16_t rest = tail.kind == PatternKind::Group ? tail.depth : one_deeper(tail);
  return add({PatternKind::Group, head.nullable && tail.nullable,
              static_cast<std::uint8_t>(head.has | tail.has), std::max(one_deeper(head), rest),
              first, second});
}

Id Patterns::sequence(std::span<const Id> parts) {
  Id rest = kEmpty;
  for (auto part = parts.rbegin(); part != parts.rend(); ++part) rest = group(*part, rest);
  return rest;
}

Id Patterns::repeat(Id pattern, Id least, Id most) {
  if (most == 0 || pattern == kEmpty) return kEmpty;
  if (pattern == kNotAllowed) return least == 0 ? kEmpty : kNotAllowed;
  if (most == 1) return least == 0 ? optional(pattern) : pattern;
  const Pattern& inner = patterns_[pattern];
  if (inner.nullable) least = 0;
  const bool counts = least > 1 || most != kUnbounded;
  return add({PatternKind::Repeat, least == 0,
              static_cast<std::uint8_t>(inner.has | (counts ? Pattern::Counters : 0)),
              one_deeper(inner), pattern, least, most});
}

Id Patterns::list(Id tokens) {
  if (tokens == kNotAllowed) return kNotAllowed;
  return add({PatternKind::List, false, Pattern::Values, one_deeper(patterns_[tokens]), tokens});
}

Id Patterns::data(Id datatype, Id except) {
  return add(
      {PatternKind::Data, false, Pattern::Values, one_deeper(patterns_[except]), except, datatype});
}

Id Patterns::value(Id datatype, std::string_view key, std::string_view literal) {
  return add({PatternKind::Value, false, Pattern::Values, 0, strings_.add(key), datatype,
              strings_.add(literal)});
}

Id Patterns::attribute(Id names, Id value) {
  if (value == kNotAllowed) return kNotAllowed;
  return add({PatternKind::Attribute, false, Pattern::Attributes, one_deeper(patterns_[value]),
              value, names});
}

Id Patterns::element(Id element) {
  return add({PatternKind::Element, false, Pattern::Elements, 0, kNone, element});
}

Id Patterns::import(const Patterns& other, Id id, Id shared, std::vector<Id>& made) {
  if (id < shared) return id;
  made.resize(other.size(), kNone);
  if (made[id] != kNone) return made[id];
  const auto here = [&](Id part) { return import(other, part, shared, made); };
  const Pattern pattern = other[id];
  std::vector<Id> parts;
  Id result = kNone;
  switch (pattern.kind) {
    case PatternKind::Choice:
    case PatternKind::Interleave:
      for (const Id part : other.operands(id)) parts.push_back(here(part));
      result = pattern.kind == PatternKind::Choice ? choice(parts) : interleave(parts);
      break;
    case PatternKind::Group: {
      Id rest = id;
      for (; rest >= shared && other[rest].kind == PatternKind::Group; rest = other[rest].second())
        parts.push_back(here(other[rest].first()));
      parts.push_back(here(rest));
      result = sequence(parts);
      break;
    }
    case PatternKind::Value:
      result = value(pattern.datatype(), other.key(id), other.literal(id));
      break;
    default: {
      Pattern copy = pattern;
      if (copy.a != kNone) copy.a = here(copy.a);
      result = add(copy);
    }
  }
  return made[id] = result;
}

}  // namespace hedgerow::schema
