#include "xpath/stream/formulas.hpp"

#include <cmath>

#include "xpath/engines/values.hpp"

namespace hedgerow::xpath::stream {
namespace {

class Translator {
 public:
  explicit Translator(const Syntax& syntax) : syntax_(syntax) {
    add({Form::True});
    document_ = test({NodeKind::Document});
    attribute_ = test({NodeKind::Attribute});
    in_tree_ = negation(attribute_);
  }

  Formulas whole() {
    const Expression& root = syntax_.root;
    out_.selected = selected_by(root.op == Op::Count ? root.operands[0] : root);
    ++out_.all[out_.selected].uses;
    return std::move(out_);
  }

 private:
  using Form = Formula::Form;
  static constexpr Id kTrue = 0;
  static constexpr std::size_t kMostMoves = 64;
  // Evaluation recurses on a formula.
  static constexpr std::size_t kMostFormulas = 2000;

  [[noreturn]] void refuse(std::size_t offset, const std::string& what) const {
    syntax_.source.fail(offset, "the stream engine does not cover " + what,
                        "the linear engine covers all of XPath, but loads the document");
  }

  Id add(const Formula& formula) {
    if (out_.all.size() == kMostFormulas) refuse(0, "a query of over 2000 tests and operators");
    if (formula.form >= Form::Not) ++out_.all[formula.left].uses;
    if (formula.form >= Form::And) ++out_.all[formula.right].uses;
    out_.all.push_back(formula);
    return count(out_.all) - 1;
  }
  Id negation(Id operand) { return add({Form::Not, operand}); }
  Id both(Id a, Id b) {
    if (a == kTrue || b == kTrue) return a == kTrue ? b : a;
    return add({Form::And, a, b, 0, out_.all[a].only_elements || out_.all[b].only_elements});
  }
  Id either(Id a, Id b) {
    return add({Form::Or, a, b, 0, out_.all[a].only_elements && out_.all[b].only_elements});
  }
  Id test(const NodeTest& wanted) {
    if (!wanted.kind) return kTrue;
    out_.node_tests.push_back(wanted);
    return add({Form::Test, count(out_.node_tests) - 1, 0, 0, wanted.kind == NodeKind::Element});
  }
  Id value(const ValueTest& wanted) {
    out_.value_tests.push_back(wanted);
    return add({Form::Value, count(out_.value_tests) - 1});
  }
  Id some(Relation relation, Id operand, std::uint64_t least = 1) {
    if (out_.moves.size() == kMostMoves) refuse(0, "a query of over 64 steps and positions");
    ++out_.all[operand].uses;
    out_.moves.push_back({relation, operand, least});
    return add({Form::Move, count(out_.moves) - 1});
  }

  static std::optional<double> constant_number(const Expression& e) {
    if (e.op == Op::Constant) return e.number;
    if (e.op == Op::Literal) return number_in(e.text);
    if (e.op != Op::Negate && e.op != Op::ToNumber) return std::nullopt;
    const std::optional<double> inner = constant_number(e.operands[0]);
    return inner && e.op == Op::Negate ? -*inner : inner;
  }

  // The parser writes `//a[1]` as `descendant::a/../a[1]`, where each node would have to wait for
  // its children. Any node below will do as well.
  static std::vector<const Step*> steps_of(const Expression& path) {
    static const Step anywhere{Axis::DescendantOrSelf, {}, {}};
    std::vector<const Step*> steps;
    for (const Step& step : path.steps) {
      if (step.axis == Axis::Parent && !steps.empty() && steps.back()->offset == step.offset &&
          steps.back()->axis == Axis::Descendant) {
        steps.back() = &anywhere;
      } else {
        steps.push_back(&step);
      }
    }
    return steps;
  }

  // Where a step along `axis` reaches a node with `target`.
  Id forward(const Step& step, Id target) {
    switch (step.axis) {
      case Axis::Self:
        return target;
      case Axis::Child:
        return some(Relation::Child, target);
      case Axis::Attribute:
        return some(Relation::Attribute, target);
      case Axis::Descendant:
      case Axis::DescendantAttribute:
        return some(Relation::Descendant, target);
      case Axis::DescendantOrSelf:
        return either(target, some(Relation::Descendant, both(in_tree_, target)));
      case Axis::Parent:
        return some(Relation::Parent, target);
      case Axis::Ancestor:
        return some(Relation::Ancestor, target);
      case Axis::AncestorOrSelf:
        return either(target, some(Relation::Ancestor, target));
      case Axis::FollowingSibling:
        return both(in_tree_, some(Relation::FollowingSibling, target));
      case Axis::Following:
        return some(Relation::Following, target);
      default:
        refuse_axis(step);
    }
  }

