#include "unused_options.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "hints.hpp"
#include "internal/requests/automata.hpp"

namespace hedgerow::driver {

std::vector<std::string> unused_options(const Options& options, const Usage& usage) {
  std::vector<std::string> warnings;
  const auto unused = [&](const char* name, bool is_unused, const std::string& why) {
    if (is_unused && options.given.contains(name))
      warnings.push_back(fmt::format("{} has no effect{}", name, why));
  };
  unused("--encoding", !usage.text_file, ", since no text file is read");
  unused("--allow-path", !usage.document && !usage.schema,
         ", since no XML document or schema is read");
  unused("--root", !usage.root,
         usage.schema ? ", since the result does not depend on the schema's root"
                      : " without a schema as an operand or after --schema");
  unused("--schema", !usage.document && !usage.root, ", since no XML document is read");
  unused("--xinclude", !usage.document, ", since no XML document is read");
  unused("--plane", options.drawing.empty(), " without --draw");
  unused("--no-caption", options.command != "draw" && options.drawing.empty(), " without --draw");
  for (const char* name : {"--table", "--graph", "--around"})
    unused(name, options.input_file || options.input_text, " on the picture of a run");
  unused("--around", options.around.empty(), ", since it names no state");
  unused("--json", options.command == "draw" && !options.output.empty(),
         " on a picture that -o names");
  // A schema's sample may well be an SVG or HTML document.
  if (!options.automata.empty() && options.command != "draw" && options.command != "sample" &&
      is_picture_name(options.output)) {
    const bool draws = own_options(options.command).find("--draw") != std::string::npos;
    warnings.push_back(fmt::format("-o writes text to {}, not a picture; for a picture, use {}",
                                   options.output, draws ? "--draw" : "hedgerow draw"));
  }
  if (options.command == "random") {
    const auto ignored = requests::random_options_ignored_by(options.kind);
    unused("--tests", !ignored.tests.empty(), ignored.tests);
    unused("--relation", !ignored.tests.empty(), ignored.tests);
    unused("--symbols", !ignored.symbols.empty(), ignored.symbols);
  }
  const auto mentioned = [&](const std::string& text) {
    return std::any_of(options.queries.begin(), options.queries.end(),
                       [&](const auto& query) { return query.find(text) != std::string::npos; });
  };
  for (const auto& [prefix, uri] : options.bindings.namespaces) {
    if (!mentioned(prefix + ":"))
      warnings.push_back(
          fmt::format("--ns {0} has no effect, since the query has no {0}:", prefix));
  }
  for (const auto& [name, text] : options.bindings.variables) {
    if (!mentioned("$" + name))
      warnings.push_back(fmt::format("--var {0} has no effect, since the query has no ${0}", name));
  }
  return warnings;
}

}  // namespace hedgerow::driver
