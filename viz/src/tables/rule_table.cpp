// Each kind lists its rules in rows. A binary symbol of a `ta` with rules for most pairs of states
// gets a matrix in their place, with the first argument on the left and the second on top:
//
//   and | q0  q1
//   q0  | q0  q0
//   q1  | q0  q1
#include "rule_table.hpp"

#include <fmt/core.h>

#include <array>
#include <set>

#include "automata/state_graph.hpp"
#include "internal/ranked.hpp"
#include "internal/text.hpp"
#include "internal/vtam.hpp"
#include "table_layout.hpp"

namespace hedgerow::viz {
namespace {

using Block = Table::Block;
using Row = std::vector<Table::Cell>;

// Chooses the rules that a table has room for. They are offered in order, and numbered so.
class RuleChoice {
 public:
  static constexpr std::size_t kMostRules = 300;

  RuleChoice(const Names& states, const Scene& graph, const std::string& around, Budget& budget)
      : graph_(graph),
        around_(around),
        budget_(budget),
        centre_(around.empty() ? kNone : states.find(around)),
        in_graph_(states.size(), false) {
    std::set<std::string_view> ids;
    for (const Scene::Node& node : graph.nodes) ids.insert(value_of(node.attributes, "id"));
    for (Id state = 0; state < states.size(); ++state)
      in_graph_[state] = ids.contains(state_id(state));
  }

  [[nodiscard]] Id centre() const { return centre_; }

  // A rule that the graph draws as an edge. `to` is kNone if that is no state.
  void offer_edge(Id sort, Id from, Id to) {
    const bool shown = in_graph_[from] && (to == kNone || in_graph_[to]);
    offer(from == centre_ || to == centre_, shown, {sort, from, to});
  }
  // A rule that the graph draws as a box.
  void offer_box(bool mentions_centre) {
    const Id box = offered_ < graph_.box_of_rule.size() ? graph_.box_of_rule[offered_] : kNone;
    offer(mentions_centre, box != kNone, {box, 0, 0});
  }

  // Once all are offered: the chosen rules, in order.
  [[nodiscard]] std::vector<Id> chosen() const {
    std::vector<Id> rules = essential_;
    rules.insert(rules.end(), others_.begin(), others_.end());
    rules.resize(std::min(rules.size(), kMostRules));
    std::sort(rules.begin(), rules.end());
    return rules;
  }

  [[nodiscard]] std::string omission() const {
    const std::string all = counted(offered_, "rule");
    if (centre_ == kNone)
      return wanted_ > kMostRules ? fmt::format("Cut to {} of {}.", kMostRules, all) : "";
    if (wanted_ > kMostRules) {
      return fmt::format("Cut to {} of the {} rules that mention {}, of {} in all.", kMostRules,
                         wanted_, brief(around_), offered_);
    }
    return wanted_ == offered_ ? ""
                               : fmt::format("Cut to the rules that mention {}: {} of {}.",
                                             brief(around_), wanted_, all);
  }

 private:
  void offer(bool mentions_centre, bool shown, std::array<Id, 3> drawn_as) {
    budget_.tick();
    const Id rule = offered_++;
    if (centre_ != kNone && !mentions_centre) return;
    ++wanted_;
    if (shown && drawn_.insert(drawn_as).second) {
      essential_.push_back(rule);
    } else if (others_.size() < kMostRules) {
      others_.push_back(rule);
    }
  }

