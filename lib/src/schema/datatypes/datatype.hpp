// The simple types of XML Schema 1.0, Part 2. RELAX NG and DTDs use them too.
#pragma once

#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "hedgerow/core/error.hpp"

namespace hedgerow::schema {

/// What a value depends on besides its text. This one knows no prefix, and doubts no entity.
class ValueContext {
 public:
  virtual ~ValueContext() = default;
  /// The empty prefix gives the default namespace, which is "" if there is none.
  [[nodiscard]] virtual std::optional<std::string_view> namespace_of(
      std::string_view prefix) const {
    return prefix.empty() ? std::optional<std::string_view>("") : std::nullopt;
  }
  [[nodiscard]] virtual bool is_unparsed_entity(std::string_view /*name*/) const { return true; }
};

/// A facet as a schema writes it, such as maxLength = "8".
struct Facet {
  std::string name;
  std::string value;
  bool fixed = false;
  /// Needed only while the restriction is made. Null is a plain ValueContext.
  const ValueContext* context = nullptr;
  Location location{};
};

/// An ID, or a reference to one, within a value.
struct IdToken {
  bool defines;
  std::string text;
};

class Datatype;
using DatatypePtr = std::shared_ptr<const Datatype>;

/// Immutable. All texts are UTF-8 as the parser gives them, with their white space.
class Datatype {
 public:
  enum class Variety : std::uint8_t { Atomic, List, Union };
  /// In RELAX NG all patterns of one restriction must match, and there is no enumeration or
  /// whiteSpace. In XML Schema one of the patterns must match.
  enum class Dialect : std::uint8_t { Xsd, RelaxNg };

  /// A built-in type by its local name, "anySimpleType" included, or null. Each is made once.
  static DatatypePtr built_in(std::string_view name);
  static std::span<const std::string_view> built_in_names();
  /// These three throw Error for a derivation that is not allowed. `name` is for messages, and is
  /// empty for an anonymous type.
  static DatatypePtr restriction(const DatatypePtr& base, std::span<const Facet> facets,
                                 Dialect dialect, std::string name, const Location& location);
  static DatatypePtr list_of(const DatatypePtr& item, std::string name, const Location& location);
  static DatatypePtr union_of(std::vector<DatatypePtr> members, std::string name,
                              const Location& location);

  [[nodiscard]] bool accepts(std::string_view text, const ValueContext& context) const;
  /// For a text that is not accepted, the end of a message in the schema's own words, such as
  /// `expected an integer of at most 16 (midi-16)`.
  [[nodiscard]] std::string fault_in(std::string_view text, const ValueContext& context) const;
  /// If the text is accepted, puts a key for its value into `key`. Two values of any types are
  /// equal exactly if their keys are: "1.0" and "+1" as decimal and integer, but not as strings.
  bool key_of(std::string_view text, const ValueContext& context, std::string& key) const;
  /// Appends the IDs and references in an accepted text.
  void add_id_tokens(std::string_view text, const ValueContext& context,
                     std::vector<IdToken>& tokens) const;

  [[nodiscard]] bool accepts_everything() const;
  /// Whether `add_id_tokens` can find any.
  [[nodiscard]] bool has_id_tokens() const;
  /// Whether it is the built-in type of that name, or a restriction of it.
  [[nodiscard]] bool derives_from(std::string_view built_in_name) const;
  [[nodiscard]] bool has_enumeration() const;
  [[nodiscard]] Variety variety() const;
  /// Null for anySimpleType. For a list or a union that restricts nothing, anySimpleType.
  [[nodiscard]] const DatatypePtr& base() const;
  /// A list's item type, or a union's members.
  [[nodiscard]] std::span<const DatatypePtr> members() const;
  [[nodiscard]] const std::string& name() const;
  /// What it accepts, in words, such as `an integer from 1 to 16`.
  [[nodiscard]] std::string description() const;

  struct Definition;
  explicit Datatype(std::unique_ptr<const Definition> definition);
  ~Datatype();
  [[nodiscard]] const Definition& definition() const { return *definition_; }

 private:
  std::unique_ptr<const Definition> definition_;
};

}  // namespace hedgerow::schema
