// What a path names.
#pragma once

#include <array>
#include <filesystem>
#include <optional>
#include <string>

namespace hedgerow::files {

/// SQLite takes a file with a database's name and one of these endings for its own.
inline constexpr std::array<const char*, 3> kJournalEndings{"-journal", "-wal", "-shm"};

/// Whether the file starts as SQLite's do.
bool is_database(const std::string& path);

struct Destination {
  /// Absolute, and with no symbolic link in it. The file need not exist.
  std::filesystem::path path;
  /// Whether the path is that of an open file, as /dev/fd/3 is.
  bool is_open = false;
  /// Its descriptor, if this process has it.
  std::optional<int> descriptor{};
};

/// Follows links, even to a file that is missing. Sets `error` if the folder cannot be reached.
Destination destination_of(const std::string& path, std::error_code& error);

/// Whether both name one regular file, or would once it is made. `other` may be "-".
bool is_same_file(const std::string& path, const std::string& other);

/// Makes the file's name last through a power cut.
void sync_folder_of(const std::filesystem::path& file);

}  // namespace hedgerow::files
