// xs:unique, xs:key and xs:keyref, with the subset of XPath that they use:
//
//     paths = path ("|" path)*          step = "." | "child::"? test
//     path  = ".//"? step ("/" step)*   test = QName | "*" | NCName ":*"
//
// The last step of a field may also be ("@" | "attribute::") test.
#include <fmt/core.h>

#include "core/tables.hpp"
#include "core/text.hpp"
#include "schema/xsd/reader.hpp"
#include "xml/events/characters.hpp"

namespace hedgerow::schema::xsd {
namespace {

class KeyPathParser {
 public:
  KeyPathParser(const SchemaNode& node, Grammar& grammar)
      : node_(node), grammar_(grammar), text_(token(node, "xpath").value_or("")), rest_(text_) {}

  KeyExpression expression() {
    KeyExpression result{std::string(text_), {}};
    do {
      result.paths.push_back(path());
    } while (take("|"));
    if (!rest_.empty()) fail_here();
    return result;
  }

 private:
  KeyPath path() {
    KeyPath result;
    result.from_descendants = take_both(".", "//");
    do {
      if (node_.local == "field" && (take("@") || take_both("attribute", "::"))) {
        result.attribute = name_test();
        break;
      }
      if (take_both("child", "::") || !take(".")) result.steps.push_back(name_test());
    } while (take("/"));
    return result;
  }

  Id name_test() {
    if (take("*")) return grammar_.add(NameClass::anything());
    const std::string_view first = ncname();
    if (!rest_.starts_with(':') || rest_.starts_with("::")) {
      rest_ = xml::trimmed(rest_);
      return grammar_.add(NameClass::just(grammar_.name("", first)));
    }
    rest_.remove_prefix(1);
    const auto uri = node_.namespace_of(first);
    if (!uri) {
      fail(node_, fmt::format("the prefix {} in {} is not declared", quote(first), quote(text_)),
           fmt::format("add xmlns:{}=\"…\" to xs:schema", first));
    }
    if (take("*")) return grammar_.add(NameClass::in_namespace(grammar_.strings.add(*uri)));
    const Name name = grammar_.name(*uri, ncname());
    rest_ = xml::trimmed(rest_);
    return grammar_.add(NameClass::just(name));
  }

  std::string_view ncname() {
    std::string_view name = rest_.substr(0, xml::name_length(rest_));
    name = name.substr(0, name.find(':'));
    if (name.empty()) fail_here();
    rest_.remove_prefix(name.size());
    return name;
  }

  bool take(std::string_view symbol) {
    if (!rest_.starts_with(symbol)) return false;
    rest_ = xml::trimmed(rest_.substr(symbol.size()));
    return true;
  }

  bool take_both(std::string_view first, std::string_view second) {
    const std::string_view before = rest_;
    if (take(first) && take(second)) return true;
    rest_ = before;
    return false;
  }

  [[noreturn]] void fail_here() const {
    fail(
        node_,
        fmt::format(
            "the {} {} {}", node_.local, quote(shortened(text_, 80)),
            rest_.empty() ? "is incomplete" : "cannot go on with " + quote(shortened(rest_, 20))),
        node_.local == "field"
            ? "a field is a path of children that may end in an attribute, such as a/@b or .//a | b"
            : "a selector is a path of children, such as a/b or .//a | b");
  }

  const SchemaNode& node_;
  Grammar& grammar_;
  std::string_view text_;
  std::string_view rest_;
};

}  // namespace

Id Reader::identity_constraint(Place place) {
  const SchemaNode& node = *place.node;
  const Id index = count(grammar_.constraints);
  IdentityConstraint constraint{
      IdentityConstraint::Kind::Unique, std::string(token(node, "name").value_or("")), {}, {}};
  constraint.location = node.location();
  const Name name{place.source->target, grammar_.strings.add(constraint.name)};
  if (const auto [first, is_new] = constraints_by_name_.emplace(name, index); !is_new) {
    const Location& other = grammar_.constraints[first->second].location;
    fail(node,
         fmt::format("the identity constraint {} is already defined on line {} of {}",
                     quote(constraint.name), other.line, other.file),
         "rename one of the two; the names must differ even in different elements");
  }
  if (node.local == "key") constraint.kind = IdentityConstraint::Kind::Key;
  if (node.local == "keyref") {
    constraint.kind = IdentityConstraint::Kind::Keyref;
    keyrefs_.push_back({place, index});
  }
  for (const SchemaNode* inner : node.children) {
    if (inner->local == "selector")
      constraint.selector = KeyPathParser(*inner, grammar_).expression();
    if (inner->local == "field")
      constraint.fields.push_back(KeyPathParser(*inner, grammar_).expression());
  }
  grammar_.constraints.push_back(std::move(constraint));
  return index;
}

void Reader::resolve_keyrefs() {
  for (const auto& [place, index] : keyrefs_) {
    const SchemaNode& node = *place.node;
    const std::string_view refer = token(node, "refer").value_or("");
    const auto found = constraints_by_name_.find(composition_.name_at(place, refer));
    if (found == constraints_by_name_.end() ||
        grammar_.constraints[found->second].kind == IdentityConstraint::Kind::Keyref) {
      fail(node, fmt::format("there is no xs:key or xs:unique {}", quote(refer)),
           "name one, with the prefix of its schema's target namespace");
    }
    IdentityConstraint& keyref = grammar_.constraints[index];
    const IdentityConstraint& key = grammar_.constraints[found->second];
    if (key.fields.size() != keyref.fields.size()) {
      fail(node,
           fmt::format("{} has {}, but {} has {}", in_words(node),
                       counted(keyref.fields.size(), "field"), quote(refer), key.fields.size()),
           "give both the same number of fields");
    }
    keyref.refers_to = found->second;
  }
}

}  // namespace hedgerow::schema::xsd
