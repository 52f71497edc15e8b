// Nodes as XML, as paths and as numbers.
#pragma once

#include <functional>
#include <mutex>

#include "xml/document/nodes.hpp"

namespace hedgerow::xml {

/// Appends a node that is no element or document, as XML.
void append_leaf(std::string& out, const NodeLabel& label, std::string_view value);

/// The node's step in a path, without its number.
std::string step_name(const NodeLabel& label);

/// Appends `top` as XML. `drain`, if given, is called now and then, and may empty `out`.
void append_node(std::string& out, const Nodes& nodes, Id top,
                 const std::function<void()>& drain = {});

struct Ranks {
  std::vector<Id> pre;
  std::vector<Id> post;
};

/// Declarations and namespaces do not count; they have their element's ranks.
Ranks ranks_of(const Nodes& nodes);

/// Works out paths and ranks when they are first wanted. Threads may share it.
class Addresses {
 public:
  std::string path(const Nodes& nodes, Id node);
  std::pair<Id, Id> numbers(const Nodes& nodes, Id node);

 private:
  void number_children(const Nodes& nodes, Id parent);

  std::mutex mutex_;
  // Among the siblings of one name: from 1, or 0 for an only one, or kNone if not known yet.
  std::vector<Id> ordinals_;
  Ranks ranks_;
};

}  // namespace hedgerow::xml
