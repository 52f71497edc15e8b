// empty, universal, included and equivalent.
#include "hedgerow/operations/questions.hpp"

#include <fmt/core.h>

#include "hedgerow/operations/closures.hpp"
#include "hedgerow/operations/memory.hpp"
#include "internal/requests/grading.hpp"
#include "internal/requests/proofs.hpp"
#include "internal/typed_words.hpp"
#include "requests/automata/reporting.hpp"

namespace hedgerow::requests {
namespace {

void add_derivation(const Derivation& derivation, std::string& text, Json& object) {
  Json& steps = object["derivation"] = Json::array();
  for (const DerivationStep& step : derivation.steps) {
    if (steps.empty()) text += "\nthe rules as clauses:";
    if (steps.size() == derivation.given) text += "\nderived:";
    std::vector<Id> premises;
    std::string from;
    for (const Id premise : step.premises) {
      premises.push_back(premise + 1);
      from += fmt::format("{} {}", from.empty() ? ", from" : ",", premise + 1);
    }
    steps.push_back({{"clause", step.clause}, {"reason", step.reason}, {"premises", premises}});
    text += fmt::format("\n{:>4}. {:<44} {}{}", steps.size(), step.clause, step.reason, from);
  }
  text += "\nso " + derivation.conclusion;
  object["conclusion"] = derivation.conclusion;
}

// What an answer rests on. At least one of the operands is there.
struct Evidence {
  const Operand* accepting;
  const Operand* rejecting;
  // If it is there, it is shown in place of the witness's run.
  const Derivation* derivation = nullptr;
  // Other automata on which a user may run the witness.
  std::vector<Automaton> bystanders{};
};

AnswerReport report_yes(const char* property, const Derivation* derivation,
                        const std::optional<Proof>& proof, Context& context) {
  std::string text = property;
  Json object{{"answer", true}};
  if (derivation != nullptr) {
    add_derivation(*derivation, text, object);
  } else {
    note_missing_witness(context);
    if (context.settings.trace && proof) {
      const std::string invariant = explain_proof(*proof);
      object["invariant"] = invariant;
      text += "\n" + invariant;
    } else if (context.settings.trace) {
      context.warn_unused("trace", ", since there is no witness to run");
    }
  }
  return {make_report(Outcome::Yes, std::move(text), object, context), property};
}

AnswerReport report_witness(const char* property, Input found, const Answer& answer,
                            const Evidence& evidence, Context& context) {
  const auto& [accepting, rejecting, derivation, bystanders] = evidence;
  const bool has_both = accepting != nullptr && rejecting != nullptr;
  const Operand& reader = rejecting != nullptr ? *rejecting : *accepting;
  const auto witness = std::make_shared<const Input>(std::move(found));
  std::vector<Automaton> readers = bystanders;
  for (const Operand* operand : {accepting, rejecting}) {
    if (operand != nullptr) readers.push_back(operand->automaton(context.budget));
  }
  std::string shown = to_text_for(readers, *witness);
  const std::uint64_t size = std::visit([](const auto& input) { return input.size(); }, *witness);
  Json object{{"answer", false}, {"witness", shown}, {"witness_size", size}};
  std::string text =
      fmt::format("not {}\nwitness: {}", property, size == 0 ? "(the empty word)" : shown);
  if (has_both) {
    object["accepted_by"] = answer.accepted_by_first ? "A" : "B";
    text += "\n  accepted by " + accepting->name();
  }
  std::string reason;
  if (rejecting != nullptr) {
    // The budget may have run out in the search for a smaller witness.
    Budget spare;
    reason =
        run(readers.back(), *witness, answer.may_not_be_smallest ? spare : context.budget).reason;
    object["reason"] = reason;
    text += fmt::format("\n  rejected by {}: {}", rejecting->name(), reason);
  }
  if (answer.may_not_be_smallest) {
    object["may_not_be_smallest"] = true;
    text += fmt::format("\n  {}", kNotSmallest);
  }
  if (derivation != nullptr) {
    add_derivation(*derivation, text, object);
  } else if (context.settings.trace && accepting != nullptr) {
    add_trace(accepting->automaton(context.budget), *witness, text, object, context);
  }
  AnswerReport report{make_report(Outcome::No, std::move(text), object, context), property,
                      std::move(shown), std::move(reason)};
  if (answer.may_not_be_smallest) report.warnings.emplace_back(kNotSmallest);
  report.picture = has_both ? Picture(RunPairPicture{*accepting, *rejecting, witness})
                            : Picture(RunPicture{reader, witness});
  return report;
}

ProvedReport report_answer(const char* property, ProvedAnswer found, const Evidence& evidence,
                           Context& context) {
  Answer& answer = found.answer;
  AnswerReport report =
      answer.witness
          ? report_witness(property, std::move(*answer.witness), answer, evidence, context)
          : report_yes(property, evidence.derivation, found.proof, context);
  report.accepted_by_first = answer.accepted_by_first;
  if (evidence.derivation != nullptr) report.picture = DerivationPicture{*evidence.derivation};
  return {std::move(report), std::move(found.proof)};
}

// Whether the search is to keep its invariant, for a proof that is `wanted` or for the trace.
bool keeps_invariant(bool wanted, std::initializer_list<const Operand*> operands,
                     Context& context) {
  for (const Operand* operand : operands) {
    if (operand->schema() == nullptr && operand->kind() != Kind::Vtam) continue;
    if (wanted) {
      context.warn(fmt::format("there is no proof for a {}; only ta, sta, pfa and nwa have proofs",
                               operand->schema() == nullptr   ? "VTAM"
                               : operand->language() == "DTD" ? "DTD"
                                                              : "schema"));
    }
    return false;
  }
  return wanted || context.settings.trace;
}

ProvedReport decide_empty(const Operand& operand, bool wants_proof, Context& context) {
  if (const Schema* schema = operand.schema(); schema != nullptr && !schema->compiles_exactly()) {
    keeps_invariant(wants_proof, {&operand}, context);
    return {schema->ask_empty(operand, context), std::nullopt};
  }
  admit(operand, Use::Question, context);
  const Automaton& a = operand.automaton(context.budget);
  ProvedAnswer found = keeps_invariant(wants_proof, {&operand}, context)
                           ? prove_empty(a, context.budget)
                           : ProvedAnswer{is_empty(a, context.budget), {}};
  if (!context.settings.trace || operand.kind() != Kind::Vtam)
    return report_answer("empty", std::move(found), {&operand, nullptr}, context);
  const Derivation derivation = derive_emptiness(operand, context).derivation;
  return report_answer("empty", std::move(found), {&operand, nullptr, &derivation}, context);
}

ProvedReport decide_universal(const Operand& operand, const Operand* alphabet, bool wants_proof,
                              Context& context) {
  admit(operand, Use::Question, context);
  const auto decide = [&](const Automaton& a) {
    return keeps_invariant(wants_proof, {&operand}, context)
               ? prove_universal(a, context.budget)
               : ProvedAnswer{is_universal(a, context.budget), {}};
  };
  const Spec& spec = operand.spec(context.budget);
  if (alphabet == nullptr)
    return report_answer("universal", decide(spec.automaton), {nullptr, &operand}, context);
  admit(*alphabet, Use::Other, context);
  const Automaton& other = alphabet->automaton(context.budget);
  Spec widened{with_alphabet_of(spec.automaton, other, context.budget)};
  widened.name = spec.name;
  const Operand wider(std::move(widened), operand.name());
  return report_answer("universal", decide(wider.automaton(context.budget)),
                       {nullptr, &wider, nullptr, {spec.automaton, other}}, context);
}

ProvedReport compare_operands(Relation relation, const Operand& first, const Operand& second,
                              bool wants_proof, Context& context) {
  const bool are_schemas = first.schema() != nullptr && second.schema() != nullptr;
  for (const Operand* operand : {&first, &second})
    (are_schemas ? admit_uncompiled : admit)(*operand, Use::Question, context);
  const bool proving = keeps_invariant(wants_proof, {&first, &second}, context);
  if (are_schemas) {
    if (context.settings.trace) context.warn_unused("trace", " on two schemas");
    return {first.schema()->compare(relation, first, second, context)};
  }
  if (!context.settings.ignored_attributes.empty())
    context.warn_unused("ignore-attribute", " unless both operands are schemas");
  if (!context.settings.mapped_namespaces.empty())
    context.warn_unused("map-namespace", " unless both operands are schemas");
  const Automaton& a = first.automaton(context.budget);
  const Automaton& b = second.automaton(context.budget);
  const bool one_way = relation == Relation::Inclusion;
  ProvedAnswer found =
      proving ? (one_way ? prove_included : prove_equivalent)(a, b, context.budget)
              : ProvedAnswer{(one_way ? is_included : are_equivalent)(a, b, context.budget), {}};
  const Evidence evidence =
      found.answer.accepted_by_first ? Evidence{&first, &second} : Evidence{&second, &first};
  return report_answer(property_of(relation), std::move(found), evidence, context);
}

}  // namespace

DerivationPicture derive_emptiness(const Operand& operand, Context& context) {
  return {explain_emptiness(operand.automaton(context.budget), context.budget)};
}

AnswerReport ask_empty(const Operand& operand, Context& context) {
  return decide_empty(operand, false, context);
}

AnswerReport ask_universal(const Operand& operand, Context& context) {
  return decide_universal(operand, nullptr, false, context);
}

AnswerReport ask_universal_over(const Operand& operand, const Operand& alphabet, Context& context) {
  return decide_universal(operand, &alphabet, false, context);
}

AnswerReport ask_included(const Operand& first, const Operand& second, Context& context) {
  return compare_operands(Relation::Inclusion, first, second, false, context);
}

AnswerReport ask_equivalent(const Operand& first, const Operand& second, Context& context) {
  return compare_operands(Relation::Equivalence, first, second, false, context);
}

ProvedReport ask_empty_with_proof(const Operand& operand, Context& context) {
  return decide_empty(operand, true, context);
}

ProvedReport ask_universal_with_proof(const Operand& operand, const Operand* alphabet,
                                      Context& context) {
  return decide_universal(operand, alphabet, true, context);
}

ProvedReport compare_with_proof(Relation relation, const Operand& first, const Operand& second,
                                Context& context) {
  return compare_operands(relation, first, second, true, context);
}

}  // namespace hedgerow::requests
