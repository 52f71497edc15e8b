#pragma once

#include <cstring>
#include <ostream>
#include <string>
#include <vector>

#include "hedgerow/core/error.hpp"
#include "hedgerow/core/names.hpp"

namespace hedgerow {

/// Writes many small pieces of text to a stream, in large blocks. It takes no budget: a result that
/// has been computed is written to its end.
class Printer {
 public:
  explicit Printer(std::ostream& out) : out_(out), block_(1 << 16, 0) {}

  template <class... Pieces>
  void operator()(const Pieces&... pieces) {
    (put(pieces), ...);
  }

  void flush() {
    out_.write(block_.data(), static_cast<std::streamsize>(used_));
    used_ = 0;
    if (!out_) throw Error("the output cannot be written");
  }

 private:
  void put(std::string_view piece) {
    if (piece.size() > block_.size() - used_) {
      flush();
      if (piece.size() > block_.size()) block_.resize(piece.size());
    }
    if (!piece.empty()) std::memcpy(block_.data() + used_, piece.data(), piece.size());
    used_ += piece.size();
  }

  std::ostream& out_;
  std::string block_;
  std::size_t used_ = 0;
};

/// Each of `names`, as `spell` writes it.
template <class Spell>
std::vector<std::string> spelled(const Names& names, Spell spell) {
  std::vector<std::string> result;
  result.reserve(names.size());
  for (Id id = 0; id < names.size(); ++id) result.push_back(spell(names[id]));
  return result;
}

}  // namespace hedgerow
