#include "schema/inclusion/dtd_spelling.hpp"

#include "xml/events/characters.hpp"
#include "xml/events/events.hpp"

namespace hedgerow::schema {
namespace {

class Respelling final : public xml::Handler {
 public:
  explicit Respelling(const DtdSpelling& spelling)
      : spelling_(spelling), dtd_(spelling.dtd.declarations()) {}

  void open(Id name, std::span<const xml::Attribute> attributes) override {
    open_.push_back(tags_.size());
    Tag& tag = tags_.emplace_back();
    for (const auto& [attribute, value] : attributes) {
      const std::string_view written = reading().names[attribute];
      if (xml::declares_namespace(written)) tag.given[declared_prefix(written)] = value;
    }
    const std::string_view before = reading().names[name];
    const ExpandedName element = expanded(before, true);
    const auto known = spelling_.elements.find(element);
    tag.name = known != spelling_.elements.end() ? known->second : before;
    renamed_.emplace(before, tag.name);
    // The DTD would supply its own namespace, and so take the element for one of its own.
    if (known == spelling_.elements.end() && dtd_.declared(tag.name) != kNone)
      tag.declared.emplace(xml::prefix_of(tag.name), element.uri);
    declare(std::string(xml::prefix_of(tag.name)), element.uri);
    for (const auto& [attribute, value] : attributes) {
      if (!xml::declares_namespace(reading().names[attribute]))
        add_attribute(reading().names[attribute], value);
    }
    declare_required();
  }

  void text(std::string_view piece) override {
    xml::append_text(tags_.back().after, piece);
    keep_prefixes_in(piece);
  }

  void close() override {
    Tag end;
    end.name = tags_[open_.back()].name;
    end.closes = true;
    tags_.push_back(std::move(end));
    open_.pop_back();
  }

  [[nodiscard]] std::string document() const {
    std::string out = doctype_;
    for (std::size_t at = 0; at < tags_.size(); ++at) {
      const Tag& tag = tags_[at];
      out.append(tag.closes ? "</" : "<").append(tag.name);
      for (const auto& [prefix, uri] : tag.declared)
        xml::append_attribute(out += ' ', declaration_of(prefix), uri);
      out += tag.attributes;
      const bool is_empty = !tag.closes && tag.after.empty() && tags_[at + 1].closes;
      out.append(is_empty ? "/>" : ">").append(tags_[is_empty ? ++at : at].after);
    }
    return out;
  }

  [[nodiscard]] std::string path(std::string_view before) const {
    std::string out;
    for (const std::string_view step : xml::tokens_of(before, "/")) {
      const std::string name(step.substr(0, step.find('[')));
      const auto known = renamed_.find(name);
      out.append("/").append(known != renamed_.end() ? known->second : name);
      out.append(step.substr(name.size()));
    }
    return out;
  }

  // A witness has a DOCTYPE only to declare unparsed entities.
  void keep_doctype_of(const std::string& before) {
    const std::size_t begin = before.find('[');
    const std::size_t end = before.find("]>");
    if (!before.starts_with("<!DOCTYPE") || end == std::string::npos) return;
    doctype_ = "<!DOCTYPE " + tags_[0].name + " " + before.substr(begin, end + 2 - begin);
  }

 private:
  using Bindings = std::map<std::string, std::string>;
  struct Tag {
    std::string name;
    bool closes = false;
    // The declarations that it had, and those that it gets.
    Bindings given;
    Bindings declared;
    std::string attributes;
    std::string after;
  };

  static std::string declaration_of(const std::string& prefix) {
    return prefix.empty() ? "xmlns" : "xmlns:" + prefix;
  }
  static std::string declared_prefix(std::string_view declaration) {
    return std::string(declaration == "xmlns" ? "" : xml::local_part_of(declaration));
  }

