#include "reference/xpath.hpp"

#include <cctype>
#include <stdexcept>
#include <variant>

#include "xml/document/nodes.hpp"

namespace hedgerow::reference {

/// An operator, a function, an axis, or one of "root", "literal" and "number".
struct NaiveQuery::Node {
  std::string name;
  std::vector<Node> operands{};
  /// A literal, a number, or an axis's test.
  std::string text{};
  std::vector<Node> predicates{};
};

namespace {

using QueryNode = NaiveQuery::Node;

// The grammar of the recommendation, with each abbreviation written out as its section 2.5 says.
class NaiveParser {
 public:
  explicit NaiveParser(std::string_view text) : rest_(text) {}

  QueryNode whole() {
    QueryNode root = binary(0);
    if (!rest_.empty()) throw std::logic_error("the reference cannot read " + std::string(rest_));
    return root;
  }

 private:
  bool take(std::string_view word) {
    if (!rest_.starts_with(word)) return false;
    rest_.remove_prefix(word.size());
    return true;
  }

  std::string take_while(std::string_view characters) {
    std::string taken(rest_.substr(0, rest_.find_first_not_of(characters)));
    rest_.remove_prefix(taken.size());
    return taken;
  }

  // The random queries have a space on each side of an operator, and nowhere else.
  QueryNode binary(std::size_t level) {
    static const std::vector<std::vector<std::string>> kLevels{{" or "}, {" and "}, {" = ", " != "},
                                                               {" > "},  {" - "},   {" | "}};
    if (level == kLevels.size()) return path();
    QueryNode left = binary(level + 1);
    while (true) {
      const auto op = std::find_if(kLevels[level].begin(), kLevels[level].end(),
                                   [&](const std::string& word) { return take(word); });
      if (op == kLevels[level].end()) return left;
      left = {*op, {left, binary(level + 1)}};
    }
  }

  QueryNode enclosed(std::string_view closer) {
    QueryNode inner = binary(0);
    if (!take(closer)) throw std::logic_error("the reference misses a " + std::string(closer));
    return inner;
  }

  QueryNode with_predicates(QueryNode node) {
    while (take("[")) node.predicates.push_back(enclosed("]"));
    return node;
  }

  QueryNode step(const QueryNode& from) {
    if (take("..")) return {"parent", {from}, "node()"};
    if (take(".")) return {"self", {from}, "node()"};
    const auto word = [&] { return take_while("abcdefghijklmnopqrstuvwxyz-*"); };
    QueryNode node{take("@") ? "attribute" : "child", {from}, word()};
    if (take("::")) node.name = std::exchange(node.text, word());
    if (take("()")) node.text += "()";
    return with_predicates(node);
  }

  QueryNode path() {
    for (const char* function : {"last()", "position()"}) {
      if (take(function)) return {function};
    }
    for (const char* function : {"not(", "count("}) {
      if (take(function)) return {function, {enclosed(")")}};
    }
    if (std::isdigit(rest_.at(0)) != 0) return {"number", {}, take_while("0123456789")};
    if (take("'")) {
      QueryNode literal{"literal", {}, take_while("0123456789")};
      take("'");
      return literal;
    }
    QueryNode node = take("(")                ? with_predicates({"(", {enclosed(")")}})
                     : rest_.starts_with('/') ? QueryNode{"root"}
                                              : step({"context"});
    while (take("/"))
      node = step(take("/") ? QueryNode{"descendant-or-self", {node}, "node()"} : node);
    return node;
  }

  std::string_view rest_;
};

class NaiveEvaluator {
 public:
  using Nodes = std::vector<Id>;
  using Value = std::variant<bool, double, std::string, Nodes>;
  struct Context {
    Id node;
    double position;
    double size;
  };

  explicit NaiveEvaluator(const xml::Nodes& nodes) : nodes_(nodes) {}

  [[nodiscard]] Value value(const QueryNode& e, const Context& at) const {
    const auto operand = [&](std::size_t index) { return value(e.operands[index], at); };
    const auto number = [&](std::size_t index) { return std::get<double>(operand(index)); };
    const auto nodes = [&](std::size_t index) { return std::get<Nodes>(operand(index)); };
    if (e.operands.empty()) return constant(e, at);
    if (!e.text.empty()) return along(e, nodes(0));
    if (e.name == "(") return filtered(nodes(0), e.predicates);
    if (e.name == "not(") return !is_true(operand(0));
    if (e.name == "count(") return static_cast<double>(nodes(0).size());
    if (e.name == " or ") return is_true(operand(0)) || is_true(operand(1));
    if (e.name == " and ") return is_true(operand(0)) && is_true(operand(1));
    if (e.name == " - ") return number(0) - number(1);
    if (e.name == " > ") return number(0) > number(1);
    if (e.name != " | ") return some_pair(operand(0), operand(1), e.name == " = ");
    Nodes both = nodes(0);
    for (const Id node : nodes(1)) both.push_back(node);
    sort_unique(both);
    return both;
  }

