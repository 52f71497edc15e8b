#include "automata/nested/relations.hpp"

#include "automata/nested/lazy_automaton.hpp"

namespace hedgerow::nested {

Relations::Relations(const Nwa& nwa) : nwa_(nwa), row_bits_(8) {
  const Id states = nwa.parts().states.size();
  while (row_bits_ < states) row_bits_ *= 2;
  row_mask_ = ~Word{0} >> (64 - row_bits_);
  words_ = 2 * std::max<Id>(1, (states * row_bits_ + 127) / 128);
  for (const CallRule& rule : nwa.parts().calls) entries_ |= Word{1} << rule.to;
  for (const Id state : nwa.parts().final) final_ |= Word{1} << state;
}

void Relations::of_empty_hedge(Word* result) const {
  std::fill_n(result, words_, 0);
  for_each_state(entries_, [&](Id state) { add_to_row(result, state, Word{1} << state); });
}

void Relations::of_tree(Id label, const Word* children, Word* result) const {
  std::fill_n(result, words_, 0);
  for (Id state = 0; state < nwa_.parts().states.size(); ++state) {
    for (const CallRule& call : where(nwa_.calls_from(state), &CallRule::label, label)) {
      for_each_state(row(children, call.to), [&](Id exit) {
        for (const ReturnRule& rule :
             returns_for(nwa_, StateId{exit}, StackSymbolId{call.push}, LabelId{label})) {
          add_to_row(result, state, Word{1} << rule.to);
        }
      });
    }
  }
}

void Relations::compose(const Word* hedge, const Word* tree, Word* result) const {
  std::fill_n(result, words_, 0);
  for_each_state(entries_, [&](Id state) {
    Word targets = 0;
    for_each_state(row(hedge, state), [&](Id middle) { targets |= row(tree, middle); });
    add_to_row(result, state, targets);
  });
}

bool Relations::accepts(const Word* tree) const {
  const std::vector<Id>& initial = nwa_.parts().initial;
  return std::any_of(initial.begin(), initial.end(),
                     [&](Id state) { return (row(tree, state) & final_) != 0; });
}

Id Relations::pair_count(const Word* relation) const {
  Id pairs = 0;
  for (Id at = 0; at < words_; ++at) pairs += static_cast<Id>(std::popcount(relation[at]));
  return pairs;
}

}  // namespace hedgerow::nested
