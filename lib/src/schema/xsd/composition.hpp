// The documents of one schema, put together by include, import and redefine, and the names that
// they define.
#pragma once

#include <array>
#include <set>

#include "schema/xsd/nodes.hpp"

namespace hedgerow::schema::xsd {

/// A document in one target namespace. A document without one of its own, a chameleon, is a source
/// once for each namespace that includes it.
struct Source {
  const SchemaNode* root;
  Id target;
  bool chameleon;
  bool built_in = false;
  std::set<Id> imported{};
  /// What it includes or redefines.
  std::vector<const Source*> parts{};
};

/// A node of a source.
struct Place {
  const SchemaNode* node;
  const Source* source;

  [[nodiscard]] Place at(const SchemaNode& other) const { return {&other, source}; }
  auto operator<=>(const Place&) const = default;
};

enum class SymbolSpace : std::uint8_t { Type, Element, Attribute, Group, AttributeGroup, Notation };

/// A definition or declaration at the top level.
struct Global {
  SymbolSpace space;
  Name name;
  /// Null for a built-in type.
  Place place;
  /// For a redefined group that does not refer to the original, and so must restrict it.
  Global* restricts = nullptr;
  /// Whether a redefinition has taken its name.
  bool replaced = false;
  /// Its index among the components of its kind, once it has one.
  Id component = kNone;
  bool in_progress = false;
};

class Composition {
 public:
  /// Reads all documents and checks their syntax. Adds warnings and prefixes to `grammar`.
  Composition(std::vector<SchemaFile> entries, SchemaFiles& files, Grammar& grammar);

  /// The name that a QName at `place` stands for. Throws Error if its namespace is not imported.
  Name name_at(Place place, std::string_view qname);
  /// What a QName at `place` refers to. Throws Error if there is no such thing.
  Global& resolve(SymbolSpace space, Place place, std::string_view qname);
  Global* find(SymbolSpace space, Name name);
  /// The built-in types come first. `resolve` may append the attributes of `xml:` and `xsi:`.
  std::deque<Global>& globals() { return globals_; }

 private:
  struct Redefinition {
    Place place;
    const Source* redefined;
  };
  struct Unread {
    Id target;
    std::string note;
  };

  const SchemaNode& parse(SchemaFile file);
  const SchemaNode* document_named_at(Place place, Id target);
  Source& add_source(const SchemaNode& root, Id target, Id depth);
  void include(Place place, Source& into, Id depth);
  void import(Place place, Source& into, Id depth);
  bool repeats_a_name(const SchemaNode& root, Id target);
  void declare(Place place);
  void redefine(Place place, const std::set<const Source*>& redefined);
  void add_built_in_attributes(std::string_view uri);
  void choose_prefixes();
  [[noreturn]] void fail_unresolved(SymbolSpace space, Place place, std::string_view qname,
                                    Name name);
  Id target_of(const SchemaNode& root);
  Name declared_name(const SchemaNode& node, Id target);

  SchemaFiles& files_;
  Grammar& grammar_;
  std::deque<SchemaDocument> documents_;
  std::map<std::string, const SchemaNode*> roots_by_path_;
  std::deque<Source> sources_;
  std::map<std::pair<const SchemaNode*, Id>, Source*> sources_by_root_;
  std::deque<Global> globals_;
  std::array<std::unordered_map<std::uint64_t, Global*>, 6> symbols_;
  // Those of a redefined document come before those of the document that redefines it.
  std::vector<Redefinition> redefinitions_;
  // In a redefinition, the reference to its own name means the original.
  std::map<Place, Global*> originals_;
  std::vector<Unread> unread_;
  std::set<std::string_view> built_in_namespaces_;
  bool has_schematron_ = false;
};

/// Such as "attribute group".
std::string_view in_words(SymbolSpace space);
/// The space in which a child of xs:schema defines a name, if it does.
std::optional<SymbolSpace> space_of(const SchemaNode& node);

}  // namespace hedgerow::schema::xsd
