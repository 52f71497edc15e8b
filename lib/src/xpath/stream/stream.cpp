#include "xpath/stream/stream.hpp"

#include "xml/document/document_reader.hpp"
#include "xpath/engines/hints.hpp"
#include "xpath/stream/automaton.hpp"
#include "xpath/stream/candidates.hpp"

namespace hedgerow::xpath::stream {
namespace {

// Takes nodes as a NodesBuilder does, and passes them to the automaton and the candidates. Each
// event is flattened into one function, and what is rare or long is kept out of it by `noinline`.
class Pass {
 public:
  Pass(const Syntax& syntax, const Wanted& wanted, const Receiver& receiver, Budget& budget)
      : syntax_(syntax),
        wanted_(wanted),
        as_xml_(wanted.content == Wanted::Content::Xml),
        only_counts_(wanted.content == Wanted::Content::None && !wanted.path && !wanted.numbers),
        receiver_(receiver),
        automaton_(formulas_of(syntax), circuit_, budget),
        candidates_(wanted, receiver) {
    const Id document = label_for({NodeKind::Document});
    label_for({NodeKind::Text});
    enter(document);
  }

  Id label_for(const xml::NodeLabel& label) {
    const Id id = label_keys_.add(static_cast<char>(label.kind) + label.name + ' ' + label.uri);
    if (id == seen_.labels.size()) {
      seen_.labels.push_back(label);
      automaton_.add_label(label);
    }
    return id;
  }

  [[gnu::flatten]] void open(Id label) {
    count_element();
    begin_child();
    lacks_inherited_ = enter(label) && as_xml_;
    if (records_xml()) candidates_.record("<", seen_.labels[label].name);
    is_empty_ = true;
  }

  // Returns false if the element must be opened as any other.
  bool take_text_element(Id label, std::string_view text) {
    const Condition* selected = needs_text() ? nullptr : automaton_.glance_at(label);
    if (selected == nullptr) return false;
    const bool is_candidate = selected->truth() != Truth::No && !only_counts_;
    if (is_candidate && as_xml_ && !declarations_.empty()) return false;
    count_element();
    begin_child();
    pre_ += 2;
    post_ += 2;
    if (only_counts_) circuit_.count_if(*selected);
    if (!is_candidate) return true;
    const std::string_view name = seen_.labels[label].name;
    candidates_.begin(*selected, pre_ - 2, nullptr);
    if (as_xml_) {
      candidates_.record("<", name, ">");
      candidates_.record_escaped(text);
      candidates_.record("</", name, ">");
    } else if (wanted_.content == Wanted::Content::Value) {
      candidates_.record(text);
    }
    candidates_.end(pre_ - 2, post_);
    candidates_.release();
    return true;
  }

  void leaf(Id label, std::string_view value) {
    const xml::NodeLabel& it = seen_.labels[label];
    if (it.kind == NodeKind::Declaration) {
      seen_.has_declarations = true;
      declarations_.push_back({open_.size(), label, std::string(value)});
      return;
    }
    if (it.kind == NodeKind::Attribute) {
      write_declarations();
    } else {
      begin_child();
    }
    enter(label, &value);
    leave();
    if (records_xml())
      candidates_.record(it.kind == NodeKind::Attribute ? " " : "", xml_of(it, value));
    if (it.kind != NodeKind::Attribute) candidates_.release();
  }

  [[gnu::flatten]] void end_attributes() {
    if (!declarations_.empty()) write_declarations();
    automaton_.end_attributes();
    candidates_.release();
  }

  [[gnu::flatten]] void text(std::string_view piece) {
    if (piece.empty()) return;
    // Most text is the layout between tags, which nothing needs.
    if (text_ == Text::Outside && !needs_text()) {
      is_empty_ = false;
      text_ = Text::Ignored;
      ++pre_;
      ++post_;
      return;
    }
    read_text(piece);
  }

  [[gnu::flatten, gnu::noinline]] void read_text(std::string_view piece) {
    if (text_ == Text::Outside) {
      begin_child();
      text_ = !wanted_.path && automaton_.ignores(kText) ? Text::Ignored : Text::Entered;
      if (text_ == Text::Entered) {
        enter(kText);
      } else {
        ++pre_;
        ++post_;
      }
    }
    if (text_ == Text::Ignored && !automaton_.reads_text() && !candidates_.is_recording()) return;
    if (automaton_.reads_text()) automaton_.read(piece);
    if (records_xml()) {
      candidates_.record_escaped(piece);
    } else if (wanted_.content == Wanted::Content::Value && candidates_.is_recording()) {
      candidates_.record(piece);
    }
    candidates_.release();
  }

  [[gnu::flatten]] void close() {
    end_text();
    if (records_xml() && is_empty_) {
      candidates_.record("/>");
    } else if (records_xml()) {
      candidates_.record("</", seen_.labels[open_.back().label].name, ">");
    }
    is_empty_ = false;
    while (!declarations_.empty() && declarations_.back().depth == open_.size())
      declarations_.pop_back();
    declarations_written_ = declarations_.size();
    leave();
    candidates_.release();
  }

