// What the user has asked a comparison to set aside.
#pragma once

#include "hedgerow/xml/schema_inclusion.hpp"
#include "schema/inclusion/vocabulary.hpp"

namespace hedgerow::schema {

/// Throws Error for an attribute that is no name, and if two namespaces are mapped to one.
void require_well_formed(const VersionMarks& marks);

/// The marks for the comparison in the other direction.
VersionMarks reversed(const VersionMarks& marks);

/// The attributes of `schema` that `written` means. A prefix may be one of either schema.
std::vector<ExpandedName> attributes_called(const std::string& written, const Vocabulary& schema,
                                            const Vocabulary& other);

/// Whether `marks` ignore `xsi:type` or `xsi:nil`, given as `local`.
bool ignores_xsi(const VersionMarks& marks, const std::string& local);

/// Whether an attribute has a name like `dtd-version`, or on the root of `witness` a value
/// like 1.2.
bool looks_like_version(const std::string& attribute, std::string_view witness);

/// The warnings for a mark that matches nothing.
std::string unused_attribute_warning(const std::string& written);
std::string unused_namespace_warning(const std::string& uri);

/// A copy of `after` that does not mind the marks in the documents of `before`. A namespace is the
/// value of an `xmlns` attribute here, and prefixes stay as they are written.
Dtd without_marks(const Dtd& before, const Dtd& after, const VersionMarks& marks,
                  std::vector<std::string>& warnings);

}  // namespace hedgerow::schema
