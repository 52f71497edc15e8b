// What name classes, datatypes and values mean, with the constraints of section 4.16 of the RELAX
// NG specification. Each function throws Error at a breach. `inherited` is what kInherited stands
// for.
#pragma once

#include "schema/relaxng/terms.hpp"

namespace hedgerow::schema::relaxng {

inline std::string_view namespace_in(std::string_view written, std::string_view inherited) {
  return written == kInherited ? inherited : written;
}

/// The names of an Element or Attribute.
NameClass names_in(const Syntax& named, std::string_view inherited, Grammar& grammar);

/// The built-in library, that of XML Schema, and that of DTD Compatibility.
class DatatypeLibraries {
 public:
  /// `label` is what messages call the type if it has parameters, and may be empty.
  TypeUse data(const Syntax& data, std::string_view label);
  static TypeUse value(const Syntax& value, std::string_view inherited);

 private:
  // Generated schemas repeat the same parameters hundreds of times.
  std::unordered_map<std::string, DatatypePtr> restrictions_;
};

}  // namespace hedgerow::schema::relaxng
