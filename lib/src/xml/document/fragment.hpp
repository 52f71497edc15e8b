#pragma once

#include "xml/document/nodes.hpp"

namespace hedgerow::xml {

/// Content that is to be inserted: a document, or what could stand between two tags. In each form
/// it is the children of a document node.
class Fragment {
 public:
  Fragment(Bytes& bytes, const XmlOptions& options, Budget& budget);

  [[nodiscard]] const Document& plain() const { return plain_; }
  /// With xmlns="" where it would otherwise take on a default namespace.
  [[nodiscard]] const Document& shielded() const { return shielded_; }
  /// Throws Error unless it has only comments and processing instructions.
  [[nodiscard]] const Document& beside_root() const;

 private:
  Document plain_;
  Document shielded_;
};

}  // namespace hedgerow::xml
