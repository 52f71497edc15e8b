#include "schema/relaxng/syntax.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "core/text.hpp"
#include "xml/events/characters.hpp"

namespace hedgerow::schema::relaxng {
namespace {

// RELAX NG has the names of XML's second edition, where no mark or digit of any script comes first.
bool starts_with_mark_or_digit(std::string_view name) {
  if (static_cast<unsigned char>(name[0]) < 0x80) return false;
  static const DatatypePtr type = Datatype::restriction(
      Datatype::built_in("string"), std::array{Facet{"pattern", R"([\p{M}\p{Nd}].*)"}},
      Datatype::Dialect::RelaxNg, {}, {});
  return type->accepts(name, {});
}

bool has_scheme(std::string_view uri) {
  constexpr std::string_view kSchemeCharacters = "ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789+-.";
  const std::size_t colon = uri.find(':');
  if (colon == std::string_view::npos || colon + 1 == uri.size()) return false;
  const std::string scheme = xml::in_capitals(uri.substr(0, colon));
  return scheme[0] >= 'A' && scheme.find_first_not_of(kSchemeCharacters) == std::string::npos;
}

}  // namespace

Location Syntax::location() const {
  return {file->name, line, column, {}};
}

std::string Syntax::place_from(const Syntax& from) const {
  return file == from.file ? fmt::format("line {}", line)
                           : fmt::format("line {} of {}", line, file->name);
}

void Syntax::fail(std::string cause, std::string hint) const {
  throw Error(std::move(cause), std::move(hint), location());
}

std::unique_ptr<SyntaxFile> parse_either_syntax(SchemaFile file, SchemaFiles& files) {
  constexpr std::string_view kDeclarationInEbcdic = "\x4C\x6F\xA7\x94";
  const std::string_view bytes = file.bytes;
  const std::size_t first = bytes.find_first_not_of({" \t\r\n\xEF\xBB\xBF\xFE\xFF\0", 10});
  const bool is_xml = (first != std::string_view::npos && bytes[first] == '<') ||
                      bytes.starts_with(kDeclarationInEbcdic);
  return (is_xml ? parse_xml_syntax : parse_compact_syntax)(std::move(file), files);
}

bool is_ncname(std::string_view text) {
  return xml::is_name(text) && text.find(':') == std::string_view::npos &&
         !starts_with_mark_or_digit(text);
}

void check_file_uri(std::string_view uri, const Location& at) {
  if (uri.find('#') != std::string_view::npos) {
    throw Error(fmt::format("the URI {} has a fragment", quote(uri)),
                "remove the # and what follows it, or write %23 for a # in a name", at);
  }
  for (std::size_t sign = 0; (sign = uri.find('%', sign)) != std::string_view::npos; ++sign) {
    const std::string_view digits = uri.substr(sign + 1, 2);
    if (digits.size() < 2 || digits.find_first_not_of("0123456789abcdefABCDEF") < 2) {
      throw Error(fmt::format("the URI {} has a % without two hexadecimal digits", quote(uri)),
                  "write %25 for a percent sign", at);
    }
  }
}

void check_library_uri(std::string_view uri, const Location& at) {
  check_file_uri(uri, at);
  if (!uri.empty() && !has_scheme(uri)) {
    throw Error(fmt::format("the datatype library {} is not an absolute URI", quote(uri)),
                fmt::format("the types of XML Schema are in {}", kXsdDatatypes), at);
  }
}

void check_nesting(std::size_t depth, const SyntaxFile& file, Id line) {
  if (depth > kDeepestSyntax) {
    throw LimitReached(Limit::Size, fmt::format("{}:{}: the schema is nested more than {} deep",
                                                file.name, line, kDeepestSyntax));
  }
}

Nesting::Nesting(std::size_t& depth, const SyntaxFile& file, Id line) : depth_(depth) {
  check_nesting(depth_ + 1, file, line);
  ++depth_;
}

}  // namespace hedgerow::schema::relaxng
