// An input in the form that a picture needs: unfolded, as a tree, or as its events.
#pragma once

#include <functional>
#include <optional>
#include <string>

#include "hedgerow/core/input.hpp"

namespace hedgerow {

/// The tree with no sharing, its nodes in postorder. Throws LimitReached if that is too large.
Tree unfolded(const Tree& tree);

/// The word with no parts. Throws LimitReached if that is too long.
NestedWord unfolded(const NestedWord& word);

/// The opening and closing events of `tree`. Shared subtrees become parts.
NestedWord events_of(const Tree& tree);

/// Why `word` is not the events of a tree, or nothing if it is.
std::optional<std::string> why_not_a_tree(const NestedWord& word);

/// `input` as a tree. Throws Error if it is none.
Tree as_tree(const Input& input);

/// `<a`, `a` or `a>`.
std::string letter_text(Sort sort, std::string_view label);

/// Visits the unfolded tree in document order, with `open` before a node's children and `close`
/// after them.
void for_each_event(const Tree& tree, const std::function<void(Id)>& open,
                    const std::function<void(Id)>& close);

}  // namespace hedgerow
