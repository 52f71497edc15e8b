// Whether a text is a value of a datatype, and which.
#include <algorithm>

#include "core/text.hpp"
#include "schema/datatypes/definition.hpp"
#include "xml/events/characters.hpp"

namespace hedgerow::schema {
namespace {

using Definition = Datatype::Definition;

std::string_view with_white_space(WhiteSpace treatment, std::string_view text,
                                  std::string& buffer) {
  if (treatment == WhiteSpace::Preserve) return text;
  const bool collapses = treatment == WhiteSpace::Collapse;
  char previous = ' ';
  bool is_normal = true;
  for (const char c : text) {
    if (static_cast<unsigned char>(c) <= ' ' && (c != ' ' || (collapses && previous == ' '))) {
      is_normal = false;
      break;
    }
    previous = c;
  }
  if (is_normal) return collapses && previous == ' ' ? xml::trimmed(text) : text;
  if (collapses && xml::trimmed(text).size() < text.size())
    return with_white_space(treatment, xml::trimmed(text), buffer);
  buffer.clear();
  for (const char c : text) {
    if (!xml::is_space(c)) {
      buffer += c;
    } else if (!collapses || !buffer.ends_with(' ')) {
      buffer += ' ';
    }
  }
  return buffer;
}

// A string is its own key. The other keys start with a character that XML does not allow.
void start_key(std::string& key, Primitive primitive) {
  key += '\1';
  key += static_cast<char>('A' + static_cast<int>(primitive));
}

bool is_colonless_name(std::string_view text) {
  return xml::is_name(text) && text.find(':') == std::string_view::npos;
}

ValueFault check_length(const Definition& type, std::size_t length) {
  return length < type.min_length || length > type.max_length ? ValueFault::Length
                                                              : ValueFault::None;
}

bool follows_rule(LexicalRule rule, std::string_view text) {
  switch (rule) {
    case LexicalRule::Language:
      return is_language_tag(text);
    case LexicalRule::NameToken:
      return xml::is_name_token(text);
    case LexicalRule::Name:
      return xml::is_name(text);
    case LexicalRule::NcName:
      return is_colonless_name(text);
    default:
      return true;
  }
}

ValueFault check_string(const Definition& type, std::string_view text, const ValueContext& context,
                        std::string* key) {
  if (!follows_rule(type.rule, text)) return ValueFault::Literal;
  if (type.primitive == Primitive::AnyUri && !is_uri_reference(text)) return ValueFault::Literal;
  if (type.role == NameRole::Entity && !context.is_unparsed_entity(text)) return ValueFault::Entity;
  if (key != nullptr) key->append(text);
  return type.limits_length() ? check_length(type, character_count(text)) : ValueFault::None;
}

ValueFault check_boolean(std::string_view text, std::string* key) {
  const bool is_true = text == "true" || text == "1";
  if (key != nullptr) *key += is_true ? '1' : '0';
  return is_true || text == "false" || text == "0" ? ValueFault::None : ValueFault::Literal;
}

ValueFault check_binary(const Definition& type, std::string_view text, std::string* key) {
  const bool is_hex = type.primitive == Primitive::HexBinary;
  const std::optional<std::size_t> length = is_hex ? hex_length(text) : base64_length(text);
  if (!length) return ValueFault::Literal;
  if (key != nullptr && is_hex) key->append(xml::in_capitals(text));
  if (key != nullptr && !is_hex)
    std::remove_copy(text.begin(), text.end(), std::back_inserter(*key), ' ');
  return check_length(type, *length);
}

ValueFault check_qualified_name(std::string_view text, const ValueContext& context,
                                std::string* key) {
  const std::string_view prefix = xml::prefix_of(text);
  const std::string_view local = xml::local_part_of(text);
  if (!is_colonless_name(local) || !xml::is_name(text)) return ValueFault::Literal;
  const std::optional<std::string_view> uri =
      prefix == "xml" ? xml::kXmlNamespace : context.namespace_of(prefix);
  if (!uri) return ValueFault::Prefix;
  if (key != nullptr) key->append(local).append(" ").append(*uri);
  return ValueFault::None;
}

// `order_with` compares the value with a bound's.
template <class Order>
ValueFault check_bounds(const Definition& type, Order order_with) {
  if (type.lower) {
    const std::partial_ordering order = order_with(type.lower->value);
    if (!(type.lower->is_inclusive ? std::is_gteq(order) : std::is_gt(order)))
      return ValueFault::Lower;
  }
  if (type.upper) {
    const std::partial_ordering order = order_with(type.upper->value);
    if (!(type.upper->is_inclusive ? std::is_lteq(order) : std::is_lt(order)))
      return ValueFault::Upper;
  }
  return ValueFault::None;
}

ValueFault check_decimal(const Definition& type, std::string_view text, std::string* key) {
  const std::optional<Decimal> value = parse_decimal(text, type.rule != LexicalRule::Integer);
  if (!value) return ValueFault::Literal;
  if (value->fraction.size() > type.fraction_digits ||
      value->whole.size() + value->fraction.size() > type.total_digits)
    return ValueFault::Digits;
  if (key != nullptr) append_value_key(*key, *value, Primitive::Decimal);
  return check_bounds(
      type, [&](const OrderedValue& bound) { return compare(*value, std::get<Decimal>(bound)); });
}

ValueFault check_ordered(const Definition& type, std::string_view text, std::string* key) {
  const bool is_floating =
      type.primitive == Primitive::Float || type.primitive == Primitive::Double;
  if (is_floating && key == nullptr && !type.lower && !type.upper)
    return is_floating_point(text) ? ValueFault::None : ValueFault::Literal;
  const std::optional<OrderedValue> value = parse_ordered(text, type.primitive);
  if (!value) return ValueFault::Literal;
  if (key != nullptr) append_value_key(*key, *value, type.primitive);
  return check_bounds(type,
                      [&](const OrderedValue& bound) { return compare_values(*value, bound); });
}

ValueFault check_atom(const Definition& type, std::string_view text, const ValueContext& context,
                      std::string* key) {
  if (key != nullptr && type.primitive > Primitive::String) start_key(*key, type.primitive);
  switch (type.primitive) {
    case Primitive::AnySimpleType:
    case Primitive::String:
    case Primitive::AnyUri:
      return check_string(type, text, context, key);
    case Primitive::Boolean:
      return check_boolean(text, key);
    case Primitive::HexBinary:
    case Primitive::Base64Binary:
      return check_binary(type, text, key);
    case Primitive::QName:
    case Primitive::Notation:
      return check_qualified_name(text, context, key);
    case Primitive::Decimal:
      return check_decimal(type, text, key);
    default:
      return check_ordered(type, text, key);
  }
}

ValueFault check_list(const Definition& type, std::string_view text, const ValueContext& context,
                      std::string* key) {
  if (key != nullptr) start_key(*key, Primitive::AnySimpleType);
  const Definition& item_type = type.members[0]->definition();
  std::size_t length = 0;
  for (auto item = take_list_item(text); !item.empty(); item = take_list_item(text), ++length) {
    if (check_value(item_type, item, context, key) != ValueFault::None) return ValueFault::Item;
    if (key != nullptr) *key += '\2';
  }
  return check_length(type, length);
}

ValueFault check_noting_member(const Definition& type, std::string_view text,
                               const ValueContext& context, std::string* key,
                               const Definition*& member);

// The first member that accepts the text, or null. A nested union gives its own such member.
const Definition* accepting_member(const Definition& type, std::string_view text,
                                   const ValueContext& context, std::string* key) {
  const std::size_t start = key != nullptr ? key->size() : 0;
  for (const DatatypePtr& member : type.members) {
    const Definition* innermost = &member->definition();
    if (check_noting_member(member->definition(), text, context, key, innermost) ==
        ValueFault::None)
      return innermost;
    if (key != nullptr) key->resize(start);
  }
  return nullptr;
}

bool enumerates(const EnumerationFacet& enumeration, std::string_view key) {
  // Most enumerations are short, and most of their keys differ in length or in the first byte.
  constexpr std::size_t kFew = 16;
  const std::vector<std::string>& keys = enumeration.keys;
  if (keys.size() > kFew || key.empty())
    return std::binary_search(keys.begin(), keys.end(), key, EnumerationFacet::key_precedes);
  return std::any_of(keys.begin(), keys.end(), [&](const std::string& other) {
    return other.size() == key.size() && other[0] == key[0] && other == key;
  });
}

// A union sets `member` to its accepting member, whose white space its patterns see. To search for
// that again at each level of nested unions would take exponential time.
ValueFault check_noting_member(const Definition& type, std::string_view text,
                               const ValueContext& context, std::string* key,
                               const Definition*& member) {
  const auto is_other_space = [](char c) { return c != ' ' && xml::is_space(c); };
  if (type.collapses_only_spaces && std::any_of(text.begin(), text.end(), is_other_space))
    return ValueFault::Literal;
  std::string buffer;
  std::string own_key;
  if (key == nullptr && type.enumeration && type.primitive != Primitive::String) key = &own_key;
  const std::size_t start = key != nullptr ? key->size() : 0;

  ValueFault fault = ValueFault::None;
  if (type.variety == Datatype::Variety::Atomic) {
    text = with_white_space(type.white_space, text, buffer);
    fault = check_atom(type, text, context, key);
  } else if (type.variety == Datatype::Variety::List) {
    fault = check_list(type, text, context, key);
    if (!type.patterns.empty()) text = with_white_space(type.white_space, text, buffer);
  } else {
    member = accepting_member(type, text, context, key);
    if (member == nullptr) return ValueFault::Member;
    if (!type.patterns.empty()) text = with_white_space(member->white_space, text, buffer);
  }
  if (fault != ValueFault::None) return fault;

  if (type.enumeration &&
      !enumerates(*type.enumeration, key != nullptr ? std::string_view(*key).substr(start) : text))
    return ValueFault::Enumeration;
  for (const auto& pattern : type.patterns) {
    if (!pattern->matcher.matches(text)) return ValueFault::Pattern;
  }
  return ValueFault::None;
}

}  // namespace

std::string_view take_list_item(std::string_view& text) {
  while (!text.empty() && xml::is_space(text[0])) text.remove_prefix(1);
  std::size_t length = 0;
  while (length < text.size() && !xml::is_space(text[length])) ++length;
  const std::string_view item = text.substr(0, length);
  text.remove_prefix(length);
  return item;
}

std::string_view normalized_for(const Definition& type, std::string_view text,
                                const ValueContext& context, std::string& buffer) {
  if (type.variety != Datatype::Variety::Union)
    return with_white_space(type.white_space, text, buffer);
  const Definition* member = accepting_member(type, text, context, nullptr);
  return member != nullptr ? with_white_space(member->white_space, text, buffer) : text;
}

ValueFault check_value(const Definition& type, std::string_view text, const ValueContext& context,
                       std::string* key) {
  const Definition* member = nullptr;
  return check_noting_member(type, text, context, key, member);
}

ValueFault check_as_bound(const Definition& type, std::string_view text) {
  Definition unbounded = type;
  unbounded.lower = unbounded.upper = nullptr;
  unbounded.patterns.clear();
  return check_value(unbounded, text, ValueContext(), nullptr);
}

bool Datatype::accepts(std::string_view text, const ValueContext& context) const {
  return definition_->accepts_everything ||
         check_value(*definition_, text, context, nullptr) == ValueFault::None;
}

bool Datatype::key_of(std::string_view text, const ValueContext& context, std::string& key) const {
  key.clear();
  return check_value(*definition_, text, context, &key) == ValueFault::None;
}

void Datatype::add_id_tokens(std::string_view text, const ValueContext& context,
                             std::vector<IdToken>& tokens) const {
  if (!has_id_tokens()) return;
  if (variety() == Variety::Atomic) {
    tokens.push_back({definition_->role == NameRole::Id, std::string(xml::trimmed(text))});
  } else if (variety() == Variety::List) {
    for (auto item = take_list_item(text); !item.empty(); item = take_list_item(text))
      members()[0]->add_id_tokens(item, context, tokens);
  } else {
    for (const DatatypePtr& member : members()) {
      if (!member->accepts(text, context)) continue;
      member->add_id_tokens(text, context, tokens);
      return;
    }
  }
}

}  // namespace hedgerow::schema
