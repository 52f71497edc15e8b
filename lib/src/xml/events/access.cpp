#include "xml/events/access.hpp"

#include <algorithm>

#include "xml/events/uri.hpp"

namespace hedgerow::xml {
namespace {

namespace fs = std::filesystem;

bool is_below(const fs::path& file, const std::vector<fs::path>& folders) {
  return std::any_of(folders.begin(), folders.end(), [&](const fs::path& folder) {
    return std::mismatch(folder.begin(), folder.end(), file.begin(), file.end()).first ==
           folder.end();
  });
}

bool is_file(const fs::path& path) {
  std::error_code ignored;
  return fs::is_regular_file(path, ignored);
}

}  // namespace

Access::Access(const XmlOptions& options, Budget& budget)
    : options_(options), catalogs_(options, budget) {
  for (const std::string& folder : options.allowed_paths) {
    std::error_code error;
    folders_.push_back(fs::canonical(folder, error));
    if (error) {
      throw Error("--allow-path " + folder + ": " + error.message(),
                  "name a folder that exists, or leave the option out");
    }
  }
}

void Access::allow_beside(const std::string& file) {
  if (!file.empty()) folders_.push_back(fs::weakly_canonical(fs::path(file).parent_path()));
}

void Access::allow_beside_schema(const std::string& file) {
  allow_beside(file);
  if (is_below(file, {"/usr/share", "/usr/local/share"}))
    catalogued_.push_back(fs::path(file).parent_path());
}

bool Access::allows(const fs::path& file) const {
  std::error_code error;
  const fs::path real = fs::weakly_canonical(file, error);
  return is_below(file, catalogued_) || (!error && is_below(real, folders_));
}

std::string Access::locate(const ExternalId& id, const Location& from, bool schema_can_replace) {
  std::string path = find(id, from, schema_can_replace);
  if (options_.on_file) options_.on_file(path);
  return path;
}

std::string Access::find(const ExternalId& id, const Location& from, bool schema_can_replace) {
  const std::string uri = resolved(id.system_id, id.base);
  const auto file = path_of(uri);
  if (file && allows(*file) && is_file(*file)) return *file;
  if (const auto listed = uses_catalogs_ ? catalogs_.find(id) : std::nullopt) {
    const fs::path folder = fs::path(*listed).parent_path();
    if (!is_below(folder, catalogued_)) catalogued_.push_back(folder);
    return *listed;
  }
  const std::string or_schema =
      schema_can_replace ? "; or give a copy of the DTD with --schema" : "";
  if (!file) {
    throw Error(
        uri + " is not a local file and is in no XML catalog, and the network is never used",
        "list a copy in an XML catalog, and name that in XML_CATALOG_FILES" + or_schema, from);
  }
  if (!is_file(*file)) {
    throw Error("there is no file " + *file,
                id.system_id.find('\\') != std::string::npos
                    ? "write the path with / in place of \\" + or_schema
                    : "put it there, or correct its name" + or_schema,
                from);
  }
  std::error_code ignored;
  throw Error(*file + " is outside the folders that may be read",
              "to allow it, add --allow-path " +
                  fs::weakly_canonical(*file, ignored).parent_path().string(),
              from);
}

}  // namespace hedgerow::xml
