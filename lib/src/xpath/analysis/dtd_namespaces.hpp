// The namespaces of a DTD's names, which its fixed `xmlns` attributes tell.
#pragma once

#include "schema/inclusion/sample.hpp"
#include "xpath/analysis/classes.hpp"

namespace hedgerow::analysis {

class DtdNamespaces {
 public:
  DtdNamespaces(const Dtd& dtd, const Classes& classes);

  /// The class of the element `label`, or of an attribute of it. Where names are expanded, it
  /// throws Error if the DTD leaves the name's namespace to the document.
  [[nodiscard]] Id class_of(NodeKind kind, std::string_view name, Id label) const;

 private:
  [[nodiscard]] std::string namespace_of(std::string_view name, Id label) const;

  const xml::Declarations& dtd_;
  const Classes& classes_;
  // By the name of the declaration. Nothing if it is not the same everywhere.
  std::map<std::string, std::optional<std::string>> inherited_;
};

/// Writes the fixed declarations out wherever they change what a prefix in use means.
void write_fixed_namespaces(xml::Sample& sample, const xml::Declarations& dtd);

}  // namespace hedgerow::analysis
