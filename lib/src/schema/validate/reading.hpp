#pragma once

#include "hedgerow/xml/validate.hpp"
#include "xml/events/events.hpp"

namespace hedgerow::xml {

/// `read`, with a fault of well-formedness as the last problem of `result`.
void read_into(Validation& result, const XmlSource& document, ExternalDtd external,
               const XmlOptions& options, Handler& handler, Budget& budget);

}  // namespace hedgerow::xml
