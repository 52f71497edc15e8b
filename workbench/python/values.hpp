#pragma once

#include "binding.hpp"

namespace hedgerow::python {

/// A Tree if the text is a term, and otherwise a plain string.
py::object input_value(const std::string& text);

/// Adds the parts of automata, copying and pickling to the classes that are bound already.
void bind_values(py::module_& module);

}  // namespace hedgerow::python
