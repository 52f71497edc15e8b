// Automata in files. docs/specs.md describes the formats.
#pragma once

#include <iosfwd>
#include <string>
#include <vector>

#include "hedgerow/core/budget.hpp"
#include "hedgerow/operations/automaton.hpp"

namespace hedgerow {

struct Example {
  /// An input, as `parse_input` takes it.
  std::string text;
  bool accept = true;
  /// Its line in the spec, or 0.
  std::size_t line = 0;
};

struct Spec {
  Automaton automaton;
  std::string name{};
  std::string description{};
  std::vector<Example> examples{};
  /// What the reader had to assume.
  std::vector<std::string> warnings{};
};

struct ReadOptions {
  /// For text that is not Unicode: a name that iconv knows, such as "windows-1252".
  std::string encoding;
};

/// Reads a file, `FILE.ats:NAME`, or standard input for "-". The format is told from the content.
Spec load_spec(const std::string& operand, const ReadOptions& options, Budget& budget);

/// The same for bytes in memory. Messages call them `file`.
Spec parse_spec(std::string bytes, const std::string& file, const ReadOptions& options,
                Budget& budget);

/// `FILE:NAME` for each automaton of a file that has several, and otherwise `operand` itself.
std::vector<std::string> operands_in(const std::string& operand, const ReadOptions& options);

enum class Format { Json, Ats, Timbuk };

/// "json", "ats" or "timbuk". Throws Error for another name.
Format format_named(std::string_view name);

/// Writes `spec`, and gives a warning for anything that the format cannot hold.
/// Throws Error, before it writes, if the format does not take this kind.
std::vector<std::string> write_spec(const Spec& spec, Format format, std::ostream& out,
                                    Budget& budget);

}  // namespace hedgerow
