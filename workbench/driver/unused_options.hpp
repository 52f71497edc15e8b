#pragma once

#include "options.hpp"

namespace hedgerow::driver {

/// What a command has read and used.
struct Usage {
  bool text_file = false;
  bool document = false;
  bool schema = false;
  bool root = false;
};

/// A warning for each option that was given and has had no effect.
std::vector<std::string> unused_options(const Options& options, const Usage& usage);

}  // namespace hedgerow::driver
