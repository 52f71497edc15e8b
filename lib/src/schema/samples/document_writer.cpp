#include "schema/samples/document_writer.hpp"

#include "schema/samples/declared_names.hpp"
#include "schema/samples/start_tags.hpp"
#include "xml/events/characters.hpp"
#include "xml/events/element_path.hpp"

namespace hedgerow::schema {
namespace {

class TextWriter {
 public:
  TextWriter(OpenGrammar& grammar, const std::vector<StartTag>& tags, Layout layout)
      : grammar_(grammar), tags_(tags), layout_(layout) {}

  WrittenDocument run(const SampleNode& root, const std::set<std::string>& entities) {
    if (!entities.empty()) write_doctype(entities);
    write(root, 0, layout_ == Layout::Indented);
    return {std::move(out_), std::move(marked_path_)};
  }

 private:
  void write_doctype(const std::set<std::string>& entities) {
    out_ += "<!DOCTYPE " + tags_[0].name + " [<!NOTATION example SYSTEM \"example\">";
    for (const std::string& name : entities)
      out_.append("<!ENTITY ").append(name).append(" SYSTEM \"example.bin\" NDATA example>");
    out_ += layout_ == Layout::Indented ? "]>\n" : "]>";
  }

  // Between the children that a DTD allows, a character reference does not count as white space.
  void write_text(std::string_view text) {
    if (grammar_.grammar.language == Language::Dtd && xml::is_blank(text)) {
      out_ += text;
      return;
    }
    for (std::size_t end = text.find('\n'); end != std::string_view::npos; end = text.find('\n')) {
      xml::append_text(out_, text.substr(0, end));
      out_ += "&#10;";
      text.remove_prefix(end + 1);
    }
    xml::append_text(out_, text);
  }

  void start_line(std::size_t depth) { out_.append("\n").append(2 * depth, ' '); }

  void write(const SampleNode& node, std::size_t depth, bool indents) {
    const StartTag& tag = tags_[next_tag_++];
    path_.open(names_.add(tag.name));
    if (node.marked && marked_path_.empty()) marked_path_ = path_.path(names_);
    out_.append("<").append(tag.name);
    for (const auto& [prefix, uri] : tag.declarations)
      xml::append_attribute(out_ += ' ', prefix.empty() ? "xmlns" : "xmlns:" + prefix, uri);
    out_ += tag.attributes;
    if (std::ranges::all_of(node.children, [](const SampleNode& child) {
          return child.type == kNone && child.text.value.text.empty();
        })) {
      out_ += "/>";
    } else {
      out_ += '>';
      write_children(node, depth, indents && has_only_elements(node));
      out_.append("</").append(tag.name).append(">");
    }
    path_.close();
  }

  bool has_only_elements(const SampleNode& node) {
    const Pattern content = grammar_.patterns[content_of(grammar_, node.type, node.variant)];
    return (content.has & Pattern::Texts) == 0 &&
           std::ranges::count(node.children, kNone, &SampleNode::type) == 0;
  }

  void write_children(const SampleNode& node, std::size_t depth, bool indents) {
    for (const SampleNode& child : node.children) {
      if (indents) start_line(depth + 1);
      if (child.type == kNone) {
        write_text(child.text.value.text);
      } else {
        write(child, depth + 1, indents);
      }
    }
    if (indents) start_line(depth);
  }

  OpenGrammar& grammar_;
  const std::vector<StartTag>& tags_;
  Layout layout_;
  std::size_t next_tag_ = 0;
  Names names_;
  xml::ElementPath path_;
  std::string out_;
  std::string marked_path_;
};

}  // namespace

std::optional<WrittenDocument> repair_and_write(SampleNode& root, OpenGrammar& grammar,
                                                SmallestTrees& trees, ValueSampler& values,
                                                const DeclaredEntities& declared, Layout layout,
                                                Budget& budget) {
  Repairs repairs(grammar, trees, values, budget);
  if (!repair(root, repairs)) return std::nullopt;
  const std::vector<TreePlace> places = places_in(root);
  if (grammar.grammar.language == Language::Dtd) declare_written_prefixes(places, repairs);
  const std::set<std::string> entities = settle_entities(places, declared, repairs);
  const auto tags = start_tags(places, grammar.grammar, trees);
  if (!tags) return std::nullopt;
  return TextWriter(grammar, *tags, layout).run(root, entities);
}

std::optional<WrittenDocument> write_document(SampleNode root, OpenGrammar& grammar,
                                              SmallestTrees& trees, ValueSampler& values,
                                              const DeclaredEntities& declared, Budget& budget) {
  return repair_and_write(root, grammar, trees, values, declared, Layout::OneLine, budget);
}

}  // namespace hedgerow::schema
