// The XML syntax: section 3 of the RELAX NG specification, and the steps of section 4 that concern
// one file alone.
#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "core/text.hpp"
#include "schema/grammar/grammar.hpp"
#include "schema/relaxng/syntax.hpp"
#include "xml/events/characters.hpp"

namespace hedgerow::schema::relaxng {
namespace {

struct Tag {
  std::string_view name;
  Construct construct;
  /// Besides `ns` and `datatypeLibrary`.
  std::array<std::string_view, 2> attributes{};
};

constexpr std::array kPatternTags{Tag{"ref", Construct::Ref, {"name"}},
                                  Tag{"element", Construct::Element, {"name"}},
                                  Tag{"attribute", Construct::Attribute, {"name"}},
                                  Tag{"group", Construct::Group},
                                  Tag{"interleave", Construct::Interleave},
                                  Tag{"choice", Construct::Choice},
                                  Tag{"optional", Construct::Optional},
                                  Tag{"zeroOrMore", Construct::ZeroOrMore},
                                  Tag{"oneOrMore", Construct::OneOrMore},
                                  Tag{"text", Construct::Text},
                                  Tag{"empty", Construct::Empty},
                                  Tag{"value", Construct::Value, {"type"}},
                                  Tag{"data", Construct::Data, {"type"}},
                                  Tag{"list", Construct::List},
                                  Tag{"mixed", Construct::Mixed},
                                  Tag{"parentRef", Construct::ParentRef, {"name"}},
                                  Tag{"notAllowed", Construct::NotAllowed},
                                  Tag{"externalRef", Construct::ExternalRef, {"href"}},
                                  Tag{"grammar", Construct::Grammar}};
constexpr std::array kComponentTags{Tag{"define", Construct::Define, {"name", "combine"}},
                                    Tag{"start", Construct::Start, {"combine"}},
                                    Tag{"div", Construct::Grammar},
                                    Tag{"include", Construct::Include, {"href"}}};
constexpr std::array kNameTags{Tag{"name", Construct::Name}, Tag{"anyName", Construct::AnyName},
                               Tag{"nsName", Construct::NsName},
                               Tag{"choice", Construct::NameChoice}};
constexpr std::array kDataTags{Tag{"except", Construct::Except},
                               Tag{"param", Construct::Param, {"name"}}};

class XmlSyntaxParser {
 public:
  explicit XmlSyntaxParser(SyntaxFile& file) : file_(file) {}

  const Syntax* top(const SchemaNode& root) {
    if (root.uri != kRelaxNgNamespace) {
      throw Error(fmt::format("<{}> is not in the namespace of RELAX NG", root.local),
                  fmt::format("give it xmlns=\"{}\"", kRelaxNgNamespace), root.location());
    }
    const Syntax* result = pattern(root, {kInherited, ""});
    for (const NamespaceBinding* at = root.bindings; at != nullptr; at = at->outer)
      file_.prefixes.push_back(at);
    return result;
  }

 private:
  using Children = std::span<const SchemaNode* const>;

  struct Inherited {
    std::string_view ns;
    std::string_view library;
  };

  // Makes the node for an element that must be one of `tags`, and takes in what it passes down.
  Syntax& enter(const SchemaNode& node, std::span<const Tag> tags, std::string_view role,
                Inherited& inherited) {
    const auto tag = std::ranges::find(tags, node.local, &Tag::name);
    if (tag == tags.end()) refuse_tag(node, tags, role);
    for (const SchemaNode::Attribute& attribute : node.attributes) {
      if (!attribute.uri.empty()) {
        if (attribute.uri == kRelaxNgNamespace) refuse_attribute(node, *tag, attribute);
      } else if (attribute.local == "ns") {
        inherited.ns = attribute.value;
      } else if (attribute.local == "datatypeLibrary") {
        check_library_uri(attribute.value, node.location());
        inherited.library = attribute.value;
      } else if (attribute.local != tag->attributes[0] && attribute.local != tag->attributes[1]) {
        refuse_attribute(node, *tag, attribute);
      }
    }
    Syntax& syntax = file_.add(tag->construct, node.line, node.column);
    syntax.ns = inherited.ns;
    syntax.library = inherited.library;
    return syntax;
  }

