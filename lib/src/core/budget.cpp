#include "hedgerow/core/budget.hpp"

#include <fmt/core.h>

#include <limits>

#include "core/system.hpp"

namespace hedgerow {
namespace {

constexpr std::uint64_t kWorkBetweenPolls = 4096;
constexpr double kSecondsBetweenMemoryChecks = 0.005;
constexpr double kSecondsBetweenReports = 0.1;
constexpr double kMebibyte = 1024.0 * 1024.0;

// Stopping here gives "unknown" where the kernel would kill the process.
std::uint64_t default_memory_limit() {
  static const std::uint64_t limit = available_bytes() / 4 * 3;
  return limit;
}

}  // namespace

Budget::Budget(Limits limits)
    : limits_(limits),
      max_states_(limits.states.value_or(std::numeric_limits<std::uint64_t>::max())),
      next_memory_check_(limits.memory_bytes ? 0 : kSecondsBetweenReports),
      next_report_(kSecondsBetweenReports) {}

double Budget::elapsed() const {
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count();
}

std::optional<LimitReached> Budget::exceeded() const {
  if (cancelled_.load(std::memory_order_relaxed)) return stopped_by(Limit::Cancelled);
  if (limits_.seconds && elapsed() > *limits_.seconds) return stopped_by(Limit::Time);
  if (resident_bytes() > limits_.memory_bytes.value_or(default_memory_limit())) {
    return stopped_by(Limit::Memory);
  }
  return std::nullopt;
}

void Budget::poll() {
  next_poll_ = work_ + kWorkBetweenPolls;
  const double now = elapsed();
  if (report_ && now >= next_report_) {
    next_report_ = now + kSecondsBetweenReports;
    report_({task_, states_, now});
  }
  if (cancelled_.load(std::memory_order_relaxed) || (limits_.seconds && now > *limits_.seconds) ||
      now >= next_memory_check_) {
    next_memory_check_ = now + kSecondsBetweenMemoryChecks;
    if (const auto stop = exceeded()) throw LimitReached(*stop);
  }
}

LimitReached Budget::stopped_by(Limit limit) const {
  std::string cause = "interrupted";
  if (limit == Limit::Time) {
    cause = fmt::format("the time limit of {:g} s was reached", limits_.seconds.value_or(0));
  } else if (limit == Limit::States) {
    cause = fmt::format("the limit of {} states was reached", max_states_);
  } else if (limit == Limit::Memory) {
    const std::uint64_t bytes = limits_.memory_bytes.value_or(default_memory_limit());
    cause = fmt::format("the memory limit of {:.0f} MiB was reached",
                        static_cast<double>(bytes) / kMebibyte);
  }
  return {limit, fmt::format("{} while {} ({} states, {:.0f} MiB, {:.1f} s)", cause, task_.load(),
                             states_.load(), static_cast<double>(resident_bytes()) / kMebibyte,
                             elapsed())};
}

}  // namespace hedgerow
