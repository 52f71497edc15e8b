#include "schema/loading/named_schemas.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "schema/loading/loading.hpp"
#include "schema/loading/rooted_grammar.hpp"
#include "schema/xsd/xsd.hpp"
#include "xml/events/characters.hpp"
#include "xml/events/uri.hpp"

namespace hedgerow::schema {
namespace {

std::string locate_schema(const std::string& reference, const Location& from,
                          const Referrer& document) {
  try {
    return document.access.locate({{}, reference, xml::uri_of(document.path)}, from);
  } catch (const Error& error) {
    throw Error(error.cause(), error.hint() + "; or give a copy of the schema with --schema", from);
  }
}

// Catalogs often list an XML Schema under its namespace.
std::string locate_schema(const SchemaLocation& location, const Location& from,
                          const Referrer& document) {
  try {
    return locate_schema(location.reference, from, document);
  } catch (const Error&) {
    auto listed = xml::Catalogs(document.options, document.budget).find({{}, location.uri, {}});
    if (!listed) throw;
    if (document.options.on_file) document.options.on_file(*listed);
    return std::move(*listed);
  }
}

bool has_names_in(const Grammar& grammar, const std::string& namespace_uri) {
  const Id uri = grammar.strings.find(namespace_uri);
  const auto is_there = [&](Name name) { return name.uri == uri; };
  return std::any_of(grammar.named_definitions.begin(), grammar.named_definitions.end(),
                     [&](const auto& entry) { return is_there(entry.first); }) ||
         std::any_of(grammar.name_classes.begin(), grammar.name_classes.end(),
                     [&](const NameClass& names) {
                       return std::any_of(names.names().begin(), names.names().end(), is_there);
                     });
}

Error no_xml_schema(const std::string& name, const Location& from) {
  return Error(name + " is no XML Schema, which is all that a schema location can name",
               "name it in an xml-model instruction, or give it with --schema", from);
}

std::optional<Schema> read_named_schema(const std::vector<std::string>& paths, SchemaFiles& files) {
  std::vector<SchemaFile> entries;
  entries.reserve(paths.size());
  for (const std::string& path : paths) {
    files.allow_beside(path);
    SchemaFile file = files.read(path);
    const Notation notation = notation_of(file, Wanted::Schema, files.options(), files.budget());
    if (paths.size() == 1) {
      if (notation == Notation::Schematron) return std::nullopt;
      return read_schema(std::move(file), notation, files);
    }
    if (notation != Notation::Xsd) throw no_xml_schema(path, {});
    entries.push_back(std::move(file));
  }
  return schema_of(read_xsd(std::move(entries), files));
}

}  // namespace

std::optional<Schema> NamedSchemas::load(std::vector<std::string> paths, const Referrer& document) {
  // A schema outside the document's folder gets no access to that, so all documents can share it.
  std::string folder = document.path.substr(0, document.path.rfind('/') + 1);
  if (std::none_of(paths.begin(), paths.end(),
                   [&](const std::string& path) { return path.starts_with(folder); }))
    folder.clear();
  Key key{std::move(paths), std::move(folder), document.options.allowed_paths};
  auto known = entries_.find(key);
  if (known == entries_.end()) {
    XmlOptions options = document.options;
    options.encoding.clear();
    SchemaFiles files(options, SchemaFiles::NamedBy::Document, document.budget);
    if (!key.document_folder.empty()) files.allow_beside(document.path);
    Entry entry;
    try {
      entry.schema = read_named_schema(key.paths, files);
    } catch (const Error& error) {
      entry.error = error;
    }
    document.budget.begin("reading");
    if (entry.schema && options.warn) {
      for (const std::string& warning : entry.schema->warnings()) options.warn(warning);
    }
    known = entries_.emplace(std::move(key), std::move(entry)).first;
  }
  if (const std::optional<Error>& error = known->second.error) throw Error(*error);
  return known->second.schema;
}

std::optional<Schema> NamedSchemas::from_model(const std::string& reference, const Location& from,
                                               const Referrer& document) {
  std::optional<Schema> schema = load({locate_schema(reference, from, document)}, document);
  if (!schema) {
    document.access.warn(
        Error(reference + " is ignored, since Schematron is not supported", {}, from));
  }
  return schema;
}

Schema NamedSchemas::from_locations(const std::vector<SchemaLocation>& locations,
                                    const Location& from, const Referrer& document) {
  std::vector<std::string> paths;
  std::vector<std::pair<std::string, Error>> missing;
  for (const SchemaLocation& location : locations) {
    try {
      std::string path = locate_schema(location, from, document);
      if (std::find(paths.begin(), paths.end(), path) == paths.end())
        paths.push_back(std::move(path));
    } catch (const Error& error) {
      missing.emplace_back(location.uri, error);
    }
  }
  if (paths.empty()) throw Error(missing[0].second);
  const std::optional<Schema> schema = load(paths, document);
  if (!schema || schema->language() != SchemaLanguage::Xsd) throw no_xml_schema(paths[0], from);
  for (const auto& [uri, error] : missing) {
    if (uri == xml::kXmlNamespace || uri == kXsiNamespace) continue;
    if (uri.empty() || !has_names_in(schema->grammar()->grammar(), uri)) throw Error(error);
    document.access.warn(Error(
        fmt::format("{} is taken from the schema that imports it, since {}", uri, error.cause()),
        {}, from));
  }
  return *schema;
}

}  // namespace hedgerow::schema
