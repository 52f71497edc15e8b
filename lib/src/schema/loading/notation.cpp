#include "schema/loading/notation.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "core/text.hpp"
#include "formats/ats.hpp"
#include "formats/encodings.hpp"
#include "formats/timbuk.hpp"
#include "formats/vtf.hpp"
#include "schema/grammar/grammar.hpp"
#include "xml/events/attribute_defaults.hpp"
#include "xml/events/characters.hpp"
#include "xml/events/sniffing.hpp"

namespace hedgerow::schema {
namespace {

bool has(std::string_view text, std::string_view part) {
  return text.find(part) != std::string_view::npos;
}

bool has_ending(const SchemaFile& file, const std::string& ending) {
  const std::string name = xml::in_capitals(file.name);
  return name.ends_with(ending) || name.ends_with(ending + ".GZ");
}

// Ends the reading at the first tag, by throwing what it has found.
class RootFinder final : public xml::Handler {
 public:
  struct Root : std::exception {
    std::string uri;
    std::string local;
    Location location;
  };

 private:
  void open(Id name, std::span<const xml::Attribute> given) override {
    const auto attributes = defaults_.applied(reading(), name, given);
    const std::string_view written = reading().names[name];
    const std::string prefix(xml::prefix_of(written));
    Root root;
    root.uri =
        reading().value_of(prefix.empty() ? "xmlns" : "xmlns:" + prefix, attributes).value_or("");
    root.local = xml::local_part_of(written);
    root.location = reading().tag_location();
    throw Root(std::move(root));
  }

  xml::AttributeDefaults defaults_;
};

Notation notation_by_root(const RootFinder::Root& root, Wanted wanted) {
  if (root.uri == kXsdNamespace) return Notation::Xsd;
  if (root.uri == kRelaxNgNamespace) return Notation::RelaxNg;
  if (is_schematron(root.uri)) return Notation::Schematron;
  const auto refuse_namespace = [&](const char* language, std::string_view right) {
    return Error(
        fmt::format("the root {} is in {}, so this is no {}", quote(root.local),
                    root.uri.empty() ? "no namespace" : "the namespace " + root.uri, language),
        fmt::format("its namespace must be {}", right), root.location);
  };
  if (root.local == "schema") throw refuse_namespace("XML Schema 1.0", kXsdNamespace);
  if (root.local == "grammar" || root.local == "element")
    throw refuse_namespace("RELAX NG schema", kRelaxNgNamespace);
  const Location file{root.location.file, 0, 0, {}};
  if (has(root.uri, "/nvdl/") || has(root.uri, "/wsdl")) {
    throw Error(fmt::format("this is {}, which is not supported",
                            has(root.uri, "/nvdl/") ? "an NVDL script" : "a WSDL description"),
                "give a DTD, a RELAX NG schema or an XML Schema", file);
  }
  throw Error(fmt::format("this is an XML document, with the root {}, where {} is expected",
                          quote(root.local),
                          wanted == Wanted::Schema ? "a schema" : "an automaton or a schema"),
              "validate, query and stats take documents", root.location);
}

Notation notation_of_xml(const SchemaFile& file, Wanted wanted, const XmlOptions& options,
                         Budget& budget) {
  Bytes bytes(file.bytes, file.name, file.path);
  RootFinder finder;
  try {
    xml::read(bytes, xml::ExternalDtd::Wanted, {options.encoding, options.allowed_paths}, finder,
              budget);
  } catch (const RootFinder::Root& root) {
    return notation_by_root(root, wanted);
  }
  return Notation::Other;
}

// The first tokens of what may be RELAX NG's compact syntax: names, and other characters singly.
class CompactStart {
 public:
  explicit CompactStart(std::string_view text) : rest_(text) {}

  std::string_view next() {
    while (!rest_.empty() && (xml::is_space(rest_[0]) || rest_[0] == '#'))
      rest_.remove_prefix(rest_[0] == '#' ? std::min(rest_.find_first_of("\r\n"), rest_.size())
                                          : 1);
    std::size_t size = std::min<std::size_t>(1, rest_.size());
    while (is_name(rest_) && size < rest_.size() && continues_name(rest_[size])) ++size;
    const std::string_view token = rest_.substr(0, size);
    rest_.remove_prefix(size);
    return token;
  }

