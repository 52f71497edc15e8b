#include "xml/events/declarations.hpp"

#include <fmt/core.h>

#include "core/text.hpp"
#include "xml/events/characters.hpp"

namespace hedgerow::xml {

using Content = ElementDeclaration::Content;

Model any_mix_of(const std::vector<Id>& labels) {
  Model model{{Particle::Shape::Choice, true, true, kNone, kNone, 1}};
  for (const Id label : labels)
    model.push_back({Particle::Shape::Name, false, false, label, 0, kNone, count(model) + 1});
  model.back().next = kNone;
  return model;
}

std::string_view AttributeDeclaration::normalized(std::string_view written,
                                                  std::string& storage) const {
  if (type == Type::Text || written.find(' ') == std::string_view::npos) return written;
  return storage = collapsed(written);
}

bool AttributeDeclaration::fits_type(std::string_view text) const {
  const auto all = [&](auto fits) {
    const auto tokens = tokens_of(text);
    return !tokens.empty() && std::all_of(tokens.begin(), tokens.end(), fits);
  };
  switch (type) {
    case Type::Text:
      return true;
    case Type::References:
    case Type::Entities:
      return all(is_name);
    case Type::Token:
      return is_name_token(text);
    case Type::Tokens:
      return all(is_name_token);
    case Type::Choice:
    case Type::Notation:
      return std::find(choices.begin(), choices.end(), text) != choices.end();
    default:
      return is_name(text);
  }
}

std::string AttributeDeclaration::type_text() const {
  constexpr std::array kForms{
      "any text",        "a name (ID)",      "a name (IDREF)",         "names (IDREFS)",
      "a name (ENTITY)", "names (ENTITIES)", "a name token (NMTOKEN)", "name tokens (NMTOKENS)"};
  return type >= Type::Choice ? listing(choices) : kForms.at(static_cast<std::size_t>(type));
}

Id Declarations::label_of(std::string_view element) {
  const Id label = labels.add(element);
  elements.resize(labels.size());
  return label;
}

void Declarations::complain(const Location& location, std::string message) {
  problems.push_back({location, {}, std::move(message)});
}

void Declarations::declare_element(Id label, Content content, Model model, bool external,
                                   const Location& location) {
  ElementDeclaration& element = elements[label];
  if (element.is_declared())
    return complain(location,
                    fmt::format("the element {} is declared twice", quote(labels[label])));
  if (content == Content::Mixed) {
    std::vector<Id> children{kText};
    for (const Particle& particle : model) {
      if (particle.label != kNone && particle.label != kText) children.push_back(particle.label);
    }
    std::sort(children.begin(), children.end());
    if (const auto twice = std::adjacent_find(children.begin(), children.end());
        twice != children.end()) {
      complain(location, fmt::format("the mixed content of {} lists {} twice", quote(labels[label]),
                                     quote(labels[*twice])));
    }
    sort_unique(children);
    model = any_mix_of(children);
  }
  if (content == Content::Empty) model = {{Particle::Shape::Sequence}};
  element = {content, external, std::move(model), std::move(element.attributes), location};
}

void Declarations::declare_attribute(Id label, AttributeDeclaration attribute) {
  const auto fault = [&](const std::string& what) {
    complain(attribute.location, fmt::format("the attribute {} of {} {}", quote(attribute.name),
                                             quote(labels[label]), what));
  };
  if (attribute.has_default() && !attribute.fits_type(attribute.value)) {
    fault(fmt::format("has the default {}; expected {}", quote(attribute.value),
                      attribute.type_text()));
  }
  if (attribute.identifies() && attribute.has_default())
    fault("is an ID, so it must be #IMPLIED or #REQUIRED");
  std::vector<std::string_view> choices(attribute.choices.begin(), attribute.choices.end());
  std::sort(choices.begin(), choices.end());
  if (const auto twice = std::adjacent_find(choices.begin(), choices.end()); twice != choices.end())
    fault(fmt::format("lists the value {} twice", quote(*twice)));
  // The first declaration of an attribute is the one that holds.
  if (!attribute_keys_.insert({label, attribute_names_.add(attribute.name)})) return;
  std::vector<AttributeDeclaration>& others = elements[label].attributes;
  if ((attribute.identifies() || attribute.type == AttributeDeclaration::Type::Notation) &&
      std::any_of(others.begin(), others.end(),
                  [&](const auto& other) { return other.type == attribute.type; })) {
    fault(attribute.identifies() ? "is its second ID" : "is its second NOTATION");
  }
  for (std::size_t at = 0;
       attribute.type == AttributeDeclaration::Type::Notation && at < attribute.choices.size();
       ++at) {
    notation_uses_.emplace_back(attribute.choices[at], attribute.location);
  }
  attribute_places_.push_back(count(others));
  others.push_back(std::move(attribute));
}

void Declarations::declare_notation(std::string_view notation, const Location& location) {
  if (notations.find(notation) != kNone)
    complain(location, fmt::format("the notation {} is declared twice", quote(notation)));
  notations.add(notation);
}

void Declarations::declare_unparsed_entity(std::string_view entity, std::string_view notation,
                                           const Location& location) {
  if (!entity.empty()) unparsed_entities.add(entity);
  notation_uses_.emplace_back(notation, location);
}

void Declarations::finish() {
  for (const auto& [notation, location] : std::exchange(notation_uses_, {})) {
    if (notations.find(notation) == kNone)
      complain(location, fmt::format("the notation {} is not declared", quote(notation)));
  }
  std::vector<Id> all{kText};
  for (Id label = 0; label < labels.size(); ++label) {
    if (elements[label].is_declared()) all.push_back(label);
    for (const AttributeDeclaration& attribute : elements[label].attributes) {
      if (attribute.type != AttributeDeclaration::Type::Notation ||
          elements[label].content != Content::Empty)
        continue;
      complain(attribute.location,
               fmt::format("the element {} is EMPTY, so it cannot have a NOTATION attribute",
                           quote(labels[label])));
    }
  }
  anything_ = any_mix_of(all);
}

const Model& Declarations::model_of(Id label) const {
  return elements[label].content == Content::Any ? anything_ : elements[label].model;
}

const AttributeDeclaration* Declarations::attribute(Id label,
                                                    std::string_view attribute_name) const {
  const Id key = attribute_keys_.find({label, attribute_names_.find(attribute_name)});
  return key == kNone ? nullptr : &elements[label].attributes[attribute_places_[key]];
}

Id Declarations::declared(std::string_view element) const {
  const Id label = labels.find(element);
  return label != kNone && elements[label].is_declared() ? label : kNone;
}

Id Declarations::require_declared(std::string_view element) const {
  const Id label = declared(element);
  if (label != kNone) return label;
  throw Error(fmt::format("the element {} is not declared", quote(element)),
              labels.find(element) == kNone ? suggestion(element, labels) : "", {name, 0, 0, {}});
}

std::string Declarations::fault_in(const AttributeDeclaration& attribute,
                                   std::string_view value) const {
  if (attribute.presence == AttributeDeclaration::Presence::Fixed && value != attribute.value) {
    return "expected the fixed value " + quote(attribute.value);
  }
  if (!attribute.fits_type(value)) return "expected " + attribute.type_text();
  if (!attribute.names_entities()) return {};
  for (const std::string_view entity : tokens_of(value)) {
    if (unparsed_entities.find(entity) == kNone)
      return "there is no unparsed entity " + quote(entity);
  }
  return {};
}

}  // namespace hedgerow::xml
