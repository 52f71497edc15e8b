// Schemas in any of three languages: DTD, RELAX NG and XML Schema 1.0.
#pragma once

#include "hedgerow/operations/constructions.hpp"
#include "hedgerow/xml/validate.hpp"

namespace hedgerow {

namespace schema {
class RootedGrammar;
class NamedSchemas;
}  // namespace schema

enum class SchemaLanguage { Dtd, RelaxNg, Xsd };

/// "DTD", "RELAX NG" or "XML Schema".
std::string_view language_name(SchemaLanguage language);

/// A schema, perhaps with a chosen root element. It is immutable, copies share their data, and any
/// number of threads may use it at once.
class Schema {
 public:
  explicit Schema(Dtd dtd) : dtd_(std::move(dtd)) {}
  /// For the library's readers.
  explicit Schema(std::shared_ptr<const schema::RootedGrammar> grammar)
      : grammar_(std::move(grammar)) {}

  [[nodiscard]] SchemaLanguage language() const;
  /// Nothing for another language.
  [[nodiscard]] const std::optional<Dtd>& dtd() const { return dtd_; }

  /// `element` is a local name or `{uri}name`, and in a DTD the name as written. Throws Error if it
  /// cannot be the root. An empty name changes nothing.
  [[nodiscard]] Schema rooted_at(const std::string& element) const;
  /// The names that the root may have, each as `name` or `{uri}name`, and a wildcard in words. For
  /// a DTD it is `Dtd::root`, which may throw.
  [[nodiscard]] std::vector<std::string> roots() const;
  /// What the reader has ignored or doubts, each with its place. For a DTD, see `check`.
  [[nodiscard]] std::vector<std::string> warnings() const;

  /// For the library's algorithms. Null for a DTD.
  [[nodiscard]] const schema::RootedGrammar* grammar() const { return grammar_.get(); }

 private:
  std::optional<Dtd> dtd_;
  std::shared_ptr<const schema::RootedGrammar> grammar_;
};

/// Reads a file, standard input for "-", or what the XML catalogs have under that identifier. The
/// content tells the language. Throws Error, with the place, for a RELAX NG or XML Schema that is
/// incorrect, and for a DTD as `load_dtd` does.
Schema load_schema(const std::string& name, const XmlOptions& options, Budget& budget);
/// The same for a source. A text has no folder, so its other files need `options.allowed_paths`.
Schema parse_schema(const XmlSource& source, const XmlOptions& options, Budget& budget);

/// An STA for the trees of the valid documents with one of the `roots`. It accepts a tree if some
/// choice of attributes and text makes it valid, and the warnings say where it may accept more. A
/// label is a name as the schema writes it.
Built to_sta(const Schema& schema, Budget& budget);

/// Checks validity in one pass. With a DTD this is `validate`. With any other schema, the
/// document's DOCTYPE gives only entities and default attributes, and if its DTD cannot be read,
/// that is a warning.
Validation validate_against(const XmlSource& document, const Schema& schema,
                            const XmlOptions& options, Budget& budget);

/// Keeps the schemas that documents name, so that each is read once. It does not notice a file that
/// changes later. Copies share their content, and serve one thread at a time.
class SchemaCache {
 public:
  SchemaCache();

  /// For the library's algorithms.
  [[nodiscard]] schema::NamedSchemas& schemas() const { return *schemas_; }

 private:
  std::shared_ptr<schema::NamedSchemas> schemas_;
};

/// Checks validity in one pass, against what the document itself names. That is its DTD, if this
/// declares an element. Otherwise it is each `xml-model` instruction, and the root's
/// `xsi:schemaLocation` and `xsi:noNamespaceSchemaLocation`. Throws Error if one of these schemas
/// cannot be read or is incorrect.
Validation validate_as_declared(const XmlSource& document, const SchemaCache& cache,
                                const XmlOptions& options, Budget& budget);

}  // namespace hedgerow
