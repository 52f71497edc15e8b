// What a request needs from its front end, beside its operands.
#pragma once

#include <chrono>
#include <functional>
#include <map>
#include <mutex>
#include <string>
#include <vector>

#include "hedgerow/core/budget.hpp"

namespace hedgerow::requests {

enum class Message {
  Warning,  ///< Something was skipped or assumed.
  Hint,     ///< A likely slip of the user's.
  Note      ///< A whole line about the work, which a front end without a log may drop.
};

struct Settings {
  /// Reports have their JSON. Text that would be long is then left out.
  bool json = false;
  /// Reports show the run or the derivation, step by step.
  bool trace = false;
  /// The picture will be drawn, so an input is kept and not streamed.
  bool picture = false;
  /// Where the picture goes, if the user has named a file.
  std::string picture_file{};
  /// How messages spell the front end's options, and its way to list a schema's errors.
  std::string option_prefix{};
  std::string check_command = "check";
  /// A spec that is written has its rules as strings.
  bool compact = false;
  /// What a comparison of two schemas sets aside, as in VersionMarks.
  std::vector<std::string> ignored_attributes{};
  std::map<std::string, std::string> mapped_namespaces{};
};

/// One request at work. Only `warn` may be called from a second thread.
class Context {
 public:
  using Clock = std::chrono::steady_clock;

  explicit Context(Budget& spending, Settings wanted = {})
      : budget(spending), settings(std::move(wanted)) {}

  Budget& budget;
  Settings settings;
  /// Hears of each message at once, since a warning often has the cause of a later error.
  std::function<void(Message, const std::string&)> on_message;
  /// Hears that a store has been changed for good, in words such as "the update was made".
  std::function<void(const std::string&)> on_commit;
  /// The time that `timed_reading` has taken.
  Clock::duration reading_time{};
  /// The documents of a request share one schema, whose errors are told once.
  bool schema_admitted = false;

  void warn(const std::string& message);
  void warn(const std::vector<std::string>& messages);
  void hint(const std::string& message) const;
  void note(const std::string& message) const;
  /// Warns that `option`, named without its prefix, has no effect. `why` ends the sentence.
  void warn_unused(const std::string& option, const std::string& why);
  /// The warnings since the last call, up to the first 1,000.
  std::vector<std::string> take_warnings();

  template <class Read>
  auto timed_reading(Read read) {
    const auto begin = Clock::now();
    auto result = read();
    reading_time += Clock::now() - begin;
    return result;
  }

 private:
  std::mutex mutex_;
  std::vector<std::string> warnings_;
};

}  // namespace hedgerow::requests
