// No predicate calls itself, so no declaration is in force twice at once. Each therefore has one
// variable and one binding, and equal calls give equal formulas.
#include "formats/mona/lowering.hpp"

#include <fmt/core.h>

#include <tuple>

#include "formats/mona/terms.hpp"

namespace hedgerow::mona {
namespace {

constexpr Id kDeepestExpansion = 3000;
constexpr std::size_t kMostExpansions = 1'000'000;
// A longer argument gets a variable, or p.0 and p.1 in nested calls would double at each level.
constexpr std::size_t kLongestPassedSteps = 2;

// What restricts a value that is passed to a predicate. In MONA the default spares a compound term,
// and nothing restricts a variable inside its own restriction.
enum class Restrictable : std::uint8_t { Never, ByWhere, ByWhereOrDefault };

// What a name stands for.
struct Binding {
  // Of a set, only the variable counts.
  Position position{};
  // `truth` is for a Boolean. `defined` is the restriction, which each use of the name brings.
  Restricted value{};
  Restrictable restrictable = Restrictable::ByWhere;
  // Whether it is a macro's parameter, and stands for more than a variable.
  bool is_compound = false;

  [[nodiscard]] auto key() const {
    return std::tie(position.from, position.steps, value.truth, value.defined, value.is_literal,
                    restrictable, is_compound);
  }
  bool operator<(const Binding& other) const { return key() < other.key(); }
};

// The arguments of a call. A variable stands in for each compound one.
struct Arguments {
  std::vector<Binding> bindings;
  std::vector<std::pair<Variable, Formula>> equations;
  bool has_compound_binding = false;
};

class Lowering {
 public:
  Lowering(const Program& program, Formulas& formulas, Budget& budget)
      : program_(program),
        formulas_(formulas),
        budget_(budget),
        terms_(formulas, budget),
        logic_(formulas) {
    for (const Declaration& declaration : program.declarations)
      bindings_.push_back(binding_of(formulas.add_variable(declaration.order, declaration.name)));
  }

  Restricted whole() {
    // The free variables' restrictions are asserted once, so their uses need not bring them.
    std::vector<Formula> conditions{extent()};
    for (const Id global : program_.globals) conditions.push_back(restriction_of(global));
    asserted_.insert(conditions.begin(), conditions.end());
    for (const Node node : program_.assertions) conditions.push_back(logic_.holds(formula(node)));
    const Restricted all = logic_.all_of(each_formula(program_.formulas));
    conditions.push_back(all.defined);
    return {all.truth, formulas_.all_of(std::move(conditions))};
  }

 private:
  const Expression& at(Node node) const { return program_.expressions[node]; }

  Binding binding_of(Variable variable, Restrictable how = Restrictable::ByWhereOrDefault) {
    const bool is_boolean = formulas_.order(variable) == Order::Boolean;
    return {{variable}, {is_boolean ? formulas_.boolean(variable) : Formulas::kTrue}, how};
  }

  // `allpos` names the word or tree in which all free variables lie, and `lastpos` its end.
  Formula extent() {
    const Variable named = program_.extent;
    if (named == kNone) return Formulas::kTrue;
    const bool is_set = formulas_.order(named) == Order::Second;
    const SetTerm all = is_set ? terms_.set(named) : terms_.range({}, {{named}});
    std::vector<Formula> parts{is_set ? terms_.is_prefix_closed(named) : Formulas::kTrue};
    for (const Variable global : program_.globals) {
      if (formulas_.order(global) == Order::First) parts.push_back(all.has({global}));
      if (formulas_.order(global) == Order::Second)
        parts.push_back(terms_.subset(terms_.set(global), all));
    }
    return formulas_.all_of(std::move(parts));
  }

