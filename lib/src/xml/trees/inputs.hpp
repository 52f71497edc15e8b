#pragma once

#include "hedgerow/xml/trees.hpp"
#include "xml/trees/labels.hpp"

namespace hedgerow {

/// `read_input`, with text that is not XML read as `parse_input_for` does.
Input read_input_for(const Automaton& reader, const xml::Labelling& labelling,
                     const XmlSource& source, const XmlOptions& options, Budget& budget);

/// `run`, with the labels that `labelling` gives.
RunResult run_labelled(const Automaton& automaton, const xml::Labelling& labelling,
                       const XmlSource& source, const XmlOptions& options, Budget& budget);

/// The tree of a document that names no other file.
Input read_labelled(const xml::Labelling& labelling, const XmlSource& document, Budget& budget);

}  // namespace hedgerow
