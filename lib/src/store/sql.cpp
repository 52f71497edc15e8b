// XPath as a chain of common table expressions, each a set of nodes that is used once. So no SELECT
// has more than four tables or nests deeply, whatever the query's length. The main path goes
// forward from the root. A predicate is the set of all nodes at which it holds, found backward from
// the end of its path; where two paths are compared, each node comes with the value that it leads
// to.
#include "store/sql.hpp"

#include <fmt/core.h>

#include <cmath>

#include "core/text.hpp"

namespace hedgerow::store {
namespace {

using xpath::Axis;
using xpath::Expression;
using xpath::NodeKind;
using xpath::NodeTest;
using xpath::Op;
using xpath::Step;
using xpath::Syntax;
using xpath::Type;

std::string literal(std::string_view text) {
  std::string quoted = "'";
  for (const char c : text) quoted.append(c == '\'' ? 2 : 1, c);
  return quoted + "'";
}

int code(NodeKind kind) {
  return static_cast<int>(kind);
}

std::string in_tree(std::string_view table) {
  return fmt::format("{}.type < {}", table, code(NodeKind::Attribute));
}

std::string string_value() {
  return fmt::format(
      "CASE WHEN n.type > {} THEN n.value ELSE coalesce((SELECT group_concat(value, '') FROM "
      "(SELECT t.value FROM node t WHERE t.pre > n.pre AND t.pre < n.post AND +t.type = {} ORDER "
      "BY t.pre)), '') END",
      code(NodeKind::Element), code(NodeKind::Text));
}

Axis inverse(Axis axis) {
  switch (axis) {
    case Axis::Child:
    case Axis::Attribute:
      return Axis::Parent;
    case Axis::Parent:
      return Axis::Child;
    case Axis::Descendant:
    case Axis::DescendantAttribute:
      return Axis::Ancestor;
    case Axis::DescendantOrSelf:
      return Axis::AncestorOrSelf;
    case Axis::Ancestor:
      return Axis::Descendant;
    case Axis::AncestorOrSelf:
      return Axis::DescendantOrSelf;
    case Axis::Following:
      return Axis::Preceding;
    case Axis::Preceding:
      return Axis::Following;
    case Axis::FollowingSibling:
      return Axis::PrecedingSibling;
    case Axis::PrecedingSibling:
      return Axis::FollowingSibling;
    default:
      return axis;
  }
}

class Translator {
 public:
  Translator(const Syntax& syntax, SqlStyle style) : syntax_(syntax), style_(style) {}

  std::string statement() {
    const std::string answer = selected(syntax_.root);
    return fmt::format(
        "WITH RECURSIVE\n{}\nSELECT n.id, n.pre FROM node n WHERE n.id IN {} ORDER BY n.pre;",
        joined(sets_, ",\n"), answer);
  }

 private:
  /// A table of node ids, perhaps each with a value `v`.
  struct Set {
    std::string name;
    bool has_values = false;
  };
  /// A condition on the node `n`. The plus keeps SQLite from looking the name up in its index.
  struct Condition {
    std::string name{};
    std::string rest = "1";
    /// It names a set that has to be built anyway, and so is the cheapest place to start.
    bool has_candidates = false;

    [[nodiscard]] std::string text(bool by_name) const {
      return name.empty()
                 ? rest
                 : fmt::format("{}n.name = {} AND {}", by_name ? "" : "+", literal(name), rest);
    }
  };

  [[noreturn]] void refuse(std::size_t offset, const std::string& what) const {
    throw NotInSql(
        "the sql engine does not cover " + what,
        "it has navigation, and, or, not and string comparison; the linear engine has everything",
        syntax_.source.locate(offset));
  }

  [[nodiscard]] std::string next_name() const { return fmt::format("s{}", sets_.size() + 1); }

  Set define(const std::string& select, bool has_values = false) {
    constexpr std::size_t kMostSetsWhenShort = 100;
    if (style_.only_short && sets_.size() == kMostSetsWhenShort) refuse(0, "so long a query");
    Set set{next_name(), has_values};
    sets_.push_back(
        fmt::format("  {}(id{}) AS MATERIALIZED ({})", set.name, has_values ? ", v" : "", select));
    return set;
  }

