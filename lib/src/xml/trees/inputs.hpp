#pragma once

#include "hedgerow/xml/trees.hpp"

namespace hedgerow {

/// `read_input`, with text that is not XML read as `parse_input_for` does.
Input read_input_for(const Automaton& reader, const XmlSource& source, const XmlOptions& options,
                     Budget& budget);

}  // namespace hedgerow