  Summary finish() {
    leave();
    automaton_.finish();
    candidates_.release();
    return {only_counts_ ? circuit_.total() : candidates_.given(), namespace_hints(syntax_, seen_)};
  }

 private:
  struct OpenNode {
    Id label;
    std::uint64_t pre;
  };
  struct Declaration {
    std::size_t depth;
    Id label;
    std::string uri;
  };
  enum class Text : std::uint8_t { Outside, Ignored, Entered };
  static constexpr Id kText = 1;

  static std::string xml_of(const xml::NodeLabel& label, std::string_view value) {
    std::string text;
    xml::append_leaf(text, label, value);
    return text;
  }

  [[nodiscard]] bool records_xml() const { return as_xml_ && candidates_.is_recording(); }

  [[nodiscard]] bool needs_text() const {
    return wanted_.path || candidates_.is_recording() || automaton_.reads_text() ||
           !automaton_.is_idle(kText);
  }

  void count_element() {
    constexpr std::uint64_t kElementsBetweenFlushes = 1 << 13;
    if (++elements_ % kElementsBetweenFlushes == 0) receiver_.flush();
  }

  // Returns whether the node is a candidate.
  bool enter(Id label, const std::string_view* value = nullptr) {
    Condition selected = automaton_.enter(label, value);
    OpenNode& node = open_.emplace_back();
    node.label = label;
    node.pre = pre_++;
    if (wanted_.path) path_.enter(seen_.labels[label]);
    if (selected.truth() == Truth::No) return false;
    if (only_counts_) {
      circuit_.count_if(selected);
      return false;
    }
    std::unique_ptr<Candidates::Details> details;
    if (wanted_.path || value != nullptr) {
      details = std::make_unique<Candidates::Details>();
      details->path = path_.innermost();
      if (value != nullptr && wanted_.content != Wanted::Content::None)
        details->start = as_xml_ ? xml_of(seen_.labels[label], *value) : std::string(*value);
    }
    candidates_.begin(std::move(selected), open_.back().pre, std::move(details));
    return true;
  }

  void leave() {
    automaton_.leave();
    candidates_.end(open_.back().pre, ++post_);
    if (wanted_.path) path_.leave();
    open_.pop_back();
  }

  void end_text() {
    if (std::exchange(text_, Text::Outside) == Text::Entered) leave();
  }

  void begin_child() {
    end_text();
    if (std::exchange(is_empty_, false) && records_xml()) candidates_.record(">");
    if (open_.size() == 1 && pre_ > 1 && records_xml()) candidates_.record("\n");
  }

  // A start tag has them before its attributes. An answer first has those that it inherits.
  [[gnu::noinline]] void write_declarations() {
    if (std::exchange(lacks_inherited_, false) && declarations_written_ > 0)
      candidates_.insert_into_newest(inherited_declarations());
    for (; declarations_written_ < declarations_.size(); ++declarations_written_) {
      const Declaration& own = declarations_[declarations_written_];
      if (records_xml()) candidates_.record(" ", xml_of(seen_.labels[own.label], own.uri));
    }
  }

  // The nearest of each prefix, from the innermost element outward.
  [[nodiscard]] std::string inherited_declarations() const {
    std::string text;
    std::vector<Id> prefixes;
    for (std::size_t end = declarations_.size(), begin = end; end > 0; end = begin) {
      while (begin > 0 && declarations_[begin - 1].depth == declarations_[end - 1].depth) --begin;
      for (const auto& [depth, label, uri] : std::span(declarations_).subspan(begin, end - begin)) {
        if (std::find(prefixes.begin(), prefixes.end(), label) != prefixes.end()) continue;
        prefixes.push_back(label);
        if (depth < open_.size() && !uri.empty())
          xml::append_leaf(text += ' ', seen_.labels[label], uri);
      }
    }
    return text;
  }

  const Syntax& syntax_;
  Wanted wanted_;
  bool as_xml_;
  bool only_counts_;
  const Receiver& receiver_;
  Circuit circuit_;
  LazyAutomaton automaton_;
  Candidates candidates_;
  OpenPath path_;

  // It has labels, but no nodes.
  xml::Nodes seen_;
  Names label_keys_;
  std::vector<OpenNode> open_;
  std::vector<Declaration> declarations_;
  std::size_t declarations_written_ = 0;
  std::uint64_t pre_ = 0;
  std::uint64_t post_ = 0;
  std::uint64_t elements_ = 0;
  Text text_ = Text::Outside;
  // Of the innermost open element.
  bool is_empty_ = false;
  bool lacks_inherited_ = false;
};

}  // namespace

Summary select_nodes(const Syntax& syntax, Bytes& document, const XmlOptions& options,
                     const Wanted& wanted, const Receiver& receiver, Budget& budget) {
  Pass pass(syntax, wanted, receiver, budget);
  xml::DocumentReader reader(pass, options, false);
  // What has no size is a pipe, which may keep us waiting.
  Bytes piped(
      [&](char* out, std::size_t most) {
        receiver.flush();
        return document.take(most).copy(out, most);
      },
      document.name(), document.path());
  xml::read(document.size() == 0 ? piped : document, xml::ExternalDtd::Wanted, options, reader,
            budget);
  return pass.finish();
}

}  // namespace hedgerow::xpath::stream
