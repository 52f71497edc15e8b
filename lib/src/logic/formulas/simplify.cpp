// Quantifiers move inward, as in Havlena, Holík, Lengál, Vales and Vojnar, "Antiprenexing for
// WSkS", and go away where one value is as good as any. For example,
//
//   ex X, Y, Z: Y = Z & (A(X) | B(X)) & C(Y, Z)
//
// becomes ((ex X: A(X)) | (ex X: B(X))) & ex Z: C(Z, Z), in which each projection is of a small
// automaton. Inside, "or" is written with "not" and "and", so that each law is needed only once.
#include "logic/formulas/simplify.hpp"

#include <unordered_map>
#include <unordered_set>

namespace hedgerow::logic {
namespace {

constexpr Id kMostGuardAtoms = 3;
/// In a formula that is split into cases, or that gets a compound value.
constexpr Id kMostAtomsRewritten = 8;

/// What takes the place of a variable.
struct Replacement {
  enum class Kind : std::uint8_t {
    Term,     // `position`, or just its variable for a set or a truth value
    Formula,  // `formula`, for a truth value
    NoSet,    // the empty set
    HugeSet   // a set that has more than all other variables' positions
  };
  Kind kind;
  Position position{};
  Formula formula = kNone;
};

/// How a variable occurs in a formula. Negation swaps each flag with its neighbour.
enum Occurrence : std::uint8_t { Positive = 1, Negative = 2, InExists = 4, InForAll = 8 };

Id negated_occurrences(Id flags) {
  return (flags & (Positive | InExists)) << 1 | (flags & (Negative | InForAll)) >> 1;
}

class Simplifier {
 public:
  Simplifier(Formulas& formulas, Budget& budget, std::uint64_t allowance, bool repeats_guards)
      : formulas_(formulas),
        budget_(budget),
        allowance_(allowance),
        repeats_guards_(repeats_guards) {}

  Formula simplify(Formula formula) {
    if (const auto known = simplified_.find(formula); known != simplified_.end())
      return known->second;
    std::vector<Variable> block;
    Formula body = formula;
    for (; formulas_[body].shape == Shape::Exists; body = formulas_[body].a)
      block.push_back(formulas_[body].b);
    const Formula result = block.empty()
                               ? rebuilt(formula, [&](Formula part) { return simplify(part); })
                               : exists(std::move(block), simplify(body));
    return simplified_[formula] = result;
  }

 private:
  using Kind = Replacement::Kind;
  using Results = std::unordered_map<Formula, Formula>;

  void spend(std::uint64_t work = 1) {
    spent_ += work;
    budget_.tick(work);
  }
  /// Laws that copy a shared formula could copy it exponentially often, so they have an allowance.
  [[nodiscard]] bool may_copy() const { return spent_ < allowance_; }
  [[nodiscard]] bool has(Formula formula, Variable variable) const {
    return contains(formulas_.free_variables(formula), variable);
  }
  [[nodiscard]] bool is_disjunction(Formula formula) const {
    const FormulaNode node = formulas_[formula];
    return node.shape == Shape::Not && formulas_[node.a].shape == Shape::And;
  }
  [[nodiscard]] std::vector<Formula> conjuncts(Formula formula) const {
    return formulas_[formula].shape == Shape::And ? formulas_.parts(formula) : std::vector{formula};
  }
  std::vector<Formula> negations(std::vector<Formula> parts) {
    for (Formula& part : parts) part = formulas_.negation(part);
    return parts;
  }
  Formula disjunction(std::vector<Formula> parts) {
    return formulas_.negation(conjunction(negations(std::move(parts))));
  }

  /// Whether the formulas have no quantifier, and at most `atoms` atoms in all.
  [[nodiscard]] bool are_small(std::vector<Formula> parts, Id atoms) const {
    for (Id visits = 0; !parts.empty(); ++visits) {
      const Formula part = parts.back();
      parts.pop_back();
      if (formulas_[part].shape == Shape::Exists || visits > 100) return false;
      const std::vector<Formula> inner = formulas_.parts(part);
      if (inner.empty() && atoms-- == 0) return false;
      parts.insert(parts.end(), inner.begin(), inner.end());
    }
    return true;
  }

