// Tells the format of a file from its content, and hands it to that format's reader or writer.
#include "hedgerow/formats/spec.hpp"

#include <sys/stat.h>

#include <algorithm>
#include <array>
#include <sstream>

#include "automata/operations/bit_vectors.hpp"
#include "core/text.hpp"
#include "formats/ats.hpp"
#include "formats/json_spec.hpp"
#include "formats/timbuk.hpp"
#include "formats/vtf.hpp"
#include "hedgerow/operations/constructions.hpp"

namespace hedgerow {
namespace {

bool is_file(const std::string& path) {
  struct stat status {};
  return path == "-" || stat(path.c_str(), &status) == 0;
}

// A path that exists wins over reading it as FILE:NAME.
std::pair<std::string, std::string> path_and_name(const std::string& operand) {
  const std::size_t colon = operand.rfind(':');
  if (colon == std::string::npos || is_file(operand) || !is_file(operand.substr(0, colon))) {
    return {operand, {}};
  }
  return {operand.substr(0, colon), operand.substr(colon + 1)};
}

// VTF stands for .mata too, which extends it.
enum class Syntax { Json, Ats, Timbuk, Vtf };

Syntax syntax_of(const Source& source) {
  const std::size_t start = source.skip_blank(0);
  const std::string_view text = source.text().substr(start);
  if (text.empty()) {
    throw Error("it is empty", R"(a spec starts with {"kind": …)", {source.file(), 0, 0, {}});
  }
  if (text[0] == '{' || text[0] == '[') return Syntax::Json;
  if (looks_like_vtf(text)) return Syntax::Vtf;
  if (looks_like_timbuk(text)) return Syntax::Timbuk;
  if (looks_like_ats(text)) return Syntax::Ats;
  // Something stands before a JSON object, and the JSON reader can say what.
  if (text.find("\"kind\"") != std::string_view::npos) return Syntax::Json;
  source.fail(start, "this is not an automaton in a known format",
              "expected a JSON spec, a Timbuk, VTF or .mata file, an .ats script or a schema");
}

// Latin-1 in comments is the habit of these files. Only in names does the guess matter.
void warn_of_guessed_names(Spec& spec) {
  std::ostringstream text;
  write_json_spec(spec, text);
  const std::string written = std::move(text).str();
  if (character_count(written) == written.size()) return;
  spec.warnings.emplace_back(
      "the file is not UTF-8, and its names were read as Latin-1; --encoding names another");
}

Spec read(Source source, const std::string& name, Budget& budget) {
  budget.begin("reading");
  const Syntax syntax = syntax_of(source);
  if (syntax == Syntax::Json && !name.empty()) {
    throw Error("only an .ats file, or a Timbuk, VTF or .mata file, has automata to choose by name",
                "leave out :" + name, {source.file(), 0, 0, {}});
  }
  const bool guessed = syntax != Syntax::Json && source.fall_back_to_latin1();
  Spec spec = syntax == Syntax::Json  ? read_json_spec(source, budget)
              : syntax == Syntax::Ats ? read_ats(source, name, budget)
              : syntax == Syntax::Vtf ? read_vtf(source, name, budget)
                                      : read_timbuk(source, name, budget);
  // Sets of bit vectors that were written by hand may overlap.
  if (syntax != Syntax::Vtf) spec.automaton = over_minterms(spec.automaton, budget);
  if (guessed) warn_of_guessed_names(spec);
  return spec;
}

}  // namespace

Spec load_spec(const std::string& operand, const ReadOptions& options, Budget& budget) {
  const auto [path, name] = path_and_name(operand);
  return read(Source(read_bytes(path), display_name(path), options.encoding), name, budget);
}

Spec parse_spec(std::string bytes, const std::string& file, const ReadOptions& options,
                Budget& budget) {
  return read(Source(std::move(bytes), file, options.encoding), {}, budget);
}

std::vector<std::string> operands_in(const std::string& operand, const ReadOptions& options) {
  struct stat status {};
  // A pipe can be read only once.
  if (stat(operand.c_str(), &status) != 0 || !S_ISREG(status.st_mode)) return {operand};
  Source source(read_bytes(operand), operand, options.encoding);
  if (source.text().substr(source.skip_blank(0)).starts_with('<') ||
      syntax_of(source) == Syntax::Json)
    return {operand};
  source.fall_back_to_latin1();
  const Syntax syntax = syntax_of(source);
  std::vector<std::string> names = syntax == Syntax::Ats   ? ats_names(source)
                                   : syntax == Syntax::Vtf ? vtf_names(source)
                                                           : timbuk_names(source);
  if (names.size() < 2) return {operand};
  for (std::string& name : names) name.insert(0, operand + ":");
  return names;
}

Format format_named(std::string_view name) {
  constexpr std::array<std::string_view, 3> kNames{"json", "ats", "timbuk"};
  const auto* found = std::find(kNames.begin(), kNames.end(), name);
  if (found == kNames.end()) throw Error("there is no format " + quote(name), one_of(name, kNames));
  return static_cast<Format>(found - kNames.begin());
}

std::vector<std::string> write_spec(const Spec& spec, Format format, std::ostream& out,
                                    Budget& budget) {
  if (format == Format::Json || format == Format::CompactJson) {
    write_json_spec(spec, out, format == Format::CompactJson);
    return {};
  }
  if (format == Format::Timbuk) {
    Built trees = convert(spec.automaton, Kind::Ta, budget);
    write_timbuk(std::get<Ta>(trees.automaton), spec.name, out, trees.warnings);
    return trees.warnings;
  }
  Built words = convert(spec.automaton, Kind::Nwa, budget);
  write_ats(std::get<Nwa>(words.automaton), spec.name, out, budget, words.warnings);
  return words.warnings;
}

}  // namespace hedgerow
