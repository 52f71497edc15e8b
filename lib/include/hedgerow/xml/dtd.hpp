#pragma once

#include <optional>
#include <variant>

#include "hedgerow/core/budget.hpp"
#include "hedgerow/formats/spec.hpp"
#include "hedgerow/xml/declarations.hpp"
#include "hedgerow/xml/source.hpp"

namespace hedgerow {

/// Reads a file, standard input for "-", or what the XML catalogs have under that identifier.
/// Throws Error if the DTD is not well-formed, or if one of its modules cannot be read.
Dtd load_dtd(const std::string& name, const XmlOptions& options, Budget& budget);
/// The same for a source. A text has no folder, so its modules need `options.allowed_paths`.
Dtd parse_dtd(const XmlSource& source, const XmlOptions& options, Budget& budget);

/// What `load_dtd` or `load_spec` gives, whichever fits the content.
std::variant<Spec, Dtd> load_spec_or_dtd(const std::string& name, const XmlOptions& options,
                                         Budget& budget);

/// What `parse_dtd` or `parse_spec` gives, whichever fits the content.
std::variant<Spec, Dtd> parse_spec_or_dtd(const XmlSource& source, const XmlOptions& options,
                                          Budget& budget);

/// A deterministic STA for the trees of the valid documents. It accepts a tree if some choice of
/// attributes makes it valid. Its size is exponential only in content models that are not
/// 1-unambiguous. Throws Error if the root is not clear.
Sta to_sta(const Dtd& dtd, Budget& budget);

/// The Glushkov automaton of an element's content model, as an NWA with only internal rules.
/// It has a state for each name in the model, and one more. Throws Error for an unknown element.
Nwa glushkov_automaton(const Dtd& dtd, const std::string& element, Budget& budget);

struct DtdReport {
  /// Declarations that make every document invalid.
  std::vector<std::string> errors;
  /// Content models that are not 1-unambiguous, and children that are never declared.
  std::vector<std::string> warnings;
};

/// Looks for errors and likely slips in the declarations themselves.
DtdReport check(const Dtd& dtd, Budget& budget);

/// The answer to a question about all documents.
struct DocumentAnswer {
  bool yes = true;
  /// An XML document that shows the answer. It has been replayed.
  std::optional<std::string> witness{};
  /// The path of the node that shows it.
  std::string node{};
  /// For two operands: the first has the witness and the second does not, or else the reverse.
  bool accepted_by_first = true;
  /// What is wrong with that node, or which query selects it.
  std::string reason{};
  /// For two DTDs: each element and attribute whose declaration allows less than before.
  std::vector<std::string> differences{};
  /// What the answer leaves out or assumes.
  std::vector<std::string> warnings{};

  explicit operator bool() const { return yes; }
};

/// Whether every document that is valid under `first` is valid under `second`, attributes included.
/// The witness has as few nodes as any. Throws Error for a DTD that has errors.
DocumentAnswer is_included(const Dtd& first, const Dtd& second, Budget& budget);
/// Inclusion both ways. `accepted_by_first` says which DTD has the witness.
DocumentAnswer are_equivalent(const Dtd& first, const Dtd& second, Budget& budget);

}  // namespace hedgerow
