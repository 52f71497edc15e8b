// The names of a DTD, resolved to namespaces for a comparison with a schema in another language.
#pragma once

#include "schema/inclusion/vocabulary.hpp"
#include "xml/events/declarations.hpp"

namespace hedgerow::schema {

/// A prefix stands for the fixed or default value of its `xmlns:` attribute, and otherwise for what
/// it does in the other schema. An element with no prefix is in the namespace of its own `xmlns`
/// attribute, or else in its parent's. If that attribute has no value, the other schema tells.
class DtdNames {
 public:
  /// With `is_accepting`, the DTD has to accept the other schema's documents, and so a namespace
  /// that is only a default gives way to theirs.
  DtdNames(const Dtd& dtd, const Vocabulary& other, bool is_accepting);

  [[nodiscard]] ExpandedName element(std::string_view written) const;
  [[nodiscard]] ExpandedName attribute(std::string_view written) const;
  /// It has no `xmlns` attributes.
  [[nodiscard]] const Vocabulary& vocabulary() const { return vocabulary_; }
  /// What had to be assumed.
  [[nodiscard]] const std::vector<std::string>& warnings() const { return warnings_; }

 private:
  [[nodiscard]] std::optional<std::string> value_of(const xml::AttributeDeclaration& declaration,
                                                    const Vocabulary& other) const;
  void bind_prefixes(const Vocabulary& other);
  void bind_like_other(std::string_view written, const std::set<ExpandedName>& names,
                       const Vocabulary& other);
  [[nodiscard]] std::string default_at(Id label, const std::string& inherited,
                                       const Vocabulary& other) const;
  void bind_defaults_below(Id top, const Vocabulary& other);

  const xml::Declarations& dtd_;
  bool is_accepting_;
  // For each label, the default namespace there.
  std::vector<std::optional<std::string>> defaults_;
  Vocabulary vocabulary_;
  std::vector<std::string> warnings_;
  bool has_warned_of_defaults_ = false;
};

}  // namespace hedgerow::schema
