// The namespaces that are in scope while a document streams by, and its names as a grammar's
// letters.
#pragma once

#include "schema/grammar/hedge_automaton.hpp"
#include "schema/validate/problem_log.hpp"

namespace hedgerow::schema {

class NamespaceScope final : public ValueContext {
 public:
  /// Only XML Schema knows the last three.
  enum class Role : std::uint8_t { Plain, Declaration, Unbound, XsiType, XsiNil, XsiLocation };
  struct Resolved {
    // The bindings that this holds for. 0 is none.
    std::uint64_t generation = 0;
    Id letter = kNone;
    Role role = Role::Plain;
  };

  NamespaceScope(HedgeAutomaton& automaton, xml::ProblemLog& log);
  void begin(const xml::Reading& reading) { reading_ = &reading; }

  /// Each element enters before its names are resolved, and leaves at its end.
  void enter(std::span<const xml::Attribute> attributes) {
    ++depth_;
    for (const auto& [name, value] : attributes) {
      if (attribute(name).role == Role::Declaration) [[unlikely]]
        bind(name, value);
    }
  }
  void leave() {
    if (!shadowed_.empty() && shadowed_.back().depth == depth_) [[unlikely]]
      unbind();
    --depth_;
  }

  Resolved element(Id name) { return cached(elements_, name, false); }
  Resolved attribute(Id name) { return cached(attributes_, name, true); }

  [[nodiscard]] std::optional<std::string_view> namespace_of(
      std::string_view prefix) const override;
  [[nodiscard]] bool is_unparsed_entity(std::string_view name) const override;

 private:
  struct Shadowed {
    std::size_t depth;
    Id prefix;
    Id uri;
  };

  Resolved cached(std::vector<Resolved>& cache, Id name, bool is_attribute) {
    if (name >= cache.size()) [[unlikely]]
      cache.resize(name + 1);
    if (cache[name].generation != generation_) [[unlikely]]
      cache[name] = resolve(name, is_attribute);
    return cache[name];
  }
  Resolved resolve(Id name, bool is_attribute);
  void bind(Id attribute, std::string_view uri);
  void unbind();

  HedgeAutomaton& automaton_;
  xml::ProblemLog& log_;
  const xml::Reading* reading_ = nullptr;
  std::vector<Resolved> elements_;
  std::vector<Resolved> attributes_;
  Names prefixes_;
  Names uris_;
  // By prefix; kNone if it is not bound.
  std::vector<Id> bound_;
  std::vector<Shadowed> shadowed_;
  std::size_t depth_ = 0;
  std::uint64_t generation_ = 1;
};

}  // namespace hedgerow::schema
