// Kleene's three-valued logic, over values that may be known only in part.
//
// Take `ex1 p: p in A & p.0 notin A` with A = {root}. The positions in play are just the root, so p
// is the root, or lies in the subtree at 0, or in that at 1. In a subtree `p in A` is false
// wherever p is. So three cases cover the infinite tree. A set has no such cases: it is tried as
// unknown, and then as each small set, which can prove but not refute unless a conjunct bounds it.
#include "logic/formulas/evaluate.hpp"

#include <optional>

namespace hedgerow::logic {
namespace {

class Evaluation {
 public:
  Evaluation(const Formulas& formulas, const Assignment& assignment, std::uint64_t effort)
      : formulas_(formulas), values_(formulas.variable_count()), effort_(effort) {
    for (const auto& [variable, positions] : assignment) values_[variable].positions = positions;
  }

  Truth of_whole(Formula formula) {
    collect_steps(formula);
    return of(formula);
  }

 private:
  using Positions = std::set<std::string>;
  static constexpr std::size_t kMostMembersTried = 8;

  struct Value {
    Positions positions{};
    // A first-order variable is then anywhere in the subtree at its position, and a set is any set.
    bool is_open = false;
  };

  // A position, or if it is open, one in the subtree there.
  struct Place {
    std::string path;
    bool is_open;
  };

  static Truth truth(bool value) { return value ? Truth::True : Truth::False; }
  static Truth opposite(Truth value) {
    return value == Truth::Unknown ? value : truth(value == Truth::False);
  }
  static Truth possibly(bool value) { return value ? Truth::Unknown : Truth::False; }

  bool spend(std::uint64_t steps) {
    effort_ -= std::min(effort_, steps);
    return effort_ > 0;
  }

  void collect_steps(Formula whole) {
    std::vector<bool> is_part(whole + 1);
    is_part[whole] = true;
    for (Formula formula = whole; formula > Formulas::kTrue; --formula) {
      if (!is_part[formula]) continue;
      for (const Formula part : formulas_.parts(formula)) is_part[part] = true;
      const FormulaNode node = formulas_[formula];
      const bool has_two = node.shape == Shape::Equal || node.shape == Shape::Above;
      if (!has_two && node.shape != Shape::In) continue;
      for (const Term term : {node.a, has_two ? node.b : node.a})
        steps_[formulas_.position(term).from].insert(formulas_.position(term).steps);
    }
  }

  Place place_of(Term term) {
    const Position& position = formulas_.position(term);
    spend(position.steps.size() / 64);
    if (position.from == kNone) return {position.steps, false};
    const Value& start = values_[position.from];
    const std::string& path = *start.positions.begin();
    spend(path.size() / 64);
    return {start.is_open ? path : path + position.steps, start.is_open};
  }

  Truth in(const Place& place, const Value& set) const {
    if (set.is_open) return Truth::Unknown;
    if (!place.is_open) return truth(set.positions.contains(place.path));
    const auto next = set.positions.lower_bound(place.path);
    return possibly(next != set.positions.end() && next->starts_with(place.path));
  }

  static Truth equal(const Place& a, const Place& b) {
    if (!a.is_open && !b.is_open) return truth(a.path == b.path);
    return possibly((a.is_open && b.path.starts_with(a.path)) ||
                    (b.is_open && a.path.starts_with(b.path)));
  }

  static Truth above(const Place& upper, const Place& lower) {
    if (lower.path.size() > upper.path.size() && lower.path.starts_with(upper.path))
      return upper.is_open ? Truth::Unknown : Truth::True;
    return possibly(lower.is_open && upper.path.starts_with(lower.path));
  }

  Truth of_sets(FormulaNode node) {
    const Value& first = values_[node.a];
    const Value& second = values_[node.shape == Shape::Empty ? node.a : node.b];
    if (first.is_open || second.is_open) return Truth::Unknown;
    const Positions& a = first.positions;
    const Positions& b = second.positions;
    if (node.shape == Shape::Empty) return truth(a.empty());
    spend(a.size() + b.size());
    if (node.shape == Shape::Subset)
      return truth(std::includes(b.begin(), b.end(), a.begin(), a.end()));
    if (node.shape == Shape::SetEqual) return truth(a == b);
    Positions children;
    for (const std::string& parent : b) children.insert(parent + (node.c == 0 ? '0' : '1'));
    return truth(a == children);
  }

  Truth of_junction(Formula formula, Truth decisive) {
    Truth result = opposite(decisive);
    for (const Formula part : formulas_.operands(formula)) {
      const Truth found = of(part);
      if (found == decisive) return found;
      if (found == Truth::Unknown) result = found;
      if (effort_ == 0) return Truth::Unknown;
    }
    return result;
  }

