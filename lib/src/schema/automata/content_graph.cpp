#include "schema/automata/content_graph.hpp"

#include <fmt/core.h>

#include <bit>

namespace hedgerow::schema {
namespace {

constexpr std::uint64_t kMostContentSteps = 5'000'000;
// A state of an ambiguous model is a choice, which may be long.
constexpr std::uint64_t kMostWeightOfModel = 2'000'000;

// In an interleave, any other part has to remember how far it is.
bool is_loop(const Pattern& pattern) {
  return pattern.kind == PatternKind::Repeat && pattern.nullable && pattern.most() == kUnbounded;
}

}  // namespace

ContentGraph::Survey ContentGraph::survey(Id model) {
  Survey found;
  // For each leaf, the choices that have it. A leaf that stands elsewhere is like no other.
  std::unordered_map<Id, std::vector<Id>> places;
  TupleTable<1> seen;
  const auto visit = [&](Id part, Id choice) {
    if (patterns_[part].kind == PatternKind::Element) {
      places[part].push_back(choice == kNone ? part : choice);
    } else {
      seen.insert({part});
    }
  };
  visit(model, kNone);
  for (Id at = 0; at < seen.size(); ++at) {
    const Id id = seen[at][0];
    const Pattern it = patterns_[id];
    if (it.kind == PatternKind::Group) {
      visit(it.first(), kNone);
      visit(it.second(), kNone);
    } else if (it.kind == PatternKind::Repeat) {
      visit(it.inner(), kNone);
      found.largest_counter =
          std::max(found.largest_counter, it.most() == kUnbounded ? it.least() : it.most());
    } else if (it.kind == PatternKind::Choice) {
      for (const Id part : patterns_.operands(id)) visit(part, id);
    } else if (it.kind == PatternKind::Interleave) {
      Id width = 0;
      for (const Id part : patterns_.operands(id)) {
        visit(part, kNone);
        width += is_loop(patterns_[part]) ? 0 : 1;
      }
      found.widest_interleave = std::max(found.widest_interleave, width);
    }
  }
  budget_.tick(seen.size() + places.size());
  SequenceTable<Id> classes;
  for (const auto& [leaf, choices] : places) found.classes.emplace(leaf, classes.add(choices));
  found.class_count = classes.size();
  return found;
}

std::string ContentGraph::cause_in(const Survey& survey) {
  const Id width = survey.widest_interleave;
  if (width > 1 && width >= std::bit_width(survey.largest_counter)) {
    return fmt::format("it has {} parts in any order, and each set of them needs a state", width);
  }
  if (survey.largest_counter > 1)
    return fmt::format("it counts up to {}, and each count needs a state", survey.largest_counter);
  return "it is very long, or can match the same children in many ways";
}

void ContentGraph::foresee(Id model, Id owner) {
  const Survey found = survey(model);
  if (found.widest_interleave >= std::bit_width(most_states_))
    throw TooLarge{owner, cause_in(found)};
}

ContentGraph::TooLarge ContentGraph::largest() {
  const State& state = states_[largest_.state];
  return {state.owner, cause_in(survey(state.pattern))};
}

Id ContentGraph::state_of(Id pattern, Id owner) {
  const Id state = numbers_.add({pattern});
  if (state == states_.size()) {
    states_.push_back({pattern, owner});
    budget_.reached(states_.size());
  }
  return state;
}

// In a?, b?, c?, … most leaves can come first in only one part. Deriving just that part keeps the
// time of a state linear.
std::vector<ContentGraph::Step> ContentGraph::steps_from(Id state, const Survey& survey,
                                                         std::vector<ClassStep>& taken) {
  std::vector<Id> leaves;
  for (Id rest = states_[state].pattern;; rest = patterns_[rest].second()) {
    const bool is_last = patterns_[rest].kind != PatternKind::Group;
    const Id part = is_last ? rest : patterns_[rest].first();
    for (const Id leaf : derivatives_.next_leaves(part, Pattern::Elements)) {
      leaves.push_back(leaf);
      ClassStep& step = taken[survey.classes.at(leaf)];
      if (step.from != state) step = {state, rest, !is_last, kNone};
      if (step.rest != rest) step.only_in_first_part = false;
    }
    if (is_last || !patterns_[part].nullable) break;
  }
  sort_unique(leaves);
  std::vector<Step> steps;
  steps.reserve(leaves.size());
  for (const Id leaf : leaves) {
    ClassStep& step = taken[survey.classes.at(leaf)];
    if (step.to == kNone) {
      budget_.tick(step.only_in_first_part ? 1 : leaves.size());
      const Pattern rest = patterns_[step.rest];
      const std::array input{leaf};
      step.to = state_of(step.only_in_first_part
                             ? patterns_.group(derivatives_.by(rest.first(), input), rest.second())
                             : derivatives_.by(step.rest, input),
                         states_[state].owner);
    }
    steps.push_back({patterns_[leaf].element(), step.to});
  }
  return steps;
}

Id ContentGraph::add(Id model, Id owner) {
  if (const Id known = numbers_.find({model}); known != kNone) return known;
  const Survey found = survey(model);
  const std::uint64_t steps_before = step_count_;
  const std::uint64_t weight_before = patterns_.weight();
  const Id first = state_of(model, owner);
  std::vector<ClassStep> taken(found.class_count);
  for (Id state = first; state < states_.size(); ++state) {
    std::vector<Step> steps = steps_from(state, found, taken);
    step_count_ += steps.size();
    states_[state].steps = std::move(steps);
    if (step_count_ - steps_before > largest_.steps) largest_ = {first, step_count_ - steps_before};
    if (states_.size() - first > most_states_ ||
        patterns_.weight() - weight_before > kMostWeightOfModel)
      throw TooLarge{owner, cause_in(found)};
    if (step_count_ > kMostContentSteps) throw largest();
  }
  return first;
}

}  // namespace hedgerow::schema
