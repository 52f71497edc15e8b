#include "schema/loading/loading.hpp"

#include "schema/dtd/dtd_file.hpp"
#include "schema/loading/rooted_grammar.hpp"
#include "schema/relaxng/relaxng.hpp"
#include "schema/xsd/xsd.hpp"

namespace hedgerow {
namespace schema {
namespace {

SchemaFile whole_file(const XmlSource& source) {
  Bytes& bytes = source.bytes();
  return {bytes.name(), bytes.path(), bytes.take_all()};
}

Schema read_users_schema(SchemaFile file, Notation notation, const XmlOptions& options,
                         Budget& budget) {
  Bytes bytes(std::move(file.bytes), file.name, file.path);
  if (notation == Notation::Dtd) return Schema(read_dtd_file(bytes, options, budget));
  SchemaFiles files(options, SchemaFiles::NamedBy::User, budget);
  return read_schema(files.take(bytes), notation, files);
}

}  // namespace

Schema read_schema(SchemaFile file, Notation notation, SchemaFiles& files) {
  files.budget().begin("reading");
  if (notation == Notation::RelaxNg) return schema_of(read_relax_ng(std::move(file), files));
  if (notation == Notation::Xsd) {
    std::vector<SchemaFile> entries;
    entries.push_back(std::move(file));
    return schema_of(read_xsd(std::move(entries), files));
  }
  if (notation == Notation::Dtd) {
    Bytes bytes(std::move(file.bytes), file.name, file.path);
    return Schema(read_dtd_file(bytes, files.options(), files.budget()));
  }
  throw Error(notation == Notation::Schematron
                  ? "this is a Schematron schema, which is not supported"
                  : "this looks like an automaton, where a schema is expected",
              "give a DTD, a RELAX NG schema or an XML Schema", {file.name, 0, 0, {}});
}

std::variant<Spec, Schema> load_spec_or_schema(const std::string& name, const XmlOptions& options,
                                               Budget& budget) {
  if (is_identifier(name)) return load_schema(name, options, budget);
  if (!names_file(name)) return load_spec(name, {options.encoding}, budget);
  return parse_spec_or_schema(XmlSource::file(name), options, budget);
}

std::variant<Spec, Schema> parse_spec_or_schema(const XmlSource& source, const XmlOptions& options,
                                                Budget& budget) {
  SchemaFile file = whole_file(source);
  const Notation notation = notation_of(file, Wanted::SchemaOrAutomaton, options, budget);
  if (notation == Notation::Other)
    return parse_spec(std::move(file.bytes), file.name, {options.encoding}, budget);
  return read_users_schema(std::move(file), notation, options, budget);
}

}  // namespace schema

Schema parse_schema(const XmlSource& source, const XmlOptions& options, Budget& budget) {
  schema::SchemaFile file = schema::whole_file(source);
  const schema::Notation notation = notation_of(file, schema::Wanted::Schema, options, budget);
  return schema::read_users_schema(std::move(file), notation, options, budget);
}

Schema load_schema(const std::string& name, const XmlOptions& options, Budget& budget) {
  return parse_schema(XmlSource::file(schema::schema_path(name, options, budget)), options, budget);
}

}  // namespace hedgerow
