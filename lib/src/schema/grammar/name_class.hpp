#pragma once

#include <compare>
#include <vector>

#include "hedgerow/core/names.hpp"

namespace hedgerow::schema {

/// A namespace and a local name, as ids in Grammar::strings. kNone is a string that is not there.
struct Name {
  Id uri = kNone;
  Id local = kNone;
  auto operator<=>(const Name&) const = default;
};

/// A set of names, in a normal form: equal sets are equal values.
class NameClass {
 public:
  /// The empty set.
  NameClass() = default;
  static NameClass anything();
  static NameClass in_namespace(Id uri);
  static NameClass just(Name name);
  static NameClass of(std::vector<Name> names);

  [[nodiscard]] bool contains(Name name) const;
  [[nodiscard]] bool empty() const { return is_finite() && names_.empty(); }
  [[nodiscard]] bool is_finite() const { return !others_ && namespaces_.empty(); }
  [[nodiscard]] bool overlaps(const NameClass& other) const { return !(*this & other).empty(); }

  NameClass operator|(const NameClass& other) const;
  NameClass operator&(const NameClass& other) const;
  NameClass operator-(const NameClass& other) const;
  auto operator<=>(const NameClass&) const = default;

  /// Whether it has the names of a namespace that it does not mention.
  [[nodiscard]] bool has_other_namespaces() const { return others_; }
  /// The namespaces that are an exception to that, sorted.
  [[nodiscard]] const std::vector<Id>& namespaces() const { return namespaces_; }
  /// The names that are an exception within their namespace, sorted. For a finite set, its members.
  [[nodiscard]] const std::vector<Name>& names() const { return names_; }

 private:
  [[nodiscard]] bool has_most_of(Id uri) const;
  NameClass combined(const NameClass& other, bool (*keep)(bool, bool)) const;

  bool others_ = false;
  std::vector<Id> namespaces_;
  std::vector<Name> names_;
};

}  // namespace hedgerow::schema
