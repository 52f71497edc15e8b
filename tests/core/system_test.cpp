#include "core/system.hpp"

#include <gtest/gtest.h>
#include <unistd.h>

#include <filesystem>
#include <fstream>
#include <map>

namespace hedgerow {
namespace {

std::uint64_t limit_under(const std::map<std::string, std::string>& files) {
  const std::filesystem::path root = testing::TempDir() + "cgroup-" + std::to_string(getpid());
  for (const auto& [name, text] : files) {
    std::filesystem::create_directories((root / name).parent_path());
    std::ofstream(root / name) << text << '\n';
  }
  const std::uint64_t limit = cgroup_memory_limit(root.string());
  std::filesystem::remove_all(root);
  return limit;
}

TEST(Cgroup, Version2TakesTheLeastLimitAbove) {
  EXPECT_EQ(limit_under({}), UINT64_MAX);
  EXPECT_EQ(limit_under({{"sys/fs/cgroup/memory.max", "max"}}), UINT64_MAX);
  EXPECT_EQ(limit_under({{"sys/fs/cgroup/memory.max", "700"}}), 700);
  EXPECT_EQ(limit_under({{"proc/self/cgroup", "0::/a/b/c"},
                         {"sys/fs/cgroup/a/memory.max", "500"},
                         {"sys/fs/cgroup/a/b/memory.max", "900"},
                         {"sys/fs/cgroup/a/b/c/memory.max", "max"},
                         {"sys/fs/cgroup/a/other/memory.max", "1"}}),
            500);
}

TEST(Cgroup, Version1IsFoundWhereverItIsMounted) {
  EXPECT_EQ(limit_under({{"proc/self/cgroup", "5:cpu:/x\n4:memory:/docker/id\n0::/"},
                         {"sys/fs/cgroup/memory/memory.limit_in_bytes", "600"}}),
            600);
  EXPECT_EQ(limit_under({{"proc/self/cgroup", "4:cpu,memory:/docker/id/job"},
                         {"proc/self/mountinfo",
                          "9 8 0:3 /docker/id /groups rw shared:1 - cgroup none rw,cpu,memory"},
                         {"groups/memory.limit_in_bytes", "600"},
                         {"groups/job/memory.limit_in_bytes", "400"}}),
            400);
  EXPECT_EQ(
      limit_under({{"sys/fs/cgroup/memory/memory.limit_in_bytes", "9223372036854771712"},
                   {"sys/fs/cgroup/memory/memory.stat", "rss 1\nhierarchical_memory_limit 300"}}),
      300);
}

}  // namespace
}  // namespace hedgerow
