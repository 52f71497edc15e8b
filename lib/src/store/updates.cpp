#include <fmt/core.h>

#include "hedgerow/store/store.hpp"
#include "store/format.hpp"
#include "store/labels.hpp"
#include "store/selection.hpp"
#include "xml/document/fragment.hpp"

namespace hedgerow {
namespace store {
namespace {

using xml::NodeKind;

struct Row {
  std::int64_t id;
  Label pre;
  Label post;
  std::int64_t parent;
  NodeKind kind;
};

// One update. Text nodes that come to lie side by side are joined at the end, when no target can be
// one of them any more.
class Editor {
 public:
  Editor(Database& database, Budget& budget)
      : database_(database),
        budget_(budget),
        transaction_(database, StoreTransaction::Mode::Write, budget),
        labels_(database, read_settings(database)),
        document_(database.integer("SELECT id FROM node WHERE par IS NULL")) {}

  std::vector<std::int64_t> select(const Query& query) {
    if (query.syntax().root.type != xpath::Type::Nodes || query.syntax().uses_namespace_axis) {
      throw Error("the query does not select nodes that an update could apply to");
    }
    std::vector<std::int64_t> ids;
    try {
      for (const SelectedRow row : select_rows(database_, query.syntax(), {false, true, true}))
        ids.push_back(row.id);
    } catch (const store::NotInSql&) {
      const StoredNodes loaded = load_nodes(database_, budget_);
      const QueryResult result = evaluate(query, loaded.document, {}, budget_);
      for (const Id node : std::get<NodeList>(result.value).ids()) ids.push_back(loaded.ids[node]);
    }
    budget_.begin("updating");
    update_.targets = ids.size();
    return ids;
  }

  void insert(Place place, std::int64_t id, const xml::Fragment& fragment) {
    const Row target = row_with("id = ?", id).value_or(Row{});
    if (place == Place::Into ? target.kind > NodeKind::Element
                             : !is_in_tree(target.kind) || id == document_) {
      throw Error(
          place == Place::Into
              ? "only an element can take children, and the query selects another node"
              : "an attribute and the document node have no siblings, and the query selects one",
          "nothing was changed");
    }
    const std::int64_t parent = place == Place::Into ? id : target.parent;
    const Document& content = parent == document_             ? fragment.beside_root()
                              : has_default_namespace(parent) ? fragment.shielded()
                                                              : fragment.plain();
    const xml::Nodes& nodes = content.nodes();
    if (nodes.size() == 1) return;
    const Label leaf = place == Place::Before ? target.pre : target.post;
    note_text_before(place == Place::After ? leaf + 1 : leaf, parent);
    const std::int64_t first =
        labels_.add(nodes, 1, nodes.size(), parent, leaf, place == Place::After);
    if (nodes.kind.back() == NodeKind::Text && nodes.parent.back() == 0)
      seams_.push_back(first + nodes.size() - 2);
    update_.nodes += nodes.size() - 1;
  }

  void erase(std::int64_t id) {
    // It may have gone with an ancestor.
    const std::optional<Row> target = row_with("id = ?", id);
    if (!target) return;
    if (id == document_ || (target->kind == NodeKind::Element && target->parent == document_)) {
      throw Error("a document cannot lose its root, and the query selects that",
                  "nothing was changed");
    }
    note_text_before(target->pre, target->parent);
    update_.nodes += labels_.remove(target->pre, target->post);
  }

  Update commit() {
    for (const std::int64_t seam : seams_) join_text_after(seam);
    update_.labels_changed = labels_.finish();
    transaction_.commit();
    return update_;
  }

 private:
  std::optional<Row> row_with(const char* condition, std::int64_t value) {
    budget_.tick(100);
    Cursor row = database_.rows(
        fmt::format("SELECT id, pre, post, par, type FROM node WHERE {}", condition), value);
    if (!row.next()) return std::nullopt;
    return Row{row.integer(0), row.integer(1), row.integer(2), row.integer(3),
               static_cast<NodeKind>(row.integer(4))};
  }

  bool has_default_namespace(std::int64_t element) {
    std::vector<std::int64_t> passed;
    while (element != document_ && !default_namespace_at_.contains(element)) {
      Cursor row = database_.rows(
          "SELECT value <> '' FROM node WHERE par = ? AND name = '' AND pre < coalesce((SELECT pre "
          "FROM node WHERE pre > "
          "(SELECT pre FROM node WHERE id = ?1) AND +type < ?2 ORDER BY pre LIMIT 1), 1 << 62) AND "
          "+type = ?3",
          element, static_cast<std::int64_t>(NodeKind::Attribute),
          static_cast<std::int64_t>(NodeKind::Declaration));
      if (row.next()) {
        default_namespace_at_[element] = row.integer(0) != 0;
      } else {
        passed.push_back(element);
        element = row_with("id = ?", element).value_or(Row{0, 0, 0, document_, {}}).parent;
      }
    }
    const bool has_one = default_namespace_at_[element];
    for (const std::int64_t below : passed) default_namespace_at_[below] = has_one;
    return has_one;
  }

  void note_text_before(Label label, std::int64_t parent) {
    const std::optional<Row> before = row_with("post < ? ORDER BY post DESC LIMIT 1", label);
    if (before && before->kind == NodeKind::Text && before->parent == parent)
      seams_.push_back(before->id);
  }

  void join_text_after(std::int64_t id) {
    const std::optional<Row> text = row_with("id = ?", id);
    std::string more;
    while (text) {
      const std::optional<Row> next = row_with("pre > ? ORDER BY pre LIMIT 1", text->post);
      if (!next || next->kind != NodeKind::Text || next->parent != text->parent) break;
      if (Cursor row = database_.rows("SELECT value FROM node WHERE id = ?", next->id); row.next())
        more += row.text(0);
      labels_.remove(next->pre, next->post);
    }
    if (!more.empty()) database_.run("UPDATE node SET value = value || ? WHERE id = ?", more, id);
  }

  Database& database_;
  Budget& budget_;
  StoreTransaction transaction_;
  Labels labels_;
  std::int64_t document_;
  std::map<std::int64_t, bool> default_namespace_at_;
  std::vector<std::int64_t> seams_;
  Update update_;
};

}  // namespace
}  // namespace store

Update Store::insert(Place place, const Query& targets, const XmlSource& content,
                     const XmlOptions& options, Budget& budget) {
  const xml::Fragment fragment(content.bytes(), options, budget);
  store::Editor editor(*database_, budget);
  for (const std::int64_t id : editor.select(targets)) editor.insert(place, id, fragment);
  return editor.commit();
}

Update Store::erase(const Query& targets, Budget& budget) {
  store::Editor editor(*database_, budget);
  for (const std::int64_t id : editor.select(targets)) editor.erase(id);
  return editor.commit();
}

}  // namespace hedgerow
