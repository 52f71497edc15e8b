#include "xml/document/nodes.hpp"

#include <sys/mman.h>

#include <array>
#include <map>

#include "xml/events/characters.hpp"

namespace hedgerow::xml {
namespace {

constexpr Id kNameOfText = 1;

void require_offset(std::size_t size) {
  if (size >= kNone / 2)
    throw LimitReached(Limit::Size, "the document has over 2 GiB of text or 2^31 nodes");
}

// The room that `array` will fill next.
template <class Array>
std::span<char> room_of(Array& array) {
  constexpr std::size_t kAhead = 6 << 20;
  const std::size_t spare = (array.capacity() - array.size()) * sizeof(array[0]);
  return {reinterpret_cast<char*>(array.data() + array.size()), std::min(spare, kAhead)};
}

// Only a hint, so the memory may be gone by now.
void ask_for_pages([[maybe_unused]] std::span<char> room) {
#ifdef MADV_POPULATE_WRITE
  const std::size_t into_page = reinterpret_cast<std::uintptr_t>(room.data()) % (1 << 16);
  madvise(room.data() - into_page, room.size(), MADV_POPULATE_WRITE);
#endif
}

}  // namespace

std::string_view NodeLabel::local() const {
  return uri.empty() ? name : local_part_of(name);
}

std::vector<Id> Nodes::declarations_at(Id node) const {
  std::vector<Id> found;
  for (Id at = node; has_declarations && at != kNone; at = parent[at]) {
    for (Id own = at + 1; own < end[at] && !is_in_tree(kind[own]); ++own) {
      if (kind[own] != NodeKind::Declaration) continue;
      if (std::none_of(found.begin(), found.end(),
                       [&](Id nearer) { return label[nearer] == label[own]; }))
        found.push_back(own);
    }
  }
  return found;
}

NodesBuilder::NodesBuilder(std::uint64_t bytes) {
  // Room that is never written to costs nothing, and saves copying.
  bytes = std::min<std::uint64_t>(bytes, kNone / 2);
  const std::size_t guess = bytes / 12;
  nodes_->text.reserve(bytes);
  nodes_->kind.reserve(guess);
  for (auto* array :
       {&nodes_->label, &nodes_->parent, &nodes_->end, &nodes_->text_at, &nodes_->value_at})
    array->reserve(guess);
  add(NodeKind::Document, label_for({NodeKind::Document}));
  label_for({NodeKind::Text});
  open_ = 0;
}

Id NodesBuilder::label_for(const NodeLabel& label) {
  const Id id =
      label_keys_.add(std::string{static_cast<char>(label.kind), label.is_identifier ? '#' : ' '} +
                      label.name + ' ' + label.uri);
  if (id == nodes_->labels.size()) nodes_->labels.push_back(label);
  nodes_->has_declarations = nodes_->has_declarations || label.kind == NodeKind::Declaration;
  return id;
}

// Fresh pages are a third of the time that a large document takes, so another core gets them ready.
[[gnu::noinline]] void NodesBuilder::prepare_pages() {
  Nodes& nodes = *nodes_;
  const std::array rooms{room_of(nodes.text),   room_of(nodes.kind), room_of(nodes.label),
                         room_of(nodes.parent), room_of(nodes.end),  room_of(nodes.text_at)};
  if (pages_.valid() && pages_.wait_for(std::chrono::seconds(0)) != std::future_status::ready)
    return;
  pages_ = std::async([rooms] { std::for_each(rooms.begin(), rooms.end(), ask_for_pages); });
}

[[gnu::flatten]] void NodesBuilder::add(NodeKind kind, Id label) {
  constexpr Id kStretch = 1 << 18;
  Nodes& nodes = *nodes_;
  if (nodes.size() % kStretch == kStretch - 1) prepare_pages();
  require_offset(nodes.kind.size() | nodes.text.size() | nodes.values.size());
  nodes.kind.push_back(kind);
  nodes.label.push_back(label);
  nodes.parent.push_back(open_);
  nodes.end.push_back(nodes.size());
  nodes.text_at.push_back(count(nodes.text));
}

void NodesBuilder::open(Id label) {
  add(NodeKind::Element, label);
  open_ = nodes_->size() - 1;
}

void NodesBuilder::leaf(Id label, std::string_view value) {
  add(nodes_->labels[label].kind, label);
  nodes_->value_at.resize(nodes_->size(), count(nodes_->values));
  nodes_->values += value;
  nodes_->value_at.push_back(count(nodes_->values));
}

void NodesBuilder::text(std::string_view piece) {
  if (piece.empty()) return;
  if (nodes_->kind.back() != NodeKind::Text || nodes_->parent.back() != open_)
    add(NodeKind::Text, kNameOfText);
  nodes_->text += piece;
}

Document NodesBuilder::finish() {
  close();
  Nodes& nodes = *nodes_;
  require_offset(nodes.text.size() | nodes.values.size());
  nodes.text_at.push_back(count(nodes.text));
  nodes.with_label = Rows<Id>(count(nodes.labels), [&](auto put) {
    for (Id node = 0; node < nodes.size(); ++node) put(nodes.label[node], node);
  });
  std::vector<Id> below(nodes.labels.size(), 0);
  // It only guides a choice of method, so a sample will do.
  const Id stride = nodes.size() < 1'000'000 ? 1 : 31;
  for (Id node = 1; node < nodes.size(); node += stride)
    below[nodes.label[nodes.parent[node]]] += stride;
  for (Id label = 0; label < below.size(); ++label) {
    nodes.labels[label].fan_out =
        below[label] / std::max(1.0, static_cast<double>(nodes.with_label[label].size()));
  }
  return Document(std::move(nodes_));
}

Document with_namespace_nodes(const Nodes& nodes, Budget& budget) {
  NodesBuilder copy;
  std::vector<Id> labels;
  labels.reserve(nodes.labels.size());
  for (const NodeLabel& label : nodes.labels) labels.push_back(copy.label_for(label));
  struct Open {
    Id end;
    std::map<std::string_view, std::string_view> in_scope;
  };
  std::vector<Open> open{{nodes.size(), {{"xml", kXmlNamespace}}}};
  for (Id node = 1; node <= nodes.size(); ++node) {
    for (; open.size() > 1 && open.back().end == node; open.pop_back()) copy.close();
    if (node == nodes.size()) break;
    budget.tick();
    if (nodes.kind[node] == NodeKind::Text) {
      copy.text(nodes.value(node));
    } else if (nodes.kind[node] != NodeKind::Element) {
      copy.leaf(labels[nodes.label[node]], nodes.value(node));
    } else {
      copy.open(labels[nodes.label[node]]);
      open.push_back({nodes.end[node], open.back().in_scope});
      for (Id own = node + 1, last = nodes.first_child(node); own < last; ++own) {
        if (nodes.kind[own] == NodeKind::Declaration)
          open.back().in_scope[nodes.label_of(own).name] = nodes.value(own);
      }
      for (const auto& [prefix, uri] : open.back().in_scope) {
        if (!uri.empty())
          copy.leaf(copy.label_for({NodeKind::Namespace, std::string(prefix)}), uri);
      }
    }
  }
  return copy.finish();
}

}  // namespace hedgerow::xml
