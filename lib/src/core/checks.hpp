#pragma once

#include <span>
#include <stdexcept>
#include <string>

#include "hedgerow/core/error.hpp"
#include "hedgerow/core/names.hpp"

namespace hedgerow {

/// For the constructors of automata, whose callers hand in raw ids.
inline void require_named(Id id, const Names& names, const char* what) {
  if (id >= names.size())
    throw Error(std::string(what) + " " + std::to_string(id) + " has no name");
}

inline void require_named(std::span<const Id> ids, const Names& names, const char* what) {
  for (const Id id : ids) require_named(id, names, what);
}

/// An assertion that stays in release builds, because no answer is better than a wrong one.
inline void ensure(bool holds, const char* claim) {
  if (!holds) throw std::logic_error(std::string("internal check failed: ") + claim);
}

}  // namespace hedgerow
