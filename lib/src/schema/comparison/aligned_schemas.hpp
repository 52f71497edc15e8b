// Two schemas as grammars that mean the same by each name.
#pragma once

#include "hedgerow/xml/validate.hpp"
#include "schema/samples/document_writer.hpp"

namespace hedgerow::schema {

struct AlignedSchemas {
  /// Both have the same `strings`, with the same ids. The names of a DTD are resolved to
  /// namespaces, and its `xmlns` attributes are gone. Namespaces are mapped, and ignored attributes
  /// are set aside, as the user has asked. Between different languages, an attribute is in the
  /// `xsi` namespace only if the left schema requires it, and then the right one allows it.
  Grammar left;
  Grammar right;
  NameClass left_roots;
  NameClass right_roots;
  /// Whether documents may use `xsi:type` and `xsi:nil`, which needs two XML Schemas.
  bool with_xsi = false;
  /// These judge a witness: by the left schema as it is written, and by the right one with nothing
  /// left out but what is set aside.
  std::function<Validation(const std::string& document)> validate_left{};
  std::function<Validation(const std::string& document)> validate_right{};
  std::vector<std::string> warnings{};
};

}  // namespace hedgerow::schema