  /// The same connective over the images of the parts. Not for Exists.
  template <class Image>
  Formula rebuilt(Formula formula, Image image) {
    spend();
    const FormulaNode node = formulas_[formula];
    std::vector<Formula> parts = formulas_.parts(formula);
    for (Formula& part : parts) part = image(part);
    switch (node.shape) {
      case Shape::Not:
        return formulas_.negation(parts[0]);
      case Shape::And:
        return conjunction(std::move(parts));
      case Shape::Or:
        return disjunction(std::move(parts));
      case Shape::Iff:
        return equivalence(parts[0], parts[1]);
      case Shape::Equal:
        return equality(formulas_.position(node.a), formulas_.position(node.b));
      default:
        return formula;
    }
  }

  Formula equality(Position first, Position second) {
    while (!first.steps.empty() && !second.steps.empty()) {
      if (first.steps.back() != second.steps.back()) return Formulas::kFalse;
      first.steps.pop_back();
      second.steps.pop_back();
    }
    if (!first.steps.empty()) std::swap(first, second);
    if (first.from == kNone && !second.steps.empty()) return Formulas::kFalse;
    return formulas_.equal(first, second);
  }

  Formula equivalence(Formula first, Formula second) {
    if (formulas_[second].shape == Shape::Not) std::swap(first, second);
    if (formulas_[first].shape != Shape::Not) return formulas_.iff(first, second);
    return formulas_.negation(equivalence(formulas_[first].a, second));
  }

  /// With unit propagation: a & (~a | b) is a & b, and a & (a | b) is a.
  Formula conjunction(std::vector<Formula> parts) {
    while (true) {
      spend(parts.size());
      const Formula whole = formulas_.all_of(std::move(parts));
      if (formulas_[whole].shape != Shape::And || !may_copy()) return whole;
      const std::span<const Formula> known = formulas_.operands(whole);
      parts.assign(known.begin(), known.end());
      for (Formula& part : parts) {
        if (is_disjunction(part)) part = clause_given(part, known);
      }
      if (std::equal(parts.begin(), parts.end(), known.begin())) return whole;
    }
  }

  Formula clause_given(Formula clause, std::span<const Formula> known) {
    std::vector<Formula> open;
    for (const Formula denied : formulas_.operands(formulas_[clause].a)) {
      spend();
      if (contains(known, formulas_.negation(denied))) return Formulas::kTrue;
      if (!contains(known, denied)) open.push_back(denied);
    }
    return formulas_.negation(formulas_.all_of(std::move(open)));
  }

  Formula substituted(Formula formula, Variable variable, const Replacement& by) {
    Results done;
    return substituted(formula, variable, by, done);
  }

  Formula substituted(Formula formula, Variable variable, const Replacement& by, Results& done) {
    if (!has(formula, variable)) return formula;
    if (const auto known = done.find(formula); known != done.end()) return known->second;
    const auto image = [&](Formula part) { return substituted(part, variable, by, done); };
    Formula result = kNone;
    if (formulas_[formula].shape == Shape::Exists) {
      std::vector<Variable> block;
      Formula body = formula;
      while (formulas_[body].shape == Shape::Exists) {
        Variable bound = formulas_[body].b;
        body = formulas_[body].a;
        if (bound == by.position.from || (by.kind == Kind::Formula && has(by.formula, bound))) {
          const Variable fresh =
              formulas_.add_variable(formulas_.order(bound), formulas_.name(bound));
          body = substituted(body, bound, {Kind::Term, {fresh}});
          bound = fresh;
        }
        block.push_back(bound);
      }
      result = exists(std::move(block), image(body));
    } else if (formulas_[formula].shape >= Shape::Not) {
      result = rebuilt(formula, image);
    } else {
      result = by.kind == Kind::Term ? atom_with_term(formulas_[formula], variable, by.position)
                                     : atom_with_constant(formulas_[formula], variable, by);
    }
    return done[formula] = result;
  }

