#include "schema/relaxng/compact_reader.hpp"

#include <fmt/core.h>

#include <set>

#include "core/text.hpp"
#include "schema/grammar/grammar.hpp"
#include "xml/events/characters.hpp"

namespace hedgerow::schema::relaxng {

CompactReader::CompactReader(std::vector<Token> tokens, SyntaxFile& file)
    : tokens_(std::move(tokens)), file_(file), namespaces_(file.compact_namespaces) {
  while (true) {
    if (take_if("datatypes")) {
      declare_datatypes();
    } else if (peek().is("default") || peek().is("namespace")) {
      declare_namespace(take_if("default"));
    } else {
      break;
    }
  }
  namespaces_.emplace("xml", xml::kXmlNamespace);
  libraries_.emplace("xsd", kXsdDatatypes);
}

void CompactReader::fail(const Token& at, std::string cause, std::string hint) const {
  throw Error(std::move(cause), std::move(hint), location(at));
}

void CompactReader::unexpected(std::string_view wanted, std::string hint) const {
  if (peek().kind == Token::Kind::Documentation)
    hint = "## documents the pattern or definition after it; start any other comment with one #";
  fail(peek(), fmt::format("expected {}, but found {}", wanted, peek().in_words()),
       std::move(hint));
}

bool CompactReader::take_if(std::string_view word) {
  if (!peek().is(word)) return false;
  take();
  return true;
}

void CompactReader::expect(std::string_view word, std::string hint) {
  if (!take_if(word)) unexpected(quote(word), std::move(hint));
}

void CompactReader::close(const Token& opening) {
  const std::string_view closing = opening.is("{") ? "}" : opening.is("(") ? ")" : "]";
  if (take_if(closing)) return;
  unexpected(quote(closing),
             fmt::format("close the {} of line {}{}", opening.text, opening.line,
                         opening.is("[") ? "" : R"(, or join the parts with ",", "|" or "&")"));
}

std::string_view CompactReader::literal() {
  const auto piece = [&] {
    if (peek().kind != Token::Kind::Literal) unexpected("a literal", "put the text in quotes");
    return take().text;
  };
  const std::string_view first = piece();
  if (!peek().is("~")) return first;
  std::string whole(first);
  while (take_if("~")) whole += piece();
  return file_.keep(std::move(whole));
}

const Token& CompactReader::prefix() {
  if (peek().kind > Token::Kind::Keyword) unexpected("a name", "write one without a colon");
  return take();
}

void CompactReader::declare_namespace(bool is_default) {
  const Token& keyword = peek();
  expect("namespace", R"(write default namespace = "…", or \default for a name)");
  const Token* name = is_default && peek().is("=") ? nullptr : &prefix();
  expect("=", R"(write namespace p = "…")");
  const std::string_view uri = take_if("inherit") ? kInherited : literal();
  if (name != nullptr) bind(*name, uri);
  if (!is_default) return;
  if (default_namespace_)
    fail(keyword, "the default namespace is declared twice", "remove one declaration");
  default_namespace_ = uri;
}

void CompactReader::bind(const Token& name, std::string_view uri) {
  if (name.text == "xmlns") fail(name, "xmlns cannot be a prefix", "choose another");
  if ((name.text == "xml") != (uri == xml::kXmlNamespace)) {
    fail(name, fmt::format("the prefix xml and {} belong only to each other", xml::kXmlNamespace),
         "remove this declaration, since xml needs none");
  }
  if (!namespaces_.emplace(name.text, uri).second) {
    fail(name, fmt::format("the prefix {} is declared twice", quote(name.text)),
         "remove one declaration");
  }
  bindings_ =
      &file_.bindings.emplace_back(NamespaceBinding{name.text, uri, bindings_, &namespaces_});
  file_.prefixes.push_back(bindings_);
}

void CompactReader::declare_datatypes() {
  const Token& name = prefix();
  expect("=", R"(write datatypes p = "…")");
  const std::string_view uri = literal();
  check_library_uri(uri, location(name));
  if (name.text == "xsd" && uri != kXsdDatatypes) {
    fail(name, fmt::format("the prefix xsd can only stand for {}", kXsdDatatypes),
         "remove this declaration, or choose another prefix");
  }
  if (!libraries_.emplace(name.text, uri).second) {
    fail(name, fmt::format("the datatype prefix {} is declared twice", quote(name.text)),
         "remove one declaration");
  }
}

std::string_view CompactReader::namespace_for(std::string_view prefix, const Token& at) const {
  if (const auto found = namespaces_.find(prefix); found != namespaces_.end()) return found->second;
  fail(at, fmt::format("the prefix {} is not declared", quote(prefix)),
       fmt::format("start the file with namespace {} = \"…\"", prefix));
}

std::string_view CompactReader::library_for(std::string_view prefix, const Token& at) const {
  if (const auto found = libraries_.find(prefix); found != libraries_.end()) return found->second;
  fail(at, fmt::format("the datatype prefix {} is not declared", quote(prefix)),
       fmt::format("write xsd: for a type of XML Schema, or declare datatypes {} = \"…\"", prefix));
}

std::string_view CompactReader::annotation_namespace(const Token& name) const {
  if (name.kind != Token::Kind::PrefixedName) return "";
  const std::string_view uri = namespace_for(xml::prefix_of(name.text), name);
  if (uri == kInherited) {
    fail(name, "an annotation cannot be in an inherited namespace",
         "declare its prefix with a URI");
  }
  return uri;
}

void CompactReader::skip_annotation_attributes(bool of_pattern) {
  std::set<std::pair<std::string_view, std::string_view>> seen;
  while (peek().is_name() && peek(1).is("=")) {
    const Token& name = take();
    const std::string_view uri = annotation_namespace(name);
    if (of_pattern && (uri.empty() || uri == kRelaxNgNamespace)) {
      fail(name, fmt::format("the annotation {} needs a namespace of its own", quote(name.text)),
           "give it a prefix that stands for a namespace other than that of RELAX NG");
    }
    if (name.text == "xmlns" || uri == "http://www.w3.org/2000/xmlns" ||
        uri == "http://www.w3.org/2000/xmlns/") {
      fail(name, "an annotation cannot declare a namespace",
           R"(start the file with namespace p = "…")");
    }
    if (!seen.emplace(uri, xml::local_part_of(name.text)).second) {
      fail(name, fmt::format("the annotation has the attribute {} twice", quote(name.text)),
           "remove one");
    }
    take();
    literal();
  }
}

void CompactReader::skip_annotation_element() {
  if (!peek().is_name()) unexpected("the name of an annotation", "write p:name [ … ]");
  const Token& name = take();
  const std::string_view uri = annotation_namespace(name);
  if (annotation_depth_ == 0 && uri == kRelaxNgNamespace) {
    fail(name, "an annotation cannot be in the namespace of RELAX NG", "give it another prefix");
  }
  if (is_schematron(uri) && !file_.schematron) file_.schematron = location(name);
  const Nesting nesting(annotation_depth_, file_, name.line);
  const Token& opening = peek();
  expect("[", "an annotation has its attributes first, and then elements such as p:name [ … ]");
  skip_annotation_attributes(false);
  while (peek().is_name() || peek().kind == Token::Kind::Literal) {
    if (peek().is_name()) {
      skip_annotation_element();
    } else {
      literal();
    }
  }
  close(opening);
}

bool CompactReader::skip_annotations() {
  const std::size_t before = next_;
  while (peek().kind == Token::Kind::Documentation) take();
  if (peek().is("[")) {
    const Token& opening = take();
    skip_annotation_attributes(true);
    while (peek().is_name()) skip_annotation_element();
    close(opening);
  }
  return next_ != before;
}

bool CompactReader::skip_following_annotations() {
  const bool any = peek().is(">>");
  while (take_if(">>")) skip_annotation_element();
  return any;
}

bool CompactReader::at_definitions() {
  const std::size_t before = next_;
  skip_annotations();
  const Token& first = peek();
  const Token& second = peek(1);
  next_ = before;
  return first.kind == Token::Kind::End || first.is("start") || first.is("div") ||
         first.is("include") || second.is("=") || second.is("|=") || second.is("&=") ||
         (first.is_name() && first.kind != Token::Kind::Keyword && second.is("["));
}

}  // namespace hedgerow::schema::relaxng
