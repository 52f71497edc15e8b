#include "xml/access.hpp"

#include <libxml/catalog.h>
#include <libxml/uri.h>
#include <libxml/xmlIO.h>

#include <algorithm>
#include <cstdio>

#include "xml/libxml.hpp"

namespace hedgerow::xml {
namespace {

namespace fs = std::filesystem;

std::string taken(xmlChar* text) {
  const std::unique_ptr<xmlChar, void (*)(void*)> owner(text, xmlFree);
  return std::string(view_of(text));
}

std::string unescaped(const std::string& uri) {
  return taken(reinterpret_cast<xmlChar*>(xmlURIUnescapeString(uri.c_str(), 0, nullptr)));
}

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

// A catalog may name further catalogs on the network, which libxml2 would fetch.
xmlParserInputBufferPtr open_local_catalog(const char* uri, xmlCharEncoding encoding) {
  const auto path = path_of(uri);
  std::FILE* file = path ? std::fopen(path->c_str(), "rb") : nullptr;
  if (file == nullptr) return nullptr;
  return xmlParserInputBufferCreateIO(
      [](void* from, char* out, int most) {
        return static_cast<int>(
            std::fread(out, 1, static_cast<std::size_t>(most), static_cast<std::FILE*>(from)));
      },
      [](void* from) { return std::fclose(static_cast<std::FILE*>(from)); }, file, encoding);
}

}  // namespace

std::string uri_of(const std::string& path) {
  return "file://" + taken(xmlURIEscapeStr(bytes_of(path), bytes_of("/")));
}

std::optional<std::string> path_of(const std::string& uri) {
  for (const std::string_view scheme : {"file://localhost/", "file:///", "file:/"}) {
    if (uri.starts_with(scheme)) return unescaped(uri.substr(scheme.size() - 1));
  }
  if (uri.empty() || uri.find(':') < uri.find('/')) return std::nullopt;
  return unescaped(uri);
}

std::string resolved(const std::string& system_id, const std::string& base) {
  const std::string escaped = taken(xmlURIEscapeStr(bytes_of(system_id), bytes_of("/:?#&=+,;%$")));
  std::string uri = taken(xmlBuildURI(bytes_of(escaped), bytes_of(base)));
  return uri.empty() ? escaped : uri;
}

std::optional<std::string> from_catalogs(const std::string& uri, const std::string& public_id) {
  // A catalog's rewrite rule would carry ".." out of its folder.
  const bool by_uri = !uri.empty() && unescaped(uri).find("..") == std::string::npos;
  if (!by_uri && public_id.empty()) return std::nullopt;
  xmlInitParser();
  const ErrorsTo silence(nullptr, [](void*, auto*) {});
  const auto usual = xmlParserInputBufferCreateFilenameDefault(open_local_catalog);
  std::string found = taken(xmlCatalogResolve(public_id.empty() ? nullptr : bytes_of(public_id),
                                              by_uri ? bytes_of(uri) : nullptr));
  if (found.empty() && by_uri) found = taken(xmlCatalogResolveURI(bytes_of(uri)));
  xmlParserInputBufferCreateFilenameDefault(usual);
  const auto path = path_of(found);
  if (!path || !is_file(*path)) return std::nullopt;
  return fs::absolute(*path).lexically_normal();
}

Access::Access(const std::vector<std::string>& allowed_folders) {
  for (const std::string& folder : allowed_folders) {
    std::error_code error;
    folders_.push_back(fs::canonical(folder, error));
    if (error) throw Error("--allow-path " + folder + ": " + error.message());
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

std::string Access::locate(const std::string& uri, const std::string& public_id,
                           const Location& from) {
  const auto local = path_of(uri);
  const fs::path file = local ? fs::absolute(*local).lexically_normal() : fs::path();
  if (local && allows(file) && is_file(file)) return file;
  if (const auto listed = from_catalogs(uri, public_id)) {
    catalogued_.push_back(fs::path(*listed).parent_path());
    return *listed;
  }
  if (!local) {
    throw Error(
        uri + " is not a local file and is in no XML catalog, and the network is never used",
        "install it with a catalog entry, or give a copy of the DTD with --schema", from);
  }
  if (!allows(file)) {
    std::error_code ignored;
    throw Error(file.string() + " is outside the folders that may be read",
                "to allow it, add --allow-path " +
                    fs::weakly_canonical(file, ignored).parent_path().string(),
                from);
  }
  throw Error("there is no file " + file.string(), "put it there, or give the DTD with --schema",
              from);
}

}  // namespace hedgerow::xml
