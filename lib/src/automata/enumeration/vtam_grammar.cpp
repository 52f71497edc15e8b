// The grammar of a VTAM has a nonterminal for each configuration that a small tree reaches. With
// a → p and f(p, p) → p, push h, it begins
//
//   (p, ⊥) = Node a        (p, h(⊥, ⊥)) = Node f ((p, ⊥), (p, ⊥))
//
// These are the configurations of the subset construction (vtam/subsets.hpp), so a tree has one.
// Syntactic tests allow no such construction, and then they are the automaton's own. The *control*
// is the set or the state.
//
// Memories are what makes the grammar large. So a child whose memory nothing can look at is known
// by its control alone, and a push stores ⊥ for it.
#include "automata/enumeration/grammars.hpp"
#include "automata/vtam/actions.hpp"
#include "automata/vtam/subsets.hpp"

namespace hedgerow::enumeration {
namespace {

class ConfigurationGrammar {
 public:
  ConfigurationGrammar(const Vtam& automaton, std::uint64_t most_size, Budget& budget)
      : vtam_(automaton),
        syntactic_(vtam::has_syntactic_tests(automaton)),
        subsets_(automaton, budget),
        builder_(most_size, budget),
        budget_(budget) {
    memories_.add({kNone, kEmpty, kEmpty});
    shape_of_.push_back(shapes_.add({kNone, kNone}));
    note_needed_memories();
  }

  Grammar build() {
    for (Id symbol = 0; symbol < actions().size(); ++symbol) {
      if (actions()[symbol] != Action::Int0) continue;
      for_each_step(symbol, kNone, kNone, kNone, [&](Id control, Id) {
        builder_.add({OfConfiguration, control, kEmpty}, {Form::Node, kNone, kNone, symbol});
      });
    }
    for (Id id = builder_.next(); id != kNone; id = builder_.next()) use(id);
    return builder_.finish(vtam_.parts().labels);
  }

 private:
  // The keys are (sort, control, memory).
  enum : Id { OfConfiguration, OfControlAlone };
  static constexpr Id kEmpty = 0;

  // A rule has the control at `position` of `symbol`, and `other` at the other position.
  struct Partner {
    Id symbol;
    Id position;
    Id other;
  };
  struct Control {
    // For each sort, smallest first.
    std::array<std::vector<Id>, 2> nonterminals;
    std::vector<Partner> partners;
  };

  [[nodiscard]] const std::vector<Action>& actions() const { return vtam_.parts().actions; }

  void note_needed_memories() {
    std::array<Id, 2> pushed{OfControlAlone, OfControlAlone};
    sorts_.assign(actions().size(), pushed);
    for (const Vtam::Rule& rule : vtam_.parts().rules) {
      const Action action = actions()[rule.symbol];
      if (vtam::is_pop(action) && rule.memory != kNone)
        pushed.at(vtam::part_of(action)) = OfConfiguration;
      if (rule.test != MemoryTest::None)
        sorts_[rule.symbol] = pushed = {OfConfiguration, OfConfiguration};
    }
    for (Id symbol = 0; symbol < actions().size(); ++symbol) {
      if (actions()[symbol] == Action::Push) {
        sorts_[symbol] = pushed;
      } else {
        sorts_[symbol].at(vtam::source_of(actions()[symbol])) = OfConfiguration;
      }
    }
  }

  // Calls `visit(control, pushed)`. `detail` is as for Subsets::step.
  template <class Visit>
  void for_each_step(Id symbol, Id left, Id right, Id detail, Visit visit) {
    if (!syntactic_) {
      const auto [set, frame] = subsets_.step(symbol, left, right, detail);
      if (set != vtam::Subsets::kDead) visit(set, frame);
      return;
    }
    const Action action = actions()[symbol];
    for (const Vtam::Rule& rule : vtam::rules_for(vtam_, symbol, left, right)) {
      if (vtam::is_pop(action) ? rule.memory == detail
                               : vtam::passes(rule.test, vtam::Outcome{detail}))
        visit(rule.to, rule.memory);
    }
  }

