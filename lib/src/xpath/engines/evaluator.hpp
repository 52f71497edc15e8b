// Evaluation on whole node sets. A predicate keeps the members of a set for which it holds: its
// path is followed forward from all of them at once, and then backward from where it ended. So
// navigation takes time linear in the document for each step of the query, however predicates nest.
//
// What is no navigation, such as count(…) > 2, is evaluated node by node. evaluator.cpp has the
// sets, and functions.cpp the single values.
#pragma once

#include "xpath/engines/axis_index.hpp"
#include "xpath/engines/partitions.hpp"

namespace hedgerow::xpath {

using Variables = std::map<std::string, NodeSet>;

class Evaluator {
 public:
  /// With `partitions`, the major axes go forward by its join.
  Evaluator(const Syntax& syntax, const xml::Nodes& nodes, Partitions* partitions, Budget& budget)
      : nodes_(nodes),
        partitions_(partitions),
        budget_(budget),
        axes_(nodes),
        caches_(syntax.ids) {}

  Value evaluate(const Expression& whole) { return compute(whole, {0, 1, 1}); }
  /// The same from `node`, for a query with unknowns. An evaluator serves for one such call.
  Value evaluate_at(const Expression& whole, Id node, Variables variables) {
    variables_ = std::move(variables);
    variables_[std::string(kCurrentNode)] = {node};
    return compute(whole, {node, 1, 1});
  }

 private:
  struct Context {
    Id node;
    Id position;
    Id size;
  };
  /// The sets that a forward pass went through.
  struct ForwardPass {
    NodeSet result;
    std::vector<ForwardPass> parts{};
    std::vector<NodeSet> before_step{};
    std::vector<std::shared_ptr<AxisIndex>> indices{};
  };
  /// What is kept about a step or an expression between its uses.
  struct Cache {
    std::optional<Matcher> matcher;
    std::shared_ptr<AxisIndex> whole_index;
    Id uses = 0;
    std::optional<Value> constant;
    std::unique_ptr<Comparand> comparand;
  };

  ForwardPass forward(const Expression& expression, const NodeSet& from, bool keep_sets);
  NodeSet backward(const Expression& expression, const NodeSet& from, const ForwardPass& pass,
                   NodeSet to);
  NodeSet select(const Expression& expression, const Context& context);
  NodeSet walk(std::span<const Step> steps, NodeSet from, ForwardPass* pass);
  const Matcher& matcher_of(const Step& step);
  NodeSet along_axis(const Step& step, const NodeSet& from);
  std::shared_ptr<AxisIndex> index_for(const Step& step, const NodeSet& from);
  void pick(const Step& step, AxisIndex& index, Id context, std::vector<Id>& picked);
  void keep_by_position(std::vector<Id>& list, const Expression& predicate);
  std::pair<double, double> window(const Expression& predicate, Id size);

  NodeSet filter(NodeSet set, std::span<const Expression> predicates);
  NodeSet filter(NodeSet set, const Expression& predicate);
  std::optional<NodeSet> filter_by_value(const NodeSet& set, const Expression& comparison);
  bool holds(const Expression& predicate, const Context& context);

  const Value& constant(const Expression& expression);
  const Comparand& comparand(const Expression& constant_side, Op op);
  Value value(const Expression& expression, const Context& context);
  Value compute(const Expression& expression, const Context& context);
  bool truth(const Expression& expression, const Context& context);
  double number(const Expression& expression, const Context& context);
  std::string_view string(const Expression& expression, const Context& context, Value& storage);
  bool compute_comparison(const Expression& expression, const Context& context);
  double compute_number(const Expression& expression, const Context& context);
  Value compute_on_strings(const Expression& expression, const Context& context);
  NodeSet elements_with_ids(Value names);
  bool has_language(Id node, std::string_view language);

  const xml::Nodes& nodes_;
  Partitions* partitions_;
  Budget& budget_;
  Axes axes_;
  std::vector<Cache> caches_;
  Variables variables_;
  // Inside a predicate inside a predicate, a node comes up again and again. Remembering its paths
  // keeps the time polynomial.
  Id nesting_ = 0;
  TupleTable<2> remembered_keys_;
  std::vector<NodeSet> remembered_;
  std::optional<std::map<std::string_view, Id>> identified_;
  std::vector<Id> language_of_;
};

}  // namespace hedgerow::xpath
