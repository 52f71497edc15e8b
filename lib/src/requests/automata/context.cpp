#include "internal/requests/context.hpp"

#include <utility>

namespace hedgerow::requests {

void Context::warn(const std::string& message) {
  constexpr std::size_t kMostKept = 1000;
  const std::lock_guard lock(mutex_);
  if (warnings_.size() < kMostKept) warnings_.push_back(message);
  if (on_message) on_message(Message::Warning, message);
}

void Context::warn(const std::vector<std::string>& messages) {
  for (const std::string& message : messages) warn(message);
}

void Context::hint(const std::string& message) const {
  if (on_message) on_message(Message::Hint, message);
}

void Context::note(const std::string& message) const {
  if (on_message) on_message(Message::Note, message);
}

void Context::warn_unused(const std::string& option, const std::string& why) {
  warn(settings.option_prefix + option + " has no effect" + why);
}

std::vector<std::string> Context::take_warnings() {
  const std::lock_guard lock(mutex_);
  return std::exchange(warnings_, {});
}

}  // namespace hedgerow::requests