  [[noreturn]] static void refuse_tag(const SchemaNode& node, std::span<const Tag> tags,
                                      std::string_view role) {
    std::vector<std::string_view> names;
    names.reserve(tags.size());
    for (const Tag& tag : tags) names.push_back(tag.name);
    throw Error(fmt::format("expected {}, but found <{}>", role, node.local),
                one_of(node.local, names), node.location());
  }

  [[noreturn]] static void refuse_attribute(const SchemaNode& node, const Tag& tag,
                                            const SchemaNode::Attribute& attribute) {
    std::vector<std::string_view> names(tag.attributes.begin(), tag.attributes.end());
    std::erase(names, "");
    names.insert(names.end(), {"ns", "datatypeLibrary"});
    throw Error(fmt::format("<{}> cannot have the attribute {}", tag.name, quote(attribute.local)),
                attribute.uri.empty() ? one_of(attribute.local, names)
                                      : "the attributes of RELAX NG have no prefix",
                node.location());
  }

  static const std::string& required(const SchemaNode& node, std::string_view name) {
    if (const std::string* value = node.attribute(name)) return *value;
    throw Error(fmt::format("<{}> lacks the attribute {}", node.local, quote(name)),
                fmt::format("add {}=\"…\"", name), node.location());
  }

  static std::string_view ncname(const SchemaNode& node, std::string_view attribute) {
    const std::string_view name = xml::trimmed(required(node, attribute));
    if (is_ncname(name)) return name;
    throw Error(fmt::format("{} cannot be the {} of <{}>", quote(name), attribute, node.local),
                attribute == "type"
                    ? "write the type without a prefix, and name its library in datatypeLibrary"
                    : "a name starts with a letter or _, and has no space or colon",
                node.location());
  }

  void look_for_schematron(const SchemaNode& annotation) {
    if (file_.schematron) return;
    if (is_schematron(annotation.uri)) file_.schematron = annotation.location();
    for (const SchemaNode* child : annotation.children) look_for_schematron(*child);
  }

  // Without annotations.
  std::vector<const SchemaNode*> children_of(const SchemaNode& node) {
    if (!xml::is_blank(node.text)) {
      throw Error(fmt::format("<{}> cannot hold the text {}", node.local,
                              quote(shortened(xml::trimmed(node.text), 30))),
                  "put a fixed text in <value>, and a remark in a comment", node.location());
    }
    std::vector<const SchemaNode*> children;
    for (const SchemaNode* child : node.children) {
      if (child->uri == kRelaxNgNamespace) {
        children.push_back(child);
      } else {
        look_for_schematron(*child);
      }
    }
    return children;
  }

  static std::string_view text_of(const SchemaNode& node) {
    if (node.children.empty()) return node.text;
    throw Error(fmt::format("<{}> can hold only text", node.local),
                fmt::format("move <{}> out of it", node.children[0]->local),
                node.children[0]->location());
  }

  static void allow_at_most(std::size_t most, const SchemaNode& node, Children children,
                            const char* hint) {
    if (children.size() <= most) return;
    throw Error(fmt::format("<{}> cannot hold {} <{}>", node.local,
                            most == 0 ? "a" : "this further", children[most]->local),
                hint, children[most]->location());
  }

  void add_patterns(Syntax& parent, const SchemaNode& node, Children children,
                    Inherited inherited) {
    if (children.empty()) {
      parent.fail(fmt::format("<{}> holds no pattern", node.local),
                  "put one in it, such as <empty/> or <text/>");
    }
    parent.children.reserve(parent.children.size() + children.size());
    for (const SchemaNode* child : children) parent.children.push_back(pattern(*child, inherited));
  }

