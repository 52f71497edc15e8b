#include "xml/document/node_text.hpp"

#include <map>

#include "xml/events/characters.hpp"

namespace hedgerow {
namespace xml {

void append_leaf(std::string& out, const NodeLabel& label, std::string_view value) {
  const std::string& name = label.name;
  switch (label.kind) {
    case NodeKind::Text:
      return append_text(out, value);
    case NodeKind::Attribute:
      return append_attribute(out, name, value);
    case NodeKind::Comment:
      out.append("<!--").append(value).append("-->");
      return;
    case NodeKind::Instruction:
      out.append("<?").append(name).append(value.empty() ? "" : " ").append(value).append("?>");
      return;
    default:
      return append_attribute(out, name.empty() ? "xmlns" : "xmlns:" + name, value);
  }
}

std::string step_name(const NodeLabel& label) {
  switch (label.kind) {
    case NodeKind::Text:
      return "text()";
    case NodeKind::Comment:
      return "comment()";
    case NodeKind::Instruction:
      return "processing-instruction('" + label.name + "')";
    case NodeKind::Attribute:
      return "@" + label.name;
    case NodeKind::Namespace:
      return label.name.empty() ? "namespace::*[not(name())]" : "namespace::" + label.name;
    default:
      return label.name;
  }
}

namespace {

void append_leaf(std::string& out, const Nodes& nodes, Id node) {
  xml::append_leaf(out, nodes.label_of(node), nodes.value(node));
}

}  // namespace

void append_node(std::string& out, const Nodes& nodes, Id top, const std::function<void()>& drain) {
  constexpr std::size_t kWorthDraining = 1 << 16;
  std::vector<Id> open;
  for (Id node = std::max<Id>(top, 1); node < nodes.end[top];) {
    if (top == 0 && node > 1 && open.empty()) out += '\n';
    if (nodes.kind[node] != NodeKind::Element) {
      append_leaf(out, nodes, node++);
    } else {
      out.append("<").append(nodes.label_of(node).name);
      const Id children = nodes.first_child(node);
      for (const Id inherited : node == top ? nodes.declarations_at(node) : std::vector<Id>()) {
        if (nodes.parent[inherited] != node && !nodes.value(inherited).empty())
          append_leaf(out += ' ', nodes, inherited);
      }
      for (Id own = node + 1; own < children; ++own) {
        if (nodes.kind[own] != NodeKind::Namespace) append_leaf(out += ' ', nodes, own);
      }
      out += children == nodes.end[node] ? "/>" : ">";
      if (children != nodes.end[node]) open.push_back(node);
      node = children;
    }
    for (; !open.empty() && nodes.end[open.back()] == node; open.pop_back())
      out.append("</").append(nodes.label_of(open.back()).name).append(">");
    if (out.size() > kWorthDraining && drain) drain();
  }
}

Ranks ranks_of(const Nodes& nodes) {
  Ranks ranks{std::vector<Id>(nodes.size()), std::vector<Id>(nodes.size())};
  const auto counts = [&](Id node) { return nodes.kind[node] <= NodeKind::Attribute; };
  Id pre = 0;
  Id post = 0;
  for (Id node = 0; node < nodes.size(); ++node) {
    if (counts(node)) ranks.pre[node] = pre++;
    for (Id done = node; done != kNone && nodes.end[done] == node + 1; done = nodes.parent[done]) {
      if (counts(done)) ranks.post[done] = ++post;
    }
  }
  for (Id node = 0; node < nodes.size(); ++node) {
    if (counts(node)) continue;
    ranks.pre[node] = ranks.pre[nodes.parent[node]];
    ranks.post[node] = ranks.post[nodes.parent[node]];
  }
  return ranks;
}

void Addresses::number_children(const Nodes& nodes, Id parent) {
  std::map<std::pair<NodeKind, std::string_view>, std::pair<Id, Id>> first_and_count;
  for (Id child = parent + 1; child < nodes.end[parent]; child = nodes.end[child]) {
    auto& [first, seen] =
        first_and_count.try_emplace({nodes.kind[child], nodes.label_of(child).name}, child, 0)
            .first->second;
    ordinals_[child] = ++seen;
    ordinals_[first] = seen == 1 ? 0 : 1;
  }
}

std::string Addresses::path(const Nodes& nodes, Id node) {
  const std::lock_guard lock(mutex_);
  ordinals_.resize(nodes.size(), kNone);
  std::vector<Id> steps;
  for (; node != 0; node = nodes.parent[node]) steps.push_back(node);
  std::string path;
  for (auto step = steps.rbegin(); step != steps.rend(); ++step) {
    if (ordinals_[*step] == kNone) number_children(nodes, nodes.parent[*step]);
    path.append("/").append(step_name(nodes.label_of(*step)));
    if (ordinals_[*step] != 0)
      path.append("[").append(std::to_string(ordinals_[*step])).append("]");
  }
  return path.empty() ? "/" : path;
}

std::pair<Id, Id> Addresses::numbers(const Nodes& nodes, Id node) {
  const std::lock_guard lock(mutex_);
  if (ranks_.pre.empty()) ranks_ = ranks_of(nodes);
  return {ranks_.pre[node], ranks_.post[node]};
}

}  // namespace xml

NodeList::NodeList(Document document, std::vector<Id> nodes)
    : document_(std::move(document)),
      nodes_(std::move(nodes)),
      addresses_(std::make_shared<xml::Addresses>()) {}

std::string NodeList::xml(std::size_t index) const {
  std::string out;
  xml::append_node(out, document_.nodes(), nodes_.at(index));
  return out;
}

std::string_view NodeList::text(std::size_t index) const {
  return document_.nodes().value(nodes_.at(index));
}

std::string NodeList::path(std::size_t index) const {
  return addresses_->path(document_.nodes(), nodes_.at(index));
}

std::pair<Id, Id> NodeList::numbers(std::size_t index) const {
  return addresses_->numbers(document_.nodes(), nodes_.at(index));
}

}  // namespace hedgerow
