// The constructors that put the three models into their sorted form.
#include "core/checks.hpp"
#include "core/tables.hpp"
#include "hedgerow/nested/pfa.hpp"

namespace hedgerow {
namespace {

template <class Rule>
std::vector<Id> starts_by_state(const std::vector<Rule>& rules, Id states) {
  std::vector<Id> starts(std::size_t{states} + 1, 0);
  for (const Rule& rule : rules) ++starts[rule.from + 1];
  std::partial_sum(starts.begin(), starts.end(), starts.begin());
  return starts;
}

// Rules mostly come grouped by state, where this is linear.
template <class Rule>
void sort_rules(std::vector<Rule>& rules, Id states) {
  if (!std::is_sorted(rules.begin(), rules.end())) {
    std::vector<Id> next = starts_by_state(rules, states);
    std::vector<Rule> grouped(rules.size());
    for (const Rule& rule : rules) grouped[next[rule.from]++] = rule;
    for (Id state = 0; state < states; ++state) {
      std::sort(grouped.begin() + (state == 0 ? 0 : next[state - 1]),
                grouped.begin() + next[state]);
    }
    rules = std::move(grouped);
  }
  rules.erase(std::unique(rules.begin(), rules.end()), rules.end());
}

template <class Rule>
void adopt(std::vector<Rule>& rules, std::vector<Id>& alphabet, const Nwa::Parts& parts) {
  require_named(alphabet, parts.labels, "label");
  std::vector<bool> listed(parts.labels.size(), false);
  for (const Id label : alphabet) listed[label] = true;
  for (const Rule& rule : rules) {
    require_named(rule.from, parts.states, "state");
    require_named(rule.to, parts.states, "state");
    require_named(rule.label, parts.labels, "label");
    if (!listed[rule.label]) alphabet.push_back(rule.label);
    listed[rule.label] = true;
  }
  sort_unique(alphabet);
  sort_rules(rules, parts.states.size());
}

void adopt(std::vector<Id>& marked, const Names& states) {
  require_named(marked, states, "state");
  sort_unique(marked);
}

Selection checked(Selection selection, const Names& states) {
  for (const auto& tuple : selection) {
    if (tuple.empty() || tuple.size() != selection.front().size()) {
      throw Error("the tuples of a selection must have one length, and at least one state");
    }
    require_named(tuple, states, "state");
  }
  sort_unique(selection);
  return selection;
}

Nwa::Parts for_trees(Nwa::Parts parts) {
  if (!parts.internals.empty()) throw Error("an STA has no internal rules");
  for (const ReturnRule& rule : parts.returns) {
    if (rule.pop == kNone) throw Error("an STA never closes a node on the empty stack");
  }
  parts.call_labels = parts.return_labels = all_ids(parts.labels.size());
  parts.internal_labels.clear();
  return parts;
}

template <class Rule>
std::span<const Rule> stretch(const std::vector<Rule>& rules, const std::vector<Id>& starts,
                              Id state) {
  return {rules.data() + starts[state], rules.data() + starts[state + 1]};
}

}  // namespace

struct Nwa::Data {
  Parts parts;
  std::vector<bool> is_final;
  std::vector<Id> call_starts;
  std::vector<Id> internal_starts;
  std::vector<Id> return_starts;
};

Nwa::Nwa(Parts parts) {
  adopt(parts.initial, parts.states);
  adopt(parts.final, parts.states);
  adopt(parts.calls, parts.call_labels, parts);
  adopt(parts.internals, parts.internal_labels, parts);
  adopt(parts.returns, parts.return_labels, parts);
  for (const CallRule& rule : parts.calls) require_named(rule.push, parts.stack, "stack symbol");
  for (const ReturnRule& rule : parts.returns) {
    if (rule.pop != kNone) require_named(rule.pop, parts.stack, "stack symbol");
  }
  auto data = std::make_shared<Data>();
  const Id states = parts.states.size();
  data->is_final.assign(states, false);
  for (const Id state : parts.final) data->is_final[state] = true;
  data->call_starts = starts_by_state(parts.calls, states);
  data->internal_starts = starts_by_state(parts.internals, states);
  data->return_starts = starts_by_state(parts.returns, states);
  data->parts = std::move(parts);
  data_ = std::move(data);
}

const Nwa::Parts& Nwa::parts() const {
  return data_->parts;
}

bool Nwa::is_final(Id state) const {
  return data_->is_final[state];
}

std::span<const CallRule> Nwa::calls_from(Id state) const {
  return stretch(data_->parts.calls, data_->call_starts, state);
}

std::span<const InternalRule> Nwa::internals_from(Id state) const {
  return stretch(data_->parts.internals, data_->internal_starts, state);
}

std::span<const ReturnRule> Nwa::returns_from(Id state) const {
  return stretch(data_->parts.returns, data_->return_starts, state);
}

Sta::Sta(Nwa::Parts parts, Selection selection)
    : rules_(for_trees(std::move(parts))),
      selection_(checked(std::move(selection), rules_.parts().states)) {}

Pfa::Pfa(Parts parts, Selection selection)
    : selection_(checked(std::move(selection), parts.states)) {
  adopt(parts.initial, parts.states);
  adopt(parts.final, parts.states);
  for (const DownRule& rule : parts.downs) {
    require_named(std::array{rule.from, rule.to}, parts.states, "state");
    require_named(rule.label, parts.labels, "label");
  }
  for (const UpRule& rule : parts.ups) {
    require_named(rule.from, parts.states, "state");
    require_named(rule.label, parts.labels, "label");
    require_named(rule.node_state, parts.node_states, "node state");
  }
  for (const SideRule& rule : parts.sides) {
    require_named(std::array{rule.from, rule.to}, parts.states, "state");
    require_named(rule.node_state, parts.node_states, "node state");
  }
  sort_unique(parts.downs);
  sort_unique(parts.ups);
  sort_unique(parts.sides);
  parts_ = std::make_shared<const Parts>(std::move(parts));
}

}  // namespace hedgerow
