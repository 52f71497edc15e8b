// The memory that Linux's control groups allow this process.
#pragma once

#include <cstdint>
#include <string>

namespace hedgerow {

/// The least limit on the process's group and those above it, in version 1 or 2, or the largest
/// number if there is none. `root` is the folder that holds proc and sys.
std::uint64_t cgroup_memory_limit(const std::string& root = {});

}  // namespace hedgerow
