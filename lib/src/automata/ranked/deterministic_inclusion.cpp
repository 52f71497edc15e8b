// Problem: inclusion in a large deterministic automaton. Each set of the antichains then has one
// state, none subsumes another, and the search would join millions of pairs one by one. Here the
// sides are swapped: each right state has the set of the left states that share a tree with it. An
// atom (transition_table.hpp) has the mask of the left rules that its states' sets allow at its
// position. One AND of masks then applies all left rules to a cell of the right automaton.
//
// Example: t and v are final. The rules are
//
//     left:   a → p      a → q      f(p, q) → t      f(q, t) → t
//     right:  a → u      f(u, u) → v
//
// The leaf gives u the set {p,q}. That allows both rules of f at the first position, and only the
// first rule at the second. So the cell (u, u) gives v the set {t}, which allows the second rule at
// the second position. The cell (u, v) has no right rule, so t joins the set of the sink. As t is
// final and the sink is not, f(a, f(a, a)) is a counterexample.
//
// Invariant: some tree leads to both states of each pair. The rules in all masks of a cell have
// given their targets to the cell's state. Only the rules that are new in a mask are applied.
#include "automata/ranked/deterministic_inclusion.hpp"

#include <queue>

#include "automata/ranked/derivations.hpp"
#include "automata/ranked/rule_index.hpp"
#include "automata/ranked/transition_table.hpp"
#include "core/bit_sets.hpp"

namespace hedgerow::ranked {
namespace {

std::size_t words_for(std::size_t bits) {
  return (bits + 63) / 64;
}

class ProductWithTables {
 public:
  ProductWithTables(const Ta& left, const Ta& right, std::vector<TransitionTable> tables,
                    Budget& budget)
      : left_(left),
        right_(right),
        tables_(std::move(tables)),
        budget_(budget),
        occurrences_(left),
        sink_(TransitionTable::sink(right)),
        set_words_(words_for(left.parts().states.size())),
        sets_(set_words_ * (sink_ + 1), 0),
        news_(sink_ + 1),
        added_(left.parts().rules.size()) {
    for (Id symbol = 0; symbol < tables_.size(); ++symbol) {
      first_place_.push_back(count(places_));
      const std::size_t words = words_for(left.rules_of(symbol).size());
      for (Id position = 0; words > 0 && position < left.parts().symbols[symbol].arity;
           ++position) {
        const std::size_t size = words * tables_[symbol].atom_count(position);
        places_.push_back({symbol, position, words, std::vector<Word>(size, 0), {}, {}});
      }
    }
  }

  Verdict decide(bool prove) {
    for (const Ta::Rule& rule : left_.parts().rules) {
      if (left_.arguments(rule).empty() && !has(tables_[rule.symbol].target(0), rule.to))
        add(rule, 0);
    }
    for (; found_ == kNone && !queue_.empty(); queue_.pop()) propagate(queue_.front());
    if (found_ != kNone) return {witness(), {}};
    return {std::nullopt, prove ? invariant() : RankedInvariant{}};
  }

 private:
  struct Place {
    Id symbol;
    Id position;
    std::size_t mask_words;
    /// One for each atom.
    std::vector<Word> masks;
    /// The atoms whose mask is not empty.
    std::vector<Id> active;
    /// The occurrences of the left states that are being propagated.
    std::vector<Id> arriving;
  };
  /// The targets of a left rule and of a cell.
  struct Pair {
    Id rule;
    Id cell;
  };

  [[nodiscard]] bool has(Id right_state, Id left_state) const {
    return (sets_[right_state * set_words_ + left_state / 64] >> left_state % 64 & 1) != 0;
  }

  void add(const Ta::Rule& rule, Id cell) {
    const Id state = tables_[rule.symbol].target(cell);
    sets_[state * set_words_ + rule.to / 64] |= Word{1} << rule.to % 64;
    if (news_[state].empty()) queue_.push(state);
    news_[state].push_back(rule.to);
    if (found_ == kNone && left_.is_final(rule.to) && (state == sink_ || !right_.is_final(state)))
      found_ = count(pairs_);
    pairs_.push_back({index_in(left_.parts().rules, rule), cell});
    budget_.reached(pairs_.size());
  }

