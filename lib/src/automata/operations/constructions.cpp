#include "hedgerow/operations/constructions.hpp"

#include "automata/nested/random.hpp"
#include "automata/nested/translate.hpp"
#include "automata/operations/dispatch.hpp"
#include "automata/operations/unranking.hpp"
#include "automata/vtam/translate.hpp"

namespace hedgerow {
namespace {

template <class Make>
Built built(const Automaton& automaton, Make make) {
  return {in_family(automaton,
                    [&](auto family, const auto& a) { return as_automaton(make(family, a)); }),
          {}};
}

template <class Make>
Built built(const Automaton& first, const Automaton& second, Make make) {
  Warnings warnings;
  Automaton result = in_family(first, second, [&](auto family, const auto& a, const auto& b) {
    return as_automaton(make(family, a, b, warnings));
  });
  return {std::move(result), std::move(warnings)};
}

// These operations keep the language, or make a new one, but not the runs.
Built without_query(Built result, const Automaton& operand) {
  if (is_nested(kind_of(operand)) && !nested::selection_of(as_nested(operand)).empty()) {
    result.warnings.emplace_back("the result has other runs, so \"select\" is left out");
  }
  return result;
}

}  // namespace

Built determinize(const Automaton& automaton, Budget& budget) {
  return without_query(
      built(automaton,
            [&]<AutomatonFamily F>(F, const auto& a) { return F::determinize(a, budget); }),
      automaton);
}

Built complement(const Automaton& automaton, Budget& budget) {
  return without_query(built(automaton, [&]<AutomatonFamily F>(
                                            F, const auto& a) { return F::complement(a, budget); }),
                       automaton);
}

Built trim(const Automaton& automaton, Budget& budget) {
  return built(automaton, [&]<AutomatonFamily F>(F, const auto& a) { return F::trim(a, budget); });
}

Built reduce(const Automaton& automaton, Budget& budget) {
  return built(automaton,
               [&]<AutomatonFamily F>(F, const auto& a) { return F::reduce(a, budget); });
}

Built minimize(const Automaton& automaton, Budget& budget) {
  return built(automaton,
               [&]<AutomatonFamily F>(F, const auto& a) { return F::minimize(a, budget); });
}

Built unite(const Automaton& first, const Automaton& second, Budget& budget) {
  return without_query(
      built(first, second,
            [&]<AutomatonFamily F>(F, const auto& a, const auto& b, Warnings& warnings) {
              return F::unite(a, b, budget, warnings);
            }),
      first);
}

Built intersect(const Automaton& first, const Automaton& second, Budget& budget) {
  return without_query(built(first, second,
                             [&]<AutomatonFamily F>(F, const auto& a, const auto& b, Warnings&) {
                               return F::intersect(a, b, budget);
                             }),
                       first);
}

Built subtract(const Automaton& first, const Automaton& second, Budget& budget) {
  return without_query(built(first, second,
                             [&]<AutomatonFamily F>(F, const auto& a, const auto& b, Warnings&) {
                               return F::subtract(a, b, budget);
                             }),
                       first);
}

Built convert(const Automaton& automaton, Kind kind, Budget& budget) {
  Built result{automaton, {}};
  if (kind == kind_of(automaton)) return result;
  if (kind == Kind::Vtam) {
    const auto* ta = std::get_if<Ta>(&automaton);
    result.automaton =
        ta != nullptr
            ? vtam::embed(*ta, budget)
            : vtam::comb_of(nested::as_nwa(as_nested(automaton), budget, result.warnings));
    return result;
  }
  if (const auto* ta = std::get_if<Ta>(&automaton); ta != nullptr && kind == Kind::Sta)
    return {sta_of_same_trees(*ta, budget), {}};
  if (kind == Kind::Ta && is_nested(kind_of(automaton))) {
    throw Error("a ta reads ranked trees, so unranked ones need an encoding",
                "choose one with --via curry or --via siblings");
  }
  if (!is_nested(kind) || !is_nested(kind_of(automaton))) {
    throw Error("there is no translation from " + std::string(kind_name(kind_of(automaton))) +
                    " to " + std::string(kind_name(kind)),
                "sta, pfa and nwa translate to each other and to .ats, a ta to sta and Timbuk, and "
                "all to vtam");
  }
  const nested::AnyKind from = as_nested(automaton);
  if (kind == Kind::Nwa) {
    result.automaton = nested::as_nwa(from, budget, result.warnings);
  } else if (kind == Kind::Sta) {
    result.automaton = nested::as_sta(from, budget, result.warnings);
  } else {
    result.automaton = nested::pfa_of(nested::as_sta(from, budget, result.warnings), budget);
  }
  return result;
}

Built convert_to_weak_sta(const Automaton& automaton, Budget& budget) {
  Built result = convert(automaton, Kind::Sta, budget);
  result.automaton = nested::weakened(std::get<Sta>(result.automaton), budget);
  return result;
}

Automaton random_automaton(Kind kind, const RandomOptions& options, Budget& budget) {
  constexpr double kMostRules = 1e9;
  if (options.states == 0 || options.labels == 0 || options.symbols == 0) {
    throw Error("a random automaton needs at least one state, label and symbol");
  }
  const auto is_share = [](double share) { return share >= 0 && share <= 1; };
  if (!(options.density >= 0) || !is_share(options.final_share) || !is_share(options.tests)) {
    throw Error("the density must not be negative, and a share lies between 0 and 1");
  }
  if (std::max(options.density, 1.0) * options.states * options.labels.value_or(1) *
          options.symbols >
      kMostRules) {
    throw LimitReached(Limit::Size, "the random automaton would have over a billion rules");
  }
  budget.begin("drawing rules");
  budget.reached(options.states);
  if (kind == Kind::Sta) return nested::random_sta(options, budget);
  if (kind == Kind::Pfa) return nested::random_pfa(options, budget);
  if (kind == Kind::Nwa) return nested::random_nwa(options, budget);
  if (kind == Kind::Ta) return ranked::random_ta(options, budget);
  return vtam::random_vtam(options, budget);
}

}  // namespace hedgerow
