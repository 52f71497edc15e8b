// The patterns, name classes and definitions of the compact syntax, by recursive descent. See
// Clark, "RELAX NG Compact Syntax", appendix A.
#include <fmt/core.h>

#include "core/text.hpp"
#include "schema/relaxng/compact_reader.hpp"
#include "xml/events/characters.hpp"
#include "xml/events/uri.hpp"

namespace hedgerow::schema::relaxng {
namespace {

std::optional<Construct> joined_by(const Token& token) {
  if (token.is(",")) return Construct::Group;
  if (token.is("|")) return Construct::Choice;
  if (token.is("&")) return Construct::Interleave;
  return std::nullopt;
}

std::optional<Construct> repeated_by(const Token& token) {
  if (token.is("?")) return Construct::Optional;
  if (token.is("*")) return Construct::ZeroOrMore;
  if (token.is("+")) return Construct::OneOrMore;
  return std::nullopt;
}

class CompactParser {
 public:
  CompactParser(std::vector<Token> tokens, SyntaxFile& file, std::string_view base)
      : in_(std::move(tokens), file), file_(file), base_(base) {}

  const Syntax* top() {
    const Syntax* root = nullptr;
    if (in_.at_definitions()) {
      Syntax& grammar = add(Construct::Grammar, in_.peek());
      add_components(grammar);
      root = &grammar;
    } else {
      root = pattern();
      if (root == last_followed_) {
        root->fail("the pattern of a whole file cannot be followed by an annotation",
                   "put the annotation before it in [ … ], or start with start =");
      }
    }
    if (in_.peek().kind != Token::Kind::End) {
      in_.unexpected("the end of the file",
                     "a file is one pattern, or definitions such as start = …, with brackets in "
                     "pairs");
    }
    return root;
  }

 private:
  using Kind = Token::Kind;

  Syntax& add(Construct construct, const Token& at) {
    return file_.add(construct, at.line, at.column);
  }

  const Token& open_brace() {
    const Token& opening = in_.peek();
    in_.expect("{", "the content goes in braces; a keyword is a name only after a backslash");
    return opening;
  }

  // `parent` is a Grammar or an Include.
  void add_components(Syntax& parent) {
    const Nesting nesting(depth_, file_, in_.peek().line);
    while (in_.peek().kind != Kind::End && !in_.peek().is("}")) {
      const bool annotated = in_.skip_annotations();
      const Token& first = in_.peek();
      const bool is_plain_name = first.is_name() && first.kind != Kind::Keyword;
      if (!annotated && is_plain_name && in_.peek(1).is("[")) {
        in_.skip_annotation_element();
      } else if (first.kind == Kind::Identifier || first.is("start")) {
        parent.children.push_back(definition());
      } else if (in_.take_if("div")) {
        add_components_in_braces(parent);
      } else if (parent.construct == Construct::Grammar && in_.take_if("include")) {
        Syntax& include = reference(Construct::Include, first);
        if (in_.peek().is("{")) add_components_in_braces(include);
        parent.children.push_back(&include);
      } else {
        in_.unexpected("a definition", hint_for_no_definition(annotated));
      }
    }
  }

  [[nodiscard]] std::string hint_for_no_definition(bool annotated) const {
    const Token& found = in_.peek();
    if (found.kind == Kind::Keyword && in_.peek(1).is("="))
      return fmt::format("write \\{} to use the keyword as a name", found.text);
    if (found.is("namespace") || found.is("default") || found.is("datatypes"))
      return "declarations come first in the file, before any ## comment or definition";
    if (found.is("include")) return "an include cannot stand inside another";
    if (annotated) return "an annotation or a ## comment needs a definition after it";
    return R"(write name = pattern, and join the parts of a pattern with ",", "|" or "&")";
  }

  void add_components_in_braces(Syntax& parent) {
    const Token& opening = open_brace();
    add_components(parent);
    in_.close(opening);
  }

  const Syntax* definition() {
    const Token& name = in_.take();
    Syntax& syntax = add(name.is("start") ? Construct::Start : Construct::Define, name);
    if (syntax.construct == Construct::Define) syntax.name = name.text;
    if (in_.take_if("|=")) {
      syntax.combine = Combine::Choice;
    } else if (in_.take_if("&=")) {
      syntax.combine = Combine::Interleave;
    } else if (!in_.take_if("=")) {
      in_.unexpected(
          fmt::format("\"=\" after {}", quote(name.text)),
          R"(write name = pattern, and join the parts of a pattern with ",", "|" or "&")");
    }
    syntax.children.push_back(pattern());
    return &syntax;
  }