 private:
  static Value constant(const QueryNode& e, const Context& at) {
    if (e.name == "root" || e.name == "context") return Nodes{e.name == "root" ? 0 : at.node};
    if (e.name == "literal") return e.text;
    return e.name == "number" ? std::stod(e.text) : e.name == "last()" ? at.size : at.position;
  }

  static bool is_true(const Value& value) {
    if (const auto* nodes = std::get_if<Nodes>(&value)) return !nodes->empty();
    if (const auto* number = std::get_if<double>(&value)) return *number != 0;
    return std::get<bool>(value);
  }

  [[nodiscard]] bool is_ancestor(Id above, Id node) const {
    return node != 0 && (nodes_.parent[node] == above || is_ancestor(above, nodes_.parent[node]));
  }

  [[nodiscard]] bool is_on(std::string_view axis, Id from, Id to) const {
    const bool in_tree = is_in_tree(nodes_.kind[to]);
    if (axis == "child") return in_tree && nodes_.parent[to] == from;
    if (axis == "attribute") return !in_tree && nodes_.parent[to] == from;
    if (axis == "parent") return nodes_.parent[from] == to;
    if (from == to) return axis.ends_with("self");
    if (axis.starts_with("descendant")) return in_tree && is_ancestor(from, to);
    if (axis.starts_with("ancestor")) return is_ancestor(to, from);
    if (axis.ends_with("sibling") &&
        (!is_in_tree(nodes_.kind[from]) || nodes_.parent[from] != nodes_.parent[to]))
      return false;
    if (axis.starts_with("following")) return in_tree && to > from && !is_ancestor(from, to);
    return axis.starts_with("preceding") && in_tree && to < from && !is_ancestor(to, from);
  }

  [[nodiscard]] bool passes(const QueryNode& step, Id node) const {
    using xml::NodeKind;
    const NodeKind kind = nodes_.kind[node];
    if (step.text.ends_with(')')) {
      return step.text == "node()" ||
             kind == (step.text == "text()" ? NodeKind::Text : NodeKind::Comment);
    }
    return kind == (step.name == "attribute" ? NodeKind::Attribute : NodeKind::Element) &&
           (step.text == "*" || step.text == nodes_.label_of(node).name);
  }

  [[nodiscard]] Nodes along(const QueryNode& step, const Nodes& starts) const {
    Nodes reached;
    for (const Id from : starts) {
      Nodes list;
      for (Id to = 0; to < nodes_.size(); ++to) {
        if (is_on(step.name, from, to) && passes(step, to)) list.push_back(to);
      }
      if (step.name.starts_with("ancestor") || step.name.starts_with("preceding"))
        std::reverse(list.begin(), list.end());
      for (const Id node : filtered(list, step.predicates)) reached.push_back(node);
    }
    sort_unique(reached);
    return reached;
  }

  [[nodiscard]] Nodes filtered(Nodes list, const std::vector<QueryNode>& predicates) const {
    for (const QueryNode& predicate : predicates) {
      Nodes kept;
      for (Id at = 0; at < list.size(); ++at) {
        const Value result = value(predicate, {list[at], at + 1.0, 1.0 * count(list)});
        const auto* position = std::get_if<double>(&result);
        if (position != nullptr ? *position == at + 1 : is_true(result)) kept.push_back(list[at]);
      }
      list = std::move(kept);
    }
    return list;
  }

  // A set stands for the string values of its nodes.
  [[nodiscard]] std::vector<Value> members(const Value& value) const {
    const auto* nodes = std::get_if<Nodes>(&value);
    if (nodes == nullptr) return {value};
    std::vector<Value> strings;
    strings.reserve(nodes->size());
    for (const Id node : *nodes) {
      std::string all(nodes_.kind[node] > xml::NodeKind::Element ? nodes_.value(node) : "");
      for (Id text = 0; text < nodes_.size(); ++text) {
        if (nodes_.kind[text] == xml::NodeKind::Text && is_ancestor(node, text))
          all += nodes_.value(text);
      }
      strings.emplace_back(std::move(all));
    }
    return strings;
  }

  [[nodiscard]] bool some_pair(const Value& left, const Value& right, bool equal) const {
    for (const Value& one : members(left)) {
      for (const Value& other : members(right)) {
        if ((one == other) == equal) return true;
      }
    }
    return false;
  }

  const xml::Nodes& nodes_;
};

}  // namespace

NaiveQuery::NaiveQuery(const std::string& text)
    : root_(std::make_shared<Node>(NaiveParser(text).whole())) {}

std::vector<Id> NaiveQuery::select(const Document& document) const {
  return std::get<std::vector<Id>>(NaiveEvaluator(document.nodes()).value(*root_, {0, 1, 1}));
}

}  // namespace hedgerow::reference
