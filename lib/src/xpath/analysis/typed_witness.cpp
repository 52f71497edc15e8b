#include "xpath/analysis/typed_witness.hpp"

#include "core/sizes.hpp"
#include "schema/samples/declared_names.hpp"
#include "schema/samples/start_tags.hpp"
#include "xml/events/characters.hpp"

namespace hedgerow::analysis {
namespace {

using schema::Pattern;
using schema::PatternKind;
using schema::Patterns;
using LeafType = xml::SampleNode::Type;

// The repairs work on a tree of elements and values. Comments, instructions and free text wait
// outside it. An element has no use for its `text`, which therefore tells where it came from.
class WitnessMaker {
 public:
  WitnessMaker(TypedSchema& schema, const xml::Sample& found, const std::vector<TypedNode>& nodes)
      : schema_(schema),
        source_(schema.source),
        patterns_(source_.grammar.patterns),
        found_(found),
        nodes_(nodes),
        before_(found.size()),
        at_end_(found.size()) {}

  TypedWitness run() {
    schema_.suspects.clear();
    schema_.last_witness_has_wildcard = std::ranges::any_of(nodes_, [&](const TypedNode& node) {
      return node.form != kNone && schema_.is_wildcard(node.form);
    });
    Id first = 0;
    while (nodes_[first].form == kNone) before_root_.push_back(first++);
    next_ = first;
    std::optional<schema::SampleNode> root = element();
    schema::Repairs repairs(source_.open, source_.trees(), source_.values, source_.budget);
    if (!root || !repair(*root, repairs)) return {};
    const std::vector<schema::TreePlace> places = places_in(*root);
    schema_.entities = settle_entities(places, {}, repairs);
    auto tags = start_tags(places, source_.grammar, source_.trees());
    if (!tags) return {};
    tags_ = std::move(*tags);
    before_[first] = before_root_;
    write(*root, 0);
    for (; next_ < found_.size(); ++next_) add(found_[next_], next_);
    return std::move(witness_);
  }

 private:
  [[nodiscard]] bool is_text(Id at) const {
    return found_[at].type == LeafType::Text || found_[at].type == LeafType::Space;
  }

  std::optional<schema::SampleNode> element() {
    const Id at = next_++;
    if (found_[at].depth > schema::SmallestTrees::kDeepest)
      throw LimitReached(Limit::Size, "the witness is more than 2,000 deep");
    const TypedSchema::Form& form = schema_.forms[nodes_[at].form];
    schema::SampleNode node{form.element, form.name, form.variant, nodes_[at].attributes};
    node.text.pattern = at;
    node.text.pinned = true;
    Id rest = form.children;
    while (next_ < found_.size() && found_[next_].depth > found_[at].depth) {
      if (nodes_[next_].form == kNone) {
        at_end_[at].push_back(next_++);
        continue;
      }
      before_[next_] = std::exchange(at_end_[at], {});
      std::optional<schema::SampleNode> child = element();
      if (!child || !append(node, rest, std::move(*child))) return std::nullopt;
    }
    if (node.children.empty() && add_value(node, rest, at)) return node;
    while (!patterns_[rest].nullable) {
      if (!add_needed(node, rest)) return std::nullopt;
    }
    return node;
  }

  bool append(schema::SampleNode& node, Id& rest, schema::SampleNode child) {
    const std::array leaf{patterns_.element(child.type)};
    while (source_.open.derivatives.by(rest, leaf) == Patterns::kNotAllowed) {
      if (add_needed(node, rest)) continue;
      // Either it is one too many, or a sibling has taken its place.
      std::vector<Id> suspects{child.type};
      for (const schema::SampleNode& sibling : node.children) suspects.push_back(sibling.type);
      std::erase(suspects, kNone);
      schema_.suspects = std::move(suspects);
      return false;
    }
    rest = source_.open.derivatives.by(rest, leaf);
    node.children.push_back(std::move(child));
    return true;
  }

  // Adds the first child of the smallest content that `rest` matches.
  bool add_needed(schema::SampleNode& node, Id& rest) {
    schema::SmallestTrees& trees = source_.trees();
    if (patterns_[rest].nullable || trees.cost(rest) == kHuge) return false;
    Id leaf = rest;
    while (patterns_[leaf].kind < PatternKind::List) {
      if (patterns_[leaf].kind == PatternKind::Repeat) {
        leaf = patterns_[leaf].inner();
        continue;
      }
      std::vector<Id> parts = parts_of(patterns_, leaf);
      std::erase_if(parts, [&](Id part) { return patterns_[part].nullable; });
      leaf = patterns_[leaf].kind == PatternKind::Choice
                 ? std::ranges::min(parts, {}, [&](Id part) { return trees.cost(part); })
                 : parts[0];
    }
    auto item = trees.smallest_item(leaf);
    if (!item) return false;
    if (patterns_[leaf].kind == PatternKind::Element)
      schema_.suspects.push_back(patterns_[leaf].element());
    add_item(node, std::move(*item));
    rest = source_.open.derivatives.by(rest, std::array{leaf});
    return true;
  }

