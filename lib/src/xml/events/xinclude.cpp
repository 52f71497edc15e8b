// Each document has a parser and an Includer of its own. All Includers write to one Merged.
#include "xml/events/xinclude.hpp"

#include <fmt/core.h>

#include <map>

#include "core/text.hpp"
#include "formats/source.hpp"
#include "xml/events/attribute_defaults.hpp"
#include "xml/events/characters.hpp"
#include "xml/events/parser.hpp"
#include "xml/events/tokens.hpp"
#include "xml/events/uri.hpp"
#include "xml/events/xpointer.hpp"

namespace hedgerow::xml {
namespace {

// The namespace declarations in scope, by the names of their attributes.
class Scope {
 public:
  void open(const Names& names, std::span<const Attribute> attributes) {
    starts_.push_back(declared_.size());
    for (const auto& [name, value] : attributes) {
      if (!declares_namespace(names[name])) continue;
      declared_.push_back(name);
      uris_[name].emplace_back(value);
    }
  }
  void close() {
    for (; declared_.size() > starts_.back(); declared_.pop_back())
      uris_[declared_.back()].pop_back();
    starts_.pop_back();
  }
  [[nodiscard]] std::string_view uri(Id declaration) const {
    const auto found = uris_.find(declaration);
    return found == uris_.end() || found->second.empty() ? std::string_view()
                                                         : found->second.back();
  }
  [[nodiscard]] const std::vector<Id>& declared() const { return declared_; }
  [[nodiscard]] std::size_t depth() const { return starts_.size(); }

 private:
  std::map<Id, std::vector<std::string>> uris_;
  std::vector<Id> declared_;
  std::vector<std::size_t> starts_;
};

// The document that the handler sees.
struct Merged {
  Reading& reading;
  ExternalDtd external;
  const XmlOptions& options;
  Handler& handler;
  Budget& budget;
  Scope scope{};
  bool has_root = false;
  /// Each is a path and a pointer.
  std::vector<std::pair<std::string, std::string>> being_included{};
  std::set<std::string> paths_read{};
  std::uint64_t bytes_read_again = 0;
};

class Includer final : public Handler {
 public:
  Includer(Merged& merged, const std::string& path, XPointer* pointer)
      : merged_(merged),
        pointer_(pointer),
        frames_{{pointer == nullptr ? Role::Transparent : Role::Searched}},
        bases_{{0, uri_of(path)}} {}

 private:
  enum class Role : std::uint8_t {
    Copied,
    /// Only its children are copied: a document, or a fallback that is used.
    Transparent,
    /// Outside the element that the pointer names.
    Searched,
    Inclusion,
    Skipped
  };
  struct Frame {
    Role role;
    /// Why an inclusion has failed, until a fallback is found.
    std::shared_ptr<const Error> failure{};
    bool has_fallback = false;
  };

  [[nodiscard]] bool is_copying() const { return frames_.back().role <= Role::Transparent; }

  [[nodiscard]] bool is_xinclude(Id name, std::string_view local) const {
    const std::string_view spelling = reading().names[name];
    if (local_part_of(spelling) != local) return false;
    const std::string prefix(prefix_of(spelling));
    const std::string_view uri =
        scope_.uri(reading().names.find(prefix.empty() ? "xmlns" : "xmlns:" + prefix));
    // The second is that of a draft, which older DocBook sources have.
    return uri == kXIncludeNamespace || uri == "http://www.w3.org/2003/XInclude";
  }

  void check_place(Id name, Frame& parent) const {
    const auto at_tag = [&](const char* cause, const char* hint) {
      return Error(cause, hint, reading().tag_location());
    };
    if (is_xinclude(name, "fallback") &&
        (parent.role == Role::Inclusion ? std::exchange(parent.has_fallback, true) : is_copying()))
      throw at_tag("a fallback must be the only one of an inclusion", "move or remove it");
    if (!is_xinclude(name, "include")) return;
    if (parent.role == Role::Inclusion)
      throw at_tag("an inclusion cannot stand right inside another", "put it in a fallback");
    if (parent.role == Role::Searched && pointer_->is_counting()) {
      reading().access.warn(at_tag("a pointer counts this inclusion as one element",
                                   "to be sure of the element, point to its ID"));
    }
  }

  [[nodiscard]] bool has_the_identifier(Id name) const {
    const Id label = reading().dtd->labels.find(reading().names[name]);
    return std::any_of(attributes_.begin(), attributes_.end(), [&](const Attribute& attribute) {
      const std::string_view spelling = reading().names[attribute.name];
      const auto* declared = label == kNone ? nullptr : reading().dtd->attribute(label, spelling);
      return (spelling == "xml:id" || (declared != nullptr && declared->identifies())) &&
             trimmed(attribute.value) == pointer_->identifier();
    });
  }