  void propagate(Id right_state) {
    std::vector<Id> touched;
    for (const Id left_state : std::exchange(news_[right_state], {})) {
      for (const Id argument : left_.arguments_with(left_state)) {
        for (const Id occurrence : occurrences_.with(argument)) {
          const Id place =
              first_place_[occurrences_[occurrence].symbol] + occurrences_[occurrence].position;
          if (places_[place].arriving.empty()) touched.push_back(place);
          places_[place].arriving.push_back(occurrence);
        }
      }
    }
    for (const Id index : touched) {
      Place& place = places_[index];
      const Id atom = tables_[place.symbol].atom(place.position, right_state);
      if (extend_mask(place, atom)) apply_new_rules(place, atom);
    }
  }

  // Adds the arriving occurrences' rules to the atom's mask, and lists those that are new.
  bool extend_mask(Place& place, Id atom) {
    const auto mask = std::span(place.masks).subspan(atom * place.mask_words, place.mask_words);
    const Id first = index_in(left_.parts().rules, left_.rules_of(place.symbol).front());
    for (const Id occurrence : place.arriving) {
      const auto rules = occurrences_.rules(occurrence);
      budget_.tick();
      if ((mask[(rules[0] - first) / 64] >> (rules[0] - first) % 64 & 1) != 0) continue;
      for (const Id rule : rules) added_.set(rule - first);
    }
    place.arriving.clear();
    const Bits added = added_.bits();
    if (added.empty()) return false;
    if (std::all_of(mask.begin(), mask.end(), [](Word word) { return word == 0; }))
      place.active.push_back(atom);
    new_rules_.clear();
    for (Id index = added.begin; index < added.end; ++index) {
      if (added.word(index) != 0) new_rules_.emplace_back(index, added.word(index));
      mask[index] |= added.word(index);
    }
    added_.clear();
    return true;
  }

  void apply_new_rules(const Place& place, Id atom) {
    const Id arity = left_.parts().symbols[place.symbol].arity;
    const Place* places = &places_[first_place_[place.symbol]];
    std::vector<std::span<const Id>> options(arity, {&atom, 1});
    for (Id position = 0; position < arity; ++position) {
      if (position != place.position) options[position] = places[position].active;
    }
    const TransitionTable& table = tables_[place.symbol];
    const Ta::Rule* rules = left_.rules_of(place.symbol).data();
    for_each_choice(options, [&](const std::vector<Id>& atoms) {
      budget_.tick(new_rules_.size());
      common_ = new_rules_;
      std::size_t size = common_.size();
      for (Id position = 0; position < arity; ++position) {
        if (position == place.position) continue;
        size =
            keep_common(size, places[position].masks.data() + atoms[position] * place.mask_words);
      }
      const Id cell = table.cell(atoms);
      const Word* set = sets_.data() + table.target(cell) * set_words_;
      const auto apply = [&](Id rule) {
        if ((set[rules[rule].to / 64] >> rules[rule].to % 64 & 1) == 0) add(rules[rule], cell);
      };
      for (std::size_t at = 0; at < size; ++at)
        Bits::for_each_in(common_[at].second, common_[at].first, apply);
    });
  }

  // Cuts the first `size` words of `common_` down to `mask`, and gives how many are left.
  std::size_t keep_common(std::size_t size, const Word* mask) {
    std::size_t kept = 0;
    for (std::size_t at = 0; at < size; ++at) {
      const auto [index, word] = common_[at];
      const Word both = word & mask[index];
      common_[kept] = {index, both};
      kept += both != 0 ? 1 : 0;
    }
    return kept;
  }