  static bool is_name(std::string_view token) {
    if (token.empty()) return false;
    const auto c = static_cast<unsigned char>(token[0]);
    return c >= 0x80 || std::isalpha(c) != 0 || c == '_' || c == '\\';
  }

 private:
  static bool continues_name(char c) {
    return is_name({&c, 1}) || (c >= '0' && c <= '9') || c == '-' || c == '.' || c == ':';
  }

  std::string_view rest_;
};

bool may_be_automaton(std::string_view text) {
  text = xml::trimmed(text);
  return text.starts_with('{') || looks_like_timbuk(text) || looks_like_vtf(text) ||
         looks_like_ats(text) || has(text, "\"kind\"");
}

bool looks_like_compact_syntax(std::string_view text) {
  CompactStart tokens(text);
  std::string_view first = tokens.next();
  while (first == "(") first = tokens.next();
  const std::string_view second = tokens.next();
  const std::string_view third = tokens.next();
  // An annotation, and no JSON array.
  if (first == "[") {
    return (CompactStart::is_name(second) && (third == "=" || third == "[")) ||
           (second == "]" && CompactStart::is_name(third));
  }
  if (!CompactStart::is_name(first)) return false;
  const auto is_among = [&](std::initializer_list<std::string_view> words) {
    return std::find(words.begin(), words.end(), first) != words.end();
  };
  if (is_among({"namespace", "datatypes", "default", "element", "attribute", "grammar", "div",
                "include", "external", "start", "notAllowed"}))
    return second != "=" || third != "{";
  const bool defines = (second == "=" && third != "{") || second == "[" ||
                       ((second == "|" || second == "&") && third == "=");
  // `States = element …` starts like Timbuk.
  return defines && (has(text, "element") || !may_be_automaton(text));
}

// For text that starts like nothing known.
Notation notation_of_broken(const SchemaFile& file, std::string_view text, Wanted wanted,
                            const XmlOptions& options, Budget& budget) {
  const bool is_named_as_xml = has_ending(file, ".XSD") || has_ending(file, ".RNG");
  if (wanted == Wanted::SchemaOrAutomaton && !is_named_as_xml && !has_ending(file, ".RNC") &&
      !xml::trimmed(text).starts_with('<'))
    return Notation::Other;
  if (may_be_automaton(text) && !has(text, "<!")) return Notation::Other;
  if (has_ending(file, ".RNC")) return Notation::RelaxNg;
  if (is_named_as_xml || has(text, kXsdNamespace) || has(text, kRelaxNgNamespace))
    return notation_of_xml(file, wanted, options, budget);
  if (wanted == Wanted::SchemaOrAutomaton) return Notation::Other;
  if (has(text, "<") || has(text, "%") || xml::is_blank(text)) return Notation::Dtd;
  if (has(text, "element") && has(text, "{")) return Notation::RelaxNg;
  throw Error("this is not a schema in a known language",
              "expected a DTD, RELAX NG in XML or compact syntax, or an XML Schema",
              {file.name, 1, 1, {}});
}

}  // namespace

Notation notation_of(const SchemaFile& file, Wanted wanted, const XmlOptions& options,
                     Budget& budget) {
  // A spec may be large, so its text is copied only if it has to be.
  std::string_view text = file.bytes;
  std::string narrowed;
  if (!wide_encoding(text).empty()) text = narrowed = xml::ascii_part(text);
  while (text.starts_with(kByteOrderMark)) text.remove_prefix(kByteOrderMark.size());
  if (xml::is_markup(xml::trimmed(text).substr(0, Bytes::kLookAhead))) {
    const std::string_view rest = xml::after_misc(text);
    const bool is_document = rest.starts_with("<!DOCTYPE") ||
                             (rest.starts_with('<') && CompactStart::is_name(rest.substr(1)));
    const bool is_named_as_xml = has_ending(file, ".XSD") || has_ending(file, ".RNG");
    return is_document || (is_named_as_xml && !rest.starts_with("<!"))
               ? notation_of_xml(file, wanted, options, budget)
               : Notation::Dtd;
  }
  if (looks_like_compact_syntax(text)) return Notation::RelaxNg;
  return notation_of_broken(file, text, wanted, options, budget);
}

}  // namespace hedgerow::schema
