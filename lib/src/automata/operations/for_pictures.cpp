// The functions of lib/internal that only pictures of automata call.
#include "core/trees.hpp"
#include "internal/inputs.hpp"

namespace hedgerow {

void for_each_event(const Tree& tree, const std::function<void(Id)>& open,
                    const std::function<void(Id)>& close) {
  const auto enter = [&](Id node) {
    open(node);
    return true;
  };
  walk(tree, tree.root(), enter, std::cref(close));
}

}  // namespace hedgerow
