// XML Schema's unique, key and keyref, in one pass.
//
// An element that declares a constraint opens a *scope*. Each element below it that the selector
// matches is a *target*, and collects one value for each field until it ends. Those values then go
// into the scope's table. References are looked up when their scope ends, since a key may come
// later.
//
// Example: `library` has the key book/@isbn and the keyref loan/@book. In
// <library><loan book="1"/><book isbn="1"/></library>, the loan puts 1 into the keyref's table, and
// the book puts 1 into the key's. At </library> each entry of the first is found in the second.
//
// Selectors and fields only go down, so the names of the open elements decide whether one matches.
#pragma once

#include <deque>

#include "schema/grammar/grammar.hpp"
#include "schema/validate/problem_log.hpp"

namespace hedgerow::schema {

class IdentityConstraints {
 public:
  /// An attribute's or an element's value.
  struct Value {
    enum class Sort : std::uint8_t { Simple, Nil, Complex };

    std::string_view text{};
    /// Null for a value with no type, which counts as a string.
    const Datatype* datatype = nullptr;
    Sort sort = Sort::Simple;
    bool nillable = false;
  };
  struct Attribute {
    Name name;
    Value value;
  };

  IdentityConstraints(const Grammar& grammar, const ValueContext& context, xml::ProblemLog& log)
      : grammar_(grammar), context_(context), log_(log) {}

  /// Whether a scope is open. If not, only an element with constraints needs `open` and `close`.
  [[nodiscard]] bool is_active() const { return !scopes_.empty(); }
  /// Says whether the element is a field, so that `close` needs its value.
  bool open(Name name, std::span<const Id> constraints, std::span<const Attribute> attributes);
  void close(const Value& value);

 private:
  struct Table {
    Names keys;
    std::vector<Id> lines;
    // For references only: the value as written, and where.
    std::vector<std::pair<Id, xml::Bookmarks::Mark>> places;
    Names texts;
  };
  struct Scope {
    Id constraint;
    std::size_t depth;
    Table table{};
    // For a keyref: the keys of the scopes inside it, and how many of those have each.
    Names inner_keys{};
    std::vector<Id> inner_counts{};
  };
  struct Field {
    bool matched = false;
    bool has_value = false;
    std::string key;
    std::string text;
  };
  struct Target {
    std::size_t scope;
    std::size_t depth;
    Location location;
    std::vector<Field> fields;
  };
  // The open element at `depth` is a field of a target.
  struct OpenField {
    std::size_t depth;
    std::size_t target;
    std::size_t field;
  };

  [[nodiscard]] bool leads_here(const KeyPath& path, std::size_t from_depth) const;
  [[nodiscard]] const IdentityConstraint& constraint_of(const Target& target) const;
  void match_field(std::size_t target, std::size_t field, std::span<const Attribute> attributes);
  void fill(Target& target, std::size_t field, const Value& value);
  void finish(const Target& target);
  void pass_keys_up(const Scope& scope);
  void check_references(const Scope& scope);

  const Grammar& grammar_;
  const ValueContext& context_;
  xml::ProblemLog& log_;
  // The open elements, from the outermost scope on.
  std::vector<Name> names_;
  std::deque<Scope> scopes_;
  std::vector<Target> targets_;
  std::vector<OpenField> open_fields_;
  xml::Bookmarks places_;
};

}  // namespace hedgerow::schema
