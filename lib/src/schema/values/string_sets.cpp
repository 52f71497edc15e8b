#include "schema/values/string_sets.hpp"

#include <cmath>

#include "schema/values/lexical_spaces.hpp"

namespace hedgerow::schema::lexical {
namespace {

Id trivial(Estimate estimate) {
  return estimate == Estimate::Superset ? Expressions::kAnything : Expressions::kNothing;
}

}  // namespace

Id StringSets::of(Id pattern, Estimate estimate) {
  const auto known = patterns_.find({pattern, estimate});
  if (known != patterns_.end()) return known->second;
  std::vector<Id> options;
  for (const Alternative& alternative : alternatives_of(grammar_, pattern))
    options.push_back(of(alternative, estimate));
  return patterns_[{pattern, estimate}] = e_.either(options);
}

Id StringSets::of(const Alternative& alternative, Estimate estimate) {
  if (alternative.type == nullptr) {
    return e_.before(WhiteSpace::Collapse,
                     without_first_space(of_tokens(alternative.tokens, estimate)));
  }
  const Id strings = of_type(*alternative.type,
                             {estimate, alternative.values ? &alternative.values->keys : nullptr});
  return e_.without(strings, of(alternative.except, opposite(estimate)));
}

Id StringSets::of_value(const Definition& type, const std::string& key, Estimate estimate) {
  const Keys keys{key};
  return of_type(type, {estimate, &keys});
}

Id StringSets::of_type(const Definition& type, Demands demands) {
  Keys common;
  if (type.enumeration) {
    if (demands.keys != nullptr) {
      std::ranges::copy_if(*demands.keys, std::back_inserter(common), [&](const std::string& key) {
        return has_key(type.enumeration->keys, key);
      });
    }
    demands.keys = demands.keys != nullptr ? &common : &type.enumeration->keys;
  }
  for (const auto& pattern : type.patterns) {
    const auto [entry, is_new] = facets_.try_emplace(pattern.get());
    if (is_new) entry->second = e_.from(pattern->matcher.regex());
    demands.normal_form = e_.all_of({demands.normal_form, entry->second});
  }
  if (type.variety == Datatype::Variety::Union) return of_union(type, demands);
  const Id normal =
      type.variety == Datatype::Variety::List ? of_list(type, demands) : of_atom(type, demands);
  const Id strings = e_.before(type.white_space, e_.all_of({normal, demands.normal_form}));
  return type.collapses_only_spaces ? e_.all_of({strings, e_.parsed(R"([^\t\n\r]*)")}) : strings;
}

Id StringSets::of_union(const Definition& type, const Demands& demands) {
  // The first member that accepts a text decides its value and its white space.
  const bool order_matters =
      demands.keys != nullptr || demands.normal_form != Expressions::kAnything;
  std::vector<Id> options;
  options.reserve(type.members.size());
  Id earlier = Expressions::kNothing;
  for (const DatatypePtr& member : type.members) {
    options.push_back(e_.without(of_type(member->definition(), demands), earlier));
    if (order_matters)
      earlier = e_.either({earlier, of_type(member->definition(), {opposite(demands.estimate)})});
  }
  return e_.either(options);
}

Id StringSets::of_list(const Definition& type, const Demands& demands) {
  const Definition& item = type.members[0]->definition();
  if (demands.keys == nullptr) {
    return without_first_space(
        e_.repeat(as_token(of_type(item, {demands.estimate})), type.min_length, type.max_length));
  }
  std::vector<Id> options;
  for (const std::string& key : *demands.keys) {
    const KeyParts parts(key);
    if (parts.primitive != Primitive::AnySimpleType) continue;
    std::vector<Id> items;
    for (const std::string_view item_key : parts.items())
      items.push_back(as_token(of_value(item, std::string(item_key), demands.estimate)));
    if (items.size() >= type.min_length && items.size() <= type.max_length)
      options.push_back(e_.sequence(items));
  }
  return without_first_space(e_.either(options));
}

Id StringSets::of_atom(const Definition& type, const Demands& demands) {
  std::vector<Id> conditions{literals_of(e_, type)};
  if (type.primitive == Primitive::Decimal) {
    conditions.push_back(decimal_numerals(e_, type));
  } else if (type.lower || type.upper) {
    conditions.push_back(
        is_floating(type.primitive)
            ? float_numerals(e_, FloatRange::of(type), type.primitive, demands.estimate)
            : trivial(demands.estimate));
  } else if (demands.estimate == Estimate::Subset && is_qualified(type.primitive)) {
    conditions.push_back(e_.parsed("(xml:)?[^:]*"));
  }
  if (demands.keys != nullptr) {
    std::vector<Id> options;
    for (const std::string& key : *demands.keys) {
      const KeyParts parts(key);
      if (parts.primitive == std::max(type.primitive, Primitive::String))
        options.push_back(spellings(parts, demands.estimate));
    }
    conditions.push_back(e_.either(options));
  }
  return e_.all_of(conditions);
}

Id StringSets::spellings(const KeyParts& key, Estimate estimate) {
  std::vector<Id> parts;
  switch (key.primitive) {
    case Primitive::String:
    case Primitive::AnyUri:
      return e_.literal(key.body);
    case Primitive::Boolean:
      return e_.parsed(key.body == "1" ? "true|1" : "false|0");
    case Primitive::HexBinary:
      for (const char32_t c : key.body)
        parts.push_back(e_.characters(CharacterSet({{c, c}, {c | 0x20U, c | 0x20U}})));
      return e_.sequence(parts);
    case Primitive::Base64Binary:
      for (const char32_t c : key.body)
        parts.insert(parts.end(), {e_.character(c), e_.parsed(" ?")});
      return e_.sequence(parts);
    case Primitive::QName:
    case Primitive::Notation:
      if (estimate == Estimate::Subset) return Expressions::kNothing;
      return e_.sequence(e_.parsed(key.body.ends_with(' ') ? "" : "([^:]+:)?"),
                         e_.literal(key.body.substr(0, key.body.find(' '))));
    case Primitive::Decimal:
      return numerals_equal_to(e_, parse_decimal(key.body).value_or(Decimal{}));
    case Primitive::Float:
    case Primitive::Double: {
      const auto value = key.number();
      return float_numerals(e_, {value, value, std::isnan(value)}, key.primitive, estimate);
    }
    default:
      return trivial(estimate);
  }
}

Id StringSets::as_token(Id strings) {
  return e_.sequence(e_.character(' '), e_.all_of({strings, e_.parsed(R"(\S+)")}));
}

Id StringSets::without_first_space(Id tokens) {
  const Id rest = e_.after_space(tokens);
  return e_.is_nullable(tokens) ? e_.optional(rest) : rest;
}

Id StringSets::of_tokens(Id pattern, Estimate estimate) {
  const auto known = token_patterns_.find({pattern, estimate});
  if (known != token_patterns_.end()) return known->second;
  const Patterns& patterns = grammar_.patterns;
  const Pattern it = patterns[pattern];
  std::vector<Id> parts;
  Id result = trivial(estimate);
  if (it.kind == PatternKind::Empty) {
    result = Expressions::kEmptyString;
  } else if (it.kind == PatternKind::Choice) {
    for (const Id option : patterns.operands(pattern)) parts.push_back(of_tokens(option, estimate));
    result = e_.either(parts);
  } else if (it.kind == PatternKind::Group) {
    Id rest = pattern;
    for (; patterns[rest].kind == PatternKind::Group; rest = patterns[rest].second())
      parts.push_back(of_tokens(patterns[rest].first(), estimate));
    parts.push_back(of_tokens(rest, estimate));
    result = e_.sequence(parts);
  } else if (it.kind == PatternKind::Repeat) {
    result = e_.repeat(of_tokens(it.inner(), estimate), it.least(),
                       it.most() == kUnbounded ? Expressions::kMany : it.most());
  } else if (it.kind != PatternKind::Interleave && it.kind != PatternKind::Text) {
    result = as_token(of(pattern, estimate));
  }
  return token_patterns_[{pattern, estimate}] = result;
}

}  // namespace hedgerow::schema::lexical
