#pragma once

#include "logic/formulas/formula.hpp"

namespace hedgerow::logic {

struct Model {
  /// For the formula's free variables.
  Assignment assignment;
  /// Whether it is proved that no model needs a tree with fewer nodes.
  bool is_smallest = true;
};

}  // namespace hedgerow::logic
