// The parameters that several commands share, and the means to write others.
#pragma once

#include "command_table.hpp"

namespace hedgerow::driver {

using Count = Parameter::Count;
using Text = const std::string&;

template <auto Member>
void set(Options& options, Text text) {
  options.*Member = text;
}

template <auto Member>
void append(Options& options, Text text) {
  (options.*Member).push_back(text);
}

template <auto Member>
void enable(Options& options, Text /*unused*/) {
  options.*Member = true;
}

Parameter operand(const char* name, Count count = Count::One);
Parameter query(const char* name);
Parameter document(const char* name = "DOC",
                   const char* help = "An XML document, or - for standard input",
                   Count count = Count::One);
Parameter store();
Parameter input_file();
Parameter input_text(
    const char* help = "The input itself: a tree a(b, c), a nested word <a b a>, or XML");
Parameter drawing(const char* help = "Draw the run or witness: .svg, .png, .pdf, .tex or .dot");
Parameter no_caption();
Parameter schema(const char* help = "Only documents that are valid under this schema count");
Parameter entity_schema();
Parameter xinclude();
Parameter compact();
Parameter namespaces();
Parameter variables();
Parameter partitions(const char* help);

}  // namespace hedgerow::driver
