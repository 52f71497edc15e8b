#include "core/system.hpp"

#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <fstream>
#include <limits>
#include <sstream>
#include <vector>

namespace hedgerow {
namespace {

constexpr std::uint64_t kNoMemoryLimit = std::numeric_limits<std::uint64_t>::max();

struct CgroupMount {
  bool is_version_2;
  /// The group that the folder shows. In a container it need not be the topmost.
  std::string group;
  std::string folder;
};

bool lists_memory(const std::string& controllers) {
  return ("," + controllers + ",").find(",memory,") != std::string::npos;
}

std::vector<CgroupMount> cgroup_mounts(const std::string& root) {
  std::vector<CgroupMount> mounts{{true, "/", "/sys/fs/cgroup"},
                                  {false, "/", "/sys/fs/cgroup/memory"}};
  std::ifstream table(root + "/proc/self/mountinfo");
  // A line is: id parent device group folder options… - type source controllers
  for (std::string line; std::getline(table, line);) {
    const std::size_t dash = line.find(" - cgroup");
    if (dash == std::string::npos) continue;
    CgroupMount mount{};
    std::string skipped;
    std::string type;
    std::string controllers;
    std::istringstream(line) >> skipped >> skipped >> skipped >> mount.group >> mount.folder;
    std::istringstream(line.substr(dash)) >> skipped >> type >> skipped >> controllers;
    mount.is_version_2 = type == "cgroup2";
    if (mount.is_version_2 || lists_memory(controllers)) mounts.push_back(std::move(mount));
  }
  return mounts;
}

std::string own_cgroup(const std::string& root, bool version_2) {
  std::ifstream table(root + "/proc/self/cgroup");
  // A line is id:controllers:group, and version 2 lists no controllers.
  for (std::string id, controllers, group; std::getline(table, id, ':') &&
                                           std::getline(table, controllers, ':') &&
                                           std::getline(table, group);) {
    if (version_2 ? controllers.empty() : lists_memory(controllers)) return group;
  }
  return "/";
}

std::uint64_t memory_limit_in(const std::string& folder, bool version_2) {
  std::uint64_t limit = 0;
  if (!(std::ifstream(folder + (version_2 ? "/memory.max" : "/memory.limit_in_bytes")) >> limit))
    return kNoMemoryLimit;
  if (version_2) return limit;
  // Version 1 also tells the limit of the groups above, which a container cannot see.
  std::ifstream statistics(folder + "/memory.stat");
  std::uint64_t value = 0;
  for (std::string key; statistics >> key >> value;) {
    if (key == "hierarchical_memory_limit") return std::min(limit, value);
  }
  return limit;
}

std::uint64_t page_size() {
  return static_cast<std::uint64_t>(sysconf(_SC_PAGESIZE));
}

}  // namespace

std::uint64_t resident_bytes() {
  std::uint64_t mapped = 0;
  std::uint64_t resident = 0;
  if (std::ifstream("/proc/self/statm") >> mapped >> resident) return resident * page_size();
  rusage usage{};
  getrusage(RUSAGE_SELF, &usage);
#ifdef __APPLE__
  return static_cast<std::uint64_t>(usage.ru_maxrss);
#else
  return static_cast<std::uint64_t>(usage.ru_maxrss) * 1024;
#endif
}

std::uint64_t available_bytes() {
  const std::uint64_t machine = static_cast<std::uint64_t>(sysconf(_SC_PHYS_PAGES)) * page_size();
  return std::min(machine, cgroup_memory_limit());
}

std::uint64_t cgroup_memory_limit(const std::string& root) {
  std::uint64_t least = kNoMemoryLimit;
  for (const CgroupMount& mount : cgroup_mounts(root)) {
    std::string group = own_cgroup(root, mount.is_version_2);
    if (mount.group != "/") {
      if (!(group + "/").starts_with(mount.group + "/")) continue;
      group.erase(0, mount.group.size());
    }
    const std::string top = root + mount.folder;
    for (;; group.erase(group.rfind('/'))) {
      least = std::min(least, memory_limit_in(top + group, mount.is_version_2));
      if (!group.starts_with('/')) break;
    }
  }
  return least;
}

}  // namespace hedgerow