  Syntax& reference(Construct construct, const Token& keyword) {
    Syntax& syntax = add(construct, keyword);
    syntax.name = in_.literal();
    check_file_uri(syntax.name, syntax.location());
    syntax.text = base_;
    syntax.ns = in_.default_namespace();
    if (in_.take_if("inherit")) {
      in_.expect("=", "write inherit = p, where p is a prefix");
      const Token& prefix = in_.prefix();
      syntax.ns = in_.namespace_for(prefix.text, prefix);
    }
    return syntax;
  }

  const Syntax* pattern() {
    const Token& start = in_.peek();
    const Syntax* first = particle(true);
    const Token& joint = in_.peek();
    const std::optional<Construct> construct = joined_by(joint);
    if (!construct) return first;
    Syntax& syntax = add(*construct, start);
    syntax.children.push_back(first);
    while (in_.take_if(joint.text)) syntax.children.push_back(particle(false));
    if (joined_by(in_.peek())) {
      in_.fail(in_.peek(),
               fmt::format("{} and {} are mixed", quote(joint.text), quote(in_.peek().text)),
               "neither binds more tightly, so add parentheses");
    }
    return &syntax;
  }

  const Syntax* particle(bool may_exclude) {
    const Syntax* inner = primary(may_exclude);
    if (in_.skip_following_annotations()) last_followed_ = inner;
    const std::optional<Construct> construct = repeated_by(in_.peek());
    if (!construct) return inner;
    in_.take();
    Syntax& syntax = file_.add(*construct, inner->line, inner->column);
    if (in_.skip_following_annotations()) last_followed_ = &syntax;
    syntax.children.push_back(inner);
    return &syntax;
  }

  const Syntax* with_content(Syntax& syntax) {
    const Token& opening = open_brace();
    syntax.children.push_back(pattern());
    in_.close(opening);
    return &syntax;
  }

  const Syntax* primary(bool may_exclude) {
    const Nesting nesting(depth_, file_, in_.peek().line);
    in_.skip_annotations();
    const Token& first = in_.peek();
    if (first.kind == Kind::Identifier) return ref(Construct::Ref, first);
    if (first.kind == Kind::Literal) return value(first, "", "token");
    if (first.kind == Kind::PrefixedName || first.is("string") || first.is("token"))
      return typed(may_exclude);
    if (in_.take_if("(")) {
      const Syntax* inner = pattern();
      in_.close(first);
      return inner;
    }
    if (in_.take_if("element") || in_.take_if("attribute")) {
      const bool is_element = first.is("element");
      Syntax& syntax = add(is_element ? Construct::Element : Construct::Attribute, first);
      syntax.children.push_back(name_class(is_element ? in_.default_namespace() : ""));
      return with_content(syntax);
    }
    if (in_.take_if("list")) return with_content(add(Construct::List, first));
    if (in_.take_if("mixed")) return with_content(add(Construct::Mixed, first));
    if (in_.take_if("empty")) return &add(Construct::Empty, first);
    if (in_.take_if("text")) return &add(Construct::Text, first);
    if (in_.take_if("notAllowed")) return &add(Construct::NotAllowed, first);
    if (in_.take_if("parent")) return ref(Construct::ParentRef, first);
    if (in_.take_if("external")) return &reference(Construct::ExternalRef, first);
    if (!in_.take_if("grammar")) refuse_pattern();
    Syntax& grammar = add(Construct::Grammar, first);
    add_components_in_braces(grammar);
    return &grammar;
  }

  [[noreturn]] void refuse_pattern() const {
    const Token& found = in_.peek();
    if (found.is("namespace") || found.is("default") || found.is("datatypes"))
      in_.unexpected("a pattern", hint_for_no_definition(false));
    in_.unexpected("a pattern",
                   found.kind == Kind::Keyword
                       ? fmt::format("write \\{} to use the keyword as a name", found.text)
                       : "write one such as empty, text or element a { … }");
  }

  const Syntax* ref(Construct construct, const Token& start) {
    if (in_.peek().kind != Kind::Identifier)
      in_.unexpected("the name of a definition", "a keyword is a name only after a backslash");
    Syntax& syntax = add(construct, start);
    syntax.name = in_.take().text;
    return &syntax;
  }

  const Syntax* value(const Token& start, std::string_view library, std::string_view type) {
    Syntax& syntax = add(Construct::Value, start);
    syntax.library = library;
    syntax.name = type;
    syntax.text = in_.literal();
    syntax.ns = in_.default_namespace();
    syntax.bindings = in_.bindings();
    return &syntax;
  }

