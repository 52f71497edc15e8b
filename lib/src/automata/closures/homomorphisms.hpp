// Images and preimages of ranked languages under tree homomorphisms.
#pragma once

#include "automata/closures/equations.hpp"

namespace hedgerow::closures {

/// Throws Error if an equation copies a variable.
Built image_of(const Ta& ta, const Equations& equations, Budget& budget);

Built preimage_of(const Ta& ta, const Equations& equations, Budget& budget);

}  // namespace hedgerow::closures