  Truth of(Formula formula) {
    if (formula <= Formulas::kTrue) return truth(formula == Formulas::kTrue);
    if (!spend(1)) return Truth::Unknown;
    const FormulaNode node = formulas_[formula];
    switch (node.shape) {
      case Shape::Boolean:
        return truth(!values_[node.a].positions.empty());
      case Shape::In:
        return in(place_of(node.a), values_[node.b]);
      case Shape::Equal:
        return equal(place_of(node.a), place_of(node.b));
      case Shape::Above:
        return above(place_of(node.a), place_of(node.b));
      case Shape::Not:
        return opposite(of(node.a));
      case Shape::And:
        return of_junction(formula, Truth::False);
      case Shape::Or:
        return of_junction(formula, Truth::True);
      case Shape::Iff: {
        const Truth first = of(node.a);
        if (first == Truth::Unknown) return first;
        return first == Truth::True ? of(node.b) : opposite(of(node.b));
      }
      case Shape::Exists:
        return of_quantifier(formula);
      default:
        return of_sets(node);
    }
  }

  // The positions that the formula's free variables and terms have, and all above them.
  Positions in_play(Formula formula) {
    Positions found{""};
    const auto add = [&](std::string path) {
      while (spend(2 + path.size() / 64) && found.insert(path).second) path.pop_back();
    };
    for (const std::string& steps : steps_[kNone]) add(steps);
    for (const Variable variable : formulas_.free_variables(formula)) {
      for (const std::string& path : values_[variable].positions) {
        add(path);
        for (const std::string& steps : steps_[variable]) add(path + steps);
      }
    }
    return found;
  }

  // The highest positions outside `inside`.
  [[nodiscard]] std::vector<std::string> border_of(const Positions& inside) const {
    std::vector<std::string> border;
    for (const std::string& path : inside) {
      if (!inside.contains(path + '0')) border.push_back(path + '0');
      if (formulas_.domain() == Domain::Trees && !inside.contains(path + '1'))
        border.push_back(path + '1');
    }
    return border;
  }

  Truth with(FormulaNode quantifier, Value value) {
    std::swap(values_[quantifier.b], value);
    const Truth found = of(quantifier.a);
    values_[quantifier.b] = std::move(value);
    return spend(2) || found == Truth::True ? found : Truth::Unknown;
  }

  Truth of_quantifier(Formula formula) {
    const FormulaNode node = formulas_[formula];
    if (formulas_.order(node.b) == Order::First) return for_some_position(formula);
    if (formulas_.order(node.b) == Order::Second) return for_some_set(formula);
    const Truth if_false = with(node, {});
    return if_false == Truth::True ? if_false : std::max(if_false, with(node, {{""}}));
  }

  Truth for_some_position(Formula formula) {
    const FormulaNode node = formulas_[formula];
    const Positions inside = in_play(formula);
    Truth result = Truth::False;
    for (const std::string& path : inside) {
      result = std::max(result, with(node, {{path}}));
      if (result == Truth::True || effort_ == 0) return result;
    }
    for (const std::string& path : border_of(inside)) {
      const Truth anywhere = with(node, {{path}, true});
      if (anywhere == Truth::Unknown && with(node, {{path}}) == Truth::True) return Truth::True;
      result = std::max(result, anywhere);
      if (result == Truth::True || effort_ == 0) return result;
    }
    return result;
  }

  // A known set of which a conjunct says that it includes the quantified one.
  [[nodiscard]] const Positions* bound_of(FormulaNode quantifier) const {
    const bool is_list = formulas_[quantifier.a].shape == Shape::And;
    for (const Formula part : is_list ? formulas_.parts(quantifier.a) : std::vector{quantifier.a}) {
      const FormulaNode node = formulas_[part];
      const bool is_equation = node.shape == Shape::SetEqual;
      if (!is_equation && node.shape != Shape::Subset) continue;
      if (node.a != quantifier.b && !(is_equation && node.b == quantifier.b)) continue;
      const Value& other = values_[node.a == quantifier.b ? node.b : node.a];
      if (!other.is_open) return &other.positions;
    }
    return nullptr;
  }

  Truth for_some_set(Formula formula) {
    const FormulaNode node = formulas_[formula];
    if (const Truth always = with(node, {{}, true}); always != Truth::Unknown) return always;
    const Positions* bound = bound_of(node);
    const Positions inside = bound != nullptr ? *bound : in_play(formula);
    std::vector<std::string> members(inside.begin(), inside.end());
    if (bound == nullptr) {
      for (std::string& path : border_of(inside)) members.push_back(std::move(path));
    }
    Truth result = possibly(bound == nullptr || members.size() > kMostMembersTried);
    members.resize(std::min(members.size(), kMostMembersTried));
    for (unsigned chosen = 0; chosen < 1U << members.size(); ++chosen) {
      Value value;
      for (std::size_t i = 0; i < members.size(); ++i) {
        if ((chosen >> i & 1U) != 0) value.positions.insert(members[i]);
      }
      spend(members.size());
      result = std::max(result, with(node, std::move(value)));
      if (result == Truth::True || effort_ == 0) break;
    }
    return result;
  }

  const Formulas& formulas_;
  std::vector<Value> values_;
  // The steps that terms take from each variable, and under kNone from the root.
  std::map<Variable, Positions> steps_;
  std::uint64_t effort_;
};

}  // namespace

Truth evaluate(const Formulas& formulas, Formula formula, const Assignment& assignment,
               std::uint64_t effort) {
  return Evaluation(formulas, assignment, effort).of_whole(formula);
}

}  // namespace hedgerow::logic