  // Where the step arrives from a node with `source`.
  Id backward(const Step& step, Id source) {
    switch (step.axis) {
      case Axis::Self:
        return source;
      case Axis::Child:
      case Axis::Attribute:
        return some(Relation::Parent, source);
      case Axis::Descendant:
      case Axis::DescendantAttribute:
        return some(Relation::Ancestor, source);
      case Axis::DescendantOrSelf:
        return either(source, both(in_tree_, some(Relation::Ancestor, source)));
      case Axis::Parent:
        return some(Relation::Child, source);
      case Axis::Ancestor:
        return some(Relation::Descendant, source);
      case Axis::AncestorOrSelf:
        return either(source, some(Relation::Descendant, source));
      case Axis::FollowingSibling:
        return some(Relation::PrecedingSibling, both(in_tree_, source));
      case Axis::Following:
        return some(Relation::Preceding, source);
      default:
        refuse_axis(step);
    }
  }

  [[noreturn]] void refuse_axis(const Step& step) const {
    refuse(step.offset, step.axis == Axis::Namespace   ? "the namespace axis"
                        : step.axis == Axis::Preceding ? "the preceding axis"
                                                       : "the preceding-sibling axis");
  }

  // The step's test and predicates. `reached` comes early, so that it spares the predicates' work.
  Id passes(const Step& step, Id reached = kTrue) {
    Id result = test(step.test);
    if (step.axis == Axis::Attribute || step.axis == Axis::DescendantAttribute) {
      result = both(attribute_, result);
    } else if (!step.test.kind && !includes_self(step.axis)) {
      result = in_tree_;
    }
    result = both(result, reached);
    for (const Expression& predicate : step.predicates)
      result = both(result, truth(predicate, step.axis == Axis::Child ? result : kNone));
    return result;
  }

  Id filtered(const Expression& filter, Id result) {
    for (const Expression& predicate : std::span(filter.operands).subspan(1))
      result = both(result, truth(predicate, kNone));
    return result;
  }

  Id selected_by(const Expression& e) {
    if (e.op == Op::Root || e.op == Op::Context) return document_;
    if (e.op != Op::Path && e.op != Op::Filter && e.op != Op::Union) {
      refuse(e.offset, describe(e) + (e.type == Type::Nodes ? "" : " as the query's value"));
    }
    Id result = selected_by(e.operands[0]);
    if (e.op == Op::Filter) return filtered(e, result);
    for (const Expression& operand : std::span(e.operands).subspan(1))
      result = either(result, selected_by(operand));
    for (const Step* step : steps_of(e)) result = passes(*step, backward(*step, result));
    return result;
  }

  Id at_document(Id target) {
    const Id there = both(document_, target);
    return either(there, some(Relation::Ancestor, there));
  }

  // Where `e` selects a node with `target`.
  Id reaches(const Expression& e, Id target) {
    if (e.op == Op::Context) return target;
    if (e.op == Op::Root) return at_document(target);
    if (e.op == Op::Filter) return reaches(e.operands[0], filtered(e, target));
    if (e.op != Op::Path && e.op != Op::Union) refuse(e.offset, describe(e));
    const std::vector<const Step*> steps = steps_of(e);
    for (auto step = steps.rbegin(); step != steps.rend(); ++step)
      target = forward(**step, both(passes(**step), target));
    Id result = reaches(e.operands[0], target);
    for (const Expression& operand : std::span(e.operands).subspan(1))
      result = either(result, reaches(operand, target));
    return result;
  }

