#include "automata/two_way/pruning.hpp"

#include <deque>

#include "core/graph.hpp"
#include "core/tables.hpp"

namespace hedgerow::two_way {
namespace {

// A set of top symbols in one word: bit 0 is the leaf, and the symbols share the others.
using Tops = std::uint64_t;
constexpr Tops kLeafTop = 1;
constexpr Id kSymbolBits = 63;

Tops top_of(Id symbol) {
  return Tops{2} << symbol % kSymbolBits;
}

Tops result_of(const Clause& clause, bool by_shape, Tops first, Tops second, Tops under) {
  if (first == 0 || second == 0) return 0;
  switch (clause.kind) {
    case ClauseKind::Push:
      return top_of(clause.symbol);
    case ClauseKind::Related:
      return first & (by_shape && second > kLeafTop ? second | ~kLeafTop : second);
    case ClauseKind::Unrelated:
      return second == kLeafTop ? first & ~kLeafTop : first;
    case ClauseKind::PopLeft:
    case ClauseKind::PopRight:
      return (first & top_of(clause.symbol)) != 0 ? under : 0;
    case ClauseKind::PopEmpty:
      return first & kLeafTop;
    default:
      return first;
  }
}

}  // namespace

std::vector<bool> may_apply(const Automaton& automaton, Budget& budget) {
  const auto& clauses = automaton.clauses;
  // After the states come, for each symbol, the trees under it on the left and on the right.
  const Id states = automaton.states.size();
  const auto under = [&](const Clause& clause, bool right) {
    return states + 2 * clause.symbol + (right ? 1 : 0);
  };
  const auto is_pop = [](const Clause& clause) {
    return clause.kind == ClauseKind::PopLeft || clause.kind == ClauseKind::PopRight;
  };
  std::vector<Tops> tops(states + std::size_t{2} * automaton.symbols.size(), 0);
  const Rows<Id> readers(count(tops), [&](auto put) {
    for (Id index = 0; index < clauses.size(); ++index) {
      const Clause& clause = clauses[index];
      if (clause.kind == ClauseKind::Leaf) continue;
      put(clause.first, index);
      put(clause.second, index);
      if (is_pop(clause)) put(under(clause, clause.kind == ClauseKind::PopRight), index);
    }
  });
  std::deque<Id> changed;
  std::vector<bool> is_changed(tops.size(), false);
  const auto add = [&](Id set, Tops more) {
    if ((more & ~tops[set]) != 0 && !is_changed[set]) {
      is_changed[set] = true;
      changed.push_back(set);
    }
    tops[set] |= more;
  };
  std::vector<bool> applies(clauses.size(), false);
  for (Id index = 0; index < clauses.size(); ++index) {
    applies[index] = clauses[index].kind == ClauseKind::Leaf;
    if (applies[index]) add(clauses[index].head, kLeafTop);
  }
  for (; !changed.empty(); changed.pop_front()) {
    is_changed[changed.front()] = false;
    for (const Id index : readers[changed.front()]) {
      budget.tick();
      const Clause& clause = clauses[index];
      const Tops result =
          result_of(clause, automaton.by_shape, tops[clause.first], tops[clause.second],
                    is_pop(clause) ? tops[under(clause, clause.kind == ClauseKind::PopRight)] : 0);
      if (result == 0) continue;
      applies[index] = true;
      add(clause.head, result);
      if (clause.kind != ClauseKind::Push) continue;
      add(under(clause, false), tops[clause.first]);
      add(under(clause, true), tops[clause.second]);
    }
  }
  return applies;
}

Relevance relevant_to(const std::vector<Id>& goals, const Automaton& automaton,
                      std::vector<bool> candidates) {
  const Id root = automaton.states.size();
  std::vector<Edge> needs;
  needs.reserve(goals.size());
  for (const Id goal : goals) needs.emplace_back(root, goal);
  for (Id index = 0; index < candidates.size(); ++index) {
    const Clause& clause = automaton.clauses[index];
    if (!candidates[index] || clause.kind == ClauseKind::Leaf) continue;
    needs.emplace_back(clause.head, clause.first);
    needs.emplace_back(clause.head, clause.second);
  }
  const Reach needed = reach(root + 1, needs, root);
  for (Id index = 0; index < candidates.size(); ++index) {
    candidates[index] = candidates[index] && needed.reached[automaton.clauses[index].head];
  }
  return {std::move(candidates), needed.cyclic};
}

}  // namespace hedgerow::two_way
