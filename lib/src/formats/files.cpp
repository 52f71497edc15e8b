#include "formats/files.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <charconv>
#include <fstream>

namespace hedgerow::files {

bool is_database(const std::string& path) {
  constexpr std::string_view kMagic = "SQLite format 3";
  std::error_code ignored;
  if (!std::filesystem::is_regular_file(path, ignored)) return false;
  std::string start(kMagic.size(), ' ');
  std::ifstream(path, std::ios::binary)
      .read(start.data(), static_cast<std::streamsize>(start.size()));
  return start == kMagic;
}

Destination destination_of(const std::string& path, std::error_code& error) {
  namespace fs = std::filesystem;
  constexpr int kMostLinks = 40;
  fs::path at = fs::absolute(path, error);
  for (int links = 0; !error && links <= kMostLinks; ++links) {
    const fs::path folder = fs::canonical(at.parent_path(), error);
    if (error) break;
    const std::string name = at.filename().string();
    at = folder / name;
    if (folder == "/dev/fd" ||
        (folder.string().starts_with("/proc/") && folder.filename() == "fd")) {
      std::error_code ignored;
      int number = 0;
      const auto [end, fault] = std::from_chars(name.data(), name.data() + name.size(), number);
      const bool own = folder == "/dev/fd" || folder == fs::canonical("/proc/self/fd", ignored);
      if (own && fault == std::errc() && *end == 0) return {at, true, number};
      return {at, true};
    }
    if (std::error_code ignored; !fs::is_symlink(at, ignored)) return {at};
    at = folder / fs::read_symlink(at, error);
  }
  if (!error) error = std::make_error_code(std::errc::too_many_symbolic_link_levels);
  return {at};
}

bool is_same_file(const std::string& path, const std::string& other) {
  if (other.empty()) return false;
  struct stat first {};
  struct stat second {};
  if (stat(path.c_str(), &first) == 0) {
    return (other == "-" ? fstat(STDIN_FILENO, &second) : stat(other.c_str(), &second)) == 0 &&
           S_ISREG(first.st_mode) && first.st_dev == second.st_dev && first.st_ino == second.st_ino;
  }
  std::error_code ignored;
  return other != "-" && destination_of(path, ignored).path == destination_of(other, ignored).path;
}

void sync_folder_of(const std::filesystem::path& file) {
  const int folder =
      ::open(std::filesystem::absolute(file).parent_path().c_str(), O_RDONLY | O_CLOEXEC);
  if (folder < 0) return;
  fsync(folder);
  close(folder);
}

}  // namespace hedgerow::files
