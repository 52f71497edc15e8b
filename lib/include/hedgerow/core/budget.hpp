#pragma once

#include <atomic>
#include <chrono>
#include <cstdint>
#include <functional>
#include <optional>

#include "hedgerow/core/error.hpp"

namespace hedgerow {

struct Limits {
  /// Wall time since the budget was made.
  std::optional<double> seconds;
  /// States, or pairs and sets of them, that one step of an operation builds or visits.
  std::optional<std::uint64_t> states;
  /// Resident memory of the process. The default is three quarters of what the machine offers.
  std::optional<std::uint64_t> memory_bytes;
};

struct Progress {
  const char* task;
  std::uint64_t states;
  double seconds;
};

/// What an operation may spend. It throws LimitReached from inside the operation.
/// One thread uses a budget at a time; `cancel` and `exceeded` may be called from any.
class Budget {
 public:
  /// Starts the clock. Limits are checked as work is counted, so one may be passed by a little.
  explicit Budget(Limits limits = {});

  /// `report` is called about ten times a second while work goes on. It may throw or cancel.
  void on_progress(std::function<void(const Progress&)> report) { report_ = std::move(report); }
  /// Safe in a signal handler.
  void cancel() noexcept { cancelled_.store(true, std::memory_order_relaxed); }
  /// The limit of time or memory that has been passed, or the cancellation, if any.
  [[nodiscard]] std::optional<LimitReached> exceeded() const;

  /// For algorithms: names the step that starts now. `task` must outlive the budget.
  void begin(const char* task) {
    task_ = task;
    states_.store(0, std::memory_order_relaxed);
  }
  /// For algorithms: counts `work` elementary steps.
  void tick(std::uint64_t work = 1) {
    work_ += work;
    if (work_ >= next_poll_) poll();
  }
  /// For algorithms: the current step now holds `states` states.
  void reached(std::uint64_t states) {
    states_.store(states, std::memory_order_relaxed);
    if (states > max_states_) throw stopped_by(Limit::States);
    tick();
  }
  /// All steps counted so far: a measure of effort that is the same on every run.
  [[nodiscard]] std::uint64_t work() const { return work_; }

 private:
  void poll();
  [[nodiscard]] double elapsed() const;
  [[nodiscard]] LimitReached stopped_by(Limit limit) const;

  Limits limits_;
  std::uint64_t max_states_;
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
  std::function<void(const Progress&)> report_;
  std::atomic<bool> cancelled_ = false;
  std::atomic<const char*> task_ = "starting";
  std::atomic<std::uint64_t> states_ = 0;
  std::uint64_t work_ = 0;
  std::uint64_t next_poll_ = 0;
  double next_memory_check_ = 0;
  double next_report_ = 0;
};

}  // namespace hedgerow
