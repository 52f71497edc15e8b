#include "schema/xsd/syntax.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "core/text.hpp"
#include "schema/files/schematron.hpp"
#include "schema/xsd/later_version.hpp"
#include "schema/xsd/syntax_rules.hpp"
#include "xml/events/characters.hpp"

namespace hedgerow::schema::xsd {
namespace {

void forbid_both(const SchemaNode& node, std::string_view first, std::string_view second) {
  if (has(node, first) && has(node, second)) {
    fail(node, fmt::format("{} has both {} and {}", in_words(node), quote(first), quote(second)),
         "remove one of the two");
  }
}

// A type is given by an attribute or by a child.
void check_type_is_given_once(const SchemaNode& node, std::string_view attribute, bool required) {
  const SchemaNode* inner = child(node, {"simpleType", "complexType"});
  if (inner != nullptr && has(node, attribute)) {
    fail(node,
         fmt::format("{} has both {} and an xs:{}", in_words(node), quote(attribute), inner->local),
         "remove one of the two");
  }
  if (required && inner == nullptr && !has(node, attribute)) {
    fail(node, in_words(node) + " has no type to build on",
         fmt::format("add the attribute {}, or an xs:simpleType", quote(attribute)));
  }
}

void check_declaration(const SchemaNode& node) {
  forbid_both(node, "default", "fixed");
  forbid_both(node, "name", "ref");
  check_type_is_given_once(node, "type", false);
  if (has(node, "default") && token(node, "use").value_or("optional") != "optional") {
    fail(node, in_words(node) + " has a default, but is not optional",
         R"(remove "default" or "use")");
  }
  if (has(node, "name")) return;
  if (!has(node, "ref")) {
    fail(node, in_words(node) + R"( has neither "name" nor "ref")",
         "give it a name, or refer to a global declaration");
  }
  for (const std::string_view own : {"type", "form", "nillable", "block"})
    forbid_both(node, "ref", own);
  if (node.local == "element") {
    for (const std::string_view own : {"default", "fixed"}) forbid_both(node, "ref", own);
  }
  if (const auto* inner = child(node, {"simpleType", "complexType", "unique", "key", "keyref"})) {
    fail(*inner, fmt::format("{} is a reference, and has an xs:{}", in_words(node), inner->local),
         "move that to the global declaration");
  }
}

// By their digits, since the numbers may have any size.
bool is_greater_count(std::string_view first, std::string_view second) {
  for (std::string_view* digits : {&first, &second})
    digits->remove_prefix(std::min(digits->find_first_not_of("+-0"), digits->size()));
  return first.size() != second.size() ? first.size() > second.size() : first > second;
}

void check_occurrences(const SchemaNode& node) {
  const std::string_view least = token(node, "minOccurs").value_or("1");
  const std::string_view most = token(node, "maxOccurs").value_or("1");
  if (most != "unbounded" && is_greater_count(least, most)) {
    fail(node,
         fmt::format("{} has minOccurs {}, which is more than its maxOccurs {}", in_words(node),
                     least, most),
         "correct one of the two; each is 1 if it is left out");
  }
  if (node.local == "all" && occurs(node, "maxOccurs") != 1)
    fail(node, "the maxOccurs of xs:all is not 1", "use a repeated xs:choice in its place");
  if (node.parent->local == "all" && occurs(node, "maxOccurs") > 1) {
    fail(node, in_words(node) + " may occur more than once in xs:all, which needs XSD 1.1",
         "set maxOccurs to 1, or use a repeated xs:choice in place of xs:all");
  }
}

void check_representation(const SchemaNode& node, const SyntaxRule& rule) {
  const std::string_view name = node.local;
  if (has(node, "minOccurs") || has(node, "maxOccurs")) check_occurrences(node);
  if (name == "element" || name == "attribute") {
    check_declaration(node);
  } else if (name == "restriction" && rule.context.empty()) {
    check_type_is_given_once(node, "base", true);
  } else if (name == "list") {
    check_type_is_given_once(node, "itemType", true);
  } else if (name == "union") {
    if (token(node, "memberTypes").value_or("").empty() && child(node, {"simpleType"}) == nullptr)
      fail(node, "xs:union has no member", R"(add "memberTypes", or an xs:simpleType)");
  } else if (name == "complexType") {
    const SchemaNode* content = child(node, {"simpleContent", "complexContent"});
    if (content != nullptr && content != node.children.back()) {
      fail(*node.children.back(),
           fmt::format("{} is not allowed after xs:{}", in_words(*node.children.back()),
                       content->local),
           "move it into the xs:extension or xs:restriction");
    }
  } else if (name == "notation") {
    if (!has(node, "public") && !has(node, "system"))
      fail(node, in_words(node) + " has no identifier", R"(add "public" or "system")");
  } else if (name == "schema" || name == "import") {
    const std::string_view attribute = name == "schema" ? "targetNamespace" : "namespace";
    if (token(node, attribute) == "")
      fail(node, quote(attribute) + " is empty", "for no namespace, leave the attribute out");
  }
}

void check_foreign_attribute(const SchemaNode& node, const SchemaNode::Attribute& attribute) {
  if (attribute.uri == kXsdNamespace) {
    fail(node,
         fmt::format("the attribute {} of xs:{} is in the namespace of XML Schema",
                     quote(attribute.local), node.local),
         "write it without a prefix");
  }
  if (attribute.uri == xml::kXmlNamespace && attribute.local == "lang" &&
      !Datatype::built_in("language")->accepts(attribute.value, node)) {
    fail(node, fmt::format("xml:lang is {}, which is no language tag", quote(attribute.value)),
         "write a tag such as en or pt-BR");
  }
}

[[noreturn]] void fail_unknown_attribute(const SchemaNode& node, const SyntaxRule& rule,
                                         std::string_view name) {
  refuse_later_attribute(node, name);
  std::vector<std::string_view> known;
  known.reserve(rule.attributes.size());
  for (const auto& attribute : rule.attributes) known.push_back(attribute.name);
  fail(node,
       fmt::format("{} may not have the attribute {} {}", in_words(node), quote(name),
                   rule.context == "top" ? "at the top level" : "here"),
       one_of(name, known));
}

void check_attributes(const SchemaNode& node, const SyntaxRule& rule) {
  for (const SchemaNode::Attribute& given : node.attributes) {
    if (!given.uri.empty()) {
      check_foreign_attribute(node, given);
      continue;
    }
    const auto known =
        std::ranges::find(rule.attributes, given.local, &SyntaxRule::Attribute::name);
    if (known == rule.attributes.end()) fail_unknown_attribute(node, rule, given.local);
    if (!known->value->accepts(xml::trimmed(given.value))) {
      fail(node,
           fmt::format("the attribute {} of xs:{} may not be {}", quote(given.local), node.local,
                       quote(shortened(given.value, 80))),
           fmt::format("write {}", known->value->expected));
    }
  }
  for (const auto& attribute : rule.attributes) {
    if (attribute.required && !has(node, attribute.name)) {
      fail(node, fmt::format("{} lacks the attribute {}", in_words(node), quote(attribute.name)),
           fmt::format("add it, with {}", attribute.value->expected));
    }
  }
}

// How far the children of an element have come through its rule.
class ChildCursor {
 public:
  explicit ChildCursor(const SyntaxRule& rule) : runs_(rule.children) {}

