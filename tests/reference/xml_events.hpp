// A document's events as one string, from our parser and from libxml2.
#pragma once

#include <functional>
#include <optional>
#include <string>

#include "formats/bytes.hpp"

namespace hedgerow::reference {

/// Hands out `text` in pieces of the sizes that `next_size` gives.
inline ByteReader in_pieces(std::string text, std::function<std::size_t()> next_size) {
  return [text = std::move(text), next_size = std::move(next_size), at = std::size_t{0}](
             char* out, std::size_t most) mutable {
    const std::size_t size = text.copy(out, std::min(most, next_size()), at);
    at += size;
    return size;
  };
}

/// All that a user can learn from validating `bytes`: each event with its place, each warning and
/// problem, or the error.
std::string all_that_is_said(Bytes& bytes, const std::string& allowed_folder = {});

/// The elements, attributes, text, comments and instructions, or nothing if it is not well-formed.
std::optional<std::string> our_content(const std::string& document);
std::optional<std::string> libxml2_content(const std::string& document);

}  // namespace hedgerow::reference
