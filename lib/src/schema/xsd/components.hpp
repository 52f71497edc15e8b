// The components of a schema, as Part 1 of the specification has them. The reader makes them, the
// checks look at them, and the lowering turns them into patterns.
#pragma once

#include "schema/xsd/composition.hpp"

namespace hedgerow::schema::xsd {

struct Wildcard {
  /// From the weakest to the strongest.
  enum class Process : std::uint8_t { Skip, Lax, Strict };

  NameClass names;
  Process process;
  /// Null in anyType.
  const SchemaNode* node;
};

struct Particle {
  enum class Kind : std::uint8_t { Element, Wildcard, Group };

  Kind kind;
  /// An index in the elements, wildcards or groups of Components.
  Id term;
  Id least = 1;
  /// Never 0: such a particle is left out.
  Id most = 1;
  /// Null in anyType.
  const SchemaNode* node = nullptr;

  [[nodiscard]] bool occurs_once() const { return least == 1 && most == 1; }
};

/// A named group is shared by its references, so groups form an acyclic graph. Each comes after
/// those that it contains.
struct ModelGroup {
  enum class Compositor : std::uint8_t { Sequence, Choice, All };

  Compositor compositor;
  std::vector<Particle> particles;
  /// At most kDeepest, so that walks may recurse.
  Id depth = 1;
  /// Whether it matches no children at all.
  bool nullable = false;
};

struct ElementDeclaration {
  Name name;
  Place place;
  Id type = kNone;
  /// The head of its substitution group.
  Id head = kNone;
  /// The elements that may stand in its place, at any depth. None is abstract or blocked.
  std::vector<Id> substitutes{};
  std::uint8_t blocked = 0;
  std::uint8_t final = 0;
  bool global = false;
  bool nillable = false;
  bool abstract = false;
  std::optional<ValueConstraint> value{};
  std::vector<Id> constraints{};
};

struct AttributeDeclaration {
  Name name;
  Id type;
  std::optional<ValueConstraint> value;
  const SchemaNode* node;
  bool global;
};

struct AttributeUse {
  const AttributeDeclaration* declaration;
  bool required;
  /// Its own, or else its declaration's.
  std::optional<ValueConstraint> value;
  const SchemaNode* node;

  [[nodiscard]] Name name() const { return declaration->name; }
};

struct AttributeSet {
  /// Sorted by name.
  std::vector<const AttributeUse*> uses;
  /// Sorted. They count only where they are written directly in a restriction.
  std::vector<Name> prohibited;
  std::optional<Wildcard> wildcard;

  [[nodiscard]] const AttributeUse* find(Name name) const;
};

/// What a type has besides its TypeDefinition.
struct Type {
  enum class Content : std::uint8_t { Empty, Simple, Elements, Mixed };
  enum class State : std::uint8_t { Named, InProgress, Complete };

  /// Null for a built-in type.
  Place place{};
  State state = State::Named;
  bool complex = false;
  std::uint8_t final = 0;
  /// The length of its longest chain of bases, items and members.
  Id depth = 0;
  Content content = Content::Simple;
  /// For simple content, the simple type. A simple type has itself.
  Id simple_type = kNone;
  /// For element-only and mixed content.
  Particle particle{Particle::Kind::Group, kNone};
  AttributeSet attributes{};

  [[nodiscard]] bool has_particle() const {
    return content == Content::Elements || content == Content::Mixed;
  }
};

/// A redefined group or attribute group that must restrict its original.
struct RestrictingRedefinition {
  const SchemaNode* node;
  Id derived;
  const Global* base;
};

struct Components {
  static constexpr Id kAnyType = 0;

  explicit Components(Grammar& into) : grammar(into) {}

  /// The reference lasts until a type is added.
  [[nodiscard]] TypeDefinition& definition(Id type) const { return grammar.definitions[type]; }
  [[nodiscard]] const DatatypePtr& datatype(Id type) const {
    return grammar.datatypes[definition(type).datatype];
  }
  [[nodiscard]] bool is_id(Id type) const;
  [[nodiscard]] bool nullable(const Particle& particle) const;
  /// Whether `derived` is `base`, or comes from it with none of the `forbidden` Derivations.
  [[nodiscard]] bool derives(Id derived, Id base, std::uint8_t forbidden = 0) const;
  /// In quotes.
  [[nodiscard]] std::string quoted(Name name) const;
  /// Such as `the element "a" on line 7`.
  [[nodiscard]] std::string described(const Particle& particle, const SchemaNode& from) const;
  Id add_group(ModelGroup::Compositor compositor, std::vector<Particle> particles);

  /// Has the definitions, which have the same indices as `types`, and the identity constraints.
  Grammar& grammar;
  std::deque<Type> types;
  std::deque<ElementDeclaration> elements;
  std::deque<AttributeDeclaration> attributes;
  std::deque<AttributeUse> attribute_uses;
  std::deque<AttributeSet> attribute_groups;
  std::deque<Wildcard> wildcards;
  std::deque<ModelGroup> groups;
  std::vector<RestrictingRedefinition> redefinitions;
};

}  // namespace hedgerow::schema::xsd
