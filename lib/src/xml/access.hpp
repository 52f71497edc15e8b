// Which files a document may pull in, and where they are.
#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "hedgerow/core/error.hpp"

namespace hedgerow::xml {

class Access {
 public:
  /// Throws Error for a folder that is not there.
  explicit Access(const std::vector<std::string>& allowed_folders);

  /// Allows what is in and below the folder of `file`, which may be empty.
  void allow_beside(const std::string& file);

  /// The same for a schema. One that the system has installed may link to files elsewhere.
  void allow_beside_schema(const std::string& file);

  /// The file for an absolute URI and a public identifier, either of which may be empty.
  /// Throws Error, at `from`, if there is none that may be read.
  std::string locate(const std::string& uri, const std::string& public_id, const Location& from);

 private:
  [[nodiscard]] bool allows(const std::filesystem::path& file) const;

  std::vector<std::filesystem::path> folders_;
  // The system's own folders, whose symbolic links are trusted.
  std::vector<std::filesystem::path> catalogued_;
};

/// The local file that the XML catalogs have for these identifiers.
std::optional<std::string> from_catalogs(const std::string& uri, const std::string& public_id);

std::string uri_of(const std::string& path);
/// The path in a URI that names a local file.
std::optional<std::string> path_of(const std::string& uri);
/// A system identifier made absolute against the URI `base`.
std::string resolved(const std::string& system_id, const std::string& base);

}  // namespace hedgerow::xml