  const Syntax* pattern(const SchemaNode& node, Inherited inherited) {
    Syntax& syntax = enter(node, kPatternTags, "a pattern", inherited);
    if (syntax.construct == Construct::Value) {
      fill_value(syntax, node);
      return &syntax;
    }
    const std::vector<const SchemaNode*> children = children_of(node);
    switch (syntax.construct) {
      case Construct::Element:
      case Construct::Attribute:
        fill_named(syntax, node, children, inherited);
        break;
      case Construct::Ref:
      case Construct::ParentRef:
      case Construct::ExternalRef:
      case Construct::Empty:
      case Construct::Text:
      case Construct::NotAllowed:
        fill_leaf(syntax, node);
        allow_at_most(0, node, children, "it must be empty, so close it before this");
        break;
      case Construct::Data:
        fill_data(syntax, node, children, inherited);
        break;
      case Construct::Grammar:
        add_components(syntax, children, inherited);
        break;
      default:
        add_patterns(syntax, node, children, inherited);
    }
    return &syntax;
  }

  void fill_leaf(Syntax& syntax, const SchemaNode& node) {
    if (syntax.construct == Construct::ExternalRef) fill_reference(syntax, node);
    if (syntax.construct == Construct::Ref || syntax.construct == Construct::ParentRef)
      syntax.name = ncname(node, "name");
  }

  void fill_reference(Syntax& syntax, const SchemaNode& node) {
    syntax.name = xml::trimmed(required(node, "href"));
    check_file_uri(syntax.name, node.location());
    syntax.text = file_.keep(node.base());
  }

  static void fill_value(Syntax& syntax, const SchemaNode& node) {
    const bool typed = node.attribute("type") != nullptr;
    syntax.name = typed ? ncname(node, "type") : "token";
    if (!typed) syntax.library = "";
    syntax.text = text_of(node);
    syntax.bindings = node.bindings;
  }

  void fill_data(Syntax& syntax, const SchemaNode& node, Children children, Inherited inherited) {
    syntax.name = ncname(node, "type");
    for (std::size_t at = 0; at < children.size(); ++at) {
      const SchemaNode& child = *children[at];
      Inherited inner = inherited;
      Syntax& part = enter(child, kDataTags, "<param> or <except>", inner);
      syntax.children.push_back(&part);
      if (part.construct == Construct::Param) {
        part.name = ncname(child, "name");
        part.text = text_of(child);
      } else {
        add_patterns(part, child, children_of(child), inner);
        allow_at_most(at + 1, node, children, "it can have one <except>, which comes last");
      }
    }
  }

  void fill_named(Syntax& syntax, const SchemaNode& node, Children children, Inherited inherited) {
    const bool is_attribute = syntax.construct == Construct::Attribute;
    if (const std::string* written = node.attribute("name")) {
      Syntax& name = file_.add(Construct::Name, node.line, node.column);
      name.ns = is_attribute && node.attribute("ns") == nullptr ? "" : inherited.ns;
      fill_name(name, node, *written);
      syntax.children.push_back(&name);
    } else if (children.empty() ||
               std::ranges::find(kNameTags, children[0]->local, &Tag::name) == kNameTags.end()) {
      syntax.fail(fmt::format("<{}> has no name", node.local),
                  "add name=\"…\", or start it with <name>, <anyName> or <nsName>");
    } else {
      syntax.children.push_back(name_class(*children[0], inherited));
      children = children.subspan(1);
    }
    if (is_attribute && children.empty()) {
      syntax.children.push_back(&file_.add(Construct::Text, node.line, node.column));
      return;
    }
    if (is_attribute)
      allow_at_most(1, node, children, "it takes one pattern, so put them in <choice> or <list>");
    add_patterns(syntax, node, children, inherited);
  }

