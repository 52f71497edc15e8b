#include "idle_options.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "commands.hpp"

namespace hedgerow::driver {

std::vector<std::string> idle_options(const Options& options, const Usage& usage) {
  std::vector<std::string> warnings;
  const auto idle = [&](const char* name, bool is_idle, const char* why) {
    if (is_idle && options.given.contains(name))
      warnings.push_back(fmt::format("{} has no effect{}", name, why));
  };
  idle("--encoding", !usage.text_file, ", since no text file is read");
  idle("--allow-path", !usage.document && !usage.dtd, ", since no XML document or DTD is read");
  idle("--root", !usage.root,
       usage.dtd ? ", since the result does not depend on the DTD's root"
                 : " without a DTD as an operand or after --schema");
  idle("--schema", !usage.document && !usage.root, ", since no XML document is read");
  idle("--xinclude", !usage.document, ", since no XML document is read");
  idle("--plane", options.drawing.empty(), " without --draw");
  idle("--json", options.command == draw_command && !options.output.empty(),
       " on a picture that -o names");
  if (options.command == random_command) {
    const Kind kind = kind_named(options.kind);
    idle("--tests", kind != Kind::Vtam, ", since only a vtam has tests");
    idle("--relation", kind != Kind::Vtam, ", since only a vtam has tests");
    idle("--symbols", kind == Kind::Ta, ", since a ta has no stack or memory");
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
