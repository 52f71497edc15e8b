// Datatypes, and what is wrong with a text, in words.
#include <fmt/core.h>

#include <algorithm>

#include "core/text.hpp"
#include "schema/datatypes/definition.hpp"
#include "xml/events/characters.hpp"

namespace hedgerow::schema {
namespace {

using Definition = Datatype::Definition;

struct Noun {
  std::string_view words;
  // How such a value is written, for a text that is none.
  std::string_view form{};
};

// In the order of Primitive.
constexpr std::array<Noun, 20> kPrimitiveNouns{
    {{"text"},
     {"text"},
     {"true, false, 1 or 0"},
     {"hexadecimal data", "with two digits for each byte"},
     {"Base64 data"},
     {"a URI"},
     {"a qualified name", "such as prefix:name"},
     {"the name of a notation"},
     {"a decimal number"},
     {"a floating-point number"},
     {"a floating-point number"},
     {"a duration", "such as P1Y2M3DT4H5M6S"},
     {"a date and time", "such as 2001-12-31T23:59:00"},
     {"a time", "such as 23:59:00"},
     {"a date", "such as 2001-12-31"},
     {"a year and month", "such as 2001-12"},
     {"a year", "such as 2001"},
     {"a month and day", "such as --12-31"},
     {"a day of the month", "such as ---31"},
     {"a month", "such as --12"}}};

// In the order of LexicalRule.
constexpr std::array<Noun, 6> kRuleNouns{{{""},
                                          {"an integer"},
                                          {"a language tag", "such as en or de-CH"},
                                          {"a name token", "of letters, digits and . - _ :"},
                                          {"an XML name"},
                                          {"an XML name without a colon"}}};

Noun noun_for(const Definition& type) {
  if (type.variety == Datatype::Variety::List) return {"a list"};
  if (type.variety == Datatype::Variety::Union) return {"a value"};
  return type.rule != LexicalRule::None ? kRuleNouns[static_cast<std::size_t>(type.rule)]
                                        : kPrimitiveNouns[static_cast<std::size_t>(type.primitive)];
}

// The phrases below start with a space, and are empty where the type has no such facet.

std::string bound_phrase(const Definition& type, bool is_lower) {
  const ValueBound* bound = (is_lower ? type.lower : type.upper).get();
  if (bound == nullptr) return "";
  // By kind of value, then inclusive or not, then lower or upper.
  constexpr std::array<std::string_view, 8> kWords{
      "of at least",     "of at most",    "above", "below",
      "no earlier than", "no later than", "after", "before"};
  const std::size_t index = (type.primitive >= Primitive::DateTime ? 4U : 0U) +
                            (bound->is_inclusive ? 0U : 2U) + (is_lower ? 0U : 1U);
  return fmt::format(" {} {}", kWords[index], bound->text);
}

std::string interval_phrase(const Definition& type) {
  if (type.lower && type.upper && type.lower->is_inclusive && type.upper->is_inclusive)
    return fmt::format(" from {} to {}", type.lower->text, type.upper->text);
  return bound_phrase(type, true) + (type.lower && type.upper ? " and" : "") +
         bound_phrase(type, false);
}

std::string length_phrase(const Definition& type) {
  if (!type.limits_length() || type.primitive >= Primitive::QName) return "";
  const bool is_binary =
      type.primitive == Primitive::HexBinary || type.primitive == Primitive::Base64Binary;
  const char* unit = type.variety == Datatype::Variety::List ? "item"
                     : is_binary                             ? "byte"
                                                             : "character";
  if (type.max_length == Definition::kUnlimited)
    return " of at least " + counted(type.min_length, unit);
  const std::string most = counted(type.max_length, unit);
  if (type.min_length == type.max_length) return " of " + most;
  if (type.min_length == 0) return " of at most " + most;
  return fmt::format(" of {} to {}", type.min_length, most);
}

std::string digits_phrase(const Definition& type) {
  std::string phrase;
  if (type.total_digits != Definition::kUnlimited)
    phrase = " with at most " + counted(type.total_digits, "digit");
  if (type.fraction_digits == Definition::kUnlimited || type.rule == LexicalRule::Integer)
    return phrase;
  return fmt::format("{} at most {} after the point", phrase.empty() ? " with" : phrase + " and",
                     counted(type.fraction_digits, "digit"));
}

std::string pattern_phrase(const PatternFacet& pattern) {
  std::vector<std::string> shown;
  shown.reserve(pattern.sources.size());
  for (const std::string& source : pattern.sources) {
    // Not as a JSON string, which would double each backslash.
    std::string line;
    for (const char c : shortened(source, 120))
      line += c == '\n' ? "\\n" : c == '\r' ? "\\r" : c == '\t' ? "\\t" : std::string(1, c);
    shown.push_back('"' + line + '"');
  }
  return " that matches the pattern " + listing(shown);
}

std::string enumeration_words(const Datatype& type) {
  const Definition& definition = type.definition();
  std::vector<std::string> shown;
  for (const std::string& literal : definition.enumeration->literals) {
    // Other facets may exclude some. A prefix cannot be judged away from the schema.
    const ValueFault fault = check_value(definition, literal, ValueContext(), nullptr);
    if (fault < ValueFault::Length || fault == ValueFault::Enumeration)
      shown.push_back(quote(shortened(literal, 60)));
  }
  return shown.empty() ? "a value that no text has" : listing(shown);
}

std::string item_fault(const Datatype& item_type, std::string_view text,
                       const ValueContext& context) {
  std::size_t position = 1;
  std::string_view item = take_list_item(text);
  for (; !item.empty() && item_type.accepts(item, context); ++position) item = take_list_item(text);
  return fmt::format("{} as item {} of the list, not {}", item_type.fault_in(item, context),
                     position, quote(shortened(item, 60)));
}

// What was expected instead of `text`, with only the facet that it breaks.
std::string expectation(const Datatype& type, ValueFault fault, std::string_view text,
                        const ValueContext& context) {
  const Definition& definition = type.definition();
  const Noun noun = noun_for(definition);
  std::string words(noun.words);
  if (fault == ValueFault::Prefix) {
    return fmt::format("{} with a declared prefix, which {} is not", words,
                       quote(xml::prefix_of(xml::trimmed(text))));
  }
  if (fault == ValueFault::Entity) return "the name of an unparsed entity that the DTD declares";
  if (definition.enumeration) return enumeration_words(type);
  switch (fault) {
    case ValueFault::Literal:
      return noun.form.empty() ? words : fmt::format("{} {}", words, noun.form);
    case ValueFault::Length:
      return words + length_phrase(definition);
    case ValueFault::Digits:
      return words + digits_phrase(definition);
    case ValueFault::Lower:
    case ValueFault::Upper:
      return words + bound_phrase(definition, fault == ValueFault::Lower);
    case ValueFault::Pattern: {
      std::string buffer;
      text = normalized_for(definition, text, context, buffer);
      for (const auto& pattern : definition.patterns) {
        if (!pattern->matcher.matches(text)) return words + pattern_phrase(*pattern);
      }
      return words;
    }
    default:
      return type.description();
  }
}

}  // namespace

std::string Datatype::description() const {
  const Definition& type = *definition_;
  if (type.enumeration) return enumeration_words(*this);
  std::string words;
  if (type.variety == Variety::Union) {
    std::vector<std::string> choices;
    choices.reserve(type.members.size());
    for (const DatatypePtr& member : type.members) choices.push_back(member->description());
    words = shortened(joined(choices, ", or "), 400);
    if (!type.patterns.empty()) words += ", in a form";
  } else {
    words = std::string(noun_for(type).words) + interval_phrase(type) + length_phrase(type) +
            digits_phrase(type);
  }
  for (const auto& pattern : type.patterns)
    words += (pattern == type.patterns[0] ? "" : " and") + pattern_phrase(*pattern);
  if (type.variety == Variety::List) words += " where each item is " + members()[0]->description();
  return words;
}

std::string Datatype::fault_in(std::string_view text, const ValueContext& context) const {
  const ValueFault fault = check_value(*definition_, text, context, nullptr);
  if (fault == ValueFault::Item) return item_fault(*members()[0], text, context);
  const std::string expected = "expected " + expectation(*this, fault, text, context);
  return name().empty() ? expected : fmt::format("{} ({})", expected, name());
}

}  // namespace hedgerow::schema
