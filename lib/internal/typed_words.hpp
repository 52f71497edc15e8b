// Nested words as people type them, which takes the alphabet of the automaton that is to read them.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "hedgerow/formats/input.hpp"

namespace hedgerow {

/// Reads what `parse_input` reads, with two more spellings of a nested word.
/// - `⟨a` and `a⟩` are `<a` and `a>`, unless `reader` has a label that is spelled so.
/// - If `reader` is an NWA whose three alphabets are disjoint, a letter without a bracket is a call
///   or a return where the alphabet says so. It stays internal in a named part, and in quotes that
///   it does not need.
Input parse_input_for(const Automaton& reader, std::string text, const std::string& file,
                      Budget& budget);

/// `load_batch`, with each line read as `parse_input_for` does.
std::vector<BatchLine> load_batch_for(const Automaton& reader, const std::string& path,
                                      const ReadOptions& options, Budget& budget);

/// Text that `parse_input_for` reads back as `input` for each of `readers`. The exception is a word
/// with neither calls nor returns, which only an NWA can read.
std::string to_text_for(std::span<const Automaton> readers, const Input& input);

}  // namespace hedgerow