  // The rule for the next child, or null if that may not come now.
  const SyntaxRule* take(std::string_view name) {
    for (std::size_t run = first_open(); run < end_of_open(); ++run) {
      for (const SyntaxRule* option : runs_[run].options) {
        if (option->element != name) continue;
        entered_ = run + 1;
        return option;
      }
    }
    return nullptr;
  }
  [[nodiscard]] bool may_end() const { return next_required() == runs_.size(); }
  [[nodiscard]] std::string expected() const {
    std::vector<std::string> names;
    for (std::size_t run = first_open(); run < end_of_open(); ++run) {
      for (const SyntaxRule* option : runs_[run].options) {
        std::string name = fmt::format("xs:{}", option->element);
        if (std::ranges::find(names, name) == names.end()) names.push_back(std::move(name));
      }
    }
    return names.empty() ? "nothing more may come here" : "expected " + listing(names);
  }

 private:
  [[nodiscard]] std::size_t first_open() const {
    return entered_ > 0 && runs_[entered_ - 1].repeats ? entered_ - 1 : entered_;
  }
  [[nodiscard]] std::size_t next_required() const {
    std::size_t run = entered_;
    while (run < runs_.size() && !runs_[run].required) ++run;
    return run;
  }
  [[nodiscard]] std::size_t end_of_open() const {
    return std::min(next_required() + 1, runs_.size());
  }

  const std::vector<SyntaxRule::Run>& runs_;
  std::size_t entered_ = 0;
};

using NodesById = std::unordered_map<std::string_view, const SchemaNode*>;

void check_node(const SchemaNode& node, const SyntaxRule& rule, NodesById& ids) {
  refuse_later_min_version(node);
  check_attributes(node, rule);
  // xs:appinfo and xs:documentation may hold anything.
  if (rule.children.empty()) return;
  if (const auto id = token(node, "id")) {
    if (const auto [first, is_new] = ids.emplace(*id, &node); !is_new) {
      fail(
          node,
          fmt::format("the id {} is already used on {}", quote(*id), line_of(*first->second, node)),
          "change one of the two");
    }
  }
  if (!xml::is_blank(node.text)) {
    fail(node,
         fmt::format("{} has the text {}", in_words(node),
                     quote(shortened(xml::trimmed(node.text), 40))),
         "put text into xs:documentation, inside an xs:annotation");
  }
  ChildCursor cursor(rule);
  for (const SchemaNode* inner : node.children) {
    if (inner->uri != kXsdNamespace) {
      fail(*inner,
           fmt::format("the element {} is not in the namespace of XML Schema", quote(inner->local)),
           "correct its prefix, or put it into xs:appinfo, inside an xs:annotation");
    }
    const SyntaxRule* inner_rule = cursor.take(inner->local);
    if (inner_rule == nullptr) {
      refuse_later_element(*inner);
      fail(*inner, fmt::format("xs:{} is not allowed here in {}", inner->local, in_words(node)),
           cursor.expected());
    }
    check_node(*inner, *inner_rule, ids);
  }
  if (!cursor.may_end()) fail(node, in_words(node) + " is incomplete", cursor.expected());
  check_representation(node, rule);
}

}  // namespace

void check_syntax(const SchemaNode& root) {
  if (root.local != "schema" || root.uri != kXsdNamespace) {
    fail(root,
         fmt::format("this is no XML Schema: its root is {} in {}", quote(root.local),
                     root.uri.empty() ? "no namespace" : root.uri),
         fmt::format("the root must be \"schema\" in {}", kXsdNamespace));
  }
  NodesById ids;
  check_node(root, schema_rule(), ids);
}

const SchemaNode* find_schematron(const SchemaNode& node) {
  if (is_schematron(node.uri)) return &node;
  if (node.local == "documentation") return nullptr;
  for (const SchemaNode* inner : node.children) {
    if (const SchemaNode* found = find_schematron(*inner)) return found;
  }
  return nullptr;
}

}  // namespace hedgerow::schema::xsd