  // The nodes `n` that meet `wanted` and lie in the direction of `axis` from a node `c` of `from`.
  // Attributes count as children here, and `wanted` says whether they may be reached.
  Set related(const Set& from, Axis axis, const Condition& wanted) {
    const char* value = from.has_values ? ", s.v" : "";
    const std::string contexts = fmt::format("{} s CROSS JOIN node c ON c.id = s.id", from.name);
    const auto join = [&](const std::string& left, const std::string& on, bool by_name) {
      return define(fmt::format("SELECT DISTINCT n.id{} FROM {} CROSS JOIN node n ON {} WHERE {}",
                                value, left, on, wanted.text(by_name)),
                    from.has_values);
    };
    const auto extreme = [&](const char* column, bool for_each_parent) {
      return fmt::format(
          "(SELECT {} AS at, c.par{} FROM {}{}{}) s", column, value, contexts,
          for_each_parent ? " WHERE " + in_tree("c") + " GROUP BY c.par" + value : "",
          !for_each_parent && from.has_values ? " GROUP BY s.v" : "");
    };
    const char* or_self = includes_self(axis) ? "=" : "";
    const bool upward = axis == Axis::Ancestor || axis == Axis::AncestorOrSelf;
    if (axis == Axis::Self) return join(from.name + " s", "n.id = s.id", false);
    if (axis == Axis::Parent) return join(contexts, "n.id = c.par", false);
    if (axis == Axis::Child && wanted.has_candidates && !from.has_values)
      return define(fmt::format("SELECT n.id FROM node n WHERE +n.par IN {} AND {}", from.name,
                                wanted.text(false)));
    if (axis == Axis::Child || axis == Axis::Attribute)
      return join(from.name + " s", "n.par = s.id", true);
    if (axis == Axis::FollowingSibling)
      return join(extreme("min(c.pre)", true),
                  "n.par = s.par AND +n.pre > s.at AND " + in_tree("n"), true);
    if (axis == Axis::PrecedingSibling)
      return join(extreme("max(c.pre)", true),
                  "n.par = s.par AND +n.pre < s.at AND " + in_tree("n"), true);
    if (style_.partition_joins) {
      const char pre = upward || axis == Axis::Preceding ? '<' : '>';
      const char post = upward || axis == Axis::Following ? '>' : '<';
      return join(fmt::format("{} CROSS JOIN part a ON a.part = c.part CROSS JOIN part b ON b.pre "
                              "{}= a.pre AND b.post {}= a.post",
                              contexts, pre, post),
                  fmt::format("n.part = b.part AND +n.pre {0}{2} c.pre AND +n.post {1}{2} c.post",
                              pre, post, or_self),
                  false);
    }
    if (axis == Axis::Following) return join(extreme("min(c.post)", false), "n.pre > s.at", true);
    if (axis == Axis::Preceding)
      return join(extreme("max(c.pre)", false), "n.pre < s.at AND +n.post < s.at", true);
    if (!upward)
      return join(contexts, fmt::format("n.pre >{} c.pre AND n.pre <= c.post", or_self), true);
    const Set above =
        define(fmt::format("SELECT c.{0}{1} FROM {2} UNION SELECT c.par{1} FROM {3} s CROSS JOIN "
                           "node c ON c.id = s.id",
                           includes_self(axis) ? "id" : "par", value, contexts, next_name()),
               from.has_values);
    return join(above.name + " s", "n.id = s.id", false);
  }

  Condition condition_of(const Step& step, std::span<const Expression> predicates) {
    if (step.axis == Axis::Namespace) refuse(step.offset, "the namespace axis");
    const bool to_attributes =
        step.axis == Axis::Attribute || step.axis == Axis::DescendantAttribute;
    const NodeTest& test = step.test;
    Condition wanted{test.local.value_or("")};
    if (to_attributes) {
      wanted.rest = test.kind.value_or(NodeKind::Attribute) == NodeKind::Attribute
                        ? fmt::format("n.type = {}", code(NodeKind::Attribute))
                        : "0";
    } else {
      wanted.rest = test.kind ? fmt::format("n.type = {}", code(*test.kind))
                    : step.axis == Axis::Self || step.axis == Axis::AncestorOrSelf
                        ? fmt::format("n.type <= {}", code(NodeKind::Attribute))
                        : in_tree("n");
    }
    if (test.uri) wanted.rest += " AND n.uri = " + literal(*test.uri);
    if (test.local == "") wanted.rest = "0";
    for (const Expression& predicate : predicates) {
      const std::string term = holds(predicate);
      wanted.has_candidates = wanted.has_candidates || term.starts_with("n.id IN ");
      wanted.rest += " AND " + term;
    }
    return wanted;
  }

  // An attribute is its own descendant-or-self::node(), though it is nobody else's.
  static bool may_keep_attributes(const Step& step) {
    return step.axis == Axis::DescendantOrSelf && !step.test.kind;
  }

