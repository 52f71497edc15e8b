#pragma once

#include <mutex>
#include <set>

#include "internal/requests/proofs.hpp"
#include "options.hpp"
#include "watchdog.hpp"

namespace hedgerow::driver {

/// Where a command's reports, pictures and messages go.
class Output {
 public:
  /// Listens to `context`, for as long as both live.
  Output(const Options& options, requests::Context& context, Watchdog& watchdog);
  Output(const Output&) = delete;
  Output& operator=(const Output&) = delete;

  /// Writes the picture if --draw asks for it, and adds the report to the result.
  Outcome print(const requests::Report& report);
  /// The same, and writes the proof where --proof says.
  Outcome print_with_proof(const requests::ProvedReport& report);
  /// Calls `print`.
  requests::ReportSink sink();
  /// For a request that goes on working while its reports are written, and so keeps its limits.
  Outcome stream(const std::function<Outcome(const requests::ReportSink&)>& request);
  /// Writes to `path`, or as DOT to standard output.
  void write_picture(const requests::Picture& picture, const std::string& path);
  /// Writes pairs of a path and a text, which take the place of the result.
  void write_files(const std::vector<std::pair<std::string, std::string>>& files);
  /// Writes what `print` has gathered.
  void finish();

  /// No output may replace this file, which an operand has pulled in. Any thread may call it.
  void protect(const std::string& path);
  [[nodiscard]] requests::Context::Clock::duration writing_time() const { return writing_time_; }

 private:
  void write(const std::string& path, const std::function<void(std::ostream&)>& fill);
  void require_unprotected(const std::string& path) const;
  [[nodiscard]] std::string lines_of(const requests::Report& report) const;

  const Options& options_;
  requests::Context& context_;
  Watchdog& watchdog_;
  std::mutex protected_mutex_;
  std::set<std::string> protected_;
  // What has been done to a store, which a later failure must mention.
  std::string committed_;
  std::string lines_;
  bool written_ = false;
  requests::Context::Clock::duration writing_time_{};
};

/// Writes a line to standard error, as far as that is possible.
void print_message(const std::string& message);

}  // namespace hedgerow::driver