  // For the value that the declaration is bound to.
  Formula restriction_of(Id declared) {
    const Binding binding = bindings_[declared];
    const Declaration& declaration = program_.declarations[declared];
    if (binding.restrictable == Restrictable::Never) return Formulas::kTrue;
    const bool takes_default = declaration.where == kNone;
    Id subject = declared;
    if (takes_default) {
      if (in_default_ || binding.restrictable == Restrictable::ByWhere ||
          declaration.order == Order::Boolean)
        return Formulas::kTrue;
      subject =
          declaration.order == Order::First ? program_.default_first : program_.default_second;
      if (subject == kNone) return Formulas::kTrue;
    }
    const bool was_in_default = std::exchange(in_default_, in_default_ || takes_default);
    bindings_[subject] = {binding.position, binding.value, Restrictable::Never};
    const Formula restriction = logic_.holds(formula(program_.declarations[subject].where));
    bindings_[subject] = binding;
    in_default_ = was_in_default;
    return asserted_.contains(restriction) ? Formulas::kTrue : restriction;
  }

  void bind(Id declared, Binding binding) {
    bindings_[declared] = std::move(binding);
    const Formula restriction = restriction_of(declared);
    bindings_[declared].value.defined = restriction;
  }

  // The restrictions of the variables in a term.
  Formula restrictions_in(Node node) {
    const Expression& term = at(node);
    if (term.op == Operator::Variable) return bindings_[static_cast<Id>(term.value)].value.defined;
    std::vector<Formula> found;
    found.reserve(term.parts.size());
    for (const Node part : term.parts) found.push_back(restrictions_in(part));
    return formulas_.all_of(std::move(found));
  }

  PositionTerm position(Node node) {
    const Expression& term = at(node);
    const auto value = static_cast<std::size_t>(term.value);
    switch (term.op) {
      case Operator::Variable:
        return {bindings_[value].position};
      case Operator::Number:
        return {{kNone, std::string(value, '0')}};
      case Operator::Down: {
        PositionTerm from = position(term.parts[0]);
        from.position.steps += term.steps;
        return from;
      }
      case Operator::Up:
        return terms_.up(position(term.parts[0]), value);
      case Operator::Modulo:
        return terms_.modulo(position(term.parts[0]), term.value, position(term.parts[1]));
      default:
        return terms_.extreme(set(term.parts[0]), term.op == Operator::Min);
    }
  }

  // A position counts as the set that has just it.
  SetTerm set(Node node) {
    const Expression& term = at(node);
    if (term.order == Order::First) return terms_.singleton(position(node));
    const auto value = static_cast<std::size_t>(term.value);
    if (term.op == Operator::Variable) return terms_.set(bindings_[value].position.from);
    if (term.op == Operator::Range)
      return terms_.range(position(term.parts[0]), position(term.parts[1]));
    std::vector<SetTerm> sets;
    sets.reserve(term.parts.size());
    for (const Node part : term.parts) sets.push_back(set(part));
    switch (term.op) {
      case Operator::Down:
        return terms_.down(std::move(sets[0]), term.steps);
      case Operator::Up:
        return terms_.up(std::move(sets[0]), value);
      case Operator::Intersection:
        return terms_.intersection(std::move(sets[0]), std::move(sets[1]));
      case Operator::Difference:
        return terms_.difference(std::move(sets[0]), std::move(sets[1]));
      default:
        return terms_.united(std::move(sets));
    }
  }

  // Not inlined, since its terms would be on the stack at each level of a formula.
  [[gnu::noinline]] Formula atom(const Expression& atom) {
    const Node left = atom.parts.front();
    const Node right = atom.parts.back();
    if (atom.op == Operator::IsEmpty) return terms_.empty(set(left));
    if (at(left).order == Order::Second) {
      const SetTerm first = set(left);
      return atom.op == Operator::Subset ? terms_.subset(first, set(right))
                                         : terms_.equal(first, set(right));
    }
    const PositionTerm first = position(left);
    if (atom.op == Operator::In) return terms_.in(first, set(right));
    if (atom.op == Operator::Equal) return terms_.equal(first, position(right));
    return terms_.less(first, position(right), atom.op == Operator::LessOrEqual);
  }

