#pragma once

#include <optional>
#include <set>
#include <string>
#include <vector>

#include "hedgerow/automata/random_options.hpp"
#include "hedgerow/automata/results.hpp"
#include "hedgerow/core/budget.hpp"
#include "hedgerow/formats/spec.hpp"
#include "hedgerow/store/store.hpp"
#include "internal/requests/report.hpp"

namespace hedgerow::driver {

using requests::Outcome;

struct Invocation;

/// What the command line says.
struct Options {
  /// Its name in the table of commands.
  std::string_view command;
  Outcome (*function)(Invocation&) = nullptr;
  /// Whether the command answers a question, and so prints "unknown" at a limit.
  bool asks = false;
  /// The options that were written out, by their names in the table of commands.
  std::set<std::string> given;
  std::vector<std::string> automata;
  std::optional<std::string> input_file;
  std::optional<std::string> input_text;
  std::optional<std::string> batch_file;
  std::string output;
  std::string drawing;
  /// The file that --proof writes, and the one that verify reads.
  std::optional<std::string> proof;
  std::string proof_to_verify;
  std::string around;
  bool table = false;
  bool graph = false;
  bool no_caption = false;
  std::string target;
  std::string kind;
  std::string state;
  bool json = false;
  bool trace = false;
  bool time = false;
  Limits limits;
  ReadOptions reading;
  RandomOptions random;
  bool compact = false;
  /// For list, count and sample.
  std::optional<std::uint64_t> first;
  std::uint64_t size = 0;
  /// For the closures.
  std::vector<std::string> maps;
  bool inverse = false;
  std::string at;
  std::string alphabet;
  std::string via;

  std::vector<std::string> documents;
  std::vector<std::string> queries;
  std::vector<std::string> allowed_paths;
  std::string schema;
  std::string root;
  std::vector<std::string> ignored_attributes;
  std::map<std::string, std::string> mapped_namespaces;
  std::string element;
  std::string store;
  bool well_formed = false;
  bool xinclude = false;
  bool values = false;
  bool paths = false;
  bool numbers = false;
  bool plane = false;
  bool from_element = false;
  bool stream = false;
  Bindings bindings;
  QueryOptions querying;
  Place place = Place::Into;
  LTreeShape shape;
  TuningGoal tuning;
};

/// Gives nothing when it has dealt with the call itself, as for --help. Throws Error for a wrong
/// call.
std::optional<Options> parse_command_line(int argc, const char* const* argv);

}  // namespace hedgerow::driver
