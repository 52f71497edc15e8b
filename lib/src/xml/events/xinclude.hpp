// XInclude 1.0, as a filter between the parser and a handler.
#pragma once

#include "xml/events/events.hpp"

namespace hedgerow::xml {

inline constexpr std::string_view kXIncludeNamespace = "http://www.w3.org/2001/XInclude";

/// Gives `handler` the events of `document`, with those of each included file in its place. No
/// xml:base or xml:lang is added, since a DTD would have to declare them.
void read_with_inclusions(Bytes& document, Reading& reading, ExternalDtd external,
                          const XmlOptions& options, Handler& handler, Budget& budget);

}  // namespace hedgerow::xml
