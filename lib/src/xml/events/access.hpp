// Which files a document may pull in, and where they are.
#pragma once

#include <filesystem>

#include "xml/events/catalogs.hpp"

namespace hedgerow::xml {

class Access {
 public:
  /// Throws Error for an allowed folder that is not there.
  Access(const XmlOptions& options, Budget& budget);

  /// For reading a catalog, which would otherwise be looked up in itself.
  void forgo_catalogs() { uses_catalogs_ = false; }

  /// Allows what is in and below the folder of `file`, which may be empty.
  void allow_beside(const std::string& file);

  /// The same for a schema. One that the system has installed may link to files elsewhere.
  void allow_beside_schema(const std::string& file);

  /// The file that `id` names. Throws Error, at `from`, if there is none that may be read.
  /// `schema_can_replace` adds that to the hint.
  std::string locate(const ExternalId& id, const Location& from, bool schema_can_replace = false);

  /// Tells the user of something that is skipped or assumed.
  void warn(const Error& what) const {
    if (options_.warn) options_.warn(what.what());
  }

 private:
  std::string find(const ExternalId& id, const Location& from, bool schema_can_replace);
  [[nodiscard]] bool allows(const std::filesystem::path& file) const;

  const XmlOptions& options_;
  Catalogs catalogs_;
  bool uses_catalogs_ = true;
  std::vector<std::filesystem::path> folders_;
  // The system's own folders, whose symbolic links are trusted.
  std::vector<std::filesystem::path> catalogued_;
};

}  // namespace hedgerow::xml
