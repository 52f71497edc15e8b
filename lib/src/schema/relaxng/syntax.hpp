// One file of a RELAX NG schema as a tree, whichever syntax it is written in.
#pragma once

#include <deque>
#include <memory>

#include "schema/files/schema_document.hpp"
#include "schema/files/schematron.hpp"

namespace hedgerow::schema::relaxng {

/// The elements of the XML syntax. `div` has been replaced by its children.
enum class Construct : std::uint8_t {
  Element,
  Attribute,
  Group,
  Interleave,
  Choice,
  Optional,
  ZeroOrMore,
  OneOrMore,
  List,
  Mixed,
  Ref,
  ParentRef,
  Empty,
  Text,
  Value,
  Data,
  NotAllowed,
  ExternalRef,
  Grammar,
  Param,
  Except,
  Start,
  Define,
  Include,
  Name,
  AnyName,
  NsName,
  NameChoice
};

enum class Combine : std::uint8_t { None, Choice, Interleave };

/// Stands for the namespace that the including file passes on. XML has no such character.
inline constexpr std::string_view kInherited = "\x01";
inline constexpr std::string_view kXsdDatatypes = "http://www.w3.org/2001/XMLSchema-datatypes";
/// Of patterns, name classes and annotations in one file, and of patterns and files together.
inline constexpr std::size_t kDeepestSyntax = SchemaDocument::kDeepest;

struct SyntaxFile;

/// Its views and pointers last as long as its file.
struct Syntax {
  [[nodiscard]] Location location() const;
  /// `line 3`, with the file if that is not the file of `from`.
  [[nodiscard]] std::string place_from(const Syntax& from) const;
  [[noreturn]] void fail(std::string cause, std::string hint) const;

  const SyntaxFile* file;
  Construct construct;
  Id line;
  Id column;
  Combine combine = Combine::None;
  /// Whether a Name is written with a prefix.
  bool prefixed = false;
  /// A local name, a datatype, a parameter, a definition, or the reference to a file.
  std::string_view name{};
  /// The namespace of a name, the default one in a Value, or the one passed on to a file.
  std::string_view ns{};
  /// The text of a Value or Param, or the URI that the reference to a file counts from.
  std::string_view text{};
  /// Of a Data or Value.
  std::string_view library{};
  /// The prefixes in a Value.
  const NamespaceBinding* bindings = nullptr;
  /// An Element or Attribute has its name class first. AnyName and NsName have what they exclude.
  std::vector<const Syntax*> children{};
};

struct SyntaxFile {
  Syntax& add(Construct construct, Id line, Id column) {
    return nodes.emplace_back(Syntax{this, construct, line, column});
  }
  std::string_view keep(std::string text) { return strings.emplace_back(std::move(text)); }

  std::string name;
  const Syntax* root = nullptr;
  /// The prefixes that it declares at its top, or uses in a name.
  std::vector<const NamespaceBinding*> prefixes;
  /// Where it first has Schematron.
  std::optional<Location> schematron;

  // What the nodes point into.
  std::deque<Syntax> nodes;
  std::deque<std::string> strings;
  std::deque<NamespaceBinding> bindings;
  NamespacesByPrefix compact_namespaces;
  std::unique_ptr<SchemaDocument> document;
};

/// Each throws Error if the file breaks the rules of its syntax.
std::unique_ptr<SyntaxFile> parse_xml_syntax(SchemaFile file, SchemaFiles& files);
std::unique_ptr<SyntaxFile> parse_compact_syntax(SchemaFile file, SchemaFiles& files);
/// Tells the syntax from the content.
std::unique_ptr<SyntaxFile> parse_either_syntax(SchemaFile file, SchemaFiles& files);

/// Whether it is a name without a colon.
bool is_ncname(std::string_view text);
/// These two throw Error at `at` for a URI that cannot name a datatype library, or a file.
void check_library_uri(std::string_view uri, const Location& at);
void check_file_uri(std::string_view uri, const Location& at);

/// Throws LimitReached past kDeepestSyntax.
void check_nesting(std::size_t depth, const SyntaxFile& file, Id line);

/// Counts and checks one level of recursion while it lives.
class Nesting {
 public:
  Nesting(std::size_t& depth, const SyntaxFile& file, Id line);
  Nesting(const Nesting&) = delete;
  Nesting& operator=(const Nesting&) = delete;
  ~Nesting() { --depth_; }

 private:
  std::size_t& depth_;
};

}  // namespace hedgerow::schema::relaxng
