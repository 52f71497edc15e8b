#include "hedgerow/core/error.hpp"

#include <utility>

namespace hedgerow {
namespace {

std::string message(const std::string& cause, const std::string& hint, const Location& location) {
  std::string text = location.file;
  if (location.line != 0) text += ":" + std::to_string(location.line);
  if (location.column != 0) text += ":" + std::to_string(location.column);
  if (!text.empty()) text += ": ";
  text += cause;
  if (!hint.empty()) text += "; " + hint;
  if (!location.excerpt.empty()) text += "\n" + location.excerpt;
  return text;
}

}  // namespace

Error::Error(std::string cause, std::string hint, Location location)
    : std::runtime_error(message(cause, hint, location)),
      cause_(std::move(cause)),
      hint_(std::move(hint)),
      location_(std::move(location)) {}

}  // namespace hedgerow
