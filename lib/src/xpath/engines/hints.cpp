#include "xpath/engines/hints.hpp"

#include <fmt/core.h>

#include "core/text.hpp"

namespace hedgerow::xpath {
namespace {

std::string namespace_of(const xml::Nodes& nodes, const std::string& name) {
  std::string uri;
  for (const xml::NodeLabel& label : nodes.labels) {
    if (label.kind != xml::NodeKind::Element || label.local() != name) continue;
    if (label.uri.empty()) return {};
    uri = label.uri;
  }
  return uri;
}

}  // namespace

std::vector<std::string> namespace_hints(
    const Syntax& syntax, const std::function<std::string(const std::string&)>& namespace_of) {
  std::vector<std::string> hints;
  for_each_step(syntax.root, [&](const Step& step) {
    if (!hints.empty() || step.test.kind != NodeKind::Element || !step.test.local ||
        step.test.uri != "")
      return;
    const std::string& name = *step.test.local;
    if (const std::string uri = namespace_of(name); !uri.empty()) {
      hints.push_back(
          fmt::format("the elements {0} are in a namespace, so the plain name matches none; add "
                      "--ns n={1} and write n:{2}",
                      quote(name), uri, name));
    }
  });
  return hints;
}

std::vector<std::string> namespace_hints(const Syntax& syntax, const xml::Nodes& nodes) {
  if (!nodes.has_declarations) return {};
  return namespace_hints(syntax,
                         [&](const std::string& name) { return namespace_of(nodes, name); });
}

}  // namespace hedgerow::xpath
