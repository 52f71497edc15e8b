// The breaking changes between two schemas, as a page with no script.
#include <fmt/core.h>

#include "automata/pages.hpp"
#include "internal/requests/document_picture.hpp"
#include "internal/requests/drawing.hpp"
#include "internal/text.hpp"

namespace hedgerow::viz {
namespace {

std::string fact_row(const char* name, const std::string& text) {
  return text.empty() ? "" : fmt::format("<dt>{}</dt><dd>{}</dd>\n", name, as_html(text));
}

std::string place_row(const char* name, const Location& place) {
  return fact_row(
      name, place.line == 0 ? place.file : fmt::format("{}, line {}", place.file, place.line));
}

std::string change_list(const std::vector<SchemaChange>& changes) {
  std::string html = "<ol>\n";
  for (const SchemaChange& change : changes) {
    html += fmt::format("<li><h3>{}</h3>\n<dl>\n", as_html(change.message));
    if (change.elements.size() > 1) html += fact_row("Elements", joined(change.elements, ", "));
    html += place_row("Old", change.old_place);
    html += place_row("New", change.new_place);
    html += fact_row("Path", change.path);
    html += fact_row("Error", change.reason);
    html += "</dl>\n";
    if (!change.witness.empty()) html += fmt::format("<pre>{}</pre>\n", as_html(change.witness));
    html += "</li>\n";
  }
  return html + "</ol>\n";
}

}  // namespace

std::optional<std::string> changes_page(const requests::Picture& picture) {
  const auto* document = std::get_if<std::shared_ptr<const requests::DocumentPicture>>(&picture);
  if (document == nullptr) return std::nullopt;
  const auto* compared = std::get_if<requests::SchemaWitnessPicture>(&(*document)->content);
  if (compared == nullptr) return std::nullopt;
  const auto& [answer, first, second] = *compared;
  const auto name = [](const requests::Operand& schema, const char* otherwise) {
    return as_html(schema.name().empty() ? otherwise : schema.name());
  };
  std::string body = fmt::format(
      "<p>Each document below is valid under <b>{}</b>, and invalid under <b>{}</b>.</p>\n",
      name(answer->accepted_by_first ? first : second, "the old schema"),
      name(answer->accepted_by_first ? second : first, "the new schema"));
  for (const std::string& warning : answer->warnings)
    body += fmt::format("<p>Warning: {}</p>\n", as_html(warning));
  body += change_list(answer->changes);
  if (!answer->undecided.empty()) {
    body += "<h2>Undecided</h2>\n<p>These changes may or may not break a document.</p>\n";
    body += change_list(answer->undecided);
  }
  return text_page(counted(answer->changes.size(), "breaking change"), body);
}

}  // namespace hedgerow::viz
