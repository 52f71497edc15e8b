#include "schema/grammar/derivatives.hpp"

#include <unordered_set>

#include "hedgerow/core/error.hpp"

namespace hedgerow::schema {

void Derivatives::begin(std::span<const Id> leaves, std::uint8_t has, bool skips) {
  if (++traversal_ == 0) {
    seen_.clear();
    traversal_ = 1;
  }
  seen_.resize(patterns_.size());
  leaves_ = leaves;
  has_ = has;
  skips_ = skips;
  for (const Id leaf : leaves) has_ |= patterns_[leaf].has;
}

Id Derivatives::recall(Id pattern) const {
  return seen_[pattern].traversal == traversal_ ? seen_[pattern].result : kNone;
}

Id Derivatives::remember(Id pattern, Id result) {
  seen_[pattern] = {traversal_, result};
  return result;
}

std::vector<Id> Derivatives::next_leaves(Id pattern, std::uint8_t has) {
  if (has == Pattern::Attributes) return all_leaves(pattern, has);
  begin({}, has, false);
  std::vector<Id> leaves;
  collect(pattern, leaves);
  sort_unique(leaves);
  return leaves;
}

std::vector<Id> Derivatives::all_leaves(Id pattern, std::uint8_t has) {
  begin({}, has, true);
  std::vector<Id> leaves;
  collect(pattern, leaves);
  sort_unique(leaves);
  return leaves;
}

void Derivatives::collect(Id pattern, std::vector<Id>& leaves) {
  while ((patterns_[pattern].has & has_) != 0 && recall(pattern) == kNone) {
    remember(pattern, pattern);
    const Pattern it = patterns_[pattern];
    if (it.kind == PatternKind::Group) {
      collect(it.first(), leaves);
      if (skips_ || patterns_[it.first()].nullable) pattern = it.second();
    } else if (it.kind == PatternKind::Repeat) {
      collect(it.inner(), leaves);
    } else if (it.kind == PatternKind::Choice || it.kind == PatternKind::Interleave) {
      for (const Id part : patterns_.operands(pattern)) collect(part, leaves);
    } else {
      leaves.push_back(pattern);
    }
  }
}

std::vector<Id> Derivatives::sole_leaves(Id pattern, std::uint8_t has) {
  begin({}, has, false);
  std::vector<Id> leaves;
  collect_sole(pattern, leaves);
  sort_unique(leaves);
  return leaves;
}

void Derivatives::collect_sole(Id pattern, std::vector<Id>& leaves) {
  while ((patterns_[pattern].has & has_) != 0 && recall(pattern) == kNone) {
    remember(pattern, pattern);
    const Pattern it = patterns_[pattern];
    if (it.kind == PatternKind::Group) {
      if (patterns_[it.second()].nullable) collect_sole(it.first(), leaves);
      if (patterns_[it.first()].nullable) pattern = it.second();
    } else if (it.kind == PatternKind::Repeat) {
      if (it.least() <= 1) collect_sole(it.inner(), leaves);
    } else if (it.kind == PatternKind::Choice || it.kind == PatternKind::Interleave) {
      const auto parts = patterns_.operands(pattern);
      const auto needed = std::ranges::count_if(parts, [&](Id part) {
        return it.kind == PatternKind::Interleave && !patterns_[part].nullable;
      });
      for (const Id part : parts) {
        if (needed == 0 || (needed == 1 && !patterns_[part].nullable)) collect_sole(part, leaves);
      }
    } else {
      leaves.push_back(pattern);
    }
  }
}

Id Derivatives::by(Id pattern, std::span<const Id> leaves) {
  begin(leaves, 0, false);
  return derive(pattern);
}

Id Derivatives::skipping_to(Id pattern, std::span<const Id> leaves) {
  begin(leaves, 0, true);
  return derive(pattern);
}

Id Derivatives::derive(Id pattern) {
  const Pattern it = patterns_[pattern];
  if ((it.has & has_) == 0) return Patterns::kNotAllowed;
  if (const Id known = recall(pattern); known != kNone) return known;
  switch (it.kind) {
    case PatternKind::Choice: {
      std::vector<Id> options;
      for (const Id option : patterns_.operands(pattern)) {
        if (const Id rest = derive(option); rest != Patterns::kNotAllowed) options.push_back(rest);
      }
      return remember(pattern, least_choice(options));
    }
    case PatternKind::Interleave:
      return remember(pattern, derive_interleave(pattern));
    case PatternKind::Group:
      return remember(pattern, has_ == Pattern::Attributes ? derive_group_by_attribute(pattern)
                                                           : derive_group(pattern));
    case PatternKind::Repeat: {
      const Id rest = derive(it.inner());
      if (rest == Patterns::kNotAllowed) return remember(pattern, rest);
      const Id again = patterns_.repeat(it.inner(), it.least() == 0 ? 0 : it.least() - 1,
                                        it.most() == kUnbounded ? kUnbounded : it.most() - 1);
      return remember(pattern, patterns_.group(rest, again));
    }
    default:
      if (!contains(leaves_, pattern)) return Patterns::kNotAllowed;
      return it.kind == PatternKind::Text ? Patterns::kText : Patterns::kEmpty;
  }
}

Id Derivatives::derive_group(Id pattern) {
  std::vector<Id> options;
  for (; patterns_[pattern].kind == PatternKind::Group; pattern = patterns_[pattern].second()) {
    const Pattern it = patterns_[pattern];
    if (const Id rest = derive(it.first()); rest != Patterns::kNotAllowed)
      options.push_back(patterns_.group(rest, it.second()));
    if (!patterns_[it.first()].nullable && (!skips_ || !options.empty()))
      return least_choice(options);
  }
  options.push_back(derive(pattern));
  return least_choice(options);
}

Id Derivatives::derive_group_by_attribute(Id pattern) {
  std::vector<Pattern> groups;
  for (; patterns_[pattern].kind == PatternKind::Group && (patterns_[pattern].has & has_) != 0;
       pattern = patterns_[pattern].second()) {
    groups.push_back(patterns_[pattern]);
  }
  Id result = derive(pattern);
  for (auto group = groups.rbegin(); group != groups.rend(); ++group) {
    const Id later = patterns_.group(group->first(), result);
    const Id here = patterns_.group(derive(group->first()), group->second());
    result = here == Patterns::kNotAllowed ? later : patterns_.choice(here, later);
  }
  return result;
}

Id Derivatives::derive_interleave(Id pattern) {
  const std::span<const Id> parts = patterns_.operands(pattern);
  std::vector<Id> options;
  for (std::size_t at = 0; at < parts.size(); ++at) {
    const Id rest = derive(parts[at]);
    if (rest == Patterns::kNotAllowed) continue;
    if (rest == parts[at]) {
      options.push_back(pattern);
      continue;
    }
    std::vector<Id> changed(parts.begin(), parts.end());
    changed[at] = rest;
    options.push_back(patterns_.interleave(changed));
  }
  return least_choice(options);
}

// With nested counters, as in (a{1,100}){1,100}, each way to split the children so far is an
// alternative. Most allow less than another one, and are dropped.
Id Derivatives::least_choice(std::span<const Id> options) {
  if (options.size() == 1) return options[0];
  const Id all = patterns_.choice(options);
  const Pattern it = patterns_[all];
  if (it.kind != PatternKind::Choice || (it.has & Pattern::Counters) == 0) return all;
  std::vector<Id> plain;
  std::vector<Id> kept;
  for (const Id option : patterns_.operands(all)) {
    if ((patterns_[option].has & Pattern::Counters) == 0) {
      plain.push_back(option);
    } else if (std::ranges::none_of(kept, [&](Id other) { return allows_all_of(other, option); })) {
      std::erase_if(kept, [&](Id other) { return allows_all_of(option, other); });
      kept.push_back(option);
    }
    if (kept.size() > kMostCountings) {
      throw LimitReached(Limit::Size,
                         "nested counters can count the children of an element in "
                         "more than " +
                             std::to_string(kMostCountings) + " ways");
    }
  }
  kept.insert(kept.end(), plain.begin(), plain.end());
  return patterns_.choice(kept);
}

// True only if both differ in nothing but their counters.
bool Derivatives::allows_all_of(Id large, Id small) const {
  while (large != small) {
    const Pattern wide = patterns_[large];
    const Pattern narrow = patterns_[small];
    if (wide.kind == PatternKind::Repeat && narrow.kind == PatternKind::Repeat) {
      return wide.inner() == narrow.inner() && wide.least() <= narrow.least() &&
             wide.most() >= narrow.most();
    }
    if (wide.kind != PatternKind::Group || narrow.kind != PatternKind::Group ||
        ((wide.has | narrow.has) & Pattern::Counters) == 0 ||
        !allows_all_of(wide.first(), narrow.first())) {
      return false;
    }
    large = wide.second();
    small = narrow.second();
  }
  return true;
}

Id Derivatives::without_attributes(Id pattern) {
  begin({}, Pattern::Attributes, false);
  return replace_attributes(pattern, Patterns::kNotAllowed);
}

Id Derivatives::assuming_attributes(Id pattern) {
  begin({}, Pattern::Attributes, false);
  return replace_attributes(pattern, Patterns::kEmpty);
}

Derivatives::Missing Derivatives::missing_attributes(Id pattern) {
  return missing(pattern, true);
}

std::vector<Id> Derivatives::needed_leaves(Id pattern) {
  return missing(pattern, false).leaves;
}

Derivatives::Missing Derivatives::missing(Id pattern, bool attributes) {
  Missing result;
  std::vector<Id> waiting{pattern};
  std::unordered_set<Id> seen;
  while (!waiting.empty()) {
    const Id id = waiting.back();
    waiting.pop_back();
    const Pattern it = patterns_[id];
    if (!seen.insert(id).second || id == Patterns::kNotAllowed ||
        (attributes ? without_attributes(id) != Patterns::kNotAllowed : it.nullable)) {
      continue;
    }
    if (it.kind == PatternKind::Group) {
      waiting.push_back(it.first());
      if (attributes || patterns_[it.first()].nullable) waiting.push_back(it.second());
    } else if (it.kind == PatternKind::Repeat) {
      waiting.push_back(it.inner());
    } else if (it.kind == PatternKind::Choice || it.kind == PatternKind::Interleave) {
      result.has_alternatives = result.has_alternatives || it.kind == PatternKind::Choice;
      waiting.insert(waiting.end(), patterns_.operands(id).begin(), patterns_.operands(id).end());
    } else {
      result.leaves.push_back(id);
    }
  }
  sort_unique(result.leaves);
  return result;
}

Id Derivatives::replace_attributes(Id pattern, Id replacement) {
  const Pattern it = patterns_[pattern];
  if ((it.has & Pattern::Attributes) == 0) return pattern;
  if (it.kind == PatternKind::Attribute) return replacement;
  if (const Id known = recall(pattern); known != kNone) return known;
  if (it.kind == PatternKind::Repeat) {
    const Id inner = replace_attributes(it.inner(), replacement);
    return remember(pattern, patterns_.repeat(inner, it.least(), it.most()));
  }
  std::vector<Id> parts;
  if (it.kind == PatternKind::Group) {
    Id rest = pattern;
    for (; patterns_[rest].kind == PatternKind::Group && (patterns_[rest].has & has_) != 0;
         rest = patterns_[rest].second()) {
      parts.push_back(replace_attributes(patterns_[rest].first(), replacement));
    }
    parts.push_back(replace_attributes(rest, replacement));
    return remember(pattern, patterns_.sequence(parts));
  }
  for (const Id part : patterns_.operands(pattern))
    parts.push_back(replace_attributes(part, replacement));
  return remember(pattern, it.kind == PatternKind::Choice ? patterns_.choice(parts)
                                                          : patterns_.interleave(parts));
}

}  // namespace hedgerow::schema