  void open(Id name, std::span<const Attribute> given) override {
    // An included file's DTD is not the handler's, so its effect on attributes is spelled out.
    const auto completed = defaults_.applied(reading(), name, given, this);
    attributes_.assign(completed.begin(), completed.end());
    scope_.open(reading().names, attributes_);
    if (const auto base = reading().value_of("xml:base", attributes_))
      bases_.emplace_back(frames_.size(), resolved(*base, bases_.back().second));
    const bool is_named = pointer_ != nullptr && pointer_->open(has_the_identifier(name));
    Frame& parent = frames_.back();
    check_place(name, parent);
    if (parent.failure && is_xinclude(name, "fallback")) {
      reading().access.warn(Error("the fallback is used, since " + parent.failure->cause(),
                                  parent.failure->hint(), parent.failure->location()));
      parent.failure = nullptr;
      frames_.push_back({Role::Transparent});
    } else if (!is_copying() && !(parent.role == Role::Searched && is_named)) {
      frames_.push_back({parent.role == Role::Searched ? Role::Searched : Role::Skipped});
    } else if (is_xinclude(name, "include")) {
      frames_.push_back({Role::Inclusion, include()});
    } else {
      copy(name, given);
      frames_.push_back({Role::Copied});
    }
  }

  void copy(Id name, std::span<const Attribute> given) {
    if (merged_.scope.depth() == 0 && std::exchange(merged_.has_root, true)) fail_at_root();
    std::vector<Attribute> inherited;
    // To a DTD, these would be attributes that it does not declare.
    if (frames_.back().role != Role::Copied && merged_.external != ExternalDtd::Required)
      inherited = inherited_declarations();
    attributes_.insert(attributes_.end(), inherited.begin(), inherited.end());
    merged_.scope.open(reading().names, attributes_);
    if (reading().dtd != merged_.reading.dtd) return merged_.handler.open(name, attributes_);
    inherited.insert(inherited.begin(), given.begin(), given.end());
    merged_.handler.open(name, inherited);
  }

  // What an element must declare to keep its namespaces under a new parent.
  std::vector<Attribute> inherited_declarations() {
    std::vector<Id> names = scope_.declared();
    names.push_back(reading().names.add("xmlns"));
    sort_unique(names);
    std::vector<Attribute> needed;
    for (const Id name : names) {
      const std::string_view uri = scope_.uri(name);
      if (uri != merged_.scope.uri(name) && uri != kXIncludeNamespace &&
          !reading().value_of(reading().names[name], attributes_))
        needed.push_back({name, uri});
    }
    return needed;
  }

  void close() override {
    const Frame frame = std::move(frames_.back());
    frames_.pop_back();
    if (frame.failure) throw Error(*frame.failure);
    if (frame.role == Role::Copied) {
      merged_.handler.close();
      merged_.scope.close();
    }
    scope_.close();
    if (bases_.back().first == frames_.size()) bases_.pop_back();
    if (pointer_ != nullptr) pointer_->close();
  }

  [[nodiscard]] bool takes_text(std::string_view piece) const {
    if (!is_copying()) return false;
    if (merged_.scope.depth() == 0 && !is_blank(piece)) fail_at_root();
    return merged_.scope.depth() > 0;
  }
  void text(std::string_view piece) override {
    if (takes_text(piece)) merged_.handler.text(piece);
  }
  void escaped(std::string_view piece) override {
    if (takes_text(piece)) merged_.handler.escaped(piece);
  }
  void comment(std::string_view text) override {
    if (is_copying()) merged_.handler.comment(text);
  }
  void instruction(std::string_view target, std::string_view text) override {
    if (is_copying()) merged_.handler.instruction(target, text);
  }
  void reference() override {
    if (is_copying()) merged_.handler.reference();
  }
  void undeclared_entity(const Problem& problem) override {
    merged_.handler.undeclared_entity(problem);
  }
  void end() override {
    if (&reading() == &merged_.reading && !merged_.has_root) fail_at_root();
  }

  [[noreturn]] void fail_at_root() const {
    throw Error("an inclusion that replaces the root must give one element", {},
                reading().tag_location());
  }

