#include <set>

#include "reference/documents.hpp"
#include "xpath/syntax/syntax.hpp"

namespace hedgerow::reference {
namespace {

using xpath::Axis;
using xpath::Expression;
using xpath::Op;

class Naive {
 public:
  explicit Naive(const xml::Nodes& nodes) : nodes_(nodes) {}

  [[nodiscard]] std::vector<Id> select(const Expression& e, Id context) const {
    if (e.op == Op::Root || e.op == Op::Context) return {e.op == Op::Root ? 0 : context};
    std::vector<Id> found = select(e.operands[0], context);
    for (const Expression& operand : std::span(e.operands).subspan(1)) {
      if (e.op == Op::Filter) {
        found = filtered(found, operand);
      } else {
        for (const Id node : select(operand, context)) found.push_back(node);
      }
    }
    for (const xpath::Step& step : e.steps) {
      std::set<Id> reached;
      for (const Id from : found) {
        for (const Id node : along(step, from)) reached.insert(node);
      }
      found.assign(reached.begin(), reached.end());
    }
    sort_unique(found);
    return found;
  }

 private:
  struct Context {
    Id node;
    double position;
    double size;
  };

  [[nodiscard]] bool is_ancestor(Id above, Id node) const {
    return node != 0 && (nodes_.parent[node] == above || is_ancestor(above, nodes_.parent[node]));
  }

  [[nodiscard]] bool is_on(Axis axis, Id from, Id to) const {
    const bool in_tree = is_in_tree(nodes_.kind[to]);
    const bool siblings =
        in_tree && is_in_tree(nodes_.kind[from]) && nodes_.parent[from] == nodes_.parent[to];
    switch (axis) {
      case Axis::Child:
        return in_tree && nodes_.parent[to] == from;
      case Axis::Attribute:
        return !in_tree && nodes_.parent[to] == from;
      case Axis::DescendantAttribute:
        return !in_tree && is_ancestor(from, to);
      case Axis::Parent:
        return nodes_.parent[from] == to;
      case Axis::Descendant:
        return in_tree && is_ancestor(from, to);
      case Axis::DescendantOrSelf:
        return from == to || is_on(Axis::Descendant, from, to);
      case Axis::Ancestor:
        return is_ancestor(to, from);
      case Axis::AncestorOrSelf:
        return from == to || is_ancestor(to, from);
      case Axis::Following:
        return in_tree && to > from && !is_ancestor(from, to);
      case Axis::Preceding:
        return in_tree && to < from && !is_ancestor(to, from);
      case Axis::FollowingSibling:
        return siblings && to > from;
      case Axis::PrecedingSibling:
        return siblings && to < from;
      default:
        return from == to;
    }
  }

  [[nodiscard]] std::vector<Id> along(const xpath::Step& step, Id from) const {
    std::vector<Id> list;
    for (Id to = 0; to < nodes_.size(); ++to) {
      if (is_on(step.axis, from, to) && step.test.matches(nodes_.label_of(to))) list.push_back(to);
    }
    if (!list.empty() && list[0] < from) std::reverse(list.begin(), list.end());
    for (const Expression& predicate : step.predicates) list = filtered(list, predicate);
    return list;
  }

  [[nodiscard]] std::vector<Id> filtered(const std::vector<Id>& list,
                                         const Expression& predicate) const {
    std::vector<Id> kept;
    for (Id at = 0; at < list.size(); ++at) {
      if (holds(predicate, {list[at], at + 1.0, 1.0 * count(list)})) kept.push_back(list[at]);
    }
    return kept;
  }

  [[nodiscard]] double number(const Expression& e, const Context& at) const {
    if (e.op == Op::Minus) return number(e.operands[0], at) - number(e.operands[1], at);
    if (e.op == Op::Count) return count(select(e.operands[0], at.node));
    return e.op == Op::Position ? at.position : e.op == Op::Last ? at.size : e.number;
  }

  [[nodiscard]] std::vector<std::string> strings(const Expression& e, Id context) const {
    if (e.op == Op::Literal) return {e.text};
    std::vector<std::string> values;
    for (const Id node : select(e, context)) {
      values.emplace_back(nodes_.kind[node] > xml::NodeKind::Element ? nodes_.value(node) : "");
      for (Id text = 0; text < nodes_.size(); ++text) {
        if (nodes_.kind[text] == xml::NodeKind::Text && is_ancestor(node, text))
          values.back() += nodes_.value(text);
      }
    }
    return values;
  }

  [[nodiscard]] bool holds(const Expression& e, const Context& at) const {
    const auto is_true = [&](const Expression& operand) { return holds(operand, at); };
    if (e.type == xpath::Type::Nodes) return !select(e, at.node).empty();
    if (e.type == xpath::Type::Number) return number(e, at) != 0;
    if (e.op == Op::And) return std::all_of(e.operands.begin(), e.operands.end(), is_true);
    if (e.op == Op::Or || e.op == Op::Not)
      return std::any_of(e.operands.begin(), e.operands.end(), is_true) == (e.op == Op::Or);
    if (e.operands[0].type == xpath::Type::Number) {
      const double difference = number(e.operands[0], at) - number(e.operands[1], at);
      return e.op == Op::Greater ? difference > 0 : (difference == 0) == (e.op == Op::Equal);
    }
    for (const std::string& left : strings(e.operands[0], at.node)) {
      for (const std::string& right : strings(e.operands[1], at.node)) {
        if ((left == right) == (e.op == Op::Equal)) return true;
      }
    }
    return false;
  }

  const xml::Nodes& nodes_;
};

}  // namespace

std::vector<Id> naive_selection(const Query& query, const Document& document) {
  return Naive(document.nodes()).select(query.syntax().root, 0);
}

}  // namespace hedgerow::reference