  Formula atom_with_term(FormulaNode atom, Variable variable, const Position& by) {
    const auto name = [&](Variable other) { return other == variable ? by.from : other; };
    const auto place = [&](Term term) {
      const Position& old = formulas_.position(term);
      return old.from == variable ? Position{by.from, by.steps + old.steps} : old;
    };
    switch (atom.shape) {
      case Shape::Boolean:
        return formulas_.boolean(by.from);
      case Shape::In:
        return formulas_.in(place(atom.a), name(atom.b));
      case Shape::Equal:
        return equality(place(atom.a), place(atom.b));
      case Shape::Above:
        return formulas_.above(place(atom.a), place(atom.b));
      case Shape::Subset:
        return formulas_.subset(name(atom.a), name(atom.b));
      case Shape::SetEqual:
        return formulas_.set_equal(name(atom.a), name(atom.b));
      case Shape::Successor:
        return formulas_.successor(name(atom.a), name(atom.b), atom.c);
      default:
        return formulas_.empty(by.from);
    }
  }

  Formula atom_with_constant(FormulaNode atom, Variable variable, const Replacement& by) {
    if (by.kind == Kind::Formula) return by.formula;
    if (by.kind == Kind::HugeSet) return atom.b == variable ? Formulas::kTrue : Formulas::kFalse;
    if (atom.shape == Shape::In) return Formulas::kFalse;
    if (atom.shape == Shape::Empty || (atom.shape == Shape::Subset && atom.a == variable))
      return Formulas::kTrue;
    return formulas_.empty(atom.a == variable ? atom.b : atom.a);
  }

  /// For a set or a truth value.
  Id occurrences(Formula formula, Variable variable) {
    if (!has(formula, variable)) return 0;
    const auto known = occurrences_.find(pack(formula, variable));
    if (known != occurrences_.end()) return known->second;
    spend();
    Id flags = 0;
    for (const Formula part : formulas_.parts(formula)) flags |= occurrences(part, variable);
    switch (const FormulaNode node = formulas_[formula]; node.shape) {
      case Shape::Boolean:
      case Shape::In:
        flags = Positive;
        break;
      case Shape::Empty:
        flags = Negative;
        break;
      case Shape::Subset:
        flags = node.a == variable ? Negative : Positive;
        break;
      case Shape::Not:
        flags = negated_occurrences(flags);
        break;
      case Shape::And:
        break;
      case Shape::Exists:
        flags |= InExists;
        break;
      default:
        flags = Positive | Negative;
    }
    return occurrences_[pack(formula, variable)] = flags;
  }

  /// The only value of the variable that makes `part` true, if `part` names it.
  std::optional<Replacement> definition(Formula part, Variable variable) {
    const bool is_denied = formulas_[part].shape == Shape::Not;
    const FormulaNode node = formulas_[is_denied ? formulas_[part].a : part];
    const auto truth = [&](Formula value) {
      return Replacement{Kind::Formula, {}, is_denied ? formulas_.negation(value) : value};
    };
    if (node.shape == Shape::Boolean) return truth(Formulas::kTrue);
    if (node.shape == Shape::Empty && !is_denied) return Replacement{Kind::NoSet};
    for (const auto& [one, other] : {std::pair{node.a, node.b}, std::pair{node.b, node.a}}) {
      if (node.shape == Shape::Iff && formulas_[one].shape == Shape::Boolean &&
          !has(other, variable))
        return truth(other);
      if (is_denied) continue;
      if (node.shape == Shape::SetEqual && one == variable) return Replacement{Kind::Term, {other}};
      if (node.shape == Shape::Equal && formulas_.position(one) == Position{variable})
        return Replacement{Kind::Term, formulas_.position(other)};
    }
    return std::nullopt;
  }

  /// "ex variable: all parts" without the quantifier, or kNone. Each part has the variable.
  Formula eliminated(Variable variable, const std::vector<Formula>& parts) {
    const Formula body = formulas_.all_of(parts);
    for (const Formula part : parts) {
      const std::optional<Replacement> value = definition(part, variable);
      if (!value || !may_copy()) continue;
      spend(parts.size());
      // A compound value would make every automaton that it enters larger.
      bool is_cheap = value->position.steps.empty() &&
                      (value->kind != Kind::Formula || are_small({value->formula}, 1));
      std::vector<Formula> others = parts;
      std::erase(others, part);
      is_cheap = is_cheap || are_small(others, kMostAtomsRewritten) ||
                 std::all_of(others.begin(), others.end(),
                             [&](Formula other) { return formulas_[other].shape == Shape::Equal; });
      if (is_cheap) return substituted(formulas_.all_of(std::move(others)), variable, *value);
    }
    if (formulas_.order(variable) == Order::First) return kNone;
    const Id flags = occurrences(body, variable);
    if (formulas_.order(variable) == Order::Second) {
      if ((flags & Positive) == 0) return substituted(body, variable, {Kind::NoSet});
      // Under "for all", no finite set need be large enough.
      if ((flags & (Negative | InForAll)) != 0) return kNone;
      return substituted(body, variable, {Kind::HugeSet});
    }
    const auto with = [&](Formula value) {
      return substituted(body, variable, {Kind::Formula, {}, value});
    };
    if ((flags & Positive) == 0) return with(Formulas::kFalse);
    if ((flags & Negative) == 0) return with(Formulas::kTrue);
    if (!are_small(parts, kMostAtomsRewritten)) return kNone;
    return disjunction({with(Formulas::kFalse), with(Formulas::kTrue)});
  }

