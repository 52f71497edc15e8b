#pragma once

#include <functional>
#include <ostream>
#include <string>

namespace hedgerow::driver {

/// Throws Error if `path` cannot be written, so that no work is done in vain.
void require_writable(const std::string& path);

/// Calls `write` on a stream to `path`, or to standard output for "" and "-". A regular file is
/// replaced whole or not at all. Anything else cannot be taken back, so `on_commit` is called
/// before its first byte. Throws Error if writing fails.
void write_output(const std::string& path, const std::function<void(std::ostream&)>& write,
                  const std::function<void()>& on_commit);

/// Removes the file that is being written, if any. For a process that is about to be ended.
void discard_unfinished_output();

}  // namespace hedgerow::driver
