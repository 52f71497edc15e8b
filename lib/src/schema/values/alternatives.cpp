#include "schema/values/alternatives.hpp"

#include <bit>
#include <set>

#include "xml/events/characters.hpp"

namespace hedgerow::schema::lexical {
namespace {

const Definition& blank_type() {
  static const DatatypePtr type =
      Datatype::restriction(Datatype::built_in("token"), std::array{Facet{"enumeration", ""}},
                            Datatype::Dialect::Xsd, "", {});
  return type->definition();
}

std::optional<std::string> key_in(const Definition& type, const SampleValue& value) {
  std::string key;
  try {
    if (check_value(type, value.text, value, &key) != ValueFault::None) return std::nullopt;
  } catch (const LimitReached&) {
    return std::nullopt;
  }
  return key;
}

// Writes the value of a key, where that needs no literal from the schema.
void spell_key(std::string_view key, SampleValue& value) {
  const KeyParts parts(key);
  if (parts.primitive == Primitive::AnySimpleType) {
    for (const std::string_view item : parts.items()) {
      if (!value.text.empty()) value.text += ' ';
      spell_key(item, value);
    }
  } else if (is_qualified(parts.primitive)) {
    const std::size_t gap = parts.body.find(' ');
    const std::string_view uri = parts.body.substr(gap + 1);
    std::string prefix = uri.empty() ? "" : "q" + std::to_string(value.namespaces.size() + 1);
    if (uri == xml::kXmlNamespace) {
      prefix = "xml";
    } else {
      value.namespaces.emplace_back(prefix, uri);
    }
    value.text.append(prefix).append(prefix.empty() ? "" : ":").append(parts.body.substr(0, gap));
  } else {
    value.text += parts.body;
  }
}

bool has_qualified_name(std::string_view key) {
  const KeyParts parts(key);
  if (parts.primitive == Primitive::AnySimpleType)
    return std::ranges::any_of(parts.items(), has_qualified_name);
  return is_qualified(parts.primitive);
}

}  // namespace

KeyParts::KeyParts(std::string_view key) : body(key) {
  if (!key.starts_with('\1')) return;
  primitive = static_cast<Primitive>(key[1] - 'A');
  body.remove_prefix(2);
}

std::vector<std::string_view> KeyParts::items() const {
  return xml::tokens_of(body, "\2");
}

double KeyParts::number() const {
  return std::bit_cast<double>(std::stoull(std::string(body)));
}

void add_alternatives(const Definition& type, Id except, std::vector<Alternative>& alternatives) {
  if (type.variety != Datatype::Variety::Union || type.enumeration || !type.patterns.empty()) {
    alternatives.push_back({&type, kNone, except, type.enumeration});
    return;
  }
  for (const DatatypePtr& member : type.members)
    add_alternatives(member->definition(), except, alternatives);
}

std::vector<Alternative> alternatives_of(OpenGrammar& grammar, Id pattern) {
  const ValueTests::Test& test = grammar.tests.test_for(pattern);
  std::vector<Alternative> alternatives;
  if (test.takes_anything) return {{&Datatype::built_in("string")->definition()}};
  std::map<Id, EnumerationFacet> enumerations;
  for (const Id leaf : test.leaves) {
    const Pattern it = grammar.patterns[leaf];
    if (it.kind == PatternKind::List) {
      alternatives.push_back({nullptr, it.inner()});
    } else if (it.kind == PatternKind::Data) {
      add_alternatives(grammar.grammar.datatypes[it.datatype()]->definition(), it.except(),
                       alternatives);
    } else {
      enumerations[it.datatype()].literals.emplace_back(grammar.patterns.literal(leaf));
      enumerations[it.datatype()].keys.emplace_back(grammar.patterns.key(leaf));
    }
  }
  for (auto& [datatype, values] : enumerations) {
    std::ranges::sort(values.keys, EnumerationFacet::key_precedes);
    alternatives.push_back({&grammar.grammar.datatypes[datatype]->definition(), kNone,
                            Patterns::kNotAllowed,
                            std::make_shared<const EnumerationFacet>(std::move(values))});
  }
  if (test.takes_blank) add_alternatives(blank_type(), Patterns::kNotAllowed, alternatives);
  return alternatives;
}

std::vector<EnumeratedValue> enumerated_values(const Alternative& alternative) {
  std::vector<EnumeratedValue> values;
  std::set<std::string> seen;
  for (const std::string& literal : alternative.values->literals) {
    SampleValue sample(literal);
    std::optional<std::string> key = key_in(*alternative.type, sample);
    if (key && has_key(alternative.values->keys, *key) && !has_qualified_name(*key) &&
        seen.insert(*key).second)
      values.push_back({std::move(*key), std::move(sample)});
  }
  for (const std::string& key : alternative.values->keys) {
    if (!seen.insert(key).second) continue;
    SampleValue sample;
    spell_key(key, sample);
    values.push_back({key, std::nullopt});
    if (key_in(*alternative.type, sample) == key) values.back().sample = std::move(sample);
  }
  return values;
}

std::optional<bool> matches(OpenGrammar& grammar, Id pattern, const SampleValue& value) {
  try {
    return grammar.tests.match(grammar.tests.test_for(pattern), value.text, value) != kNone;
  } catch (const LimitReached&) {
    return std::nullopt;
  }
}

bool has_value(const Alternative& alternative, const SampleValue& value) {
  const std::optional<std::string> key = key_in(*alternative.type, value);
  return key && (!alternative.values || has_key(alternative.values->keys, *key));
}

}  // namespace hedgerow::schema::lexical
