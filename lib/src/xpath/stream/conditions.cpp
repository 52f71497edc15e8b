#include "xpath/stream/conditions.hpp"

namespace hedgerow::xpath::stream {

Condition Circuit::open() {
  if (unused_.empty()) {
    if (unused_.capacity() <= gates_.size()) unused_.reserve(2 * gates_.size() + 1);
    return {&gates_.emplace_back(Gate{this}), false};
  }
  Gate* gate = unused_.back();
  unused_.pop_back();
  gate->value = Truth::Unknown;
  gate->is_open = true;
  gate->undecided_inputs = 0;
  return {gate, false};
}

void Circuit::release_if_unused(Gate& gate) noexcept {
  if (gate.holders > 0 || !gate.listeners.empty() || gate.gain[0] + gate.gain[1] > 0) return;
  ++gate.generation;
  unused_.push_back(&gate);
}

// Whether anything still depends on the listener. If not, its gate is released.
bool Circuit::is_heard(const Gate::Listener& listener, int depth) {
  Gate& gate = *listener.gate;
  if (gate.generation != listener.generation || gate.value != Truth::Unknown) return false;
  if (gate.holders > 0 || depth == 0) return true;
  while (!gate.listeners.empty() && !is_heard(gate.listeners.back(), depth - 1))
    gate.listeners.pop_back();
  release_if_unused(gate);
  return gate.generation == listener.generation;
}

void Circuit::add(const Condition& gate, const Condition& input) {
  if (gate.truth() != Truth::Unknown || input.truth() == Truth::No) return;
  if (input.truth() == Truth::Yes) return decide(*gate.gate_, Truth::Yes);
  // A gate that stays undecided for long would otherwise collect listeners that have lost interest.
  auto& listeners = input.gate_->listeners;
  if (constexpr int kLookedAt = 16;
      listeners.size() >= kLookedAt && listeners.size() == listeners.capacity()) {
    std::erase_if(listeners, [&](const Gate::Listener& it) { return !is_heard(it, kLookedAt); });
    listeners.reserve(2 * listeners.size());
  }
  listeners.push_back({gate.gate_, gate.gate_->generation, input.negated_});
  ++gate.gate_->undecided_inputs;
}

void Circuit::seal(const Condition& gate) {
  gate.gate_->is_open = false;
  if (is_fresh(gate)) decide(*gate.gate_, Truth::No);
}

void Circuit::decide(Gate& gate, Truth value) {
  gate.value = value;
  decided_.push_back(&gate);
  while (!decided_.empty()) {
    Gate& input = *decided_.back();
    decided_.pop_back();
    const bool holds = input.value == Truth::Yes;
    total_ += std::exchange(input.gain, {})[holds ? 1 : 0];
    for (const auto& [next, generation, negated] : input.listeners) {
      if (next->generation != generation || next->value != Truth::Unknown) continue;
      if (holds == negated && (--next->undecided_inputs > 0 || next->is_open)) continue;
      next->value = truth_of(holds != negated);
      decided_.push_back(next);
    }
    input.listeners.clear();
    release_if_unused(input);
  }
}

Condition Circuit::either(const Condition& a, const Condition& b) {
  if (a.truth() == Truth::Yes || b.truth() == Truth::No) return a;
  if (b.truth() == Truth::Yes || a.truth() == Truth::No) return b;
  if (a.gate_ == b.gate_) return a.negated_ == b.negated_ ? a : Condition(true);
  Condition gate = open();
  add(gate, a);
  add(gate, b);
  seal(gate);
  return gate;
}

void Circuit::count_if(const Condition& condition) {
  if (condition.truth() == Truth::Yes) ++total_;
  if (condition.truth() == Truth::Unknown) ++condition.gate_->gain[condition.negated_ ? 0 : 1];
}

}  // namespace hedgerow::xpath::stream
