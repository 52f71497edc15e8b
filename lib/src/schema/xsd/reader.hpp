// Makes the components from the documents. Each kind of component has a file: simple_types.cpp,
// complex_types.cpp, particles.cpp, attributes.cpp, elements.cpp and identity_constraints.cpp.
//
// Types and elements may refer to each other in cycles. So a reference only gives them an index,
// and `read` completes them later. What a definition builds on (a base, a group, an attribute) is
// completed first, by recursion, and there a cycle is an error.
#pragma once

#include "schema/xsd/components.hpp"

namespace hedgerow::schema::xsd {

class Reader {
 public:
  Reader(Composition& composition, Components& components, Budget& budget)
      : composition_(composition),
        components_(components),
        grammar_(components.grammar),
        budget_(budget) {}

  /// Throws Error for what can be seen while a component is made.
  void read();

 private:
  // Counts one level of recursion while it lives.
  class Level {
   public:
    Level(Reader& reader, const SchemaNode& node) : depth_(reader.depth_) {
      if (++depth_ > kDeepest) too_deep(node, "definitions build on each other");
      reader.budget_.tick();
    }
    Level(const Level&) = delete;
    Level& operator=(const Level&) = delete;
    ~Level() { --depth_; }

   private:
    Id& depth_;
  };
  struct Keyref {
    Place place;
    Id constraint;
  };

  // reader.cpp
  void add_built_in_types();
  Id component_of(Global& global, const SchemaNode& from);
  Id referred_to(SymbolSpace space, Place place, std::string_view attribute);
  Id add_type(Place place, Name name = {});
  Id complete(Id type, const SchemaNode& from);
  void build_on(Id type, Id part);
  void derive(Id type, Id base, Derivations method, const SchemaNode& at);
  void require_not_final(Id base, std::uint8_t method, const SchemaNode& at) const;
  Name local_name(Place place, std::string_view form_default);
  std::optional<ValueConstraint> value_constraint(const SchemaNode& node, Id type) const;
  Wildcard wildcard(Place place);

  // simple_types.cpp
  void define_simple_type(Id type);
  Id simple_type_named(Place place, std::string_view qname);
  Id simple_type_in(Place place, std::string_view attribute);
  void restrict_simple_type(Id type, Id base, Place restriction);
  void define_union(Id type, Place place);
  void set_datatype(Id type, const DatatypePtr& datatype);
  [[nodiscard]] std::string name_for_messages(Id type) const;
  void require_usable(Id type, const SchemaNode& declaration) const;

  // complex_types.cpp
  void define_complex_type(Id type);
  void define_simple_content(Id type, Id base, Place derivation);
  void define_own_content(Type& type, Place parent, bool mixed);
  void extend_content(Type& type, Id base, const SchemaNode& extension);

  // particles.cpp
  std::optional<Particle> particle(Place place);
  Id model_group(Place place);
  Id add_group(ModelGroup::Compositor compositor, std::vector<Particle> particles,
               const SchemaNode& node);
  [[nodiscard]] bool is_all(const Particle& particle) const;

  // attributes.cpp
  Id attribute_declaration(Place place, Name name, bool global);
  void add_attribute_use(Place place, AttributeSet& set);
  AttributeSet attributes_in(Place parent);
  void inherit_attributes(AttributeSet& set, Id base, const SchemaNode& derivation);
  void sort_and_check(AttributeSet& set, const SchemaNode& owner) const;

  // elements.cpp
  Id add_element(Place place, Name name, bool global);
  void define_element(Id element);
  void form_substitution_groups();
  void add_value_constraint(ElementDeclaration& element) const;

  // identity_constraints.cpp
  Id identity_constraint(Place place);
  void resolve_keyrefs();

  Composition& composition_;
  Components& components_;
  Grammar& grammar_;
  Budget& budget_;
  Id depth_ = 0;
  Id any_simple_type_ = kNone;
  std::map<Name, Id> constraints_by_name_;
  std::vector<Keyref> keyrefs_;
};

}  // namespace hedgerow::schema::xsd