  /// Moves the parts that have the variable out of `parts`.
  std::vector<Formula> take_with(Variable variable, std::vector<Formula>& parts) {
    spend(1 + parts.size() / 8);
    const auto first = std::stable_partition(parts.begin(), parts.end(),
                                             [&](Formula part) { return !has(part, variable); });
    std::vector<Formula> taken(first, parts.end());
    parts.erase(first, parts.end());
    return taken;
  }

  Formula prefixed(const std::vector<Variable>& block, Formula body) {
    for (auto at = block.rbegin(); at != block.rend(); ++at) body = formulas_.exists(*at, body);
    return body;
  }

  /// The body is simplified already.
  Formula exists(std::vector<Variable> block, Formula body) {
    spend(block.size());
    std::erase_if(block, [&](Variable variable) { return !has(body, variable); });
    if (block.empty()) return body;
    for (; formulas_[body].shape == Shape::Exists; body = formulas_[body].a)
      block.push_back(formulas_[body].b);
    sort_unique(block);
    const std::uint64_t key = pack(blocks_.add(block), body);
    if (const auto known = quantified_.find(key); known != quantified_.end()) return known->second;
    const Formula result =
        may_copy() ? moved_inward(std::move(block), body) : prefixed(block, body);
    return quantified_[key] = result;
  }

  Formula moved_inward(std::vector<Variable> block, Formula body) {
    if (is_disjunction(body)) return distributed(block, {}, body);
    std::vector<Formula> parts = conjuncts(body);
    bool is_changed = false;
    for (const Variable variable : block) {
      if (!may_copy()) break;
      std::vector<Formula> taken = take_with(variable, parts);
      if (const Formula rest = taken.empty() ? kNone : eliminated(variable, taken); rest != kNone) {
        taken = conjuncts(rest);
        is_changed = true;
      }
      parts.insert(parts.end(), taken.begin(), taken.end());
    }
    if (is_changed) return exists(std::move(block), conjunction(std::move(parts)));
    while (!block.empty() && may_copy()) {
      const Variable next = least_connected(block, parts);
      const std::vector<Formula> taken = take_with(next, parts);
      const Formula group = formulas_.all_of(taken);
      // Those that occur nowhere else go along.
      std::vector<Variable> local;
      std::erase_if(block, [&](Variable variable) {
        const auto has_it = [&](Formula part) { return has(part, variable); };
        if (variable != next &&
            (!has(group, variable) || std::any_of(parts.begin(), parts.end(), has_it)))
          return false;
        local.push_back(variable);
        return true;
      });
      const Formula result = group == body ? split(local, body) : exists(std::move(local), group);
      for (const Formula part : conjuncts(result)) parts.push_back(part);
    }
    return prefixed(block, conjunction(std::move(parts)));
  }

  /// The variable whose conjuncts have the fewest variables, since they are multiplied next.
  Variable least_connected(const std::vector<Variable>& block, const std::vector<Formula>& parts) {
    std::vector<std::vector<Variable>> neighbours(block.size());
    for (const Formula part : parts) {
      const std::span<const Variable> free = formulas_.free_variables(part);
      for (const Variable variable : free) {
        if (!contains(block, variable)) continue;
        std::vector<Variable>& row = neighbours[position_of(block, variable)];
        row.insert(row.end(), free.begin(), free.end());
        spend(1 + free.size() / 16);
      }
    }
    std::vector<std::array<Id, 3>> ranks;
    ranks.reserve(block.size());
    for (Id at = 0; at < block.size(); ++at) {
      const Id uses = count(neighbours[at]);
      sort_unique(neighbours[at]);
      ranks.push_back({count(neighbours[at]), uses, block[at]});
    }
    return (*std::min_element(ranks.begin(), ranks.end()))[2];
  }