  // Says whether the content is now complete.
  bool add_value(schema::SampleNode& node, Id content, Id at) {
    if ((patterns_[content].has & Pattern::Values) == 0) return false;
    const schema::ValueTests::Test& test = source_.open.tests.test_for(content);
    const auto fits = [&](const schema::SampleValue& value) {
      return source_.open.tests.match(test, value.text, value) != kNone;
    };
    const bool has_text = std::ranges::any_of(at_end_[at], [&](Id leaf) { return is_text(leaf); });
    if (!has_text && schema_.classes.sees_leaves()) return fits({});
    const Id pattern = patterns_.choice(test.leaves);
    if (test.leaves.empty()) return false;
    std::vector<schema::SampleValue> values;
    if (const auto* simplest = source_.values.simplest(pattern)) values.push_back(*simplest);
    for (Id number = 0; has_text && number < 2; ++number) {
      if (auto value = source_.values.distinct(pattern, number))
        values.push_back(std::move(*value));
    }
    values.emplace_back("x");
    values.emplace_back(" ");
    for (schema::SampleValue& value : values) {
      if ((has_text && value.text.empty()) || !fits(value)) continue;
      node.children.push_back(schema::text_node({std::move(value), pattern}));
      return true;
    }
    return false;
  }

  void add(xml::SampleNode node, Id origin) {
    witness_.sample.push_back(std::move(node));
    witness_.origins.push_back(origin);
  }

  static xml::SampleNode start_tag(const schema::SampleNode& node, const schema::StartTag& tag,
                                   Id depth) {
    xml::SampleNode written{LeafType::Element, depth, tag.name};
    for (const auto& [prefix, uri] : tag.declarations)
      written.attributes[prefix.empty() ? "xmlns" : "xmlns:" + prefix] = uri;
    // Each is ` name="value"`. Those of the variant come first, and have nothing escaped.
    std::vector<std::pair<std::string, std::string>> attributes;
    for (std::size_t at = 0; at < tag.attributes.size();) {
      const std::size_t equals = tag.attributes.find('=', at);
      const std::size_t end = tag.attributes.find('"', equals + 2);
      attributes.emplace_back(tag.attributes.substr(at + 1, equals - at - 1),
                              tag.attributes.substr(equals + 2, end - equals - 2));
      at = end + 1;
    }
    std::size_t at = attributes.size() - node.attributes.size();
    for (const schema::SampleAttribute& attribute : node.attributes)
      attributes[at++].second = attribute.text.value.text;
    written.attributes.insert(attributes.begin(), attributes.end());
    return written;
  }

  void write(const schema::SampleNode& node, Id depth) {
    const Id origin = node.text.pinned ? node.text.pattern : kNone;
    if (origin != kNone) {
      for (const Id leaf : before_[origin]) add(found_[leaf], leaf);
    }
    add(start_tag(node, tags_[next_tag_++], depth), origin);
    std::string value;
    for (const schema::SampleNode& child : node.children) {
      if (child.type == kNone) {
        value += child.text.value.text;
      } else {
        write(child, depth + 1);
      }
    }
    std::vector<Id> leaves;
    if (origin != kNone) leaves = at_end_[origin];
    write_leaves(leaves, value, depth + 1);
  }

  // Each text but the last gets one character of the value, and white space if that has run out.
  void write_leaves(const std::vector<Id>& leaves, std::string_view value, Id depth) {
    auto texts = std::ranges::count_if(leaves, [&](Id leaf) { return is_text(leaf); });
    const bool has_value = !value.empty();
    if (has_value && texts == 0) add({LeafType::Text, depth, std::string(value)}, kNone);
    for (const Id leaf : leaves) {
      if (!has_value || !is_text(leaf)) {
        add(found_[leaf], leaf);
        continue;
      }
      std::size_t length = --texts == 0 ? value.size() : std::min<std::size_t>(value.size(), 1);
      while (length < value.size() && (value[length] & 0xC0) == 0x80) ++length;
      add({LeafType::Text, depth, length == 0 ? " " : std::string(value.substr(0, length))}, leaf);
      value.remove_prefix(length);
    }
  }

  TypedSchema& schema_;
  schema::SampleSource& source_;
  Patterns& patterns_;
  const xml::Sample& found_;
  const std::vector<TypedNode>& nodes_;
  // For each element, the other nodes just before it, and those after its last child element.
  std::vector<std::vector<Id>> before_;
  std::vector<std::vector<Id>> at_end_;
  std::vector<Id> before_root_;
  Id next_ = 0;
  std::vector<schema::StartTag> tags_;
  std::size_t next_tag_ = 0;
  TypedWitness witness_;
};

}  // namespace

TypedWitness typed_witness(TypedSchema& schema, const xml::Sample& found,
                           const std::vector<TypedNode>& nodes) {
  return WitnessMaker(schema, found, nodes).run();
}

}  // namespace hedgerow::analysis
