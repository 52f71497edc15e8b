#include "xml/events/uri.hpp"

#include <charconv>
#include <filesystem>

#include "xml/events/characters.hpp"

namespace hedgerow::xml {
namespace {

// The length of "http:" and the like, or 0.
std::size_t scheme_length(std::string_view uri) {
  const std::size_t colon = uri.find(':');
  return colon < uri.find('/') && is_name(uri.substr(0, colon)) ? colon + 1 : 0;
}

// The length of the scheme and the host together.
std::size_t origin_length(std::string_view uri) {
  const std::size_t scheme = scheme_length(uri);
  if (!uri.substr(scheme).starts_with("//")) return scheme;
  return std::min(uri.find('/', scheme + 2), uri.size());
}

}  // namespace

std::string uri_of(const std::string& path) {
  std::string uri = "file://";
  for (const char c : std::filesystem::absolute(path.empty() ? "-" : path).string())
    uri.append(c == '%' ? "%25" : std::string_view(&c, 1));
  return uri;
}

std::optional<std::string> path_of(std::string_view uri) {
  const std::size_t length = origin_length(uri);
  const std::string origin = in_capitals(uri.substr(0, length));
  if (uri.size() == length ||
      (!origin.empty() && origin != "FILE:" && origin != "FILE://" && origin != "FILE://LOCALHOST"))
    return std::nullopt;
  return std::filesystem::absolute(unescaped(uri.substr(length))).lexically_normal().string();
}

std::string resolved(std::string_view reference, std::string_view base) {
  if (reference.empty()) return std::string(base);
  const std::size_t kept = scheme_length(reference) > 0  ? 0
                           : reference.starts_with("//") ? scheme_length(base)
                           : reference.starts_with('/')  ? origin_length(base)
                                                         : base.rfind('/') + 1;
  return std::string(base.substr(0, kept)).append(reference);
}

std::string unescaped(std::string_view uri) {
  std::string text;
  for (std::size_t at = 0; at < uri.size(); ++at) {
    unsigned char byte = 0;
    const char* digits = uri.data() + at + 1;
    // A zero byte would cut a path short.
    const bool is_escape = uri[at] == '%' && at + 2 < uri.size() &&
                           std::from_chars(digits, digits + 2, byte, 16).ptr == digits + 2 &&
                           byte != 0;
    text += is_escape ? static_cast<char>(byte) : uri[at];
    at += is_escape ? 2 : 0;
  }
  return text;
}

}  // namespace hedgerow::xml