  const Syntax* typed(bool may_exclude) {
    const Token& type = in_.take();
    const std::string_view library =
        type.kind == Kind::Keyword ? "" : in_.library_for(xml::prefix_of(type.text), type);
    if (in_.peek().kind == Kind::Literal)
      return value(type, library, xml::local_part_of(type.text));
    Syntax& data = add(Construct::Data, type);
    data.library = library;
    data.name = xml::local_part_of(type.text);
    if (in_.take_if("{")) {
      while (!in_.take_if("}")) data.children.push_back(parameter());
    }
    if (!in_.peek().is("-")) return &data;
    Syntax& except = add(Construct::Except, in_.take());
    except.children.push_back(primary(false));
    data.children.push_back(&except);
    in_.skip_following_annotations();
    if (!may_exclude || joined_by(in_.peek()) || repeated_by(in_.peek())) {
      except.fail(R"("-" is mixed with another operator)",
                  R"(add parentheses, as in (token - ("a" | "b"))+)");
    }
    return &data;
  }

  const Syntax* parameter() {
    constexpr const char* kHint = R"(write parameters as in { minLength = "1" maxLength = "8" })";
    in_.skip_annotations();
    if (in_.peek().kind > Kind::Keyword) in_.unexpected("a parameter", kHint);
    Syntax& syntax = add(Construct::Param, in_.peek());
    syntax.name = in_.take().text;
    in_.expect("=", kHint);
    syntax.text = in_.literal();
    return &syntax;
  }

  // `unprefixed` is the namespace of a name without a prefix.
  const Syntax* name_class(std::string_view unprefixed) {
    const Token& start = in_.peek();
    Syntax* result = simple_name_class(unprefixed);
    const bool is_wildcard =
        result->construct == Construct::AnyName || result->construct == Construct::NsName;
    if (is_wildcard && result->children.empty() && in_.take_if("-")) {
      result->children.push_back(simple_name_class(unprefixed));
      in_.skip_following_annotations();
    } else if (in_.skip_following_annotations(); in_.peek().is("|")) {
      Syntax& choice = add(Construct::NameChoice, start);
      choice.children.push_back(result);
      while (in_.take_if("|")) {
        choice.children.push_back(simple_name_class(unprefixed));
        in_.skip_following_annotations();
      }
      result = &choice;
    }
    if (in_.peek().is("|") || in_.peek().is("-")) {
      in_.fail(in_.peek(), fmt::format("{} cannot follow this name class", quote(in_.peek().text)),
               "only * and p:* exclude names, and need parentheses beside |, as in * - (a | b)");
    }
    return result;
  }

  Syntax* simple_name_class(std::string_view unprefixed) {
    const Nesting nesting(depth_, file_, in_.peek().line);
    in_.skip_annotations();
    const Token& first = in_.peek();
    if (in_.take_if("(")) {
      Syntax& inner = add(Construct::NameChoice, first);
      inner.children.push_back(name_class(unprefixed));
      in_.close(first);
      return &inner;
    }
    if (in_.take_if("*")) return &add(Construct::AnyName, first);
    if (first.kind == Kind::NamespaceName) {
      Syntax& syntax = add(Construct::NsName, in_.take());
      syntax.ns = in_.namespace_for(first.text, first);
      return &syntax;
    }
    if (!first.is_name()) in_.unexpected("a name", "write one such as a, p:a, p:* or *");
    Syntax& syntax = add(Construct::Name, in_.take());
    syntax.prefixed = first.kind == Kind::PrefixedName;
    syntax.name = xml::local_part_of(first.text);
    syntax.ns = syntax.prefixed ? in_.namespace_for(xml::prefix_of(first.text), first) : unprefixed;
    return &syntax;
  }

  CompactReader in_;
  SyntaxFile& file_;
  std::string_view base_;
  const Syntax* last_followed_ = nullptr;
  std::size_t depth_ = 0;
};

}  // namespace

std::unique_ptr<SyntaxFile> parse_compact_syntax(SchemaFile file, SchemaFiles& files) {
  auto result = std::make_unique<SyntaxFile>();
  result->name = std::move(file.name);
  std::vector<Token> tokens =
      compact_tokens(std::move(file.bytes), files.options().encoding, *result);
  files.budget().tick(tokens.size());
  const std::string_view base = result->keep(xml::uri_of(file.path));
  result->root = CompactParser(std::move(tokens), *result, base).top();
  return result;
}

}  // namespace hedgerow::schema::relaxng
