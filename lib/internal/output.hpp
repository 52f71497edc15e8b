// Writing results so that no file is lost. The paths "" and "-" are standard output.
#pragma once

#include <functional>
#include <ostream>
#include <string>
#include <system_error>
#include <utility>
#include <vector>

#include "hedgerow/core/error.hpp"

namespace hedgerow {

/// The system has refused to write a file.
class OutputFailed : public Error {
 public:
  /// `file` becomes the location, and `code` words the cause.
  OutputFailed(std::string file, std::error_code code)
      : Error("cannot write it: " + code.message(), {}, {std::move(file), 0, 0, {}}), code_(code) {}

  /// The reason that the system gave.
  [[nodiscard]] std::error_code code() const { return code_; }

 private:
  std::error_code code_;
};

/// Throws Error if `path` cannot be written, or if that would replace a database, the journal of
/// one, or one of the files `kept`, under whatever name. In `kept`, "-" is standard input.
void require_writable(const std::string& path, const std::vector<std::string>& kept = {});

/// Calls `write` on a stream to `path`. A file must pass `require_writable`, and is replaced whole
/// or not at all; it keeps its owner, its permissions and the symbolic links to it. A pipe, a
/// device or an open descriptor such as /dev/stderr is written as it stands. That cannot be taken
/// back, so `on_commit` is called before the first byte. Throws Error if writing fails.
void write_output(const std::string& path, const std::function<void(std::ostream&)>& write,
                  const std::function<void()>& on_commit = {});

/// Removes the drafts that are being written. For a process that is about to be ended.
void discard_unfinished_output();

}  // namespace hedgerow