  [[nodiscard]] std::string in_scope(const std::string& prefix, Bindings Tag::*bindings) const {
    for (auto at = open_.rbegin(); at != open_.rend(); ++at) {
      const Bindings& here = tags_[*at].*bindings;
      if (const auto bound = here.find(prefix); bound != here.end()) return bound->second;
    }
    return std::string(prefix == "xml" ? xml::kXmlNamespace : "");
  }

  [[nodiscard]] ExpandedName expanded(std::string_view written, bool is_element) const {
    const std::string prefix(xml::prefix_of(written));
    return {prefix.empty() && !is_element ? "" : in_scope(prefix, &Tag::given),
            std::string(xml::local_part_of(written))};
  }

  void add_attribute(std::string_view before, std::string_view value) {
    const ExpandedName name = expanded(before, false);
    const auto known = spelling_.attributes.find(name);
    const std::string_view written = known != spelling_.attributes.end() ? known->second : before;
    if (const std::string prefix(xml::prefix_of(written)); !prefix.empty())
      declare(prefix, name.uri);
    xml::append_attribute(tags_.back().attributes += ' ', written, value);
    keep_prefixes_in(value);
  }

  // They may be QNames.
  void keep_prefixes_in(std::string_view value) {
    for (const std::string_view token : xml::tokens_of(value)) {
      const std::string prefix(xml::prefix_of(token));
      const std::string uri = prefix.empty() ? "" : in_scope(prefix, &Tag::given);
      if (!uri.empty()) declare(prefix, uri);
    }
  }

  [[nodiscard]] bool may_declare(const Tag& tag, const std::string& prefix,
                                 const std::string& uri) const {
    const Id label = dtd_.declared(tag.name);
    const auto* allowed = label == kNone ? nullptr : dtd_.attribute(label, declaration_of(prefix));
    return allowed != nullptr && dtd_.fault_in(*allowed, uri).empty();
  }

  // A prefix is declared as far out as the DTD allows, and the default namespace as far in.
  void declare(const std::string& prefix, const std::string& uri) {
    if (in_scope(prefix, &Tag::declared) == uri) return;
    Tag* place = spelling_.must_be_valid ? nullptr : &tags_[open_.back()];
    const bool may_move = !prefix.empty() || spelling_.must_be_valid;
    for (auto at = open_.rbegin(); may_move && at != open_.rend(); ++at) {
      if (tags_[*at].declared.contains(prefix)) break;
      if (!may_declare(tags_[*at], prefix, uri)) continue;
      place = &tags_[*at];
      if (prefix.empty()) break;
    }
    if (place != nullptr) place->declared[prefix] = uri;
  }

  void declare_required() {
    const Id label = dtd_.declared(tags_.back().name);
    if (label == kNone) return;
    for (const xml::AttributeDeclaration& attribute : dtd_.elements[label].attributes) {
      if (!attribute.is_required() || !xml::declares_namespace(attribute.name)) continue;
      const std::string prefix = declared_prefix(attribute.name);
      std::string uri = in_scope(prefix, &Tag::declared);
      if (const auto usual = spelling_.prefixes.find(prefix); uri.empty() && !prefix.empty())
        uri = usual != spelling_.prefixes.end() ? usual->second : "urn:prefix:" + prefix;
      tags_.back().declared.emplace(prefix, uri);
    }
  }

  const DtdSpelling& spelling_;
  const xml::Declarations& dtd_;
  std::string doctype_;
  std::vector<Tag> tags_;
  std::vector<std::size_t> open_;
  std::map<std::string, std::string> renamed_;
};

}  // namespace

RespelledDocument respelled(const std::string& document, std::string_view path,
                            const DtdSpelling& spelling, Budget& budget) {
  Respelling respelling(spelling);
  const XmlSource source = XmlSource::text(document, "witness");
  try {
    xml::read(source.bytes(), xml::ExternalDtd::Ignored, {}, respelling, budget);
  } catch (const Error&) {
    return {document, std::string(path)};  // its replay will tell what is wrong
  }
  respelling.keep_doctype_of(document);
  return {respelling.document(), respelling.path(path)};
}

}  // namespace hedgerow::schema