  void fill_name(Syntax& name, const SchemaNode& node, std::string_view written) {
    written = xml::trimmed(written);
    const std::size_t colon = written.find(':');
    name.prefixed = colon != std::string_view::npos;
    name.name = name.prefixed ? written.substr(colon + 1) : written;
    const std::string_view prefix = written.substr(0, colon);
    if (!is_ncname(name.name) || (name.prefixed && !is_ncname(prefix))) {
      name.fail(fmt::format("{} is not a name", quote(written)),
                "a name starts with a letter or _, and has no space and at most one colon");
    }
    if (!name.prefixed) return;
    const auto uri = node.namespace_of(prefix);
    if (!uri) {
      name.fail(fmt::format("the prefix {} is not declared", quote(prefix)),
                fmt::format("add xmlns:{}=\"…\" to this element or one around it", prefix));
    }
    name.ns = *uri;
    if (file_.prefixes.empty() || file_.prefixes.back()->uri != name.ns)
      file_.prefixes.push_back(&file_.bindings.emplace_back(NamespaceBinding{prefix, name.ns, {}}));
  }

  void add_name_classes(Syntax& parent, const SchemaNode& node, Inherited inherited) {
    for (const SchemaNode* child : children_of(node))
      parent.children.push_back(name_class(*child, inherited));
    if (parent.children.empty()) {
      throw Error(fmt::format("<{}> holds no name", node.local),
                  "put <name>, <anyName> or <nsName> in it", node.location());
    }
  }

  const Syntax* name_class(const SchemaNode& node, Inherited inherited) {
    Syntax& syntax = enter(node, kNameTags, "a name class", inherited);
    if (syntax.construct == Construct::Name) {
      fill_name(syntax, node, text_of(node));
    } else if (syntax.construct == Construct::NameChoice) {
      add_name_classes(syntax, node, inherited);
    } else if (const auto children = children_of(node); !children.empty()) {
      enter(*children[0], std::span(kDataTags).first(1), "<except>", inherited);
      allow_at_most(1, node, children, "put all that it excludes in one <except>");
      add_name_classes(syntax, *children[0], inherited);
    }
    return &syntax;
  }

  static Combine combine_of(const SchemaNode& node) {
    const std::string* written = node.attribute("combine");
    if (written == nullptr) return Combine::None;
    const std::string_view method = xml::trimmed(*written);
    if (method == "choice") return Combine::Choice;
    if (method == "interleave") return Combine::Interleave;
    throw Error(fmt::format("definitions cannot be combined by {}", quote(method)),
                R"(expected "choice" or "interleave")", node.location());
  }

  // `parent` is a Grammar or an Include.
  void add_components(Syntax& parent, Children children, Inherited outer) {
    const bool overrides = parent.construct == Construct::Include;
    for (const SchemaNode* node : children) {
      Inherited inherited = outer;
      Syntax& syntax = enter(*node, std::span(kComponentTags).first(overrides ? 3 : 4),
                             overrides ? "a definition to override" : "a definition", inherited);
      const std::vector<const SchemaNode*> inner = children_of(*node);
      if (node->local == "div") {
        add_components(parent, inner, inherited);
        continue;
      }
      parent.children.push_back(&syntax);
      if (syntax.construct == Construct::Include) {
        fill_reference(syntax, *node);
        add_components(syntax, inner, inherited);
        continue;
      }
      if (syntax.construct == Construct::Define) {
        syntax.name = ncname(*node, "name");
      } else {
        allow_at_most(1, *node, inner, "it takes one pattern, so put them in <choice>");
      }
      syntax.combine = combine_of(*node);
      add_patterns(syntax, *node, inner, inherited);
    }
  }

  SyntaxFile& file_;
};

}  // namespace

std::unique_ptr<SyntaxFile> parse_xml_syntax(SchemaFile file, SchemaFiles& files) {
  auto result = std::make_unique<SyntaxFile>();
  result->name = file.name;
  result->document = std::make_unique<SchemaDocument>(std::move(file), files);
  result->root = XmlSyntaxParser(*result).top(result->document->root());
  return result;
}

}  // namespace hedgerow::schema::relaxng
