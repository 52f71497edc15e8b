#include "schema/values/candidates.hpp"

#include <fmt/core.h>

#include <cmath>
#include <set>

#include "schema/values/numerals.hpp"
#include "xml/events/characters.hpp"

namespace hedgerow::schema::lexical {
namespace {

using Texts = std::vector<std::string>;

constexpr std::uint64_t kLongestCandidate = 20'000'000;

// In the order of Primitive, and divided by bars.
constexpr std::array<std::string_view, 20> kTypicalLiterals{
    "a|1|a b|a:b|%",
    "a|1|a b|a:b|%",
    "true|false|1|0",
    "00|0A|0A0B",
    "AAAA|AA==",
    "a|http://example.org/a|1",
    "a|q:a",
    "a|q:a",
    "1|0|2|-1|0.5|-0.5|1.0",
    "1|0|2|-1|0.5|-0.5|1.0",
    "1|0|2|-1|0.5|-0.5|1.0",
    "P1D|PT1S|P1Y|P0D|-P1D|P9999Y|-P9999Y",
    "2001-01-01T12:00:00|2001-01-01T12:00:00Z|1000-01-01T12:00:00|9999-01-01T12:00:00",
    "12:00:00|12:00:00Z|00:00:00|23:59:59",
    "2001-01-01|2001-01-01Z|1000-01-01|9999-01-01",
    "2001-01|2001-01Z|1000-01|9999-01",
    "2001|2001Z|1000|9999",
    "--01-01|--12-31|--06-15Z",
    "---01|---31|---15Z",
    "--01|--12|--06Z"};

// The digits that end at `end`, as a number that is larger or smaller by one. 0 stays 0.
std::string stepped(std::string text, std::size_t end, bool up) {
  std::string result = text;
  for (; end > 0 && text[end - 1] >= '0' && text[end - 1] <= '9'; --end) {
    char& digit = result[end - 1];
    if (digit != (up ? '9' : '0')) {
      digit = static_cast<char>(digit + (up ? 1 : -1));
      return result;
    }
    digit = up ? '0' : '9';
  }
  return up ? result.insert(end, "1") : text;
}

void add_around_number(const std::string& text, Texts& texts) {
  const std::optional<Decimal> number = parse_decimal(text);
  if (!number) return;
  const std::string sign = number->is_negative ? "-" : "";
  const std::string whole = "0" + std::string(number->whole);
  for (const std::string& near :
       {whole, stepped(whole, whole.size(), true), stepped(whole, whole.size(), false)}) {
    const std::string_view digits = without_leading_zeros(near);
    texts.push_back(digits.empty() ? "0" : sign + std::string(digits));
  }
  texts.push_back(
      fmt::format("{}{}.{}5", sign, number->whole.empty() ? "0" : number->whole, number->fraction));
}

void add_around_bound(const std::string& text, Primitive primitive, Texts& texts) {
  texts.push_back(text);
  if (primitive == Primitive::Decimal) return add_around_number(text, texts);
  if (is_floating(primitive)) {
    return add_around_number(float_literal(floating_point_value(text, primitive), primitive, true),
                             texts);
  }
  for (std::size_t end = text.size(); end > 0; --end) {
    const bool ends_field = end == text.size() || text[end] < '0' || text[end] > '9';
    if (ends_field)
      texts.insert(texts.end(), {stepped(text, end, true), stepped(text, end, false)});
  }
}

std::vector<const Definition*> type_and_others(const Definition& type,
                                               std::span<const Alternative> others) {
  std::vector<const Definition*> types{&type};
  for (const Alternative& other : others) {
    if (other.type != nullptr) types.push_back(other.type);
  }
  return types;
}

Texts ends_of(const std::vector<const Definition*>& types) {
  Texts ends;
  const Primitive own = types[0]->primitive;
  for (const Definition* type : types) {
    // The bounds of an integer would make years too large for most validators.
    if (own >= Primitive::Duration && type->primitive != own) continue;
    for (const auto& bound : {type->lower, type->upper}) {
      if (bound && is_ordered(own) && parse_ordered(bound->text, own)) ends.push_back(bound->text);
    }
  }
  return ends;
}

std::set<std::uint64_t> lengths_around(const std::vector<const Definition*>& types) {
  std::set<std::uint64_t> lengths;
  for (const Definition* type : types) {
    if (type->min_length > 0) lengths.insert({type->min_length - 1, type->min_length});
    if (type != types[0] && type->max_length < kLongestCandidate)
      lengths.insert(type->max_length + 1);
  }
  std::erase_if(lengths, [&](std::uint64_t length) {
    return length > std::min(kLongestCandidate, types[0]->max_length);
  });
  return lengths;
}

std::string literal_of_length(Primitive primitive, std::size_t length) {
  if (primitive == Primitive::Base64Binary) {
    constexpr std::array<const char*, 3> kEnds{"", "AA==", "AAA="};
    return std::string(length / 3 * 4, 'A') + kEnds[length % 3];
  }
  return primitive == Primitive::HexBinary ? std::string(2 * length, '0')
                                           : std::string(length, 'a');
}

// Numerals with one digit or character more than another type allows.
void add_long_numerals(std::span<const Alternative> others, Texts& texts) {
  constexpr std::uint64_t kLongestNumeral = 100'000;
  for (const Alternative& other : others) {
    if (other.type == nullptr) continue;
    if (other.type->fraction_digits < kLongestNumeral)
      texts.push_back("0." + std::string(other.type->fraction_digits, '0') + "1");
    for (const std::uint64_t most : {other.type->total_digits, other.type->max_length}) {
      if (most >= kLongestNumeral) continue;
      const std::string zeros(most, '0');
      // Validators need not support more than 18 digits, but leading zeros do not count.
      if (most >= 18) texts.push_back(zeros + "1");
      texts.insert(texts.end(), {"1" + zeros, zeros + "1"});
    }
  }
}

// `literal` made longer than `length`, with the same value.
std::string lengthened(std::string literal, Primitive primitive, std::size_t length) {
  const bool has_seconds = primitive == Primitive::DateTime || primitive == Primitive::Time;
  const std::size_t missing = length + 1 - std::min(length, literal.size());
  if (primitive == Primitive::Duration)
    return literal.insert(literal.find_first_of("0123456789"), missing, '0');
  if (has_seconds && literal.find_first_of(".Z") == std::string::npos)
    return literal + "." + std::string(missing, '0');
  return literal.append(missing, ' ');
}

// Lengths that the search would reach slowly, or by a year of many digits.
void add_lengthened(const Definition& type, std::span<const Alternative> others, Texts& texts) {
  if (type.white_space != WhiteSpace::Collapse || others.empty()) return;
  const auto model = std::ranges::find_if(
      texts, [&](const std::string& text) { return has_value({&type}, SampleValue(text)); });
  if (model == texts.end()) return;
  const Id first = index_in(texts, *model);
  const std::uint64_t least = type.primitive >= Primitive::Duration ? 16 : 256;
  for (const Alternative& other : others) {
    if (other.type != nullptr && other.type->max_length >= least &&
        other.type->max_length < kLongestCandidate)
      texts.push_back(lengthened(texts[first], type.primitive, other.type->max_length));
  }
}

using Source = Texts (*)(const Definition&, std::span<const Alternative>);

// Each candidate item, as often as the lengths suggest.
Texts list_candidates(const Definition& type, std::span<const Alternative> others, Source source) {
  std::vector<Alternative> other_items(others.begin(), others.end());
  for (const Alternative& other : others) {
    if (other.type != nullptr && other.type->variety == Datatype::Variety::List)
      add_alternatives(other.type->members[0]->definition(), Patterns::kNotAllowed, other_items);
  }
  const Datatype& item_type = *type.members[0];
  Texts items = source(item_type.definition(), other_items);
  std::erase_if(items, [&](const std::string& item) {
    return item.empty() || !has_value({&item_type.definition()}, SampleValue(item));
  });
  std::set<std::uint64_t> lengths = lengths_around(type_and_others(type, others));
  lengths.insert({1, 2});
  lengths.erase(0);
  Texts texts;
  for (const std::uint64_t length : lengths) {
    for (const std::string& item : items) {
      if (length * item.size() > kLongestCandidate) continue;
      std::string& text = texts.emplace_back(item);
      for (std::uint64_t at = 1; at < length; ++at) text.append(" ").append(item);
      if (length > std::max<std::uint64_t>(type.min_length, 2)) break;
    }
  }
  return texts;
}

Texts composite_candidates(const Definition& type, std::span<const Alternative> others,
                           Source source) {
  if (type.variety == Datatype::Variety::List) return list_candidates(type, others, source);
  Texts texts;
  for (const DatatypePtr& member : type.members)
    std::ranges::move(source(member->definition(), others), std::back_inserter(texts));
  return texts;
}

void add_float_corners(const std::string& end, Texts& texts) {
  for (const Primitive precision : {Primitive::Float, Primitive::Double}) {
    const double value = floating_point_value(end, precision);
    for (const bool above : {true, false})
      texts.push_back(float_literal(float_beside(value, above, precision), precision, false));
  }
}

void add_calendar_corners(const std::string& end, Primitive primitive, Texts& texts) {
  Texts near;
  add_around_bound(end, primitive, near);
  for (std::string& text : near) {
    if (primitive == Primitive::Duration) {
      texts.push_back(text + (text.find('T') == std::string::npos ? "T1S" : "1S"));
      if (text.ends_with('S')) texts.push_back(text.insert(text.size() - 1, ".5"));
      continue;
    }
    const std::size_t size = text.size();
    if (text.ends_with('Z')) {
      text.pop_back();
    } else if (size > 6 && text[size - 3] == ':' && text[size - 6] != ':') {
      text.resize(size - 6);
    }
    for (const char* suffix :
         {"", "Z", ".5", ".5Z", "+01:00", "-01:00", "+14:00", "-14:00", "+00:01", "-00:01"})
      texts.push_back(text + suffix);
  }
}

}  // namespace

std::vector<std::string> candidates_for(const Definition& type,
                                        std::span<const Alternative> others) {
  Texts texts;
  if (type.enumeration) return type.enumeration->literals;
  if (type.variety != Datatype::Variety::Atomic)
    return composite_candidates(type, others, candidates_for);
  const auto types = type_and_others(type, others);
  for (const std::string& end : ends_of(types)) add_around_bound(end, type.primitive, texts);
  if (type.primitive < Primitive::Duration)
    std::ranges::stable_sort(texts, {}, [](const std::string& text) { return text.size(); });
  const auto typical =
      xml::tokens_of(kTypicalLiterals[static_cast<std::size_t>(type.primitive)], "|");
  // A date next to a bound says more than one that is far off.
  const bool near_first = type.primitive >= Primitive::Duration && !others.empty();
  texts.insert(near_first ? texts.end() : texts.begin(), typical.begin(), typical.end());
  if (type.primitive == Primitive::Decimal || is_floating(type.primitive))
    add_long_numerals(others, texts);
  if (is_floating(type.primitive)) texts.insert(texts.end(), {"1E0", "INF", "-INF", "NaN"});
  for (const std::uint64_t length : lengths_around(types)) {
    if (length > 0 && !is_ordered(type.primitive))
      texts.push_back(literal_of_length(type.primitive, length));
  }
  add_lengthened(type, others, texts);
  return texts;
}

std::vector<std::string> corner_candidates_for(const Definition& type,
                                               std::span<const Alternative> others) {
  if (type.variety != Datatype::Variety::Atomic)
    return composite_candidates(type, others, corner_candidates_for);
  Texts texts;
  Texts ends = ends_of(type_and_others(type, others));
  for (const Alternative& other : others) {
    if (other.values && other.type->primitive == type.primitive)
      ends.insert(ends.end(), other.values->literals.begin(), other.values->literals.end());
  }
  for (const std::string& end : ends) {
    if (!is_ordered(type.primitive) || !parse_ordered(end, type.primitive)) continue;
    if (is_floating(type.primitive)) add_float_corners(end, texts);
    if (type.primitive >= Primitive::Duration) add_calendar_corners(end, type.primitive, texts);
  }
  if (is_floating(type.primitive))
    texts.insert(texts.end(), {"1E-60", "-1E-60", "1E60", "-1E60", "1E400", "-1E400"});
  return texts;
}

std::vector<std::string> other_spellings(const std::string& literal) {
  Texts texts{literal + "E0", literal + ".0", "0" + literal};
  if (literal.ends_with('Z')) texts.push_back(literal.substr(0, literal.size() - 1) + "+00:00");
  if (literal.starts_with('P'))
    texts.insert(texts.end(), {"P0Y" + literal.substr(1), literal + "T0.0S"});
  texts.insert(texts.end(), {literal + " ", "\n" + literal});
  return texts;
}

std::string numbered_candidate(const Definition& type, Id number) {
  if (!type.members.empty()) return numbered_candidate(type.members[0]->definition(), number);
  switch (type.primitive) {
    case Primitive::Decimal:
    case Primitive::Float:
    case Primitive::Double:
      return std::to_string(number + 1);
    case Primitive::Duration:
      return fmt::format("P{}D", number + 1);
    case Primitive::DateTime:
      return fmt::format("{}-01-01T12:00:00", 2001 + number);
    case Primitive::Date:
      return fmt::format("{}-01-01", 2001 + number);
    case Primitive::GYearMonth:
      return fmt::format("{}-01", 2001 + number);
    case Primitive::GYear:
      return std::to_string(2001 + number);
    default:
      return fmt::format("a{}", number + 1);
  }
}

std::optional<SampleValue> passing(std::string text, const ValueFilter& passes) {
  SampleValue value(std::move(text));
  if (passes(value)) return value;
  for (const std::string_view token : xml::tokens_of(value.text, " \t\r\n")) {
    const std::string_view prefix = xml::prefix_of(token);
    if (xml::is_name(prefix) && prefix != "xml" && prefix != "xmlns" && !value.namespace_of(prefix))
      value.namespaces.emplace_back(prefix, "urn:example:value");
  }
  if (value.namespaces.empty() || !passes(value)) return std::nullopt;
  return value;
}

std::optional<SampleValue> passing_like(std::span<const std::string> models,
                                        Expressions& expressions, Id expression,
                                        const ValueFilter& passes, Budget& budget) {
  constexpr std::size_t kMostStarts = 300;
  std::set<std::string_view> tried;
  for (const std::string_view model : models) {
    for (std::size_t size = model.size(); size > 0 && tried.size() < kMostStarts; --size) {
      if (!tried.insert(model.substr(0, size)).second) break;
      const Id start =
          expressions.sequence(expressions.literal(model.substr(0, size)), Expressions::kAnything);
      const SearchResult found = plainest_string(
          expressions, expressions.all_of({expression, start}), budget, kSearchSteps / kMostStarts);
      if (!found.text) continue;
      if (auto value = passing(*found.text, passes)) return value;
    }
  }
  return std::nullopt;
}

}  // namespace hedgerow::schema::lexical
