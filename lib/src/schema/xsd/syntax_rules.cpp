#include "schema/xsd/syntax_rules.hpp"

#include <algorithm>
#include <map>

#include "schema/xsd/nodes.hpp"
#include "xml/events/characters.hpp"

namespace hedgerow::schema::xsd {
namespace {

bool is_built_in(std::string_view type, std::string_view text) {
  return Datatype::built_in(type)->accepts(text, ValueContext());
}

bool is_count(std::string_view text) {
  const bool negative = text.starts_with('-');
  if (negative || text.starts_with('+')) text.remove_prefix(1);
  return !text.empty() &&
         text.find_first_not_of(negative ? "0" : "0123456789") == std::string_view::npos;
}

bool is_set_of(std::string_view text, std::initializer_list<std::string_view> words) {
  return text == "#all" || std::ranges::all_of(xml::tokens_of(text, kWhiteSpace), [&](auto word) {
           return std::ranges::find(words, word) != words.end();
         });
}

bool is_namespace_list(std::string_view text) {
  return text == "##any" || text == "##other" ||
         std::ranges::all_of(xml::tokens_of(text, kWhiteSpace), [](std::string_view word) {
           return word == "##local" || word == "##targetNamespace" ||
                  (!word.starts_with("##") && is_built_in("anyURI", word));
         });
}

using Text = std::string_view;

constexpr ValueSyntax kValueSyntaxes[] = {
    {"string", [](Text) { return true; }, "any text"},
    {"name", is_ncname, "a name without a colon"},
    {"qname", is_qname, "a name, with or without a prefix"},
    {"qnames",
     [](Text text) { return std::ranges::all_of(xml::tokens_of(text, kWhiteSpace), is_qname); },
     "names with spaces between them"},
    {"uri", [](Text text) { return is_built_in("anyURI", text); }, "a URI"},
    {"boolean",
     [](Text text) { return text == "true" || text == "false" || text == "1" || text == "0"; },
     "true or false"},
    {"count", is_count, "a whole number that is not negative"},
    {"bound", [](Text text) { return text == "unbounded" || is_count(text); },
     "a whole number that is not negative, or unbounded"},
    {"form", [](Text text) { return text == "qualified" || text == "unqualified"; },
     "qualified or unqualified"},
    {"use",
     [](Text text) { return text == "optional" || text == "required" || text == "prohibited"; },
     "optional, required or prohibited"},
    {"process", [](Text text) { return text == "strict" || text == "lax" || text == "skip"; },
     "strict, lax or skip"},
    {"namespaces", is_namespace_list,
     "##any, ##other, or a list of URIs, ##targetNamespace and ##local"},
    {"derivations",
     [](Text text) {
       return is_set_of(text, {"extension", "restriction"});
     },
     "#all, or a list of extension and restriction"},
    {"blocks",
     [](Text text) {
       return is_set_of(text, {"extension", "restriction", "substitution"});
     },
     "#all, or a list of extension, restriction and substitution"},
    {"simple",
     [](Text text) {
       return is_set_of(text, {"restriction", "list", "union"});
     },
     "#all, or a list of restriction, list and union"},
    {"finals",
     [](Text text) {
       return is_set_of(text, {"extension", "restriction", "list", "union"});
     },
     "#all, or a list of extension, restriction, list and union"}};

// A rule is named `element` or `element/context`. An attribute is `name=syntax`, with `!` if it is
// required. A run of children is `a|b`, with `?`, `*` or `+` as in a DTD. Every element but the two
// inside an annotation may also have an id.
struct WrittenRule {
  Text names;
  Text attributes;
  Text children;
};

#define XSD_OCCURS " minOccurs=count maxOccurs=bound"
#define XSD_ATTRIBUTES " attribute|attributeGroup/ref* anyAttribute?"
#define XSD_MODEL "group/ref|all|choice|sequence"
#define XSD_PARTICLES "annotation? element|group/ref|choice|sequence|any*"
#define XSD_ELEMENT "annotation? simpleType|complexType? unique|key|keyref*"
#define XSD_COMPLEX "annotation? simpleContent|complexContent|" XSD_MODEL "?" XSD_ATTRIBUTES
#define XSD_FACETS                                                                          \
  " minExclusive|minInclusive|maxExclusive|maxInclusive|totalDigits|fractionDigits|length|" \
  "minLength|maxLength|enumeration|whiteSpace|pattern*"

constexpr WrittenRule kWrittenRules[] = {
    {"schema",
     "targetNamespace=uri version=string finalDefault=finals blockDefault=blocks "
     "attributeFormDefault=form elementFormDefault=form",
     "include|import|redefine|annotation* simpleType/top|complexType/top|group/top|"
     "attributeGroup/top|element/top|attribute/top|notation|annotation*"},
    {"annotation", "", "appinfo|documentation*"},
    {"appinfo documentation", "source=uri", ""},
    {"include", "schemaLocation=uri!", "annotation?"},
    {"import", "namespace=uri schemaLocation=uri", "annotation?"},
    {"redefine", "schemaLocation=uri!",
     "annotation|simpleType/top|complexType/top|group/top|attributeGroup/top*"},
    {"notation", "name=name! public=string system=uri", "annotation?"},
    {"element/top",
     "name=name! type=qname substitutionGroup=qname default=string fixed=string nillable=boolean "
     "abstract=boolean final=derivations block=blocks",
     XSD_ELEMENT},
    {"element",
     "name=name ref=qname type=qname default=string fixed=string nillable=boolean block=blocks "
     "form=form" XSD_OCCURS,
     XSD_ELEMENT},
    {"attribute/top", "name=name! type=qname default=string fixed=string",
     "annotation? simpleType?"},
    {"attribute", "name=name ref=qname type=qname use=use default=string fixed=string form=form",
     "annotation? simpleType?"},
    {"attributeGroup/top", "name=name!", "annotation?" XSD_ATTRIBUTES},
    {"attributeGroup/ref", "ref=qname!", "annotation?"},
    {"anyAttribute", "namespace=namespaces processContents=process", "annotation?"},
    {"any", "namespace=namespaces processContents=process" XSD_OCCURS, "annotation?"},
    {"group/top", "name=name!", "annotation? all/named|choice/named|sequence/named"},
    {"group/ref", "ref=qname!" XSD_OCCURS, "annotation?"},
    {"all", XSD_OCCURS, "annotation? element*"},
    {"all/named", "", "annotation? element*"},
    {"choice sequence", XSD_OCCURS, XSD_PARTICLES},
    {"choice/named sequence/named", "", XSD_PARTICLES},
    {"complexType/top",
     "name=name! mixed=boolean abstract=boolean final=derivations block=derivations", XSD_COMPLEX},
    {"complexType", "mixed=boolean", XSD_COMPLEX},
    {"complexContent", "mixed=boolean", "annotation? restriction/complex|extension/complex"},
    {"restriction/complex extension/complex", "base=qname!",
     "annotation? " XSD_MODEL "?" XSD_ATTRIBUTES},
    {"simpleContent", "", "annotation? restriction/simple|extension/simple"},
    {"restriction/simple", "base=qname!", "annotation? simpleType?" XSD_FACETS XSD_ATTRIBUTES},
    {"extension/simple", "base=qname!", "annotation?" XSD_ATTRIBUTES},
    {"simpleType/top", "name=name! final=simple", "annotation? restriction|list|union"},
    {"simpleType", "", "annotation? restriction|list|union"},
    {"restriction", "base=qname", "annotation? simpleType?" XSD_FACETS},
    {"list", "itemType=qname", "annotation? simpleType?"},
    {"union", "memberTypes=qnames", "annotation? simpleType*"},
    {"minExclusive minInclusive maxExclusive maxInclusive totalDigits fractionDigits length "
     "minLength maxLength whiteSpace",
     "value=string! fixed=boolean", "annotation?"},
    {"enumeration pattern", "value=string!", "annotation?"},
    {"unique key", "name=name!", "annotation? selector field+"},
    {"keyref", "name=name! refer=qname!", "annotation? selector field+"},
    {"selector field", "xpath=string!", "annotation?"}};

#undef XSD_OCCURS
#undef XSD_ATTRIBUTES
#undef XSD_MODEL
#undef XSD_PARTICLES
#undef XSD_ELEMENT
#undef XSD_COMPLEX
#undef XSD_FACETS

using SyntaxRules = std::map<Text, SyntaxRule>;

SyntaxRule::Attribute attribute_rule(Text written) {
  const std::vector<Text> parts = xml::tokens_of(written, "=!");
  return {parts[0], std::ranges::find(kValueSyntaxes, parts[1], &ValueSyntax::name),
          written.ends_with('!')};
}

SyntaxRule::Run run_rule(Text written, SyntaxRules& rules) {
  const char mark = written.back();
  SyntaxRule::Run run{{}, mark != '?' && mark != '*', mark == '*' || mark == '+'};
  for (const Text option : xml::tokens_of(written, "|?*+")) run.options.push_back(&rules[option]);
  return run;
}

SyntaxRules all_syntax_rules() {
  SyntaxRules rules;
  for (const WrittenRule& written : kWrittenRules) {
    for (const Text name : xml::tokens_of(written.names)) {
      SyntaxRule& rule = rules[name];
      rule.element = name.substr(0, name.find('/'));
      rule.context = name.substr(std::min(rule.element.size() + 1, name.size()));
      for (const Text attribute : xml::tokens_of(written.attributes))
        rule.attributes.push_back(attribute_rule(attribute));
      if (!written.children.empty()) rule.attributes.push_back(attribute_rule("id=name"));
      for (const Text run : xml::tokens_of(written.children))
        rule.children.push_back(run_rule(run, rules));
    }
  }
  return rules;
}

}  // namespace

const SyntaxRule& schema_rule() {
  static const SyntaxRules rules = all_syntax_rules();
  return rules.at("schema");
}

}  // namespace hedgerow::schema::xsd
