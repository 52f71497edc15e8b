// OASIS XML Catalogs 1.1: local copies of what identifiers name. The catalogs are those in
// XML_CATALOG_FILES, or else /etc/xml/catalog, and each is read when it is first needed.
#pragma once

#include <map>
#include <optional>
#include <set>

#include "hedgerow/core/budget.hpp"
#include "hedgerow/xml/source.hpp"
#include "xml/events/entities.hpp"

namespace hedgerow::xml {

class Catalogs {
 public:
  /// What an entry maps.
  enum class Key : std::uint8_t { Public, System, Uri };
  enum class Match : std::uint8_t { Whole, Rewrite, Suffix, Delegate, Next };
  struct Entry {
    Key key;
    Match match;
    std::string pattern;
    /// An absolute URI.
    std::string target;
  };

  /// `options.warn` hears of catalogs that cannot be read.
  Catalogs(const XmlOptions& options, Budget& budget) : options_(options), budget_(budget) {}

  /// The absolute path of a file that exists. Any part of `id` may be empty.
  std::optional<std::string> find(const ExternalId& id);

 private:
  std::optional<std::string> find(Key key, const std::string& name);
  const std::vector<Entry>& entries_of(const std::string& uri);

  const XmlOptions& options_;
  Budget& budget_;
  std::map<std::string, std::vector<Entry>> read_;
};

}  // namespace hedgerow::xml
