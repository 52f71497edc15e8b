#include "xml/document/fragment.hpp"

#include "formats/source.hpp"
#include "xml/events/characters.hpp"
#include "xml/events/events.hpp"
#include "xml/events/sniffing.hpp"

namespace hedgerow::xml {
namespace {

Document children_of(const Nodes& nodes, Id top, bool shield) {
  NodesBuilder copy;
  for (Id node = top + 1; node < nodes.end[top]; ++node) {
    if (nodes.kind[node] == NodeKind::Text) {
      copy.text(nodes.value(node));
    } else if (nodes.kind[node] != NodeKind::Element) {
      copy.leaf(copy.label_for(nodes.label_of(node)), nodes.value(node));
    } else {
      copy.open(copy.label_for(nodes.label_of(node)));
      if (shield && nodes.parent[node] == top) {
        const std::vector<Id> own = nodes.declarations_at(node);
        if (std::none_of(own.begin(), own.end(), [&](Id declaration) {
              return nodes.label_of(declaration).name.empty();
            })) {
          copy.leaf(copy.label_for({NodeKind::Declaration}), "");
        }
      }
    }
    for (Id done = node; done != top && nodes.end[done] == node + 1; done = nodes.parent[done]) {
      if (nodes.kind[done] == NodeKind::Element) copy.close();
    }
  }
  return copy.finish();
}

Document read_content(Bytes& bytes, const XmlOptions& options, Budget& budget) {
  const std::string text = bytes.take_all();
  const std::string start = ascii_part(text);
  const bool has_prolog =
      starts_with_declaration(start) || after_misc(start).starts_with("<!DOCTYPE");
  // A file's last line end is not meant as text.
  if (has_prolog || (!bytes.path().empty() && trimmed(start).starts_with('<'))) {
    try {
      Bytes whole(text, bytes.name(), bytes.path());
      return read_document(whole, options, false, budget);
    } catch (const NotWellFormed&) {
      if (has_prolog) throw;
    }
  }
  Bytes wrapped("<fragment>" + std::string(Source(text, bytes.name(), options.encoding).text()) +
                    "</fragment>",
                bytes.name(), bytes.path());
  XmlOptions decoded = options;
  decoded.encoding.clear();
  return children_of(read_document(wrapped, decoded, false, budget).nodes(), 1, false);
}

}  // namespace

Fragment::Fragment(Bytes& bytes, const XmlOptions& options, Budget& budget)
    : plain_(read_content(bytes, options, budget)),
      shielded_(children_of(plain_.nodes(), 0, true)) {
  for (const NodeLabel& label : plain_.nodes().labels) {
    if ((label.kind == NodeKind::Element || label.kind == NodeKind::Attribute) &&
        label.uri.empty() && !prefix_of(label.name).empty()) {
      throw Error("the prefix of " + label.name + " is not declared",
                  "add xmlns:" + std::string(prefix_of(label.name)) + " to what is inserted",
                  {bytes.name(), 0, 0, {}});
    }
  }
}

const Document& Fragment::beside_root() const {
  for (const NodeKind kind : plain_.nodes().kind) {
    if (kind == NodeKind::Element || kind == NodeKind::Text) {
      throw Error("only comments and processing instructions can stand beside the root element",
                  "nothing was changed");
    }
  }
  return plain_;
}

}  // namespace hedgerow::xml