  std::vector<Restricted> each_formula(const std::vector<Node>& nodes) {
    std::vector<Restricted> found;
    found.reserve(nodes.size());
    for (const Node node : nodes) found.push_back(formula(node));
    return found;
  }

  Restricted formula(Node node) {
    budget_.tick();
    if (++depth_ > kDeepestExpansion) {
      throw LimitReached(
          Limit::Size,
          fmt::format("with its calls, a formula is nested more than {} deep", kDeepestExpansion));
    }
    const Restricted result = formula_by_operator(node);
    --depth_;
    return result;
  }

  Restricted formula_by_operator(Node node) {
    const Expression& whole = at(node);
    switch (whole.op) {
      case Operator::Variable:
        return bindings_[static_cast<Id>(whole.value)].value;
      case Operator::Constant:
        return {whole.value == 1 ? Formulas::kTrue : Formulas::kFalse, Formulas::kTrue, true};
      case Operator::Not:
        return logic_.negation(formula(whole.parts[0]));
      case Operator::And:
        return logic_.all_of(each_formula(whole.parts));
      case Operator::Or:
        return logic_.any_of(each_formula(whole.parts));
      case Operator::Implies:
        return logic_.any_of({logic_.negation(formula(whole.parts[0])), formula(whole.parts[1])});
      case Operator::Iff: {
        const Restricted first = formula(whole.parts[0]);
        return logic_.iff(first, formula(whole.parts[1]));
      }
      case Operator::Restrict:
        return logic_.restriction(formula(whole.parts[0]));
      case Operator::Exists:
      case Operator::ForAll:
        return quantified(whole);
      case Operator::Let:
        return let(whole);
      case Operator::Call:
        return program_.predicates[static_cast<Id>(whole.value)].is_macro
                   ? macro_call(whole)
                   : predicate_call(whole, true);
      default:
        return {atom(whole), restrictions_in(node)};
    }
  }

  Restricted quantified(const Expression& whole) {
    for (const Id declared : whole.declared) bind(declared, binding_of(declared));
    const auto signed_as_whole = [&](Restricted it) {
      return whole.op == Operator::ForAll ? logic_.negation(it) : it;
    };
    Restricted body = signed_as_whole(formula(whole.parts[0]));
    for (auto it = whole.declared.rbegin(); it != whole.declared.rend(); ++it)
      body = logic_.exists(*it, body);
    return signed_as_whole(body);
  }

  // That `variable` has the value of `node`.
  Restricted equation(Variable variable, Node node) {
    switch (at(node).order) {
      case Order::Boolean:
        return logic_.iff({formulas_.boolean(variable)}, formula(node));
      case Order::First:
        return {terms_.equal({{variable}}, position(node)), restrictions_in(node)};
      default:
        return {terms_.equal(terms_.set(variable), set(node)), restrictions_in(node)};
    }
  }

  Restricted let(const Expression& whole) {
    for (const Id declared : whole.declared) bind(declared, binding_of(declared));
    Restricted body = formula(whole.parts.back());
    for (std::size_t i = 0; i < whole.declared.size(); ++i) {
      const Variable variable = whole.declared[i];
      body = logic_.exists(variable, logic_.all_of({body, equation(variable, whole.parts[i])}));
    }
    return body;
  }

  // A constant, or a short position that needs no helper.
  std::optional<Binding> compound_binding(Node node) {
    if (at(node).op == Operator::Constant) return Binding{{}, formula(node)};
    if (at(node).order != Order::First) return std::nullopt;
    const PositionTerm term = position(node);
    if (!term.helpers.empty() || term.position.steps.size() > kLongestPassedSteps)
      return std::nullopt;
    return Binding{term.position, {Formulas::kTrue, restrictions_in(node)}};
  }

