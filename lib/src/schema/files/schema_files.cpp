#include "schema/files/schema_files.hpp"

#include <fmt/core.h>

#include "xml/events/uri.hpp"

namespace hedgerow::schema {
namespace {

bool is_schema_file(const std::string& path) {
  std::error_code error;
  const std::filesystem::path real = std::filesystem::canonical(path, error);
  return !error && std::filesystem::is_regular_file(real, error) &&
         (real.extension() == ".xsd" || real.extension() == ".rng" || real.extension() == ".rnc");
}

}  // namespace

SchemaFiles::SchemaFiles(const XmlOptions& options, NamedBy named_by, Budget& budget)
    : options_(options), named_by_(named_by), budget_(budget), access_(options_, budget) {
  // These two are about documents.
  options_.schema = nullptr;
  options_.xinclude = false;
}

SchemaFile SchemaFiles::take(Bytes& bytes) {
  if (++files_ > kMostFiles) {
    throw LimitReached(Limit::Size, fmt::format("{}: the schema has more than {} files",
                                                bytes.name(), kMostFiles));
  }
  if (files_ == 1) allow_beside(bytes.path());
  SchemaFile file{bytes.name(), bytes.path(), {}};
  for (auto block = bytes.take(1 << 20); !block.empty(); block = bytes.take(1 << 20)) {
    file.bytes += block;
    size_ += block.size();
    if (size_ > kLargestSchema) {
      throw LimitReached(Limit::Size, fmt::format("{}: the schema has more than {} MiB",
                                                  bytes.name(), kLargestSchema >> 20));
    }
  }
  return file;
}

std::string SchemaFiles::locate(std::string_view reference, const std::string& base,
                                const Location& from) {
  const bool is_relative = !reference.starts_with('/') && reference.find(':') == std::string::npos;
  if (named_by_ == NamedBy::User && is_relative) {
    const std::optional<std::string> path = xml::path_of(xml::resolved(reference, base));
    if (path && is_schema_file(*path)) {
      if (options_.on_file) options_.on_file(*path);
      return *path;
    }
  }
  return access_.locate({{}, std::string(reference), base}, from);
}

SchemaFile SchemaFiles::read(const std::string& path) {
  Bytes bytes(path);
  return take(bytes);
}

}  // namespace hedgerow::schema
