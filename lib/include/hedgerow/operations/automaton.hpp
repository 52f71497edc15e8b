#pragma once

#include <optional>
#include <string_view>
#include <variant>

#include "hedgerow/nested/nwa.hpp"
#include "hedgerow/nested/pfa.hpp"
#include "hedgerow/nested/sta.hpp"
#include "hedgerow/ranked/ta.hpp"
#include "hedgerow/vtam/vtam.hpp"

namespace hedgerow {

/// An automaton of any kind. Copies are cheap.
using Automaton = std::variant<Sta, Pfa, Nwa, Ta, Vtam>;

/// In the order of Automaton's alternatives.
enum class Kind { Sta, Pfa, Nwa, Ta, Vtam };

/// The alternative that `automaton` holds.
inline Kind kind_of(const Automaton& automaton) {
  return static_cast<Kind>(automaton.index());
}

/// The kind's name in a spec, such as "sta". The view stays valid.
std::string_view kind_name(Kind kind);

/// The inverse of `kind_name`. Throws Error for any other name, with a hint for one such as "vpa".
Kind kind_named(std::string_view name);

}  // namespace hedgerow
