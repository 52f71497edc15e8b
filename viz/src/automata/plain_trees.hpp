// Trees with no run on them.
#pragma once

#include <functional>
#include <map>

#include "hedgerow/core/input.hpp"
#include "scene.hpp"

namespace hedgerow::viz {

/// The tree with some nodes marked. `marks` has the tags of each, with a space before every tag, by
/// its number in document order.
Scene marked_tree_scene(const Tree& tree, const std::map<Id, std::string>& marks);

/// A shared tree as it is stored, with numbered arrows to the children. `describe(node)` gives the
/// node's attributes.
Scene shared_tree_scene(const Tree& tree, const std::function<Attributes(Id)>& describe, Id top);

/// An input that is too large to unfold.
Scene shared_input_scene(const Input& input);

}  // namespace hedgerow::viz
