// Packed files: gzip is read, and the others are known by their first bytes.
#pragma once

#include "formats/bytes.hpp"

namespace hedgerow {

inline bool is_gzip(std::string_view start) {
  return start.starts_with("\x1F\x8B");
}

/// Unpacks `start` and then what `rest` gives, which may be null. The reader throws Error for a
/// damaged file, and LimitReached for one that expands too far.
ByteReader gunzip(std::string start, ByteReader rest, const std::string& file);

/// Throws an Error that names the packing, if `start` begins a packed file.
void refuse_packed(std::string_view start, const std::string& file);

}  // namespace hedgerow
