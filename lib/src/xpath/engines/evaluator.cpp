#include "xpath/engines/evaluator.hpp"

#include <cmath>

namespace hedgerow::xpath {
namespace {

// A step's predicates, in three groups. Those before the first and after the last positional one
// do not care which context node they serve.
struct PredicateGroups {
  std::span<const Expression> leading;
  std::span<const Expression> positional;
  std::span<const Expression> trailing;
};

PredicateGroups predicate_groups(const Step& step) {
  const auto positional = [](const Expression& predicate) { return predicate.is_positional(); };
  const auto& all = step.predicates;
  const auto first = std::find_if(all.begin(), all.end(), positional);
  const auto end = std::max(first, std::find_if(all.rbegin(), all.rend(), positional).base());
  return {{all.begin(), first}, {first, end}, {end, all.end()}};
}

}  // namespace

const Matcher& Evaluator::matcher_of(const Step& step) {
  std::optional<Matcher>& matcher = caches_[step.id].matcher;
  return matcher ? *matcher : matcher.emplace(step, nodes_);
}

NodeSet Evaluator::along_axis(const Step& step, const NodeSet& from) {
  NodeSet found;
  if (partitions_ != nullptr && Partitions::joins(step.axis)) {
    axes_.tidy(found = partitions_->join(from, step.axis, matcher_of(step)));
  } else {
    found = axes_.forward(from, step.axis, matcher_of(step));
  }
  budget_.tick(1 + (from.size() + found.size()) / 8);
  return found;
}

// A step that is taken from one node after another gets one index for the whole document.
std::shared_ptr<AxisIndex> Evaluator::index_for(const Step& step, const NodeSet& from) {
  constexpr Id kUsesBeforeWholeIndex = 8;
  Cache& cache = caches_[step.id];
  const auto indexed = [&](NodeSet candidates) {
    return std::make_shared<AxisIndex>(
        nodes_, step.axis, filter(std::move(candidates), predicate_groups(step).leading));
  };
  if (++cache.uses <= kUsesBeforeWholeIndex) return indexed(along_axis(step, from));
  if (!cache.whole_index) {
    const Matcher& matcher = matcher_of(step);
    cache.whole_index = indexed(kept(all_ids(nodes_.size()), [&](Id node) {
      return includes_self(step.axis) ? matcher.as_self(node) : matcher(node);
    }));
  }
  return cache.whole_index;
}

// The first and last position at which `predicate` can hold.
std::pair<double, double> Evaluator::window(const Expression& predicate, Id size) {
  std::pair<double, double> range{1, size};
  if (predicate.op == Op::And) {
    for (const Expression& operand : predicate.operands) {
      const auto [first, last] = window(operand, size);
      range = {std::max(range.first, first), std::min(range.second, last)};
    }
  }
  for (std::size_t side = 0;
       is_comparison(predicate.op) && predicate.op != Op::NotEqual && side < 2; ++side) {
    const Expression& bound = predicate.operands[1 - side];
    if (predicate.operands[side].op != Op::Position || bound.type != Type::Number ||
        bound.uses_node || bound.uses_position)
      continue;
    const double at = number(bound, {0, 0, size});
    const Op op = side == 0 ? predicate.op : mirrored(predicate.op);
    if (std::isnan(at)) return {1, 0};
    if (op != Op::Less && op != Op::LessOrEqual)
      range.first = std::clamp(std::ceil(at), 1.0, size + 1.0);
    if (op != Op::Greater && op != Op::GreaterOrEqual)
      range.second = std::clamp(std::floor(at), 0.0, size + 0.0);
  }
  return range;
}

bool Evaluator::holds(const Expression& predicate, const Context& context) {
  budget_.tick(4);
  ++nesting_;
  const bool result = truth(predicate, context);
  --nesting_;
  return result;
}

void Evaluator::keep_by_position(std::vector<Id>& list, const Expression& predicate) {
  const Id size = count(list);
  const auto [first, last] = window(predicate, size);
  std::size_t kept = 0;
  for (auto position = static_cast<Id>(first); position <= last; ++position) {
    if (holds(predicate, {list[position - 1], position, size})) list[kept++] = list[position - 1];
  }
  list.resize(kept);
}

void Evaluator::pick(const Step& step, AxisIndex& index, Id context, std::vector<Id>& picked) {
  const auto predicates = predicate_groups(step).positional;
  const Id size = index.focus(context);
  const auto [first, last] = window(predicates[0], size);
  picked.clear();
  for (auto position = static_cast<Id>(first); position <= last; ++position) {
    const Id node = index[position - 1];
    if (holds(predicates[0], {node, position, size})) picked.push_back(node);
  }
  for (const Expression& predicate : predicates.subspan(1)) keep_by_position(picked, predicate);
}

NodeSet Evaluator::walk(std::span<const Step> steps, NodeSet from, ForwardPass* pass) {
  for (const Step& step : steps) {
    if (from.empty()) break;
    const PredicateGroups predicates = predicate_groups(step);
    std::shared_ptr<AxisIndex> index;
    NodeSet to;
    if (predicates.positional.empty()) {
      to = filter(along_axis(step, from), predicates.leading);
    } else {
      index = index_for(step, from);
      std::vector<Id> picked;
      for (const Id context : from) {
        pick(step, *index, context, picked);
        to.insert(to.end(), picked.begin(), picked.end());
        if (to.size() / 2 > nodes_.size()) axes_.tidy(to);
      }
      axes_.tidy(to);
      to = filter(std::move(to), predicates.trailing);
    }
    if (pass != nullptr) {
      pass->before_step.push_back(std::move(from));
      pass->indices.push_back(std::move(index));
    }
    from = std::move(to);
  }
  return from;
}

Evaluator::ForwardPass Evaluator::forward(const Expression& expression, const NodeSet& from,
                                          bool keep_sets) {
  if (expression.is_constant()) return {std::get<NodeSet>(constant(expression))};
  if (expression.op == Op::Context) return {from};
  ForwardPass pass;
  if (expression.op == Op::Union) {
    for (const Expression& operand : expression.operands) {
      pass.parts.push_back(forward(operand, from, keep_sets));
      pass.result = united(pass.result, pass.parts.back().result);
    }
    return pass;
  }
  pass.parts.push_back(forward(expression.operands[0], from, keep_sets));
  NodeSet start = expression.operands[0].op == Op::Context ? std::move(pass.parts[0].result)
                                                           : pass.parts[0].result;
  pass.result = expression.op == Op::Filter
                    ? filter(std::move(start), std::span(expression.operands).subspan(1))
                    : walk(expression.steps, std::move(start), keep_sets ? &pass : nullptr);
  return pass;
}

NodeSet Evaluator::backward(const Expression& expression, const NodeSet& from,
                            const ForwardPass& pass, NodeSet to) {
  if (to.empty() || expression.op == Op::Context) return to;
  if (expression.is_constant()) return from;
  if (expression.op == Op::Union) {
    NodeSet found;
    for (std::size_t at = 0; at < pass.parts.size(); ++at) {
      found = united(found, backward(expression.operands[at], from, pass.parts[at],
                                     common(to, pass.parts[at].result)));
    }
    return found;
  }
  std::vector<Id> picked;
  for (std::size_t at = expression.steps.size(); at-- > 0;) {
    const Step& step = expression.steps[at];
    budget_.tick(pass.before_step[at].size() / 8);
    if (!pass.indices[at]) {
      to = axes_.backward(pass.before_step[at], step.axis, to);
      continue;
    }
    to = kept(pass.before_step[at], [&](Id context) {
      pick(step, *pass.indices[at], context, picked);
      return std::any_of(picked.begin(), picked.end(), [&](Id node) { return contains(to, node); });
    });
  }
  return backward(expression.operands[0], from, pass.parts[0], std::move(to));
}

NodeSet Evaluator::select(const Expression& expression, const Context& context) {
  if (expression.op == Op::Root || expression.op == Op::Context)
    return {expression.op == Op::Root ? 0 : context.node};
  if (expression.op == Op::Variable) return variables_[expression.text];
  // The parts of a constant are needed once, so they are not kept.
  const auto part = [&](const Expression& operand) {
    return expression.is_constant() ? compute(operand, context) : value(operand, context);
  };
  if (expression.op == Op::IdOf) return elements_with_ids(part(expression.operands[0]));
  NodeSet set = std::get<NodeSet>(part(expression.operands[0]));
  for (const Expression& operand : std::span(expression.operands).subspan(1)) {
    if (expression.op == Op::Union) {
      set = united(set, std::get<NodeSet>(part(operand)));
    } else if (operand.is_positional()) {
      keep_by_position(set, operand);
    } else {
      set = filter(std::move(set), operand);
    }
  }
  return walk(expression.steps, std::move(set), nullptr);
}

NodeSet Evaluator::filter(NodeSet set, std::span<const Expression> predicates) {
  for (const Expression& predicate : predicates) set = filter(std::move(set), predicate);
  return set;
}

NodeSet Evaluator::filter(NodeSet set, const Expression& predicate) {
  if (set.empty()) return set;
  if (predicate.is_constant()) return as_boolean(constant(predicate)) ? std::move(set) : NodeSet();
  if (predicate.op == Op::And || predicate.op == Op::ToBoolean)
    return filter(std::move(set), predicate.operands);
  if (predicate.op == Op::Not) return without(set, filter(set, predicate.operands));
  if (predicate.op == Op::Or) {
    NodeSet failed = set;
    for (const Expression& operand : predicate.operands)
      failed = without(failed, filter(failed, operand));
    return without(set, failed);
  }
  if (predicate.navigates) {
    ForwardPass pass = forward(predicate, set, true);
    NodeSet reached = std::move(pass.result);
    return backward(predicate, set, pass, std::move(reached));
  }
  if (auto found = filter_by_value(set, predicate)) return std::move(*found);
  return kept(set, [&](Id node) { return holds(predicate, {node, 0, 0}); });
}

// A path that is compared with a constant is navigation too, with a test at its end.
std::optional<NodeSet> Evaluator::filter_by_value(const NodeSet& set,
                                                  const Expression& comparison) {
  for (std::size_t side = 0; is_comparison(comparison.op) && side < 2; ++side) {
    const Expression& path = comparison.operands[side];
    const Expression& other = comparison.operands[1 - side];
    if (!path.navigates || !other.is_constant() || other.type == Type::Boolean) continue;
    const Comparand& wanted = comparand(other, side == 0 ? comparison.op : mirrored(comparison.op));
    const ForwardPass pass = forward(path, set, true);
    return backward(path, set, pass, kept(pass.result, [&](Id node) {
                      return wanted.holds_for(nodes_.value(node));
                    }));
  }
  return std::nullopt;
}

}  // namespace hedgerow::xpath
