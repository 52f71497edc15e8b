// Automata in files. docs/specs.md describes the formats.
#pragma once

#include <iosfwd>
#include <memory>
#include <string>
#include <vector>

#include "hedgerow/automata/results.hpp"
#include "hedgerow/core/budget.hpp"
#include "hedgerow/operations/automaton.hpp"

namespace hedgerow {

namespace languages {
struct TreeFormula;
}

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
  /// For an STA or PFA that was written as a grammar: the least class that has it.
  std::optional<GrammarClass> grammar_class{};
  /// For an automaton that was written as a formula. Only the library looks inside.
  std::shared_ptr<const languages::TreeFormula> formula{};
};

struct ReadOptions {
  /// For text that is not Unicode: a name that iconv knows, such as "windows-1252".
  std::string encoding;
};

/// Reads a file, `FILE:NAME`, or standard input for "-". The format is told from the content,
/// and the whole file is held in memory. The examples are not run; see `failed_examples`. Throws
/// Error, with the place of the mistake, for a file that cannot be read or is no automaton.
Spec load_spec(const std::string& operand, const ReadOptions& options, Budget& budget);

/// The same for bytes in memory. Messages call them `file`.
Spec parse_spec(std::string bytes, const std::string& file, const ReadOptions& options,
                Budget& budget);

/// `FILE:NAME` for each automaton of a file that has several, and otherwise `operand` itself. It
/// reads a regular file, and may throw Error as `load_spec` does. A pipe is left unread.
std::vector<std::string> operands_in(const std::string& operand, const ReadOptions& options);

/// CompactJson has its rules as strings, and is a spec of version 2.
enum class Format { Json, Ats, Timbuk, CompactJson };

/// The format called "json", "ats" or "timbuk". Throws Error for another name.
Format format_named(std::string_view name);

/// Writes `spec`, and gives a warning for anything that the format cannot hold. JSON takes every
/// kind, .ats the nested kinds, and Timbuk a ta. Timbuk has no product form, so its text can be
/// exponential in the arity. Throws Error, before it writes, if the format does not take this kind.
/// The caller checks the state of `out`.
std::vector<std::string> write_spec(const Spec& spec, Format format, std::ostream& out,
                                    Budget& budget);

}  // namespace hedgerow
