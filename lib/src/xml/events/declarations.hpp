// What a DTD declares, and the validity constraints on the declarations themselves.
#pragma once

#include <optional>

#include "core/tables.hpp"
#include "hedgerow/xml/declarations.hpp"
#include "xml/events/entities.hpp"

namespace hedgerow::xml {

/// The label of text, in a DTD's names and in a document's.
inline constexpr Id kText = 0;
inline constexpr std::string_view kTextLabel = "#text";

/// A node of a content model. The whole model is particle 0, and a parent comes before its
/// children.
struct Particle {
  enum class Shape : std::uint8_t { Name, Sequence, Choice };

  Shape shape;
  bool optional = false;
  bool repeated = false;
  Id label = kNone;
  Id parent = kNone;
  Id first_child = kNone;
  Id next = kNone;
};

using Model = std::vector<Particle>;

/// `(a | b | …)*`.
Model any_mix_of(const std::vector<Id>& labels);

struct AttributeDeclaration {
  enum class Type : std::uint8_t {
    Text,
    Identifier,
    Reference,
    References,
    Entity,
    Entities,
    Token,
    Tokens,
    Choice,
    Notation
  };
  enum class Presence : std::uint8_t { Required, Implied, Fixed, Defaulted };

  std::string name;
  Type type;
  Presence presence;
  std::string value;
  std::vector<std::string> choices;
  /// Declared where a standalone document may not rely on it.
  bool external;
  Location location;
  /// If the default uses an entity that is not declared, a sentence that says so.
  std::string undeclared_entity{};

  [[nodiscard]] bool has_default() const {
    return presence == Presence::Fixed || presence == Presence::Defaulted;
  }
  [[nodiscard]] bool is_required() const { return presence == Presence::Required; }
  [[nodiscard]] bool identifies() const { return type == Type::Identifier; }
  [[nodiscard]] bool refers() const { return type == Type::Reference || type == Type::References; }
  [[nodiscard]] bool names_entities() const {
    return type == Type::Entity || type == Type::Entities;
  }

  /// The value as applications see it. `storage` holds it if it differs from `written`.
  std::string_view normalized(std::string_view written, std::string& storage) const;
  /// Whether a normalized value has the form that the type asks for.
  [[nodiscard]] bool fits_type(std::string_view text) const;
  /// That form, in words.
  [[nodiscard]] std::string type_text() const;
};

struct ElementDeclaration {
  enum class Content : std::uint8_t { Undeclared, Empty, Any, Mixed, Children };

  Content content = Content::Undeclared;
  bool external = false;
  Model model;
  std::vector<AttributeDeclaration> attributes;
  Location location;

  [[nodiscard]] bool is_declared() const { return content != Content::Undeclared; }
};

struct Declarations {
  Declarations() { label_of(kTextLabel); }

  /// Every element that is declared or mentioned.
  Names labels;
  std::vector<ElementDeclaration> elements;
  Names unparsed_entities;
  Names notations;
  Entities entities;
  std::vector<Problem> problems;
  /// For a DTD that was read by itself: its name in messages, its path if any, and its bytes.
  std::string name;
  std::string path;
  std::string text;

  Id label_of(std::string_view element);
  void declare_element(Id label, ElementDeclaration::Content content, Model model, bool external,
                       const Location& location);
  void declare_attribute(Id label, AttributeDeclaration attribute);
  void declare_notation(std::string_view notation, const Location& location);
  void declare_unparsed_entity(std::string_view entity, std::string_view notation,
                               const Location& location);
  /// Checks what refers to later declarations.
  void finish();

  [[nodiscard]] const Model& model_of(Id label) const;
  [[nodiscard]] const AttributeDeclaration* attribute(Id label,
                                                      std::string_view attribute_name) const;
  /// The label of a declared element, or kNone.
  [[nodiscard]] Id declared(std::string_view element) const;
  /// The same, but throws Error for an unknown one.
  [[nodiscard]] Id require_declared(std::string_view element) const;
  /// Why a normalized value is wrong for `attribute`, apart from IDs, or nothing.
  [[nodiscard]] std::string fault_in(const AttributeDeclaration& attribute,
                                     std::string_view value) const;

 private:
  void complain(const Location& location, std::string message);

  Model anything_;
  Names attribute_names_;
  // For each (label, attribute name), its place in the element's list.
  TupleTable<2> attribute_keys_;
  std::vector<Id> attribute_places_;
  std::vector<std::pair<std::string, Location>> notation_uses_;
};

}  // namespace hedgerow::xml
