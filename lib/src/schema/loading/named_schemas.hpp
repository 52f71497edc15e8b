// The schemas that documents name: where they are, and those that have been read.
#pragma once

#include <map>

#include "hedgerow/xml/schema.hpp"
#include "schema/loading/hints.hpp"

namespace hedgerow::schema {

/// The document that names a schema.
struct Referrer {
  /// Empty for a text or a pipe.
  const std::string& path;
  xml::Access& access;
  const XmlOptions& options;
  Budget& budget;
};

/// Each function throws Error if the schema cannot be found or read, or is incorrect. That is never
/// a NotWellFormed, which would blame the document.
class NamedSchemas {
 public:
  /// Nothing, and a warning, for Schematron.
  std::optional<Schema> from_model(const std::string& reference, const Location& from,
                                   const Referrer& document);
  /// One XML Schema from all of `locations`, which is not empty.
  Schema from_locations(const std::vector<SchemaLocation>& locations, const Location& from,
                        const Referrer& document);

 private:
  struct Key {
    std::vector<std::string> paths;
    /// What the schema may read depends on these two.
    std::string document_folder;
    std::vector<std::string> allowed_paths;
    auto operator<=>(const Key&) const = default;
  };
  struct Entry {
    std::optional<Schema> schema;
    std::optional<Error> error;
  };

  std::optional<Schema> load(std::vector<std::string> paths, const Referrer& document);

  std::map<Key, Entry> entries_;
};

}  // namespace hedgerow::schema
