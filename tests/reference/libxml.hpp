// What the tests that ask libxml2 have in common.
#pragma once

#include <libxml/parser.h>

#include <string>
#include <string_view>

namespace hedgerow::reference {

inline std::string_view view_of(const xmlChar* text) {
  return text == nullptr ? "" : reinterpret_cast<const char*>(text);
}

inline const xmlChar* bytes_of(const char* text) {
  return reinterpret_cast<const xmlChar*>(text);
}

inline const xmlChar* bytes_of(const std::string& text) {
  return bytes_of(text.c_str());
}

}  // namespace hedgerow::reference