  // Where the first node that `e` selects has `target`. At each step, that node lies behind the
  // first one from which the rest of the path leads anywhere.
  Id first_reaches(const Expression& e, Id target) {
    if (e.op == Op::Context || e.op == Op::Root) return reaches(e, target);
    if (e.op != Op::Path)
      refuse(e.offset, e.op <= Op::Union ? "the first node of a union or a filter" : describe(e));
    Id goes_on = kTrue;
    for (auto step = e.steps.rbegin(); step != e.steps.rend(); ++step) {
      const bool is_single = step->axis == Axis::Self || step->axis == Axis::Parent ||
                             (step->axis == Axis::Attribute && step->test.local);
      if (!is_single && step->axis != Axis::Child && step->axis != Axis::Attribute)
        refuse(step->offset, "the first node on this axis, which a string function would take");
      const Id here = both(passes(*step), goes_on);
      const Id first = is_single ? here : both(here, negation(preceded(here, 1)));
      target = forward(*step, both(first, target));
      if (step + 1 != e.steps.rend()) goes_on = forward(*step, here);
    }
    if (e.operands[0].op != Op::Context && e.operands[0].op != Op::Root)
      refuse(e.offset, "the first node of a path that starts with an expression");
    return reaches(e.operands[0], target);
  }

  // The string of no node is empty.
  Id string_passes(const Expression& e, const ValueTest& wanted) {
    const Expression& nodes = e.op == Op::ToString ? e.operands[0] : e;
    return wanted.holds_for("") ? negation(first_reaches(nodes, negation(value(wanted))))
                                : first_reaches(nodes, value(wanted));
  }

  // Where at least `least` earlier siblings have `counted`.
  Id preceded(Id counted, double least) {
    if (least <= 0) return kTrue;
    return some(Relation::PrecedingSibling, counted,
                static_cast<std::uint64_t>(std::min(least, 1e18)));
  }

  Id position(Op op, double bound, Id counted) {
    if (std::isnan(bound)) return op == Op::NotEqual ? kTrue : negation(kTrue);
    if (op == Op::NotEqual) return negation(position(Op::Equal, bound, counted));
    if (op == Op::Equal) {
      const Id not_before = position(Op::GreaterOrEqual, bound, counted);
      return both(not_before, position(Op::LessOrEqual, bound, counted));
    }
    const bool splits_above = op == Op::Greater || op == Op::LessOrEqual;
    const Id later = preceded(counted, splits_above ? std::floor(bound) : std::ceil(bound) - 1);
    return op == Op::Less || op == Op::LessOrEqual ? negation(later) : later;
  }

  Id comparison(const Expression& e, Id counted) {
    for (std::size_t side = 0; side < 2; ++side) {
      const Expression& subject = e.operands[side];
      const Expression& other = e.operands[1 - side];
      const std::optional<double> number = constant_number(other);
      if (!number) continue;
      const Op op = side == 0 ? e.op : mirrored(e.op);
      if (subject.op == Op::Position) {
        if (counted == kNone) refuse(e.offset, "a position, except on a child step");
        return position(op, *number, counted);
      }
      const bool as_text = other.op == Op::Literal && (op == Op::Equal || op == Op::NotEqual);
      const ValueTest wanted{op, other.text, as_text ? std::nullopt : number};
      if (subject.op == Op::ToString) return string_passes(subject, wanted);
      if (constant_number(subject)) refuse(e.offset, "a comparison of two constants");
      return reaches(subject, value(wanted));
    }
    refuse(e.offset, e.uses_size ? "last()" : "a comparison in which neither side is a constant");
  }

  // Positions are among the siblings with `counted`, which is kNone where there are none.
  Id truth(const Expression& e, Id counted) {
    if (is_comparison(e.op)) return comparison(e, counted);
    switch (e.op) {
      case Op::True:
        return kTrue;
      case Op::False:
        return negation(kTrue);
      case Op::ToBoolean:
        return truth(e.operands[0], counted);
      case Op::Not:
        return negation(truth(e.operands[0], counted));
      case Op::And:
      case Op::Or: {
        Id result = truth(e.operands[0], counted);
        for (const Expression& operand : std::span(e.operands).subspan(1)) {
          const Id next = truth(operand, counted);
          result = e.op == Op::And ? both(result, next) : either(result, next);
        }
        return result;
      }
      case Op::Contains:
      case Op::StartsWith:
        if (e.operands[1].op != Op::Literal)
          refuse(e.operands[1].offset, "a search for anything but a constant string");
        return string_passes(e.operands[0], {e.op, e.operands[1].text});
      default:
        return reaches(e, kTrue);
    }
  }

  const Syntax& syntax_;
  Formulas out_;
  Id document_ = 0;
  Id attribute_ = 0;
  Id in_tree_ = 0;
};

}  // namespace

Formulas formulas_of(const Syntax& syntax) {
  return Translator(syntax).whole();
}

}  // namespace hedgerow::xpath::stream