  bool has_rule(Id symbol, Id left, Id right) {
    budget_.tick();
    if (actions()[symbol] == Action::Int0) return false;
    if (syntactic_) return !vtam::rules_for(vtam_, symbol, left, right).empty();
    bool found = false;
    subsets_.for_rules(symbol, left, right, [&](auto) { found = true; });
    return found;
  }

  void introduce(Id control, Id first) {
    known_.push_back(control);
    for (const Id other : known_) {
      if (!builder_.fits({Form::Node, first, other == control ? first : smallest(other)})) break;
      for (Id symbol = 0; symbol < actions().size(); ++symbol) {
        const auto link = [&](Id left, Id right) {
          if (!has_rule(symbol, left, right)) return;
          controls_[left].partners.push_back({symbol, 0, right});
          controls_[right].partners.push_back({symbol, 1, left});
        };
        link(control, other);
        if (other != control) link(other, control);
      }
    }
  }

  [[nodiscard]] Id smallest(Id control) const {
    return controls_[control].nonterminals[OfConfiguration].front();
  }

  void use(Id id) {
    const Id sort = builder_.key(id)[0];
    const Id control = builder_.key(id)[1];
    if (controls_.size() <= control) controls_.resize(control + 1);
    if (controls_[control].nonterminals[OfConfiguration].empty()) introduce(control, id);
    controls_[control].nonterminals.at(sort).push_back(id);
    if (sort == OfConfiguration) {
      builder_.add({OfControlAlone, control, kEmpty}, {Form::Same, id});
    } else if (syntactic_ ? vtam_.is_final(control) : subsets_.has_final(control)) {
      builder_.add(GrammarBuilder::kStartKey, {Form::Same, id});
    }
    for (const auto [symbol, position, partner] : controls_[control].partners) {
      if (sorts_[symbol].at(position) != sort) continue;
      for (const Id other : controls_[partner].nonterminals.at(sorts_[symbol].at(1 - position))) {
        if (!builder_.fits({Form::Node, id, other})) break;
        if (position == 0) {
          join(symbol, id, other);
        } else if (other != id) {
          join(symbol, other, id);
        }
      }
    }
  }

  void join(Id symbol, Id left, Id right) {
    const Action action = actions()[symbol];
    const std::array below{builder_.key(left)[2], builder_.key(right)[2]};
    Id kept = below.at(vtam::source_of(action));
    Id detail = kNone;
    if (vtam::is_internal(action)) {
      const bool equal =
          syntactic_ ? below[0] == below[1] : shape_of_[below[0]] == shape_of_[below[1]];
      detail = static_cast<Id>(equal ? vtam::Outcome::Equal : vtam::Outcome::Different);
    } else if (vtam::is_pop(action)) {
      detail = memories_[kept][0];
      kept = memories_[kept].at(1 + vtam::part_of(action));
    }
    for_each_step(
        symbol, builder_.key(left)[1], builder_.key(right)[1], detail, [&](Id control, Id pushed) {
          const Id memory = action == Action::Push ? push(pushed, below) : kept;
          builder_.add({OfConfiguration, control, memory}, {Form::Node, left, right, symbol});
        });
  }

  Id push(Id top, const std::array<Id, 2>& below) {
    const Id memory = memories_.add({top, below[0], below[1]});
    if (memory == shape_of_.size())
      shape_of_.push_back(shapes_.add({shape_of_[below[0]], shape_of_[below[1]]}));
    return memory;
  }

  const Vtam& vtam_;
  bool syntactic_;
  vtam::Subsets subsets_;
  GrammarBuilder builder_;
  Budget& budget_;
  // For each symbol, the sorts of its children's nonterminals.
  std::vector<std::array<Id, 2>> sorts_;
  // A memory is its top, which is a frame or a symbol, and its two parts.
  TupleTable<3> memories_;
  TupleTable<2> shapes_;
  std::vector<Id> shape_of_;
  std::vector<Control> controls_;
  std::vector<Id> known_;
};

}  // namespace

Grammar grammar_of(const Vtam& vtam, std::uint64_t most_size, Budget& budget) {
  return ConfigurationGrammar(vtam, most_size, budget).build();
}

}  // namespace hedgerow::enumeration
