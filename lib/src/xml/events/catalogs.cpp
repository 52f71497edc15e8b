#include "xml/events/catalogs.hpp"

#include <algorithm>
#include <cstdlib>
#include <filesystem>

#include "xml/events/characters.hpp"
#include "xml/events/events.hpp"
#include "xml/events/uri.hpp"

namespace hedgerow::xml {
namespace {

using Key = Catalogs::Key;
using Match = Catalogs::Match;

struct EntrySyntax {
  std::string_view element;
  Key key;
  Match match;
  std::string_view pattern;
  std::string_view target;
};

constexpr std::array<EntrySyntax, 11> kEntrySyntax{{
    {"public", Key::Public, Match::Whole, "publicId", "uri"},
    {"delegatePublic", Key::Public, Match::Delegate, "publicIdStartString", "catalog"},
    {"system", Key::System, Match::Whole, "systemId", "uri"},
    {"rewriteSystem", Key::System, Match::Rewrite, "systemIdStartString", "rewritePrefix"},
    {"systemSuffix", Key::System, Match::Suffix, "systemIdSuffix", "uri"},
    {"delegateSystem", Key::System, Match::Delegate, "systemIdStartString", "catalog"},
    {"uri", Key::Uri, Match::Whole, "name", "uri"},
    {"rewriteURI", Key::Uri, Match::Rewrite, "uriStartString", "rewritePrefix"},
    {"uriSuffix", Key::Uri, Match::Suffix, "uriSuffix", "uri"},
    {"delegateURI", Key::Uri, Match::Delegate, "uriStartString", "catalog"},
    {"nextCatalog", Key::Uri, Match::Next, "", "catalog"},
}};

// So that two spellings of one identifier are equal.
std::string normal_form(Key key, std::string_view name) {
  return key == Key::Public ? collapsed(name, " \t\r\n") : unescaped(name);
}

class CatalogReader final : public Handler {
 public:
  explicit CatalogReader(const std::string& uri) : bases_{uri} {}

  std::vector<Catalogs::Entry> entries;

 private:
  void open(Id name, std::span<const Attribute> attributes) override {
    const auto value = [&](std::string_view wanted) {
      return reading().value_of(wanted, attributes).value_or("");
    };
    bases_.push_back(resolved(value("xml:base"), bases_.back()));
    for (const auto& [element, key, match, pattern, target] : kEntrySyntax) {
      if (element != local_part_of(reading().names[name])) continue;
      entries.push_back(
          {key, match, normal_form(key, value(pattern)), resolved(value(target), bases_.back())});
    }
  }
  void close() override { bases_.pop_back(); }

  std::vector<std::string> bases_;
};

bool matches(const Catalogs::Entry& entry, Key key, std::string_view name) {
  if (entry.match == Match::Next) return true;
  if (entry.key != key) return false;
  if (entry.match == Match::Whole) return name == entry.pattern;
  if (entry.match == Match::Suffix) return name.ends_with(entry.pattern);
  // A rewrite rule would carry ".." out of its folder.
  return name.starts_with(entry.pattern) &&
         (entry.match != Match::Rewrite ||
          name.find("..", entry.pattern.size()) == std::string_view::npos);
}

// RFC 3151 writes a public identifier as a URN.
std::string unwrapped(const std::string& id) {
  constexpr std::string_view kScheme = "urn:publicid:";
  if (!id.starts_with(kScheme)) return id;
  std::string text;
  for (const char& c : std::string_view(id).substr(kScheme.size()))
    text += c == '+' ? " " : c == ':' ? "//" : c == ';' ? "::" : std::string_view(&c, 1);
  return unescaped(text);
}

std::vector<std::string> first_catalogs() {
  constexpr const char* kSystemCatalog = "/etc/xml/catalog";
  const char* listed = std::getenv("XML_CATALOG_FILES");
  std::error_code ignored;
  if (std::filesystem::exists(listed == nullptr ? kSystemCatalog : listed, ignored))
    return {uri_of(listed == nullptr ? kSystemCatalog : listed)};
  std::vector<std::string> uris;
  for (const std::string_view one : tokens_of(listed == nullptr ? "" : listed, " \t\r\n"))
    uris.push_back(resolved(one, uri_of({})));
  return uris;
}

}  // namespace

const std::vector<Catalogs::Entry>& Catalogs::entries_of(const std::string& uri) {
  const auto [place, is_new] = read_.try_emplace(uri);
  if (!is_new) return place->second;
  try {
    const auto path = path_of(uri);
    if (!path) throw Error(uri + " is not a local file, and the network is never used");
    Bytes bytes(*path);
    CatalogReader reader(uri);
    read(bytes, ExternalDtd::Ignored, {}, reader, budget_);
    place->second = std::move(reader.entries);
  } catch (const Error& error) {
    if (options_.warn) options_.warn(std::string("an XML catalog is skipped: ") + error.what());
  }
  return place->second;
}

std::optional<std::string> Catalogs::find(Key key, const std::string& name) {
  if (name.empty()) return std::nullopt;
  const std::string wanted = normal_form(key, name);
  std::vector<std::string> todo = first_catalogs();
  std::reverse(todo.begin(), todo.end());
  std::set<std::string> seen;
  while (!todo.empty()) {
    const std::string uri = std::move(todo.back());
    todo.pop_back();
    if (!seen.insert(path_of(uri).value_or(uri)).second) continue;
    std::vector<const Entry*> found;
    for (const Entry& entry : entries_of(uri)) {
      if (matches(entry, key, wanted)) found.push_back(&entry);
    }
    // In the order of Match, and then the longest pattern first.
    std::stable_sort(found.begin(), found.end(), [](const Entry* one, const Entry* other) {
      return std::pair(one->match, other->pattern.size()) <
             std::pair(other->match, one->pattern.size());
    });
    const auto place = static_cast<std::ptrdiff_t>(todo.size());
    for (const Entry* entry : found) {
      if (entry->match >= Match::Delegate) {
        todo.insert(todo.begin() + place, entry->target);
        continue;
      }
      auto path = path_of(entry->target);
      if (path && entry->match == Match::Rewrite) *path += wanted.substr(entry->pattern.size());
      std::error_code ignored;
      if (path && std::filesystem::is_regular_file(*path, ignored))
        return std::filesystem::path(*path).lexically_normal();
      if (options_.warn && entry->match == Match::Whole)
        options_.warn("an XML catalog maps " + name + " to " + entry->target +
                      ", which is no local file");
    }
  }
  return std::nullopt;
}

std::optional<std::string> Catalogs::find(const ExternalId& id) {
  const std::string absolute = id.system_id.empty() ? "" : resolved(id.system_id, id.base);
  const std::array<std::pair<Key, std::string>, 6> names{{{Key::System, id.system_id},
                                                          {Key::System, absolute},
                                                          {Key::Public, unwrapped(id.public_id)},
                                                          {Key::Public, unwrapped(id.system_id)},
                                                          {Key::Uri, id.system_id},
                                                          {Key::Uri, absolute}}};
  for (const auto& [key, name] : names) {
    if (auto path = find(key, name)) return path;
  }
  return std::nullopt;
}

}  // namespace hedgerow::xml