  // Goes through the pairs again, now with a small tree for each occurrence and atom.
  [[nodiscard]] Tree witness() const {
    Derivations derivations;
    TupleTable<2> arrivals;
    std::vector<Id> trees;
    for (const Pair pair : std::span(pairs_).first(found_ + 1)) {
      budget_.tick();
      const Ta::Rule& rule = left_.parts().rules[pair.rule];
      std::vector<Id> children = tables_[rule.symbol].atoms_of(pair.cell);
      for (Id position = 0; position < children.size(); ++position)
        children[position] =
            trees[arrivals.find({occurrences_.of(rule)[position], children[position]})];
      const Id tree = derivations.add(rule.symbol, children);
      const Id state = tables_[rule.symbol].target(pair.cell);
      for (const Id argument : left_.arguments_with(rule.to)) {
        for (const Id occurrence : occurrences_.with(argument)) {
          const RuleIndex::Occurrence& at = occurrences_[occurrence];
          const Id arrival =
              arrivals.add({occurrence, tables_[at.symbol].atom(at.position, state)});
          trees.resize(arrivals.size(), tree);
          if (derivations.size(tree) < derivations.size(trees[arrival])) trees[arrival] = tree;
        }
      }
    }
    return derivations.tree(found_, [&](Id symbol) { return label_of(left_, symbol); });
  }

  [[nodiscard]] RankedInvariant invariant() const {
    RankedInvariant result;
    for (const Pair pair : pairs_) {
      const Ta::Rule& rule = left_.parts().rules[pair.rule];
      const Id state = tables_[rule.symbol].target(pair.cell);
      // The sink stands for the empty set, which makes all others needless.
      if (state == sink_) {
        result.pairs.push_back({rule.to, {}});
      } else if (!has(sink_, rule.to)) {
        result.pairs.push_back({rule.to, {state}});
      }
    }
    return result;
  }

  const Ta& left_;
  const Ta& right_;
  // One for each left symbol.
  std::vector<TransitionTable> tables_;
  Budget& budget_;
  RuleIndex occurrences_;
  Id sink_;
  std::size_t set_words_;
  // For each right state its left states, and those of them that are not yet propagated.
  std::vector<Word> sets_;
  std::vector<std::vector<Id>> news_;
  std::queue<Id> queue_;
  std::vector<Pair> pairs_;
  Id found_ = kNone;
  std::vector<Id> first_place_;
  std::vector<Place> places_;
  BitBuilder added_;
  // The words of a mask that are not 0, each after its index.
  std::vector<std::pair<Id, Word>> new_rules_;
  std::vector<std::pair<Id, Word>> common_;
};

}  // namespace

std::optional<Verdict> inclusion_in_deterministic(const Ta& left, const Ta& right, bool prove,
                                                  Budget& budget) {
  // In words of memory. One pass over the cells may read sixteen times as many.
  const std::uint64_t allowance = 2'000'000 + 16 * std::uint64_t{right.parts().rules.size()};
  std::uint64_t memory = words_for(left.parts().states.size()) * right.parts().states.size();
  std::uint64_t reading = 0;
  const std::vector<Id> right_symbol = same_symbols(left, right);
  std::vector<TransitionTable> tables(right_symbol.size());
  for (Id symbol = 0; symbol < tables.size() && memory <= allowance; ++symbol) {
    const std::uint64_t words = words_for(left.rules_of(symbol).size());
    if (words == 0) continue;
    const Id arity = left.parts().symbols[symbol].arity;
    auto table =
        TransitionTable::of(right, right_symbol[symbol], arity, allowance - memory, budget);
    if (!table) return std::nullopt;
    memory += table->cell_count();
    reading += words * table->cell_count();
    for (Id position = 0; position < arity; ++position)
      memory += words * table->atom_count(position);
    tables[symbol] = std::move(*table);
  }
  if (memory > allowance || reading > 16 * allowance) return std::nullopt;
  return ProductWithTables(left, right, std::move(tables), budget).decide(prove);
}

}  // namespace hedgerow::ranked