  /// For a body from which no conjunct can be moved out.
  Formula split(const std::vector<Variable>& block, Formula body) {
    const std::vector<Formula> parts = conjuncts(body);
    if (parts.size() > kMostGuardAtoms + 1) return prefixed(block, body);
    for (const Formula part : parts) {
      const Formula cases = as_cases(block, part);
      if (cases == kNone) continue;
      // A guard of a few atoms is worth repeating in each case.
      std::vector<Formula> guards = parts;
      std::erase(guards, part);
      if (guards.empty() || (repeats_guards_ && are_small(guards, kMostGuardAtoms) &&
                             !are_small({part}, kMostGuardAtoms)))
        return distributed(block, guards, cases);
    }
    return prefixed(block, body);
  }

  /// `part` as a disjunction, or kNone. An equivalence is one if a side has none of the variables.
  Formula as_cases(const std::vector<Variable>& block, Formula part) {
    if (is_disjunction(part)) return part;
    const bool is_denied = formulas_[part].shape == Shape::Not;
    const FormulaNode node = formulas_[is_denied ? formulas_[part].a : part];
    const auto is_apart = [&](Formula side) {
      return std::none_of(block.begin(), block.end(),
                          [&](Variable variable) { return has(side, variable); });
    };
    if (node.shape != Shape::Iff || (!is_apart(node.a) && !is_apart(node.b))) return kNone;
    const Formula other = is_denied ? formulas_.negation(node.b) : node.b;
    const Formula cases =
        disjunction({conjunction({node.a, other}), conjunction(negations({node.a, other}))});
    return is_disjunction(cases) ? cases : kNone;
  }

  Formula distributed(const std::vector<Variable>& block, const std::vector<Formula>& guards,
                      Formula cases) {
    std::vector<Formula> parts = negations(formulas_.parts(formulas_[cases].a));
    for (Formula& part : parts) {
      std::vector<Formula> guarded = guards;
      guarded.push_back(part);
      part = exists(block, conjunction(std::move(guarded)));
    }
    return disjunction(std::move(parts));
  }

  Formulas& formulas_;
  Budget& budget_;
  std::uint64_t allowance_;
  bool repeats_guards_;
  std::uint64_t spent_ = 0;
  Results simplified_;
  SequenceTable<Variable> blocks_;
  std::unordered_map<std::uint64_t, Formula> quantified_;
  std::unordered_map<std::uint64_t, Id> occurrences_;
};

std::uint64_t size_as_graph(const Formulas& formulas, Formula formula) {
  std::unordered_set<Formula> seen;
  std::uint64_t edges = 0;
  for (std::vector<Formula> waiting{formula}; !waiting.empty(); ++edges) {
    const Formula next = waiting.back();
    waiting.pop_back();
    if (!seen.insert(next).second) continue;
    for (const Formula part : formulas.parts(next)) waiting.push_back(part);
  }
  return edges;
}

}  // namespace

std::vector<Formula> disjuncts_of(Formulas& formulas, Formula formula) {
  const FormulaNode node = formulas[formula];
  if (node.shape == Shape::Or) return formulas.parts(formula);
  if (node.shape != Shape::Not || formulas[node.a].shape != Shape::And) return {};
  std::vector<Formula> cases = formulas.parts(node.a);
  for (Formula& part : cases) part = formulas.negation(part);
  return cases;
}

Formula simplified(Formulas& formulas, Formula formula, Budget& budget) {
  const std::uint64_t size = size_as_graph(formulas, formula);
  for (const bool repeats_guards : {true, false}) {
    try {
      const Formula result =
          Simplifier(formulas, budget, 200'000 + 100 * size, repeats_guards).simplify(formula);
      if (size_as_graph(formulas, result) <= 1000 + 8 * size) return result;
    } catch (const LimitReached& reached) {
      // The result may be nested more deeply than a formula can be.
      if (reached.limit() != Limit::Size) throw;
    }
  }
  return formula;
}

}  // namespace hedgerow::logic