  Set step_forward(const Set& from, const Step& step) {
    if (may_keep_attributes(step)) {
      const Set all =
          define(fmt::format("SELECT n.id FROM {} s CROSS JOIN node c ON c.id = s.id CROSS JOIN "
                             "node n ON n.pre >= c.pre AND n.pre <= c.post WHERE n.id = c.id OR {}",
                             from.name, in_tree("n")));
      return related(all, Axis::Self, condition_of({Axis::Self, {}, {}}, step.predicates));
    }
    const Expression* last = step.predicates.empty() ? nullptr : &step.predicates.back();
    if (last == nullptr || !style_.child_positions || step.axis != Axis::Child ||
        last->op != Op::Equal || last->operands[0].op != Op::Position) {
      return related(from, step.axis, condition_of(step, step.predicates));
    }
    const Expression& position = last->operands[1];
    const bool counted = position.op == Op::Constant && position.number >= 1 &&
                         position.number < 1e15 && position.number == std::floor(position.number);
    if (!counted && position.op != Op::Last) refuse(last->offset, describe(*last));
    const Condition wanted =
        condition_of(step, std::span(step.predicates).first(step.predicates.size() - 1));
    return define(fmt::format(
        "SELECT (SELECT n.id FROM node n WHERE n.par = s.id AND {} ORDER BY n.pre {} LIMIT 1 "
        "OFFSET {:.0f}) FROM {} s",
        wanted.text(true), counted ? "ASC" : "DESC", counted ? position.number - 1 : 0, from.name));
  }

  Set union_of(const std::vector<Set>& sets) {
    std::vector<std::string> selects;
    selects.reserve(sets.size());
    for (const Set& set : sets) selects.push_back("SELECT * FROM " + set.name);
    return sets.size() == 1 ? sets[0] : define(joined(selects, " UNION "), sets[0].has_values);
  }

  std::string selected(const Expression& e) {
    if (e.op == Op::Root || e.op == Op::Context)
      return define("SELECT id FROM node WHERE par IS NULL").name;
    if (e.op > Op::Union) refuse(e.offset, describe(e));
    if (e.op == Op::Union) {
      std::vector<Set> parts;
      parts.reserve(e.operands.size());
      for (const Expression& operand : e.operands) parts.push_back({selected(operand)});
      return union_of(parts).name;
    }
    std::span<const Step> steps = e.steps;
    Set set;
    if (e.op == Op::Path && e.operands[0].op == Op::Root && steps[0].axis == Axis::Descendant &&
        !steps[0].predicates.empty()) {
      // With no join to keep to, SQLite may start from the predicate's few nodes.
      const Condition wanted = condition_of(steps[0], steps[0].predicates);
      set = define("SELECT n.id FROM node n WHERE +n.par NOT NULL AND " +
                   wanted.text(!wanted.has_candidates));
      steps = steps.subspan(1);
    } else {
      set.name = selected(e.operands[0]);
    }
    if (e.op == Op::Filter)
      set = related(set, Axis::Self,
                    condition_of({Axis::Self, {}, {}}, std::span(e.operands).subspan(1)));
    for (const Step& step : steps) set = step_forward(set, step);
    return set.name;
  }

  // The nodes from which `e` leads to one that meets `goal`. With `with_values`, that one's string
  // value comes along.
  Set leading_to(const Expression& e, const std::string& goal, bool with_values) {
    const auto matching = [&](const Condition& wanted) {
      return define(fmt::format("SELECT n.id{} FROM node n WHERE {}",
                                with_values ? ", " + string_value() : "", wanted.text(true)),
                    with_values);
    };
    if (e.op == Op::Union) {
      std::vector<Set> parts;
      parts.reserve(e.operands.size());
      for (const Expression& operand : e.operands)
        parts.push_back(leading_to(operand, goal, with_values));
      return union_of(parts);
    }
    if (e.op != Op::Path) return back_to_start(e, matching({{}, goal}));
    Set set;
    for (auto step = e.steps.rbegin(); step != e.steps.rend(); ++step) {
      Condition wanted = may_keep_attributes(*step)
                             ? condition_of({Axis::Self, {}, {}}, step->predicates)
                             : condition_of(*step, step->predicates);
      if (step == e.steps.rbegin()) {
        wanted.rest +=
            " AND " +
            (wanted.rest.starts_with(fmt::format("n.type = {}", code(NodeKind::Attribute)))
                 ? for_attribute(goal)
                 : goal);
        set = matching(wanted);
      } else {
        set = related(set, Axis::Self, wanted);
      }
      set = may_keep_attributes(*step) ? back_to_self_or_above(set)
                                       : related(set, inverse(step->axis), {});
    }
    return back_to_start(e.operands[0], set);
  }

  // An attribute's value is a column, and has an index.
  static std::string for_attribute(const std::string& goal) {
    return goal.starts_with(string_value()) ? "n.value" + goal.substr(string_value().size()) : goal;
  }

  Set back_to_self_or_above(const Set& set) {
    return define(fmt::format("SELECT * FROM {0} UNION SELECT c.par{1} FROM {2} s CROSS JOIN node "
                              "c ON c.id = s.id WHERE c.par NOT NULL AND {3}",
                              set.name, set.has_values ? ", s.v" : "", next_name(), in_tree("c")),
                  set.has_values);
  }