  const Scene& graph_;
  const std::string& around_;
  Budget& budget_;
  Id centre_;
  std::vector<bool> in_graph_;
  std::set<std::array<Id, 3>> drawn_;
  // One rule for each edge or box of the graph.
  std::vector<Id> essential_;
  std::vector<Id> others_;
  Id offered_ = 0;
  Id wanted_ = 0;
};

Row row_of(std::initializer_list<std::string_view> texts) {
  Row row;
  row.reserve(texts.size());
  for (const std::string_view text : texts) row.push_back({std::string(text)});
  return row;
}

Block headed(std::initializer_list<std::string_view> headings) {
  return {{row_of(headings)}};
}

std::string listed(std::string_view what, std::vector<std::string> items) {
  constexpr std::size_t kMostItems = 40;
  if (const std::size_t all = items.size(); all > kMostItems) {
    items.resize(kMostItems);
    items.push_back(fmt::format("and {} more", all - kMostItems));
  }
  return fmt::format("{}: {}", what, items.empty() ? "(none)" : joined(items, ", "));
}

std::vector<std::string> names_of(const std::vector<Id>& states, const Names& names) {
  std::vector<std::string> items;
  items.reserve(states.size());
  for (const Id state : states) items.push_back(brief(names[state], 48));
  return items;
}

template <class Parts>
std::string nested_footer(const Parts& parts, const Selection& selection) {
  const std::string ends = listed("Initial", names_of(parts.initial, parts.states)) + "\n" +
                           listed("Final", names_of(parts.final, parts.states));
  std::vector<std::string> tuples;
  tuples.reserve(selection.size());
  for (const std::vector<Id>& tuple : selection) {
    const std::string text = joined(names_of(tuple, parts.states), ", ");
    tuples.push_back(tuple.size() == 1 ? text : "(" + text + ")");
  }
  return ends + (tuples.empty() ? "" : "\n" + listed("Selecting", tuples));
}

std::vector<Block> stack_blocks(const Nwa::Parts& parts, const char* opening, const char* closing,
                                RuleChoice& choice) {
  for (const CallRule& rule : parts.calls) choice.offer_edge(0, rule.from, rule.to);
  for (const InternalRule& rule : parts.internals) choice.offer_edge(1, rule.from, rule.to);
  for (const ReturnRule& rule : parts.returns) choice.offer_edge(2, rule.from, rule.to);
  const bool only_words = parts.calls.empty() && parts.returns.empty();
  Block calls = headed({opening, "from", "to", "push"});
  Block internals = headed({only_words ? "letter" : "internal", "from", "to"});
  Block returns = headed({closing, "from", "pop", "to"});
  const Names& states = parts.states;
  for (const Id at : choice.chosen()) {
    if (at < parts.calls.size()) {
      const CallRule& rule = parts.calls[at];
      calls.rows.push_back(row_of(
          {parts.labels[rule.label], states[rule.from], states[rule.to], parts.stack[rule.push]}));
    } else if (const std::size_t later = at - parts.calls.size(); later < parts.internals.size()) {
      const InternalRule& rule = parts.internals[later];
      internals.rows.push_back(
          row_of({parts.labels[rule.label], states[rule.from], states[rule.to]}));
    } else {
      const ReturnRule& rule = parts.returns[later - parts.internals.size()];
      returns.rows.push_back(
          row_of({parts.labels[rule.label], states[rule.from],
                  rule.pop == kNone ? "⊥" : parts.stack[rule.pop], states[rule.to]}));
    }
  }
  return {calls, internals, returns};
}

Scene table_of(const Sta& sta, RuleChoice& choice) {
  return laid_out_table(stack_blocks(sta.parts(), "open", "close", choice),
                        nested_footer(sta.parts(), sta.selection()), 0);
}

Scene table_of(const Nwa& nwa, RuleChoice& choice) {
  return laid_out_table(stack_blocks(nwa.parts(), "call", "return", choice),
                        nested_footer(nwa.parts(), {}), 0);
}

Scene table_of(const Pfa& pfa, RuleChoice& choice) {
  const Pfa::Parts& parts = pfa.parts();
  for (const DownRule& rule : parts.downs) choice.offer_edge(0, rule.from, rule.to);
  for (const UpRule& rule : parts.ups) choice.offer_edge(2 + rule.node_state, rule.from, kNone);
  for (const SideRule& rule : parts.sides) choice.offer_edge(1, rule.from, rule.to);
  Block downs = headed({"down", "from", "to"});
  Block ups = headed({"up", "from", "node state"});
  Block sides = headed({"side from", "node state", "to"});
  const Names& states = parts.states;
  for (const Id at : choice.chosen()) {
    if (at < parts.downs.size()) {
      const DownRule& rule = parts.downs[at];
      downs.rows.push_back(row_of({parts.labels[rule.label], states[rule.from], states[rule.to]}));
    } else if (const std::size_t later = at - parts.downs.size(); later < parts.ups.size()) {
      const UpRule& rule = parts.ups[later];
      ups.rows.push_back(row_of(
          {parts.labels[rule.label], states[rule.from], parts.node_states[rule.node_state]}));
    } else {
      const SideRule& rule = parts.sides[later - parts.ups.size()];
      sides.rows.push_back(
          row_of({states[rule.from], parts.node_states[rule.node_state], states[rule.to]}));
    }
  }
  return laid_out_table({downs, ups, sides}, nested_footer(parts, pfa.selection()), 0);
}

// The matrix of `rules`, which are all that a binary symbol has. It has no rows if it would be
// large or mostly empty.
Block matrix_of(const Ta& ta, const std::vector<Id>& rules) {
  constexpr std::size_t kLongestSide = 10;
  const Ta::Parts& parts = ta.parts();
  std::array<std::set<Id>, 2> sides;
  for (const Id at : rules) {
    for (const Id side : {0U, 1U}) {
      const auto members = ta.members(ta.arguments(parts.rules[at])[side]);
      sides.at(side).insert(members.begin(), members.end());
      if (sides.at(side).size() > kLongestSide) return {};
    }
  }
  std::map<std::pair<Id, Id>, std::vector<Id>> rules_at;
  for (const Id at : rules) {
    const auto arguments = ta.arguments(parts.rules[at]);
    for (const Id left : ta.members(arguments[0])) {
      for (const Id right : ta.members(arguments[1])) rules_at[{left, right}].push_back(at);
    }
  }
  if (rules_at.size() < 3 || 2 * rules_at.size() < sides[0].size() * sides[1].size()) return {};
  Block block = headed({parts.labels[parts.symbols[parts.rules[rules[0]].symbol].label]});
  block.is_matrix = true;
  for (const Id right : sides[1]) block.rows[0].push_back({std::string(parts.states[right])});
  for (const Id left : sides[0]) {
    Row row = row_of({parts.states[left]});
    for (const Id right : sides[1]) {
      const std::vector<Id>& here = rules_at[{left, right}];
      std::set<Id> targets;
      for (const Id at : here) targets.insert(parts.rules[at].to);
      const std::vector<Id> sorted(targets.begin(), targets.end());
      row.push_back({here.empty() ? "–" : ranked::states_text(sorted, parts.states), here});
    }
    block.rows.push_back(std::move(row));
  }
  return block;
}

// Up to three arguments have a column each. More would make the table wide, and share one.
void add_ranked_row(const Ta& ta, Id at, std::map<Id, Block>& by_arity) {
  constexpr Id kMostColumns = 3;
  const Ta::Parts& parts = ta.parts();
  const Ta::Rule& rule = parts.rules[at];
  const auto [label, arity] = parts.symbols[rule.symbol];
  std::vector<std::string> arguments;
  arguments.reserve(arity);
  for (const Id argument : ta.arguments(rule))
    arguments.push_back(ranked::states_text(ta.members(argument), parts.states));
  if (arity > kMostColumns) arguments = {joined(arguments, ", ")};
  Block& block = by_arity[std::min(arity, kMostColumns + 1)];
  if (block.rows.empty()) {
    block = headed({arity == 0 ? "leaf" : "symbol"});
    for (std::size_t position = 1; position <= arguments.size(); ++position) {
      block.rows[0].push_back({arity == 1             ? "child"
                               : arity > kMostColumns ? "children"
                                                      : fmt::format("child {}", position)});
    }
    block.rows[0].push_back({"to"});
  }
  Row row = row_of({parts.labels[label]});
  for (std::string& argument : arguments) row.push_back({std::move(argument)});
  row.push_back({std::string(parts.states[rule.to]), {at}});
  block.rows.push_back(std::move(row));
}

Scene table_of(const Ta& ta, RuleChoice& choice) {
  const Ta::Parts& parts = ta.parts();
  for (const Ta::Rule& rule : parts.rules) {
    const auto arguments = ta.arguments(rule);
    choice.offer_box(rule.to == choice.centre() ||
                     std::any_of(arguments.begin(), arguments.end(), [&](Id argument) {
                       return contains(ta.members(argument), choice.centre());
                     }));
  }
  std::map<Id, std::vector<Id>> by_symbol;
  for (const Id at : choice.chosen()) by_symbol[parts.rules[at].symbol].push_back(at);
  std::map<Id, Block> by_arity;
  std::vector<Block> matrices;
  for (const auto& [symbol, rules] : by_symbol) {
    // In a matrix, a rule that is left out would look like one that does not exist.
    if (parts.symbols[symbol].arity == 2 && rules.size() == ta.rules_of(symbol).size()) {
      if (Block matrix = matrix_of(ta, rules); matrix.is_matrix) {
        matrices.push_back(std::move(matrix));
        continue;
      }
    }
    for (const Id at : rules) add_ranked_row(ta, at, by_arity);
  }
  std::vector<Block> blocks;
  blocks.reserve(by_arity.size() + matrices.size());
  for (auto& [arity, block] : by_arity) blocks.push_back(std::move(block));
  blocks.insert(blocks.end(), matrices.begin(), matrices.end());
  Scene scene = laid_out_table(
      std::move(blocks), listed("Final", names_of(parts.final, parts.states)), parts.rules.size());
  if (!matrices.empty())
    scene.caption = "In a matrix, the row is the first child and the column the second.";
  return scene;
}

Scene table_of(const Vtam& vtam, RuleChoice& choice) {
  const Vtam::Parts& parts = vtam.parts();
  const Id centre = choice.centre();
  for (const Vtam::Rule& rule : parts.rules)
    choice.offer_box(rule.left == centre || rule.right == centre || rule.to == centre);
  Block leaves = headed({"leaf", "to"});
  Block inner = headed({"symbol", "child 1", "child 2", "memory", "to"});
  for (const Id at : choice.chosen()) {
    const Vtam::Rule& rule = parts.rules[at];
    const Action action = parts.actions[rule.symbol];
    std::string memory(vtam::name_of(action));
    if (action == Action::Push || vtam::is_pop(action))
      memory += fmt::format(" {}", rule.memory == kNone ? "⊥" : parts.memory[rule.memory]);
    if (rule.test != MemoryTest::None) memory += fmt::format(" if {}", vtam::name_of(rule.test));
    Row row = action == Action::Int0 ? row_of({parts.labels[rule.symbol]})
                                     : row_of({parts.labels[rule.symbol], parts.states[rule.left],
                                               parts.states[rule.right], memory});
    row.push_back({std::string(parts.states[rule.to]), {at}});
    (action == Action::Int0 ? leaves : inner).rows.push_back(std::move(row));
  }
  Scene scene = laid_out_table(
      {leaves, inner}, listed("Final", names_of(parts.final, parts.states)), parts.rules.size());
  if (vtam.has_tests()) {
    scene.caption = parts.relation == Relation::Structural ? "Tests compare the memories' shapes."
                                                           : "Tests compare the memories.";
  }
  return scene;
}

}  // namespace

bool would_tangle(const Scene& graph) {
  constexpr std::size_t kMostArrowsAtNode = 8;
  constexpr std::size_t kMostCycles = 12;
  if (graph.box_of_rule.empty()) return false;
  std::vector<std::size_t> arrows(graph.nodes.size(), 0);
  for (const Scene::Edge& edge : graph.edges) {
    if (std::max(++arrows[edge.from], ++arrows[edge.to]) > kMostArrowsAtNode) return true;
  }
  return graph.edges.size() >= graph.nodes.size() + kMostCycles;
}

Scene table_scene(const Automaton& automaton, const Scene& graph, const std::string& around,
                  Budget& budget) {
  return std::visit(
      [&](const auto& model) {
        RuleChoice choice(model.parts().states, graph, around, budget);
        Scene scene = table_of(model, choice);
        scene.omission = choice.omission();
        return scene;
      },
      automaton);
}

}  // namespace hedgerow::viz
