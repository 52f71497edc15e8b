#include "logic/lazy/lazy_solver.hpp"

#include <boost/pending/disjoint_sets.hpp>

#include "logic/automata/eager_search.hpp"
#include "logic/formulas/simplify.hpp"

namespace hedgerow::logic {
namespace {

/// Once there is a model, a smallest one is worth a moment even in an early turn.
constexpr std::uint64_t kFewestStepsForSmallest = 2'000'000;

LazyEffort shared_among(std::size_t parts, LazyEffort effort) {
  return {effort.search / parts, effort.compiling / parts};
}

bool is_closed_quantifier(const Formulas& formulas, Formula formula) {
  return formulas[formula].shape == Shape::Exists && formulas.free_variables(formula).empty();
}

std::size_t closed_quantifier_count(const Formulas& formulas, Formula formula) {
  std::set<Formula> seen;
  std::size_t number = 0;
  for (std::vector<Formula> waiting{formula}; !waiting.empty();) {
    const Formula next = waiting.back();
    waiting.pop_back();
    if (!seen.insert(next).second) continue;
    if (is_closed_quantifier(formulas, next)) ++number;
    for (const Formula part : formulas.parts(next)) waiting.push_back(part);
  }
  return number;
}

/// The conjuncts, in groups that have no free variable in common.
std::vector<Formula> independent_parts(Formulas& formulas, Formula formula) {
  if (formulas[formula].shape != Shape::And) return {formula};
  const std::span<const Formula> parts = formulas.operands(formula);
  boost::disjoint_sets_with_storage<> groups(parts.size());
  std::map<Variable, std::size_t> first_users;
  for (std::size_t at = 0; at < parts.size(); ++at) {
    for (const Variable variable : formulas.free_variables(parts[at]))
      groups.union_set(at, first_users.try_emplace(variable, at).first->second);
  }
  std::vector<std::vector<Formula>> members(parts.size());
  for (std::size_t at = 0; at < parts.size(); ++at)
    members[groups.find_set(at)].push_back(parts[at]);
  std::vector<Formula> result;
  for (std::vector<Formula>& group : members) {
    if (!group.empty()) result.push_back(formulas.all_of(std::move(group)));
  }
  return result;
}

}  // namespace

void complete(Assignment& assignment, const Formulas& formulas, Formula formula) {
  for (const Variable variable : formulas.free_variables(formula)) {
    std::set<std::string>& positions = assignment[variable];
    if (positions.empty() && formulas.order(variable) == Order::First) positions.insert("");
  }
}

Formula LazySolver::with_closed_parts_decided(Formula formula, LazyEffort effort) {
  const std::size_t closed = closed_quantifier_count(formulas_, formula);
  if (closed == 0) return formula;
  std::map<Formula, Formula> done;
  const Formula result = reduced(formula, shared_among(closed, effort), done);
  return result == formula ? formula : simplified(formulas_, result, budget_);
}

Formula LazySolver::reduced(Formula formula, LazyEffort effort, std::map<Formula, Formula>& done) {
  if (const auto known = done.find(formula); known != done.end()) return known->second;
  const FormulaNode node = formulas_[formula];
  const Formula decisive = node.shape == Shape::And  ? Formulas::kFalse
                           : node.shape == Shape::Or ? Formulas::kTrue
                                                     : kNone;
  std::vector<Formula> parts = formulas_.parts(formula);
  for (Formula& part : parts) {
    part = reduced(part, effort, done);
    if (part == decisive) return done[formula] = decisive;
  }
  Formula result = formula;
  switch (node.shape) {
    case Shape::Not:
      result = formulas_.negation(parts[0]);
      break;
    case Shape::And:
      result = formulas_.all_of(std::move(parts));
      break;
    case Shape::Or:
      result = formulas_.any_of(std::move(parts));
      break;
    case Shape::Iff:
      result = formulas_.iff(parts[0], parts[1]);
      break;
    case Shape::Exists:
      result = formulas_.exists(node.b, parts[0]);
      break;
    default:
      break;
  }
  if (node.shape != Shape::Exists || !is_closed_quantifier(formulas_, result))
    return done[formula] = result;
  try {
    return done[formula] = any_model(result, effort) ? Formulas::kTrue : Formulas::kFalse;
  } catch (const TooLarge&) {
    return done[formula] = result;
  }
}

std::optional<Model> LazySolver::model_of(Formula formula, LazyEffort effort) {
  std::optional<Assignment> found = any_model(formula, effort);
  if (!found) return std::nullopt;
  Model model{std::move(*found)};
  if (nodes_needed(model.assignment) > 1) {
    try {
      effort.search = std::max(effort.search, kFewestStepsForSmallest);
      if (auto smallest = searched(formula, true, effort)) model.assignment = std::move(*smallest);
    } catch (const TooLarge&) {
      model.is_smallest = false;
    }
  }
  return model;
}

std::optional<Assignment> LazySolver::any_model(Formula formula, LazyEffort effort) {
  if (const auto known = models_.find(formula); known != models_.end()) return known->second;
  // Without this, shared subformulas could be tried exponentially often.
  if (effort.search == 0) throw TooLarge();
  budget_.tick();
  std::optional<Assignment> model;
  if (const FormulaNode node = formulas_[formula]; node.shape == Shape::Exists) {
    model = any_model(node.a, effort);
    if (model) model->erase(node.b);
  } else if (const auto cases = disjuncts_of(formulas_, formula); !cases.empty()) {
    model = model_of_one(cases, effort);
  } else if (const auto parts = independent_parts(formulas_, formula); parts.size() > 1) {
    model = model_of_all(parts, effort);
  } else {
    model = searched(formula, false, effort);
  }
  return models_[formula] = std::move(model);
}

// In this function and the next, a hard part must not hide an easy one that settles the whole.
std::optional<Assignment> LazySolver::model_of_one(const std::vector<Formula>& cases,
                                                   LazyEffort effort) {
  bool is_open = false;
  for (const Formula part : cases) {
    try {
      if (auto model = any_model(part, shared_among(cases.size(), effort))) return model;
    } catch (const TooLarge&) {
      is_open = true;
    }
  }
  if (is_open) throw TooLarge();
  return std::nullopt;
}

std::optional<Assignment> LazySolver::model_of_all(const std::vector<Formula>& parts,
                                                   LazyEffort effort) {
  bool is_open = false;
  Assignment whole;
  for (const Formula part : parts) {
    try {
      std::optional<Assignment> model = any_model(part, shared_among(parts.size(), effort));
      if (!model) return std::nullopt;
      whole.merge(*model);
    } catch (const TooLarge&) {
      is_open = true;
    }
  }
  if (is_open) throw TooLarge();
  return whole;
}

std::optional<Assignment> LazySolver::searched(Formula formula, bool wants_smallest,
                                               LazyEffort effort) {
  AutomataTerms terms(reading_, {budget_, effort.search});
  // Guessed variables would count towards the size of the tree.
  const LazyAutomaton automaton =
      lazy_automaton(formulas_, formula, !wants_smallest, compiler_, effort, terms);
  std::vector<Track> tracks;
  for (const Variable variable : formulas_.free_variables(formula))
    tracks.push_back(compiler_.order().track(variable));
  sort_unique(tracks);
  std::optional<TrackPositions> tree;
  try {
    tree = accepted_tree(
        terms, automaton,
        wants_smallest ? SearchOrder::FewestNodes : SearchOrder::FewestNodesAndBits, tracks);
  } catch (const TooLarge&) {
    if (wants_smallest) throw;
    terms.allowance() = {budget_, effort.search / 2};
    tree = accepted_tree(terms, automaton, SearchOrder::MostPartsAccepting, tracks);
  }
  if (!tree) return std::nullopt;
  Assignment assignment;
  for (auto& [track, positions] : *tree) {
    const Variable variable = compiler_.order().variable(track);
    if (formulas_.order(variable) == Order::Boolean)
      std::erase_if(positions, [](const std::string& position) { return !position.empty(); });
    assignment[variable] = std::move(positions);
  }
  return assignment;
}

}  // namespace hedgerow::logic
