// Writes a document with the prefixes of a DTD, and declares them where that DTD allows it.
#pragma once

#include "hedgerow/core/budget.hpp"
#include "schema/inclusion/vocabulary.hpp"

namespace hedgerow::schema {

struct DtdSpelling {
  Dtd dtd;
  /// Whether the result must be valid under the DTD. Then a declaration that it allows nowhere is
  /// left out. Otherwise the result keeps the meaning of all names.
  bool must_be_valid;
  /// How the DTD writes each of its names.
  std::map<ExpandedName, std::string> elements{};
  std::map<ExpandedName, std::string> attributes{};
  /// The namespace for each prefix, for the declarations that the DTD requires.
  std::map<std::string, std::string> prefixes{};
};

struct RespelledDocument {
  std::string text;
  std::string path;
};

/// `document` declares all its prefixes, and `path` leads to one of its elements.
RespelledDocument respelled(const std::string& document, std::string_view path,
                            const DtdSpelling& spelling, Budget& budget);

}  // namespace hedgerow::schema
