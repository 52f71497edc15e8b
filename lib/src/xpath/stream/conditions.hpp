// Truth values that the rest of the document will settle, as a circuit of "or" gates. A gate tells
// the gates that listen to it when it is decided, so all that wait for one fact share its work.
#pragma once

#include <array>
#include <cstdint>
#include <deque>
#include <utility>
#include <vector>

namespace hedgerow::xpath::stream {

enum class Truth : std::uint8_t { No, Yes, Unknown };

inline Truth truth_of(bool value) {
  return value ? Truth::Yes : Truth::No;
}

class Circuit;

struct Gate {
  struct Listener {
    Gate* gate;
    /// Gates are used again, so this tells whether it is still the same one.
    std::uint64_t generation;
    bool negated;
  };

  Circuit* circuit = nullptr;
  Truth value = Truth::Unknown;
  /// Whether more inputs may come.
  bool is_open = true;
  std::uint64_t undecided_inputs = 0;
  std::uint64_t holders = 0;
  std::uint64_t generation = 0;
  /// What the circuit's total gains if the value is No, and if it is Yes.
  std::array<std::uint64_t, 2> gain{};
  std::vector<Listener> listeners{};
};

/// A constant, or a gate or its negation. It must not outlive its circuit.
class Condition {
 public:
  explicit Condition(bool value = false) : negated_(value) {}
  Condition(const Condition& other) : Condition(other.gate_, other.negated_) {}
  Condition(Condition&& other) noexcept
      : gate_(std::exchange(other.gate_, nullptr)), negated_(other.negated_) {}
  Condition& operator=(Condition other) noexcept {
    std::swap(gate_, other.gate_);
    negated_ = other.negated_;
    return *this;
  }
  ~Condition();

  [[nodiscard]] Truth truth() const {
    if (gate_ == nullptr) return truth_of(negated_);
    if (gate_->value == Truth::Unknown) return Truth::Unknown;
    return truth_of((gate_->value == Truth::Yes) != negated_);
  }
  Condition operator!() const { return {gate_, !negated_}; }

 private:
  friend class Circuit;
  Condition(Gate* gate, bool negated) : gate_(gate), negated_(negated) {
    if (gate_ != nullptr) ++gate_->holders;
  }

  Gate* gate_ = nullptr;
  bool negated_;
};

class Circuit {
 public:
  /// A gate that is true once one of its inputs is, and false once it is sealed and all are false.
  Condition open();
  /// These three take what `open` gave.
  void add(const Condition& gate, const Condition& input);
  void seal(const Condition& gate);
  /// Whether only inputs that are yet to be added can decide it.
  static bool is_fresh(const Condition& gate) {
    return gate.truth() == Truth::Unknown && gate.gate_->undecided_inputs == 0;
  }

  Condition either(const Condition& a, const Condition& b);
  Condition both(const Condition& a, const Condition& b) {
    if (a.truth() == Truth::Yes) return b;
    return !either(!a, !b);
  }

  /// Adds one to the total, if and when `condition` holds.
  void count_if(const Condition& condition);
  [[nodiscard]] std::uint64_t total() const { return total_; }

 private:
  friend class Condition;
  void decide(Gate& gate, Truth value);
  void release_if_unused(Gate& gate) noexcept;
  bool is_heard(const Gate::Listener& listener, int depth);

  std::deque<Gate> gates_;
  // It has room for all gates.
  std::vector<Gate*> unused_;
  std::vector<Gate*> decided_;
  std::uint64_t total_ = 0;
};

inline Condition::~Condition() {
  if (gate_ != nullptr && --gate_->holders == 0) gate_->circuit->release_if_unused(*gate_);
}

}  // namespace hedgerow::xpath::stream