  // Returns the failures that a fallback may make up for, and throws the others.
  std::shared_ptr<const Error> include() {
    const auto value = [&](std::string_view attribute, std::string_view otherwise = {}) {
      return std::string(reading().value_of(attribute, attributes_).value_or(otherwise));
    };
    const Location here = reading().tag_location();
    const std::string href = value("href");
    const std::string parse = value("parse", "xml");
    const std::string pointer = value("xpointer", value("fragid"));
    if (parse != "xml" && parse != "text")
      throw Error("an inclusion has parse=" + quote(parse), R"(use "xml" or "text")", here);
    if (href.find('#') != std::string::npos)
      throw Error("the href of an inclusion cannot have #", "name the part with xpointer", here);
    if (parse == "text" && !pointer.empty())
      throw Error("a part of a text cannot be included", "remove the pointer", here);
    if (href.empty() && reading().own_inputs.top().bytes().path().empty())
      throw Error("only a file can include a part of itself", "save the document first", here);
    std::string path;
    try {
      path = reading().access.locate(
          {{}, href, bases_[href.empty() ? 0 : bases_.size() - 1].second}, here);
    } catch (const Error& missing) {
      return std::make_shared<Error>(missing);
    }
    if (parse == "text") {
      include_text(path, value("encoding"), here);
    } else if (!include_xml(path, pointer, here)) {
      return std::make_shared<Error>(
          fmt::format("{} has no element at the pointer {}", path, quote(pointer)),
          "an ID is an xml:id, or an attribute that the DTD declares as one", here);
    }
    return nullptr;
  }

  void include_text(const std::string& path, const std::string& encoding, const Location& here) {
    const Source source(read_bytes(path), path, encoding);
    if (const std::size_t at = source.first_invalid(); at != std::string_view::npos)
      source.fail(at, "this is not UTF-8",
                  R"(give the inclusion an encoding="windows-1252" or the like)");
    const std::string_view text = source.text();
    for (std::size_t at = 0; at < text.size(); at += character_size(text.substr(at))) {
      if (!is_xml_character(first_character(text.substr(at))))
        source.fail(at, "XML does not allow this character", "remove it");
    }
    count_reading(path, text.size(), here);
    if (merged_.scope.depth() == 0) fail_at_root();
    if (!text.empty()) merged_.handler.text(text);
  }

  bool include_xml(const std::string& path, const std::string& pointer_text, const Location& here) {
    auto& chain = merged_.being_included;
    if (std::count(chain.begin(), chain.end(), std::pair(path, pointer_text)) > 0)
      throw Error(path + " includes itself", "remove one inclusion of the circle", here);
    if (chain.size() > 100)
      throw limit_reached(here, "inclusions nest deeper than the limit of 100");
    std::optional<XPointer> pointer;
    if (!pointer_text.empty()) pointer.emplace(pointer_text, here);

    Bytes bytes(path);
    Reading inner(reading().names, reading().access, merged_.budget);
    Includer includer(merged_, path, pointer ? &*pointer : nullptr);
    XmlOptions options = merged_.options;
    options.encoding.clear();
    chain.emplace_back(path, pointer_text);
    InputStack* outer = std::exchange(merged_.reading.inputs, inner.inputs);
    Parser(inner, merged_.external, options, includer, merged_.budget).read(bytes);
    merged_.reading.inputs = outer;
    chain.pop_back();
    count_reading(path, inner.inputs->work(), here);
    return !pointer || pointer->was_found();
  }

  void count_reading(const std::string& path, std::uint64_t bytes, const Location& here) {
    constexpr std::uint64_t kLeastCost = 16 << 10;
    if (merged_.paths_read.insert(path).second) return;
    merged_.bytes_read_again += std::max(bytes, kLeastCost);
    if (merged_.bytes_read_again > std::uint64_t{1} << 30)
      throw limit_reached(here, "files are included again and again, past the limit of 1 GiB");
  }

  Merged& merged_;
  XPointer* pointer_;
  std::vector<Frame> frames_;
  Scope scope_;
  // Each xml:base in scope, with the depth of its element.
  std::vector<std::pair<std::size_t, std::string>> bases_;
  std::vector<Attribute> attributes_;
  AttributeDefaults defaults_;
};

}  // namespace

void read_with_inclusions(Bytes& document, Reading& reading, ExternalDtd external,
                          const XmlOptions& options, Handler& handler, Budget& budget) {
  Merged merged{reading, external, options, handler, budget};
  merged.being_included.emplace_back(document.path(), "");
  Includer includer(merged, document.path(), nullptr);
  handler.begin(reading);
  Parser(reading, external, options, includer, budget).read(document);
  handler.end();
}

}  // namespace hedgerow::xml
