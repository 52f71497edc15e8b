#include "hedgerow/operations/automaton.hpp"

#include <array>

#include "core/text.hpp"
#include "hedgerow/core/error.hpp"

namespace hedgerow {
namespace {

constexpr std::array<std::string_view, std::variant_size_v<Automaton>> kKindNames{
    "sta", "pfa", "nwa", "ta", "vtam"};

}  // namespace

std::string_view kind_name(Kind kind) {
  return kKindNames.at(static_cast<std::size_t>(kind));
}

Kind kind_named(std::string_view name) {
  for (std::size_t kind = 0; kind < kKindNames.size(); ++kind) {
    if (kKindNames[kind] == name) return static_cast<Kind>(kind);
  }
  throw Error("there is no kind " + quote(name), one_of(name, kKindNames));
}

}  // namespace hedgerow
