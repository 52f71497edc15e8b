// Grammars for ranked automata. The children of a node are taken one at a time, so the rule
// f(p, q, r) → s becomes S = Node f (PQ, R) and PQ = Pair(P, Q).
//
// The unambiguous grammar does the same for the subset construction of ranked/subsets.hpp. There a
// child is known only by the mask of the rules that it allows, and so is a prefix of children.
#include "automata/enumeration/grammars.hpp"
#include "automata/ranked/subsets.hpp"

namespace hedgerow::enumeration {
namespace {

class SubsetGrammar {
 public:
  SubsetGrammar(const Ta& ta, std::uint64_t most_size, Budget& budget)
      : ta_(ta), index_(ta), subsets_(ta, budget), builder_(most_size, budget), budget_(budget) {}

  Grammar build() {
    for (Id symbol = 0; symbol < ta_.parts().symbols.size(); ++symbol) {
      if (arity(symbol) != 0) continue;
      const Id all = subsets_.full_mask(symbol);
      add_node(symbol, all, all, kNone, kNone);
    }
    for (Id id = builder_.next(); id != kNone; id = builder_.next()) {
      if (builder_.key(id)[0] == OfSet) {
        use_set(id);
      } else {
        use_children(id);
      }
    }
    return builder_.finish(ta_.parts().labels);
  }

 private:
  // The keys are (OfSet, set), and (OfChild or OfPrefix, mask, symbol, position of the last child).
  enum : Id { OfSet, OfChild, OfPrefix };
  static constexpr Id kDead = ranked::SubsetConstruction::kEmpty;

  // The nonterminals for the child at a position, and for the children before it.
  struct Place {
    std::vector<Id> children;
    std::vector<Id> prefixes;
  };

  [[nodiscard]] Id arity(Id symbol) const { return ta_.parts().symbols[symbol].arity; }

  Place& place(Id symbol, Id position) {
    const Id id = place_ids_.add({symbol, position});
    places_.resize(place_ids_.size());
    return places_[id];
  }

  void add_node(Id symbol, Id mask, Id other_mask, Id left, Id right) {
    if (const Id set = subsets_.targets(symbol, mask, other_mask); set != kDead)
      builder_.add({OfSet, set}, {Form::Node, left, right, ta_.parts().symbols[symbol].label});
  }

  void use_set(Id id) {
    const Id set = builder_.key(id)[1];
    if (subsets_.has_final(set)) builder_.add(GrammarBuilder::kStartKey, {Form::Same, id});
    if (!builder_.fits({Form::Node, id})) return;
    TupleTable<2> met;
    subsets_.sets()[set].for_each([&](Id state) {
      for (const Id argument : ta_.arguments_with(state)) {
        budget_.tick(index_.with(argument).size());
        for (const Id at : index_.with(argument)) met.add({index_[at].symbol, index_[at].position});
      }
    });
    for (Id at = 0; at < met.size(); ++at) {
      const auto [symbol, position] = met[at];
      const Id mask = subsets_.mask(subsets_.profile(set, symbol, position));
      builder_.add({position == 0 ? OfPrefix : OfChild, mask, symbol, position}, {Form::Same, id});
    }
  }

  void use_children(Id id) {
    const auto [sort, mask, symbol, position] = builder_.key(id);
    if (arity(symbol) == 1) return add_node(symbol, mask, mask, id, kNone);
    const bool is_child = sort == OfChild;
    Place& here = place(symbol, is_child ? position : position + 1);
    (is_child ? here.children : here.prefixes).push_back(id);
    for (const Id other : is_child ? here.prefixes : here.children) {
      if (!join(is_child ? other : id, is_child ? id : other)) break;
    }
  }

  // Says whether the two were small enough.
  bool join(Id prefix, Id child) {
    if (!builder_.fits({Form::Node, prefix, child})) return false;
    const auto [sort, mask, symbol, position] = builder_.key(child);
    const Id earlier = builder_.key(prefix)[1];
    if (position + 1 == arity(symbol)) {
      add_node(symbol, earlier, mask, prefix, child);
    } else if (const Id both = subsets_.both(symbol, earlier, mask); both != kDead) {
      builder_.add({OfPrefix, both, symbol, position}, {Form::Pair, prefix, child});
    }
    return true;
  }

  const Ta& ta_;
  ranked::RuleIndex index_;
  ranked::SubsetConstruction subsets_;
  GrammarBuilder builder_;
  Budget& budget_;
  TupleTable<2> place_ids_;
  std::vector<Place> places_;
};

class RuleGrammar {
 public:
  RuleGrammar(const Ta& ta, Budget& budget)
      : ta_(ta),
        index_(ta),
        builder_(kHuge, budget),
        nonterminal_of_(ranked::argument_count(ta), kNone),
        progress_(ta.parts().rules.size()) {}

  Grammar build() {
    for (Id rule = 0; rule < progress_.size(); ++rule) advance(rule);
    for (Id id = builder_.next(); id != kNone; id = builder_.next()) {
      const GrammarBuilder::Key key = builder_.key(id);
      if (key[0] == OfArgument) {
        use_argument(id, key[1]);
      } else {
        progress_[key[1]] = {id, key[2]};
        advance(key[1]);
      }
    }
    return builder_.finish(ta_.parts().labels);
  }

 private:
  // The keys are (OfArgument, state or group) and (OfPrefix, rule, number of children).
  enum : Id { OfArgument, OfPrefix };

  // The nonterminal for a rule's first `length` children. The length is kNone while it is queued,
  // and when the rule is done.
  struct Progress {
    Id prefix = kNone;
    Id length = 0;
  };

  void use_argument(Id id, Id argument) {
    nonterminal_of_[ranked::argument_index(ta_, argument)] = id;
    if (argument < Ta::kGroup) {
      if (ta_.is_final(argument)) builder_.add(GrammarBuilder::kStartKey, {Form::Same, id});
      for (const Id group : ta_.arguments_with(argument).subspan(1))
        builder_.add({OfArgument, group}, {Form::Same, id});
    }
    for (const Id occurrence : index_.with(argument)) {
      for (const Id rule : index_.rules(occurrence)) advance(rule);
    }
  }

  void advance(Id id) {
    const Ta::Rule& rule = ta_.parts().rules[id];
    const auto arguments = ta_.arguments(rule);
    auto& [prefix, length] = progress_[id];
    Body body{Form::Node, prefix};
    while (length < arguments.size() && body.right == kNone) {
      const Id child = nonterminal_of_[ranked::argument_index(ta_, arguments[length])];
      if (child == kNone) return;
      if (length++ == 0) {
        body.left = prefix = child;
      } else {
        body.right = child;
      }
    }
    if (length == kNone) return;
    if (length == arguments.size()) {
      body.label = ta_.parts().symbols[rule.symbol].label;
      builder_.add({OfArgument, rule.to}, body);
    } else {
      builder_.add({OfPrefix, id, length}, {Form::Pair, body.left, body.right});
    }
    length = kNone;
  }

  const Ta& ta_;
  ranked::RuleIndex index_;
  GrammarBuilder builder_;
  std::vector<Id> nonterminal_of_;
  std::vector<Progress> progress_;
};

}  // namespace

Grammar grammar_of(const Ta& ta, Budget& budget) {
  return RuleGrammar(ta, budget).build();
}

Grammar unambiguous_grammar_of(const Ta& ta, std::uint64_t most_size, Budget& budget) {
  return SubsetGrammar(ta, most_size, budget).build();
}

}  // namespace hedgerow::enumeration
