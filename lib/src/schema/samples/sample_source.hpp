// One schema, with all that it takes to make its documents.
#pragma once

#include "hedgerow/xml/schema.hpp"
#include "schema/samples/document_writer.hpp"

namespace hedgerow::schema {

class SampleSource {
 public:
  /// An Element of the start with a name that it may have there.
  struct Root {
    Id leaf;
    Name name;
  };

  SampleSource(const Schema& schema, Budget& limits);
  SampleSource(const SampleSource&) = delete;
  SampleSource& operator=(const SampleSource&) = delete;

  /// They leave out references if no ID can occur, and entities if a DTD declares none.
  SmallestTrees& trees() { return *trees_; }
  /// All but those that are proved to have no valid document.
  [[nodiscard]] const std::vector<Root>& roots() const { return roots_; }
  /// Repairs the tree and writes it. Nothing unless the schema's validator accepts the text.
  std::optional<std::string> valid_text(SampleNode& root, Layout layout);

  Budget& budget;
  Grammar grammar;
  OpenGrammar open;
  ValueSampler values;

 private:
  void add_roots(const NameClass& allowed);
  bool leads_to_identifier(std::span<const Root> roots);
  void write_default_namespaces(SampleNode& node, std::string_view inherited);

  Schema schema_;
  std::vector<Root> roots_;
  DeclaredEntities entities_;
  std::unique_ptr<SmallestTrees> trees_;
};

}  // namespace hedgerow::schema
