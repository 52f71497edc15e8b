// All that the core asks of the operating system.
#pragma once

#include <cstdint>
#include <string>

namespace hedgerow {

/// The memory that the process holds now, or where that is not known, the most that it has held.
std::uint64_t resident_bytes();

/// The memory that the machine has, or the less that the process's control groups allow.
std::uint64_t available_bytes();

/// The least limit on the process's group and those above it, in version 1 or 2, or the largest
/// number if there is none. `root` is the folder that holds proc and sys.
std::uint64_t cgroup_memory_limit(const std::string& root = {});

}  // namespace hedgerow
