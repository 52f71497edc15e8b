#include "xpath/analysis/solver.hpp"

namespace hedgerow::analysis {
namespace {

using Form = Logic::Form;
using Sort = Logic::Bit::Sort;

// Operations on BDDs recurse once for each variable.
constexpr std::size_t kMostBits = 2000;
constexpr Id kAllColumns = 15;

}  // namespace

Solver::Solver(const Logic& logic, const Grammar& grammar, Question question, Budget& budget)
    : logic_(logic),
      grammar_(grammar),
      question_(question),
      budget_(budget),
      bdds_(budget),
      closure_(logic.closure({question.everywhere, question.goal, question.mark})),
      attributes_(grammar, asked_attributes(), bdds_) {
  budget.begin("deciding");
  if (closure_.bits.size() > kMostBits)
    throw LimitReached(Limit::Size, "the queries have over 2,000 distinct steps");
  Bdd no_surroundings = Bdds::kTrue;
  for (const Id bit : closure_.bits) {
    if (logic.bit(bit).sort >= Sort::Attribute) continue;
    own_variables_.push_back(position_of(closure_.bits, bit) * kColumns);
    Bdd& all_false = logic.bit(bit).sort == Sort::Upward ? empty_ : no_surroundings;
    all_false = bdds_.both(all_false, bdds_.negation(variable(bit, Own)));
  }
  const bool asks_for_ids = std::ranges::any_of(closure_.formulas, [&](Formula formula) {
    const Form form = logic[formula].form;
    return form == Form::Refers || form == Form::Identifies || form == Form::RefersTo;
  });
  SequenceTable<Id> signatures;
  for (const Grammar::Type& type : grammar.types) {
    std::vector<Id> signature{type.node_class, attributes_.allowed(type)};
    if (asks_for_ids) {
      signature.insert(signature.end(), {attributes_.refers(type), attributes_.identifies(type)});
      for (Id name = 0; name < grammar.referred.size(); ++name)
        signature.push_back(attributes_.refers_to(type, name));
    }
    class_of_.push_back(signatures.add(signature));
    if (class_of_.back() == type_classes_.size()) type_classes_.push_back(class_for(type));
  }
  const Bdd goal = values_at(grammar.types[Grammar::kDocument])[question.goal];
  top_ = bdds_.both(bdds_.both(no_surroundings, bdds_.moved(empty_, Sibling)),
                    bdds_.both(relation(Grammar::kDocument), goal));
  for (const bool accepts : grammar.accepts)
    history_.push_back({{0, accepts ? empty_ : Bdds::kFalse}});
  group_edges();
}

std::map<Id, AskedAttribute> Solver::asked_attributes() const {
  std::map<Id, AskedAttribute> asked;
  for (Id row = 0; row < closure_.bits.size(); ++row) {
    const Logic::Bit& bit = logic_.bit(closure_.bits[row]);
    if (bit.sort == Sort::Attribute) asked[bit.attribute].present = row * kColumns + Attributes;
    if (bit.sort != Sort::Value) continue;
    asked[bit.attribute].constants.push_back(bit.value);
    asked[bit.attribute].equals.push_back(row * kColumns + Attributes);
  }
  return asked;
}

std::vector<Id> Solver::marks_in(const std::vector<Id>& solution) const {
  std::vector<Id> marks;
  for (const Id variable : solution) {
    const Logic::Bit& bit = logic_.bit(closure_.bits[variable / kColumns]);
    if (bit.sort == Sort::Mark) marks.push_back(bit.mark);
  }
  return marks;
}

std::vector<Bdd> Solver::values_at(const Grammar::Type& type) {
  std::vector<Bdd> values(std::max(closure_.formulas.back(), Logic::kTrue) + 1, Bdds::kFalse);
  for (const Formula formula : closure_.formulas) {
    const auto [form, a, b] = logic_[formula];
    Bdd& value = values[formula];
    if (form == Form::True || (form == Form::Is && a == type.node_class)) value = Bdds::kTrue;
    if (form == Form::Not) value = bdds_.negation(values[a]);
    if (form == Form::And) value = bdds_.both(values[a], values[b]);
    if (form == Form::Or) value = bdds_.either(values[a], values[b]);
    if (form >= Form::Own && form <= Form::Has)
      value = variable(a, static_cast<Column>(static_cast<Id>(form) - static_cast<Id>(Form::Own)));
    if (form == Form::Refers) value = attributes_.refers(type);
    if (form == Form::RefersTo) value = attributes_.refers_to(type, a);
    if (form == Form::Identifies) value = attributes_.identifies(type);
  }
  return values;
}

Solver::TypeClass Solver::class_for(const Grammar::Type& type) {
  const std::vector<Bdd> values = values_at(type);
  Bdd all = bdds_.both(values[question_.everywhere], attributes_.allowed(type));
  const auto define = [&](Id bit, Column column, Bdd value) {
    all = bdds_.both(all, bdds_.same(variable(bit, column), value));
  };
  for (auto id = closure_.bits.rbegin(); id != closure_.bits.rend(); ++id) {
    const Logic::Bit& bit = logic_.bit(*id);
    if (bit.sort == Sort::Upward) {
      define(*id, Own, values[bit.first]);
    } else if (bit.sort == Sort::Downward) {
      define(*id, Child, values[bit.first]);
      define(*id, Sibling, values[bit.second]);
    }
  }
  return {all, bdds_.product(all, Bdds::kTrue, 1 << Attributes), values[question_.mark]};
}

void Solver::group_edges() {
  for (const std::vector<Grammar::Edge>& edges : grammar_.edges) {
    std::map<std::pair<Id, Id>, std::vector<Id>> children;
    for (const auto [type, next] : edges)
      children[{class_of_[type], next}].push_back(grammar_.types[type].children);
    std::vector<EdgeGroup>& groups = edge_groups_.emplace_back();
    for (auto& [key, states] : children) {
      sort_unique(states);
      groups.push_back({key.first, child_states_.add(states), key.second});
    }
    budget_.tick(edges.size());
  }
}

// Witnesses are built from the whole history, so only the steps between its rounds can go.
void Solver::free_nodes() {
  std::vector<Bdd> roots{empty_, top_};
  for (const TypeClass& known : type_classes_)
    roots.insert(roots.end(), {known.relation, known.without_attributes, known.marked});
  for (const auto& rounds : history_) {
    for (const auto& [round, known] : rounds) roots.push_back(known);
  }
  with_children_ = {};
  with_siblings_ = {};
  bdds_.collect(std::move(roots));
}

bool Solver::next_round() {
  if (bdds_.is_crowded()) free_nodes();
  const auto is_fresh = [&](Id state) { return history_[state].back().first == round_; };
  std::vector<Bdd> children(child_states_.size(), Bdds::kFalse);
  std::vector<bool> has_fresh(child_states_.size(), false);
  for (Id set = 0; set < child_states_.size(); ++set) {
    for (const Id state : child_states_[set]) {
      children[set] = bdds_.either(children[set], forests(state));
      has_fresh[set] = has_fresh[set] || is_fresh(state);
    }
  }
  budget_.tick(child_states_.total_length());
  std::vector<std::pair<Id, Bdd>> grown;
  for (Id state = 0; state < edge_groups_.size(); ++state) {
    Bdd all = forests(state);
    for (const EdgeGroup& group : edge_groups_[state]) {
      if ((!has_fresh[group.children] && !is_fresh(group.next)) ||
          forests(group.next) == Bdds::kFalse)
        continue;
      const Bdd node = with_children_.get({group.type_class, children[group.children]}, [&] {
        return bdds_.product(type_classes_[group.type_class].without_attributes,
                             bdds_.moved(children[group.children], Child), 1 << Child);
      });
      all = bdds_.either(all, with_siblings_.get({node, forests(group.next)}, [&] {
        return bdds_.product(node, bdds_.moved(forests(group.next), Sibling), 1 << Sibling);
      }));
    }
    if (all != forests(state)) grown.emplace_back(state, all);
  }
  ++round_;
  for (const auto& [state, all] : grown) history_[state].emplace_back(round_, all);
  return !grown.empty();
}

void Solver::saturate() {
  while (next_round()) {
  }
}

Bdd Solver::bits_in(const std::vector<Id>& solution, Column column) {
  std::vector<Id> own;
  for (const Id variable : solution) {
    if (variable % kColumns == column) own.push_back(variable - column);
  }
  return bdds_.cube(own_variables_, own);
}

Bdd Solver::forests_before(Id state, Id round) const {
  return std::prev(std::lower_bound(history_[state].begin(), history_[state].end(),
                                    std::pair(round, Bdds::kFalse)))
      ->second;
}

// The first round whose forests, in `column`, meet `wanted`, and what is left of `wanted` then.
std::pair<Id, Bdd> Solver::earliest(Bdd wanted, Id state, Column column, Id before_round) {
  for (const auto& [round, known] : history_[state]) {
    if (round >= before_round) break;
    const Bdd there = bdds_.moved(known, column);
    if (bdds_.product(wanted, there, kAllColumns) != Bdds::kFalse)
      return {round, bdds_.both(wanted, there)};
  }
  return {kNone, Bdds::kFalse};
}

// Takes the node whose children and later siblings were found earliest, and so are lowest.
void Solver::build_node(const Task& task, xml::Sample& sample, std::vector<Task>& todo) {
  const Id round = earliest(task.bits, task.state, Own, kNone).first;
  if (round == 0) return;
  std::pair<Id, Bdd> best{kNone, Bdds::kFalse};
  Grammar::Edge chosen{};
  for (const Grammar::Edge edge : grammar_.edges[task.state]) {
    Bdd wanted = bdds_.product(relation(edge.type), task.bits, 1 << Own);
    wanted = bdds_.both(wanted, bdds_.moved(forests_before(edge.next, round), Sibling));
    const auto [below, with_children] =
        earliest(wanted, grammar_.types[edge.type].children, Child, round);
    if (below == kNone) continue;
    const auto [beside, with_siblings] = earliest(with_children, edge.next, Sibling, round);
    if (below + beside >= best.first) continue;
    best = {below + beside, with_siblings};
    chosen = edge;
  }
  const Grammar::Type& type = grammar_.types[chosen.type];
  const std::vector<Id> solution = bdds_.solution(best.second);
  sample.push_back({type.form, task.depth, type.name});
  attributes_.write(type, solution, sample.back());
  marks_.push_back(marks_in(solution));
  typed_nodes_.push_back({type.typed_form});
  if (type.typed_form != kNone) typed_nodes_.back().attributes = attributes_.typed(type, solution);
  todo.push_back({chosen.next, bits_in(solution, Sibling), task.depth});
  todo.push_back({type.children, bits_in(solution, Child), task.depth + 1});
}

std::optional<xml::Sample> Solver::find_document() {
  const Id start = grammar_.types[Grammar::kDocument].children;
  Bdd found = Bdds::kFalse;
  while (found == Bdds::kFalse) {
    if (top_ == Bdds::kFalse || !next_round()) return std::nullopt;
    found = bdds_.both(top_, bdds_.moved(forests(start), Child));
  }
  xml::Sample sample;
  const std::vector<Id> solution = bdds_.solution(found);
  marks_ = {marks_in(solution)};
  typed_nodes_.clear();
  for (std::vector<Task> todo{{start, bits_in(solution, Child), 0}}; !todo.empty();) {
    const Task task = todo.back();
    todo.pop_back();
    budget_.tick(100);
    build_node(task, sample, todo);
    if (sample.size() > xml::kLargestSample)
      throw LimitReached(Limit::Size,
                         "the witness has over a million nodes, so it cannot be replayed");
  }
  if (grammar_.typed) return completed(sample);
  return sample;
}

xml::Sample Solver::completed(const xml::Sample& sample) {
  TypedWitness witness = typed_witness(*grammar_.typed, sample, typed_nodes_);
  std::vector<std::vector<Id>> marks{marks_[0]};
  for (const Id origin : witness.origins)
    marks.push_back(origin == kNone ? std::vector<Id>() : marks_[origin + 1]);
  marks_ = std::move(marks);
  return std::move(witness.sample);
}

}  // namespace hedgerow::analysis
