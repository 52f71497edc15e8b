#include "watchdog.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include <csignal>
#include <cstdio>

#include "internal/output.hpp"

namespace hedgerow::driver {
namespace {

std::atomic<Budget*> cancellable = nullptr;

void cancel(int /*signal*/) {
  if (Budget* budget = cancellable) budget->cancel();
}

}  // namespace

Watchdog::Watchdog(Budget& budget, std::function<int(const LimitReached&)> give_up)
    : budget_(budget), give_up_(std::move(give_up)), thread_([this] { poll_limits(); }) {
  cancellable = &budget;
  std::signal(SIGINT, cancel);
  std::signal(SIGTERM, cancel);
  std::signal(SIGXFSZ, SIG_IGN);  // a file size limit is then reported like a full disk
  if (isatty(STDERR_FILENO) != 0) {
    budget.on_progress([this](const Progress& progress) { show(progress); });
  }
}

Watchdog::~Watchdog() {
  {
    const std::lock_guard lock(mutex_);
    finished_ = true;
  }
  wake_.notify_one();
  thread_.join();
  cancellable = nullptr;
  budget_.on_progress(nullptr);
  clear_progress();
}

void Watchdog::show(const Progress& progress) {
  if (progress.seconds < 1) return;
  progress_shown_ = true;
  const std::string states =
      progress.states == 0 ? "" : fmt::format("{} states, ", progress.states);
  const std::string line =
      fmt::format("\r\033[K{}: {}{:.0f} s (Ctrl-C stops)", progress.task, states, progress.seconds);
  std::fputs(line.c_str(), stderr);
}

void Watchdog::clear_progress() {
  if (progress_shown_.exchange(false)) std::fputs("\r\033[K", stderr);
}

void Watchdog::lift_limits() {
  const std::lock_guard lock(mutex_);
  lifted_ = true;
}

void Watchdog::poll_limits() {
  constexpr auto kRound = std::chrono::milliseconds(50);
  constexpr int kRoundsOfGrace = 10;
  std::unique_lock lock(mutex_);
  for (int overdue = 0; !wake_.wait_for(lock, kRound, [this] { return finished_; });) {
    const auto stop = budget_.exceeded();
    if (!stop || (lifted_ && stop->limit() != Limit::Cancelled)) continue;
    // Memory that goes on growing cannot be waited for.
    overdue += stop->limit() == Limit::Memory ? kRoundsOfGrace / 2 : 1;
    if (overdue < kRoundsOfGrace) continue;
    clear_progress();
    discard_unfinished_output();
    _exit(give_up_(*stop));
  }
}

}  // namespace hedgerow::driver
