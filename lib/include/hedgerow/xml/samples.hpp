// Valid documents, made from a schema in any language.
#pragma once

#include <functional>

#include "hedgerow/xml/dtd.hpp"
#include "hedgerow/xml/schema.hpp"

namespace hedgerow {

struct SampleOptions {
  /// How many documents to make. Without it, as many as it takes to cover the schema.
  std::optional<std::uint64_t> documents{};
  /// The same seed gives the same documents, and a smaller number gives the first of them.
  std::uint64_t seed = 1;
};

/// What some documents have, of all that a valid document could have. Elements count by name. An
/// attribute counts once for each element that may have it, and is written `element/@attribute`.
struct Coverage {
  std::uint64_t documents = 0;
  std::uint64_t elements = 0;
  std::uint64_t covered_elements = 0;
  std::uint64_t attributes = 0;
  std::uint64_t covered_attributes = 0;
  /// What the schema declares, but no valid document can have. It is not in the numbers above.
  std::vector<std::string> impossible{};
  /// What has been tried in vain, because of a datatype, a key or the size.
  std::vector<std::string> not_found{};
};

/// Calls `take` with varied documents, each validated, which steer towards the elements and
/// attributes that those before lack. There is none if no document is valid. Throws LimitReached if
/// none is found without proof of that, and Error for a DTD that has errors or no clear root.
Coverage sample_documents(const Schema& schema, const SampleOptions& options,
                          const std::function<void(const std::string&)>& take, Budget& budget);

/// Whether no document with one of the schema's `roots` is valid. A no has a small valid document
/// as its witness. Throws as `sample_documents` does; the LimitReached names the datatype or key.
DocumentAnswer is_empty(const Schema& schema, Budget& budget);

}  // namespace hedgerow
