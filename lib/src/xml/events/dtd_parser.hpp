// The declarations of a DTD: sections 2.8, 3.2 to 3.4, 4.2 and 4.7 of XML 1.0.
#pragma once

#include "xml/events/dtd_input.hpp"

namespace hedgerow::xml {

/// Fills the reading's own declarations. A broken constraint of validity becomes one of their
/// problems, and one of well-formedness throws NotWellFormed.
class DtdParser {
 public:
  DtdParser(Reading& reading, References& references, ExternalDtd external);

  /// Starts behind "<!DOCTYPE". `schema`, if not null, stands in for the external subset.
  void read_doctype(const Declarations* schema);
  /// Reads the present input as an external subset.
  void read_whole_file();

 private:
  struct Section {
    std::uint64_t text;
    std::uint64_t enclosing;
  };

  Input& top() { return input_.top(); }
  void read_declarations();
  bool read_next();
  void read_markup();
  void require_same_text(std::uint64_t text, const char* what);
  void open_section();
  void close_section();
  void skip_ignored_section();

  void read_element(const Location& location);
  Model read_mixed_content(std::uint64_t text);
  Model read_element_content(std::uint64_t text);
  void read_occurrence(Particle& particle);

  void read_attribute_list();
  void read_attribute_type(AttributeDeclaration& attribute);
  void read_attribute_default(AttributeDeclaration& attribute);

  void read_entity(const Location& location);
  ExternalId read_external_id(bool may_lack_system_id);

  Reading& reading_;
  References& references_;
  Declarations& declarations_;
  ExternalDtd external_;
  DtdInput input_;
  std::vector<Section> sections_;
  // Whether the declaration began outside the document's own text.
  bool is_outside_ = false;
};

}  // namespace hedgerow::xml
