#include "schema/validate/identifiers.hpp"

#include <fmt/core.h>

#include "core/text.hpp"

namespace hedgerow::xml {

void Identifiers::define(std::string_view name) {
  const Id id = names_.add(name);
  if (id == all_.size()) {
    all_.emplace_back();
  } else if (all_[id].defined) {
    return log_.report(
        fmt::format("the ID {} is already used on line {}", quote(name), all_[id].place.line));
  }
  all_[id] = {true, places_.here(log_, false)};
}

void Identifiers::refer_to(std::string_view name) {
  if (names_.add(name) == all_.size()) all_.push_back({false, places_.here(log_, true)});
}

void Identifiers::report_dangling() {
  for (Id id = 0; id < all_.size(); ++id) {
    if (all_[id].defined) continue;
    log_.add(places_.problem_at(
        all_[id].place, fmt::format("the IDREF {} is the ID of no element", quote(names_[id]))));
  }
}

}  // namespace hedgerow::xml
