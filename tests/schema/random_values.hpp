// Seeded random datatypes and patterns of values.
#pragma once

#include "core/dice.hpp"
#include "schema/datatypes/definition.hpp"
#include "schema/grammar/grammar.hpp"
#include "xml/events/characters.hpp"

namespace hedgerow::reference {

class RandomValues {
 public:
  using Datatype = schema::Datatype;
  using DatatypePtr = schema::DatatypePtr;

  /// Types of one family are often comparable.
  static constexpr Id kFamilies = 6;

  RandomValues(schema::Grammar& grammar, Dice& dice, Id family)
      : grammar_(grammar), dice_(dice), family_(kAll.at(family)) {}

  DatatypePtr datatype(int depth = 2) {
    const Id shape = depth == 0 ? 9 : dice_.below(8);
    DatatypePtr type =
        Datatype::built_in(one_of(dice_.chance(0.9) ? family_.types : kAll[0].types));
    try {
      if (shape == 0) type = Datatype::list_of(datatype(depth - 1), "", {});
      if (shape == 1) type = Datatype::union_of({datatype(depth - 1), datatype(depth - 1)}, "", {});
    } catch (const Error&) {
      return type;
    }
    for (Id steps = dice_.below(4); steps > 0; --steps) type = restricted(type);
    if (shape != 2 || !type->derives_from("NMTOKEN")) return type;
    Datatype::Definition as_in_dtd = schema::inherited_definition(type, "", {});
    as_in_dtd.collapses_only_spaces = true;
    return schema::finish_datatype(std::move(as_in_dtd));
  }

  Id pattern(int depth = 2) {
    schema::Patterns& patterns = grammar_.patterns;
    switch (depth == 0 ? 9 : dice_.below(14)) {
      case 0:
      case 1:
        return patterns.choice(pattern(depth - 1), pattern(depth - 1));
      case 2:
        return patterns.optional(pattern(depth - 1));
      case 3:
        return patterns.data(grammar_.add(datatype()), dice_.chance(0.5) ? value() : pattern(0));
      case 4:
        return patterns.list(patterns.group(
            pattern(0), patterns.repeat(dice_.chance(0.5) ? value() : pattern(0), 0, kNone)));
      case 5:
        return value();
      default:
        return patterns.data(grammar_.add(datatype()));
    }
  }

 private:
  // Divided by bars.
  struct Family {
    std::string_view types;
    std::string_view literals;
    std::string_view patterns;
  };
  static constexpr std::array<Family, kFamilies> kAll{{
      {"string|normalizedString|token|NMTOKEN|NCName|Name|language|anyURI|NMTOKENS",
       "a|b|ab| a|a b|1|a:a|a  b", R"(a*|[ab]+|\c+|.{1,2}|a b|\S*|[^a]*|(a ?){2}|\s?a)"},
      {"decimal|integer|byte|unsignedByte|positiveInteger|boolean",
       "0|1|-1|10|1.5|-0.1|0.01|11|1 0", R"(\d+|[01]{2}|-.*|\d\.\d|[^.]*|1.*)"},
      {"float|double|decimal|int", "0|1|-1|10|1.5|0.1|INF|NaN|1E1", R"([0-9.]+|[^E]*|1.*)"},
      {"date|gYear", "2000-01-01|2000-02-29|2000-01-01Z|2001-12-31|2000|2001Z|1999",
       R"(.*Z|2.*|[^Z]*)"},
      {"duration|time|dateTime", "P1D|P1M|P30D|PT1S|12:00:00|13:00:00Z|2000-01-01T00:00:00",
       R"(P\d+D|.*Z|[^.]*)"},
      {"hexBinary|base64Binary|QName|token", "00|0a|AAAA|AA==|a|0A0a", R"(\c*|[0A]+|\S{4})"},
  }};

  std::string one_of(std::string_view options) {
    const auto all = xml::tokens_of(options, "|");
    return std::string(all[dice_.below(count(all))]);
  }

  // A facet that is not allowed leaves the type as it is.
  DatatypePtr restricted(const DatatypePtr& base) {
    for (int tries = 0; tries < 3; ++tries) {
      const auto kind = static_cast<schema::FacetKind>(dice_.below(count(schema::kFacetNames)));
      const std::string name(schema::kFacetNames.at(static_cast<std::size_t>(kind)));
      std::vector<schema::Facet> facets{{name, one_of(family_.literals)}};
      if (kind <= schema::FacetKind::FractionDigits) facets[0].value = one_of("0|1|2|3");
      if (name == "whiteSpace") facets[0].value = one_of("replace|collapse");
      if (name == "pattern") facets[0].value = one_of(family_.patterns);
      if (name == "enumeration") facets.push_back({name, one_of(family_.literals)});
      try {
        return Datatype::restriction(base, facets, Datatype::Dialect::Xsd, "", {});
      } catch (const Error&) {
        continue;
      }
    }
    return base;
  }

  Id value() {
    const DatatypePtr type = datatype(1);
    for (int tries = 0; tries < 5; ++tries) {
      const std::string literal = one_of(family_.literals);
      std::string key;
      if (type->key_of(literal, schema::ValueContext(), key))
        return grammar_.patterns.value(grammar_.add(type), key, literal);
    }
    return grammar_.patterns.data(grammar_.add(type));
  }

  schema::Grammar& grammar_;
  Dice& dice_;
  Family family_;
};

}  // namespace hedgerow::reference