  Arguments arguments_of(const Expression& call, bool is_macro, bool binds_compounds) {
    Arguments found;
    for (const Node node : call.parts) {
      if (at(node).op == Operator::Variable) {
        const Binding& named = bindings_[static_cast<Id>(at(node).value)];
        if (is_macro || !named.is_compound) {
          found.bindings.push_back(named);
          continue;
        }
      }
      if (auto binding = binds_compounds ? compound_binding(node) : std::nullopt) {
        found.bindings.push_back(std::move(*binding));
        found.has_compound_binding = true;
      } else {
        const auto [known, is_new] = stand_ins_.try_emplace(node, kNone);
        if (is_new) known->second = formulas_.add_variable(at(node).order, "argument");
        const Restricted equal = equation(known->second, node);
        found.equations.emplace_back(known->second, equal.truth);
        found.bindings.push_back(binding_of(known->second, Restrictable::ByWhere));
        found.bindings.back().value.defined = equal.defined;
      }
      found.bindings.back().is_compound = is_macro;
    }
    return found;
  }

  // Each argument brings its restrictions wherever it is used.
  Restricted macro_call(const Expression& whole) {
    Arguments arguments = arguments_of(whole, true, true);
    Restricted result = expansion(static_cast<Id>(whole.value), std::move(arguments.bindings));
    for (const auto& [variable, equal] : arguments.equations) {
      for (Formula* part : {&result.truth, &result.defined}) {
        if (contains(formulas_.free_variables(*part), variable))
          *part = formulas_.exists(variable, formulas_.all_of({equal, *part}));
      }
    }
    return result;
  }

  // Each argument brings its restrictions at the call, and has the parameter's inside.
  Restricted predicate_call(const Expression& whole, bool binds_compounds) {
    Arguments arguments = arguments_of(whole, false, binds_compounds);
    std::vector<Restricted> parts;
    parts.reserve(arguments.bindings.size() + 1);
    for (Binding& binding : arguments.bindings) {
      parts.push_back({Formulas::kTrue, std::exchange(binding.value.defined, Formulas::kTrue)});
      binding.value.is_literal = false;
    }
    parts.push_back(expansion(static_cast<Id>(whole.value), std::move(arguments.bindings)));
    // MONA quantifies over a compound argument, so the call is false where the body is undefined
    // for this value but not for all.
    if (arguments.has_compound_binding && parts.back().defined != Formulas::kTrue)
      return predicate_call(whole, false);
    Restricted result = logic_.all_of(parts);
    for (const auto& [variable, equal] : arguments.equations)
      result = logic_.exists(variable, logic_.all_of({result, {equal}}));
    return result;
  }

  Restricted expansion(Id index, std::vector<Binding> arguments) {
    const auto [known, is_new] = expansions_.try_emplace({index, std::move(arguments)});
    if (!is_new) return known->second;
    if (expansions_.size() > kMostExpansions) {
      throw LimitReached(Limit::Size, fmt::format("the predicates are called in more than {} ways",
                                                  kMostExpansions));
    }
    const Predicate& predicate = program_.predicates[index];
    for (std::size_t i = 0; i < predicate.parameters.size(); ++i) {
      if (predicate.is_macro) {
        bindings_[predicate.parameters[i]] = known->first.second[i];
      } else {
        bind(predicate.parameters[i], known->first.second[i]);
      }
    }
    return known->second = formula(predicate.body);
  }

  const Program& program_;
  Formulas& formulas_;
  Budget& budget_;
  Terms terms_;
  RestrictedLogic logic_;
  std::vector<Binding> bindings_;
  std::set<Formula> asserted_;
  std::map<Node, Variable> stand_ins_;
  std::map<std::pair<Id, std::vector<Binding>>, Restricted> expansions_;
  bool in_default_ = false;
  Id depth_ = 0;
};

}  // namespace

Restricted lower(const Program& program, Formulas& formulas, Budget& budget) {
  budget.begin("expanding predicates");
  return Lowering(program, formulas, budget).whole();
}

}  // namespace hedgerow::mona
