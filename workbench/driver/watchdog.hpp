#pragma once

#include <condition_variable>
#include <functional>
#include <mutex>
#include <thread>

#include "hedgerow/core/budget.hpp"

namespace hedgerow::driver {

/// Watches over a running command. It shows progress on a terminal, and turns Ctrl-C into a
/// cancellation. Code that cannot look at the budget, such as Graphviz or a read from a pipe, gets
/// half a second past a limit; then `give_up` is called, and its result ends the process.
class Watchdog {
 public:
  Watchdog(Budget& budget, std::function<int(const LimitReached&)> give_up);
  Watchdog(const Watchdog&) = delete;
  Watchdog& operator=(const Watchdog&) = delete;
  ~Watchdog();

  /// Clears the progress line, so that something else can be printed.
  void clear_progress();
  /// From now on only Ctrl-C ends the command: its output has begun.
  void lift_limits();

 private:
  void poll_limits();
  void show(const Progress& progress);

  Budget& budget_;
  std::function<int(const LimitReached&)> give_up_;
  std::mutex mutex_;
  std::condition_variable wake_;
  bool finished_ = false;
  bool lifted_ = false;
  std::atomic<bool> progress_shown_ = false;
  std::thread thread_;
};

}  // namespace hedgerow::driver
