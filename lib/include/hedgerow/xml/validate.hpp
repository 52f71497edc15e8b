#pragma once

#include "hedgerow/xml/dtd.hpp"

namespace hedgerow {

struct Validation {
  bool well_formed = true;
  /// All problems are counted, and the first 1,000 are kept.
  std::uint64_t problem_count = 0;
  std::vector<Problem> problems;

  explicit operator bool() const { return problem_count == 0; }
};

/// Checks XML 1.0 validity in one pass, against the document's own DTD. With `schema`, or else
/// that of the options, that DTD takes the place of the external one, and of the document's own
/// declarations only entities count.
/// Throws Error if a file that the answer depends on cannot be read.
Validation validate(const XmlSource& document, const std::optional<Dtd>& schema,
                    const XmlOptions& options, Budget& budget);

/// Checks only the syntax, in one pass. A DTD that cannot be read is a warning.
Validation check_well_formed(const XmlSource& document, const XmlOptions& options, Budget& budget);

}  // namespace hedgerow
