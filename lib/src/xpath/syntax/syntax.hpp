// XPath 1.0 as a tree, with the abbreviations spelled out and the types known.
#pragma once

#include "formats/source.hpp"
#include "hedgerow/xpath/query.hpp"
#include "xml/document/nodes.hpp"

namespace hedgerow::xpath {

using xml::NodeKind;

enum class Axis : std::uint8_t {
  Self,
  Child,
  Attribute,
  Namespace,
  Parent,
  Descendant,
  DescendantOrSelf,
  Ancestor,
  AncestorOrSelf,
  Following,
  Preceding,
  FollowingSibling,
  PrecedingSibling,
  /// `//@`, in one step.
  DescendantAttribute,
};

inline bool includes_self(Axis axis) {
  return axis == Axis::Self || axis == Axis::DescendantOrSelf || axis == Axis::AncestorOrSelf;
}

struct NodeTest {
  /// Nothing for node().
  std::optional<NodeKind> kind{};
  /// Nothing where any will do.
  std::optional<std::string> uri{};
  std::optional<std::string> local{};

  [[nodiscard]] bool matches(const xml::NodeLabel& label) const {
    if (!kind) return label.kind != NodeKind::Declaration;
    return label.kind == kind && (!local || label.local() == *local) && (!uri || label.uri == *uri);
  }
};

struct Expression;

struct Step {
  Axis axis;
  NodeTest test;
  /// Each is Boolean: `[2]` has become `[position() = 2]`.
  std::vector<Expression> predicates;
  std::size_t offset = 0;
  /// Distinct within a query.
  Id id = 0;
};

enum class Type : std::uint8_t { Boolean, Number, String, Nodes };

enum class Op : std::uint8_t {
  /// `steps`, from `operands[0]`.
  Path,
  Root,
  Context,
  /// `operands[0]`, with the others as predicates.
  Filter,
  Union,
  Or,
  And,
  Equal,
  NotEqual,
  Less,
  LessOrEqual,
  Greater,
  GreaterOrEqual,
  Plus,
  Minus,
  Times,
  Divide,
  Modulo,
  Negate,
  Literal,
  Constant,
  Last,
  Position,
  Count,
  IdOf,
  LocalName,
  NamespaceUri,
  Name,
  ToString,
  Concat,
  StartsWith,
  Contains,
  SubstringBefore,
  SubstringAfter,
  Substring,
  StringLength,
  NormalizeSpace,
  Translate,
  ToBoolean,
  Not,
  True,
  False,
  Lang,
  ToNumber,
  Sum,
  Floor,
  Ceiling,
  Round,
  /// A set of nodes whose name is `text`. Only `parse_with_unknowns` makes it.
  Variable,
};

/// The variable that current() stands for.
inline constexpr std::string_view kCurrentNode = ".";

inline bool is_comparison(Op op) {
  return op >= Op::Equal && op <= Op::GreaterOrEqual;
}

struct Expression {
  Op op;
  Type type;
  std::size_t offset = 0;
  std::vector<Expression> operands{};
  std::vector<Step> steps{};
  std::string text{};
  double number = 0;

  /// Distinct within a query.
  Id id = 0;
  Id height = 1;
  /// The parts of the context that the value depends on.
  bool uses_node = false;
  bool uses_position = false;
  bool uses_size = false;
  bool has_predicates = false;
  /// Whether it is a set of nodes that can be found for many context nodes at once.
  bool navigates = false;

  [[nodiscard]] bool is_positional() const { return uses_position || uses_size; }
  [[nodiscard]] bool is_constant() const { return !uses_node && !is_positional(); }
};

struct Syntax {
  Source source;
  Expression root;
  Id ids = 0;
  bool uses_namespace_axis = false;
};

/// With no bindings, a prefix stands for itself. Messages call the text `name`.
Syntax parse(const std::string& text, const Bindings* bindings, const std::string& name = "query");
/// The same, but a variable is a set of nodes that has no value yet, and so is XSLT's current().
Syntax parse_with_unknowns(const std::string& text, const Bindings* bindings,
                           const std::string& name);

/// In words, for a refusal.
std::string describe(const Expression& expression);

template <class Visit>
void for_each_step(const Expression& expression, const Visit& visit) {
  for (const Expression& operand : expression.operands) for_each_step(operand, visit);
  for (const Step& step : expression.steps) {
    visit(step);
    for (const Expression& predicate : step.predicates) for_each_step(predicate, visit);
  }
}

}  // namespace hedgerow::xpath
