#include "schema/samples/readable_values.hpp"

#include <fmt/core.h>

#include "schema/datatypes/definition.hpp"
#include "schema/samples/sample_tree.hpp"
#include "xml/events/characters.hpp"

namespace hedgerow::schema {
namespace {

constexpr std::array kPlainWords{"alder",  "ash",   "beech", "birch",  "bramble", "cedar",
                                 "clover", "elder", "elm",   "fern",   "gorse",   "hazel",
                                 "holly",  "ivy",   "larch", "maple",  "oak",     "pine",
                                 "rowan",  "sloe",  "thorn", "willow", "wren",    "yew"};
constexpr std::array kAwkwardWords{"café", "Straße", "R&D", "1 < 2", "森"};
constexpr std::array kLanguageTags{"en", "en-GB", "de", "fr", "ja", "pt-BR"};

template <std::size_t N>
std::string any_of_these(const std::array<const char*, N>& words, Dice& dice) {
  return words.at(dice.below(N));
}

std::string everyday_string(const Datatype::Definition& type, Dice& dice) {
  if (type.rule == LexicalRule::Language) return any_of_these(kLanguageTags, dice);
  if (type.rule == LexicalRule::None) return some_words(2, dice);
  const std::string word = any_of_these(kPlainWords, dice);
  return type.role == NameRole::Id ? word + std::to_string(dice.below(100)) : word;
}

// It heeds no facet. Each draw is a statement, since the order of arguments is not fixed.
std::string everyday_value(const Datatype::Definition& type, Dice& dice) {
  if (!type.members.empty()) {
    const auto& member = type.members[dice.below(count(type.members))]->definition();
    std::string text = everyday_value(member, dice);
    if (type.variety == Datatype::Variety::List && dice.chance(0.4))
      text += ' ' + everyday_value(member, dice);
    return text;
  }
  if (type.enumeration)
    return type.enumeration->literals[dice.below(count(type.enumeration->literals))];
  const Id number = dice.below(dice.chance(0.6) ? 12 : 500);
  const Id small = 1 + dice.below(12);
  const auto date = [&] {
    return fmt::format("{}-{:02}-{:02}", 2000 + number % 30, small, 1 + number % 28);
  };
  const auto time = [&] { return fmt::format("{:02}:{:02}:00", 7 + small, number % 60); };
  switch (type.primitive) {
    case Primitive::Boolean:
      return small % 2 == 0 ? "true" : "false";
    case Primitive::Decimal:
    case Primitive::Float:
    case Primitive::Double:
      return type.rule == LexicalRule::Integer || small > 6 ? std::to_string(number)
                                                            : fmt::format("{}.{}", number, small);
    case Primitive::Duration:
      return fmt::format("P{}DT{}H", number, small);
    case Primitive::DateTime:
      return date() + 'T' + time() + (small % 2 == 0 ? "Z" : "");
    case Primitive::Date:
      return date();
    case Primitive::Time:
      return time();
    case Primitive::GYearMonth:
      return date().substr(0, 7);
    case Primitive::GYear:
      return date().substr(0, 4);
    case Primitive::GMonthDay:
      return "-" + date().substr(4);
    case Primitive::GMonth:
      return "-" + date().substr(4, 3);
    case Primitive::GDay:
      return "--" + date().substr(7);
    case Primitive::HexBinary:
      return fmt::format("{:04X}", number * 97);
    case Primitive::Base64Binary:
      return small % 2 == 0 ? "aGVkZ2U=" : "cm93";
    case Primitive::AnyUri:
      return "https://example.org/" + any_of_these(kPlainWords, dice);
    case Primitive::QName:
      return any_of_these(kPlainWords, dice);
    default:
      return everyday_string(type, dice);
  }
}

// Validators differ on which other characters a URI may have, and on signs before unsigned numbers.
bool is_legible(std::string_view text) {
  if (text.starts_with('+') || text.starts_with("-0")) return false;
  return !text.empty() && xml::trimmed(text) == text && text.find("  ") == std::string_view::npos &&
         std::ranges::all_of(text, [](char c) {
           return (c >= '0' && c <= '9') || (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') ||
                  std::string_view(" +,-._").find(c) != std::string_view::npos;
         });
}

// Appends a match of what is inside a List.
void add_tokens(Id pattern, SampleValue& list, OpenGrammar& grammar, ValueSampler& values,
                Dice& dice) {
  const Pattern it = grammar.patterns[pattern];
  if (it.kind == PatternKind::Repeat) {
    for (Id left = 1 + dice.below(2); left > 0; --left)
      add_tokens(it.inner(), list, grammar, values, dice);
  } else if (it.kind == PatternKind::Choice) {
    const std::span<const Id> options = grammar.patterns.operands(pattern);
    add_tokens(options[dice.below(count(options))], list, grammar, values, dice);
  } else if (it.kind == PatternKind::Group) {
    for (const Id part : parts_of(grammar.patterns, pattern))
      add_tokens(part, list, grammar, values, dice);
  } else if (const auto token = readable_value(pattern, "", grammar, values, dice);
             token && !token->text.empty()) {
    list.text.append(list.text.empty() ? "" : " ").append(token->text, 0, token->text.find(' '));
    list.namespaces.insert(list.namespaces.end(), token->namespaces.begin(),
                           token->namespaces.end());
  }
}

}  // namespace

std::string some_words(Id most, Dice& dice) {
  std::string text;
  for (Id left = 1 + dice.below(most); left > 0; --left) {
    if (!text.empty()) text += ' ';
    text += dice.chance(0.04) ? any_of_these(kAwkwardWords, dice) : any_of_these(kPlainWords, dice);
  }
  return text;
}

std::optional<SampleValue> readable_value(Id pattern, std::string_view local, OpenGrammar& grammar,
                                          ValueSampler& values, Dice& dice) {
  const ValueTests::Test& test = grammar.tests.test_for(pattern);
  const auto passes = [&](const SampleValue& value) {
    return grammar.tests.match(test, value.text, value) != kNone;
  };
  // Parsers look at these two of XML's own attributes, whatever the schema says.
  if (local == "lang" || local == "space") {
    SampleValue value(local == "lang" ? any_of_these(kLanguageTags, dice) : "preserve");
    if (test.takes_anything && passes(value)) return value;
  }
  constexpr int kTries = 4;
  for (int tries = 0; tries < kTries && !test.leaves.empty(); ++tries) {
    const Id leaf = test.leaves[dice.below(count(test.leaves))];
    const Pattern it = grammar.patterns[leaf];
    if (it.kind == PatternKind::Text)
      return SampleValue(local == "id" ? fmt::format("id{}", dice.below(1'000'000))
                                       : some_words(local == "base" ? 1 : 2, dice));
    if (it.kind == PatternKind::Value && values.simplest(leaf) != nullptr)
      return *values.simplest(leaf);
    if (it.kind == PatternKind::List) {
      SampleValue list;
      add_tokens(it.inner(), list, grammar, values, dice);
      if (passes(list)) return list;
    }
    if (it.kind != PatternKind::Data) continue;
    const Datatype& datatype = *grammar.grammar.datatypes[it.datatype()];
    SampleValue value(everyday_value(datatype.definition(), dice));
    // Only the sampler knows what the names in an enumeration stand for.
    const bool has_names = datatype.derives_from("QName") || datatype.derives_from("NOTATION") ||
                           !datatype.members().empty();
    if (has_names && datatype.has_enumeration()) continue;
    if (passes(value)) return value;
  }
  for (int tries = 0; tries < kTries; ++tries) {
    auto value = values.random(pattern, dice);
    if (value && is_legible(value->text)) return value;
  }
  const SampleValue* simplest = values.simplest(pattern);
  return simplest == nullptr ? std::nullopt : std::optional(*simplest);
}

}  // namespace hedgerow::schema
