// The files that one schema consists of.
#pragma once

#include "formats/bytes.hpp"
#include "xml/events/access.hpp"

namespace hedgerow::schema {

struct SchemaFile {
  /// For messages.
  std::string name;
  /// Absolute, or empty for a text or a pipe.
  std::string path;
  /// As stored, in any encoding.
  std::string bytes;
};

class SchemaFiles {
 public:
  static constexpr std::size_t kLargestSchema = std::size_t{256} << 20;
  static constexpr std::size_t kMostFiles = 10'000;

  /// Who has named the schema. Its parts come from the catalogs, the allowed folders and its own
  /// folder. Large schemas span several folders, so one that the user names may also reach any
  /// .xsd, .rng or .rnc file by a relative path.
  enum class NamedBy : std::uint8_t { User, Document };

  SchemaFiles(const XmlOptions& options, NamedBy named_by, Budget& budget);

  /// Reads the schema's first file.
  SchemaFile take(Bytes& bytes);
  /// The path of what `reference` names, from the URI `base`. Throws Error, at `from`, if there is
  /// no such file or if it may not be read.
  std::string locate(std::string_view reference, const std::string& base, const Location& from);
  /// Reads what `locate` has found. Throws LimitReached past the two limits, which are for all
  /// files together.
  SchemaFile read(const std::string& path);

  /// Allows the folder of a document, or of a schema that it names.
  void allow_beside(const std::string& path) { access_.allow_beside_schema(path); }
  [[nodiscard]] const XmlOptions& options() const { return options_; }
  [[nodiscard]] Budget& budget() const { return budget_; }

 private:
  XmlOptions options_;
  NamedBy named_by_;
  Budget& budget_;
  xml::Access access_;
  std::size_t files_ = 0;
  std::size_t size_ = 0;
};

}  // namespace hedgerow::schema
