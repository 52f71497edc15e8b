// A short cut past libxml2, whose events alone take as long as the rest of a query. It reads only
// the commonest content: UTF-8, with no entities but the predefined ones. It never reports a fault.
// It gives up at anything else, and then libxml2 starts over and has the last word.
#pragma once

#include "xml/bytes.hpp"
#include "xml/events.hpp"

namespace hedgerow::xml {

/// Whether `handler` has had the whole document's elements, text, comments and instructions.
/// If not, what it has had is worthless. `document` stays unread either way.
bool scan(const Bytes& document, const XmlOptions& options, Handler& handler, Budget& budget);

}  // namespace hedgerow::xml
