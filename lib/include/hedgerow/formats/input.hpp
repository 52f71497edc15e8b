// Trees and nested words as text: `a(a(b), b)`, `$1 = f(a, a); g($1, $1)` and `<a b a>`.
#pragma once

#include <string>
#include <vector>

#include "hedgerow/core/results.hpp"
#include "hedgerow/formats/spec.hpp"

namespace hedgerow {

/// Reads a tree or a nested word, in linear time; named pieces stay shared. Where the text could be
/// either, `kind`, the kind of automaton that is to read it, decides. Throws Error with the line
/// and column of a mistake; messages call the text `file`.
Input parse_input(std::string text, Kind kind, const std::string& file, Budget& budget);

/// Reads one input as `parse_input` does, from a file, or from standard input for "-". Throws Error
/// also if the file cannot be read or decoded.
Input load_input(const std::string& path, Kind kind, const ReadOptions& options, Budget& budget);

struct BatchLine {
  std::size_t line;
  Input input;
};

/// Reads one input a line, and gives them all with their line numbers. A blank line is the empty
/// word for an NWA, and is skipped otherwise. Throws Error at the first line that has a mistake.
std::vector<BatchLine> load_batch(const std::string& path, Kind kind, const ReadOptions& options,
                                  Budget& budget);

/// Text that `parse_input` reads back. A tree of over 1,000 nodes, and a word of over 10,000
/// letters, names its repeated pieces.
std::string to_text(const Input& input);

/// The same, for an automaton of the kind `reader`: to an NWA a lone label is a letter, so a tree
/// of one node gets brackets.
std::string to_text(const Input& input, Kind reader);

/// The selected tuples in their order, with each node as a path of the form `/a/b[2]`. `selected`
/// must be an answer for `tree`. Throws Error for a node that the tree lacks.
std::vector<std::vector<std::string>> node_paths(const Tree& tree, const Selected& selected,
                                                 Budget& budget);

struct FailedExample {
  Example example;
  /// What should have happened, and what did.
  std::string outcome;
};

/// Runs each of the spec's examples, and gives in order those with the wrong verdict. Throws Error
/// for one that cannot be parsed; messages call the spec `file`.
std::vector<FailedExample> failed_examples(const Spec& spec, const std::string& file,
                                           Budget& budget);

}  // namespace hedgerow