  Set back_to_start(const Expression& start, const Set& set) {
    if (start.op == Op::Context) return set;
    if (start.op == Op::Root)
      return related(related(set, Axis::Self, {{}, "n.par IS NULL"}), Axis::DescendantOrSelf, {});
    if (start.op == Op::Filter) {
      return back_to_start(
          start.operands[0],
          related(set, Axis::Self,
                  condition_of({Axis::Self, {}, {}}, std::span(start.operands).subspan(1))));
    }
    if (start.op > Op::Union) refuse(start.offset, describe(start));
    if (set.has_values)
      refuse(start.offset, "a comparison of two paths of which one starts in parentheses");
    return leading_to(start, "n.id IN " + set.name, false);
  }

  std::string compared(const Expression& e) {
    const char* sign = e.op == Op::Equal ? "=" : "<>";
    const Expression& left = e.operands[e.operands[0].op == Op::Literal ? 1 : 0];
    const Expression& right = e.operands[e.operands[0].op == Op::Literal ? 0 : 1];
    if (left.type != Type::Nodes || (right.op != Op::Literal && right.type != Type::Nodes))
      refuse(e.offset, "a comparison other than of nodes with a string or with nodes");
    if (right.op == Op::Literal) {
      const std::string test = fmt::format("{} {} {}", string_value(), sign, literal(right.text));
      return left.op == Op::Context ? test : "n.id IN " + leading_to(left, test, false).name;
    }
    for (const auto& [own, other] : {std::pair(&left, &right), std::pair(&right, &left)}) {
      if (!other->is_constant()) continue;
      const Set values = define(fmt::format("SELECT DISTINCT 0, {} FROM node n WHERE n.id IN {}",
                                            string_value(), selected(*other)),
                                true);
      const std::string test =
          e.op == Op::Equal
              ? fmt::format("{} IN (SELECT v FROM {})", string_value(), values.name)
              : fmt::format("EXISTS (SELECT 1 FROM {} WHERE v <> {})", values.name, string_value());
      return "n.id IN " + leading_to(*own, test, false).name;
    }
    const Set first = leading_to(left, "1", true);
    const Set second = leading_to(right, "1", true);
    return "n.id IN " +
           define(fmt::format("SELECT x.id FROM {} x JOIN {} y ON y.id = x.id AND y.v {} x.v",
                              first.name, second.name, sign))
               .name;
  }

  // The string of `.` or `@name`, which are one node at most.
  std::string single_string(const Expression& e, const Expression& user) {
    if (e.op == Op::Literal) return literal(e.text);
    if (e.op == Op::Context) return string_value();
    if (e.op != Op::Path || e.operands[0].op != Op::Context || e.steps.size() != 1 ||
        e.steps[0].axis != Axis::Attribute || e.has_predicates || !e.steps[0].test.local) {
      refuse(e.offset, describe(user) + " on anything but a string, . or @name");
    }
    const NodeTest& test = e.steps[0].test;
    return fmt::format(
        "coalesce((SELECT t.value FROM node t WHERE t.par = n.id AND t.name = {} AND +t.type = {} "
        "AND t.uri = {}), '')",
        literal(test.local.value_or("")), code(NodeKind::Attribute),
        literal(test.uri.value_or("-")));
  }

  std::string holds(const Expression& e) {
    if (e.is_positional()) refuse(e.offset, describe(e));
    if (e.type == Type::Nodes)
      return e.is_constant()
                 ? fmt::format("EXISTS (SELECT 1 FROM {} WHERE id NOT NULL)", selected(e))
                 : "n.id IN " + leading_to(e, "1", false).name;
    std::vector<std::string> parts;
    switch (e.op) {
      case Op::True:
      case Op::False:
        return e.op == Op::True ? "1" : "0";
      case Op::Equal:
      case Op::NotEqual:
        return compared(e);
      case Op::Contains:
      case Op::StartsWith:
        return fmt::format("instr({}, {}) {}", single_string(e.operands[0], e),
                           single_string(e.operands[1], e), e.op == Op::Contains ? "> 0" : "= 1");
      case Op::And:
      case Op::Or:
      case Op::Not:
      case Op::ToBoolean:
        for (const Expression& operand : e.operands) parts.push_back(holds(operand));
        return fmt::format("{}({})", e.op == Op::Not ? "NOT " : "",
                           joined(parts, e.op == Op::Or ? " OR " : " AND "));
      default:
        refuse(e.offset, is_comparison(e.op) ? "a comparison of numbers" : describe(e));
    }
  }

  const Syntax& syntax_;
  SqlStyle style_;
  std::vector<std::string> sets_;
};

}  // namespace

std::string sql_for(const Syntax& syntax, SqlStyle style) {
  return Translator(syntax, style).statement();
}

}  // namespace hedgerow::store
