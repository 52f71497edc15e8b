#pragma once

#include <string_view>

namespace hedgerow::schema {

/// Whether `uri` is the namespace of Schematron, in its ISO form or the older one.
inline bool is_schematron(std::string_view uri) {
  return uri == "http://purl.oclc.org/dsdl/schematron" ||
         uri == "http://www.ascc.net/xml/schematron";
}

}  // namespace hedgerow::schema
