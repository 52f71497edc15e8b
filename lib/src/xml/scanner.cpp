#include "xml/scanner.hpp"

#include <strings.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <deque>

#include "core/text.hpp"
#include "xml/characters.hpp"

namespace hedgerow::xml {
namespace {

class Unusual : public std::exception {};

void expect(bool usual) {
  if (!usual) [[unlikely]]
    throw Unusual();
}

enum Trait : std::uint8_t { PlainText = 1, PlainValue = 2, InName = 4 };

constexpr auto kTraits = [] {
  std::array<std::uint8_t, 256> traits{};
  for (std::size_t c = ' '; c < 0x80; ++c) traits[c] = PlainText | PlainValue;
  for (std::size_t c = 0; c < traits.size(); ++c) {
    if (c >= 0x80 || ((c | 0x20) >= 'a' && (c | 0x20) <= 'z') ||
        (c >= '-' && c <= ':' && c != '/') || c == '_')
      traits[c] |= InName;
  }
  traits['\t'] = traits['\n'] = traits['"'] = traits['\''] = PlainText;
  traits[']'] = PlainValue;
  traits['<'] = traits['&'] = 0;
  return traits;
}();

const char* skip(const char* at, Trait trait) {
  while ((kTraits[static_cast<unsigned char>(*at)] & trait) != 0) ++at;
  return at;
}

// The bytes of the character that `text` starts with, which XML must allow.
std::size_t allowed_character(std::string_view text) {
  const std::size_t length = utf8_length(text);
  expect(length != 0 && (static_cast<unsigned char>(text[0]) >= ' ' || is_space(text[0])) &&
         !text.starts_with("\xEF\xBF\xBE") && !text.starts_with("\xEF\xBF\xBF"));
  return length;
}

std::string character_numbered(std::string_view digits) {
  const bool is_hex = digits.starts_with('x');
  const char* end = digits.data() + digits.size();
  std::uint32_t code = 0;
  const auto read = std::from_chars(digits.data() + (is_hex ? 1 : 0), end, code, is_hex ? 16 : 10);
  expect(read.ec == std::errc() && read.ptr == end && code <= 0x10FFFF && digits.size() < 10);
  const int tail = code < 0x80 ? 0 : code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
  std::string text(1, static_cast<char>((tail == 0 ? 0 : 0xFF80U >> tail) | code >> 6 * tail));
  for (int at = tail; at-- > 0;) text += static_cast<char>(0x80 | (code >> 6 * at & 0x3F));
  allowed_character(text);
  return text;
}

// Where the root seems to start. libxml2 confirms it, by reading up to there.
std::size_t prolog_length(std::string_view text) {
  bool in_doctype = false;
  bool in_subset = false;
  for (std::size_t at = 0; at < text.size(); ++at) {
    const std::string_view rest = text.substr(at);
    if (rest.starts_with("<!--") || rest.starts_with("<?")) {
      at = text.find(rest[1] == '?' ? "?>" : "-->", at + 2);
    } else if (!in_doctype && rest[0] == '<') {
      if (!rest.starts_with("<!")) return at;
      in_doctype = true;
    } else if (rest[0] == '"' || rest[0] == '\'') {
      at = text.find(rest[0], at + 1);
    } else if (rest[0] == '[' || rest[0] == ']') {
      in_subset = rest[0] == '[';
    } else if (rest[0] == '>' && !in_subset) {
      in_doctype = false;
    }
    expect(at != std::string_view::npos);
  }
  throw Unusual();
}

// The window always ends in a '<', which ends any text or tag, so those need no bounds checks.
class Scanner {
 public:
  Scanner(Bytes& bytes, Names& names, Handler& handler, Budget& budget)
      : bytes_(bytes), names_(names), handler_(handler), budget_(budget) {}

  void run() {
    while (at_ != limit_ || refill()) {
      if (*at_ != '<') {
        text();
      } else if (at_ == limit_) {
        continue;
      } else if (at_[1] == '/') {
        end_tag();
      } else if (at_[1] == '!' || at_[1] == '?') {
        section();
      } else {
        start_tag();
      }
    }
    expect(had_root_ && open_.empty());
  }

 private:
  struct Known {
    bool is_checked = false;
    bool declares = false;
    std::uint64_t last_tag = 0;
  };

  [[nodiscard]] std::string_view rest() const { return {at_, limit_}; }

  bool refill() {
    if (ended_) return false;
    window_.erase(0, static_cast<std::size_t>(at_ - window_.data()));
    for (std::string_view piece; piece.find('<') == std::string_view::npos; window_ += piece) {
      budget_.tick(4096);
      piece = bytes_.take(1 << 16);
      ended_ = piece.empty();
      if (ended_) piece = "<";
    }
    at_ = window_.data();
    limit_ = at_ + window_.rfind('<');
    return true;
  }

  bool skip_spaces() {
    const char* before = at_;
    while (is_space(*at_)) ++at_;
    return at_ != before;
  }

  // The value of a reference, or a line end as a line feed, or else one character.
  std::string_view special() {
    if (*at_ == '\r') {
      at_ += at_[1] == '\n' ? 2 : 1;
      return "\n";
    }
    if (*at_ != '&') {
      const char* begin = std::exchange(at_, at_ + allowed_character(rest()));
      return {begin, at_};
    }
    const char* end = skip(at_ + (at_[1] == '#' ? 2 : 1), InName);
    expect(*end == ';');
    const std::string_view name(std::exchange(at_, end + 1) + 1, end);
    if (name.starts_with('#')) return scratch_ = character_numbered(name.substr(1));
    constexpr std::array<std::string_view, 5> kEntities{"amp", "lt", "gt", "quot", "apos"};
    const auto* found = std::find(kEntities.begin(), kEntities.end(), name);
    expect(found != kEntities.end());
    return std::string_view("&<>\"'").substr(static_cast<std::size_t>(found - kEntities.begin()),
                                             1);
  }

  void text() {
    if (open_.empty()) {
      skip_spaces();
      return expect(*at_ == '<');
    }
    const char* begin = at_;
    for (at_ = skip(at_, PlainText); *at_ != '<' && *at_ != '&' && *at_ != '\r';
         at_ = skip(at_, PlainText)) {
      expect(!rest().starts_with("]]>"));
      at_ += allowed_character(rest());
    }
    handler_.text({begin, at_});
    if (*at_ != '<') handler_.text(special());
  }

  Id name() {
    const char* begin = std::exchange(at_, skip(at_, InName));
    const std::string_view text(begin, at_);
    const Id id = names_.add(text);
    if (id >= known_.size()) known_.resize(id + 1);
    if (known_[id].is_checked) return id;
    const std::string_view local = text.substr(text.find(':') + 1);
    for (std::string_view left = text; !left.empty();) left.remove_prefix(allowed_character(left));
    expect(is_name(text) && is_name(local) && text[0] != ':' &&
           local.find(':') == std::string_view::npos && !text.starts_with("xmlns:xml"));
    known_[id] = {true, declares_namespace(text), 0};
    return id;
  }

  std::string_view value() {
    const char quote = *at_;
    expect(quote == '"' || quote == '\'');
    const char* begin = at_ + 1;
    at_ = skip(begin, PlainValue);
    if (*at_ == quote) return {begin, at_++};
    std::string& text = values_.emplace_back(begin, at_);
    while (*at_ != quote) {
      expect(*at_ != '<');
      const bool was_space = is_space(*at_);
      const std::string_view piece = special();
      text += was_space ? " " : piece;
      begin = std::exchange(at_, skip(at_, PlainValue));
      text.append(begin, at_);
    }
    ++at_;
    return text;
  }

  // Declarations of namespaces come first, as they do from libxml2, which moves the odd ones.
  void read_attributes() {
    ++tag_;
    values_.clear();
    bool declares = false;
    while (skip_spaces() && *at_ != '>' && *at_ != '/') {
      const Id id = name();
      skip_spaces();
      expect(std::exchange(known_[id].last_tag, tag_) != tag_ && *at_++ == '=');
      skip_spaces();
      const std::string_view text = attributes_.emplace_back(Attribute{id, value()}).value;
      if (!known_[id].declares) continue;
      declares = true;
      expect(text != kXmlNamespace && text != "http://www.w3.org/2000/xmlns/" &&
             (!text.empty() || names_[id] == "xmlns"));
    }
    if (!declares) return;
    std::stable_partition(attributes_.begin(), attributes_.end(),
                          [&](const Attribute& one) { return known_[one.name].declares; });
  }

  void start_tag() {
    expect(!std::exchange(had_root_, true) || !open_.empty());
    ++at_;
    const Id id = name();
    attributes_.clear();
    if (*at_ != '>') read_attributes();
    const bool is_empty = *at_ == '/';
    at_ += is_empty ? 1 : 0;
    expect(*at_++ == '>');
    handler_.open(id, attributes_);
    if (is_empty) return handler_.close();
    open_.push_back(id);
  }

  void end_tag() {
    at_ += 2;
    expect(!open_.empty() && rest().starts_with(names_[open_.back()]));
    at_ += names_[open_.back()].size();
    open_.pop_back();
    skip_spaces();
    expect(*at_++ == '>');
    handler_.close();
  }

  // The text up to `closer`, with its line ends unified.
  std::string_view up_to(std::string_view closer) {
    std::size_t length = 0;
    for (std::size_t searched = 0;
         (length = rest().find(closer, searched)) == std::string_view::npos;) {
      searched = rest().size();
      expect(refill());
    }
    scratch_.clear();
    for (const char* end = at_ + length; at_ < end;) {
      if (*at_ == '&') {
        scratch_ += *at_++;
      } else {
        scratch_ += special();
      }
    }
    at_ += closer.size();
    return scratch_;
  }

  bool take(std::string_view word) {
    const bool found = rest().starts_with(word);
    at_ += found ? word.size() : 0;
    return found;
  }

  void section() {
    if (take("<!--")) {
      handler_.comment(up_to("--"));
      return expect(take(">"));
    }
    if (!open_.empty() && take("<![CDATA[")) return handler_.text(up_to("]]>"));
    expect(take("<?"));
    const std::string target(names_[name()]);
    expect(strcasecmp(target.c_str(), "xml") != 0 && (skip_spaces() || rest().starts_with("?>")));
    handler_.instruction(target, up_to("?>"));
  }

  Bytes& bytes_;
  Names& names_;
  Handler& handler_;
  Budget& budget_;
  std::string window_;
  const char* at_ = window_.data();
  const char* limit_ = at_;
  bool ended_ = false;
  bool had_root_ = false;
  std::vector<Id> open_;
  std::vector<Known> known_;
  std::uint64_t tag_ = 0;
  std::vector<Attribute> attributes_;
  std::deque<std::string> values_;
  std::string scratch_;
};

// Hears libxml2 read the prolog, and scans the real content in the place of a stand-in root.
class Handover final : public Handler {
 public:
  Handover(Bytes& content, Handler& target, Budget& budget)
      : content_(content), target_(target), budget_(budget) {}

 private:
  void begin(Reading& reading) override {
    Handler::begin(reading);
    target_.begin(reading);
  }
  void comment(std::string_view text) override { target_.comment(text); }
  void instruction(std::string_view target, std::string_view text) override {
    target_.instruction(target, text);
  }
  void open(Id name, std::span<const Attribute> /*attributes*/) override {
    expect(reading().names[name] == "_");
    Scanner(content_, reading().names, target_, budget_).run();
  }
  void end() override { target_.end(); }

  Bytes& content_;
  Handler& target_;
  Budget& budget_;
};

}  // namespace

bool scan(const Bytes& document, const XmlOptions& options, Handler& handler, Budget& budget) {
  if (document.path().empty() || !options.encoding.empty()) return false;
  try {
    Bytes content(document.path());
    const std::string declared = declared_encoding(content.peek());
    expect(wide_encoding(content.peek()).empty() && (declared.empty() || declared == "UTF-8"));
    Bytes prolog(std::string(content.take(prolog_length(content.peek()))) + "<_/>", document.name(),
                 document.path());
    Handover handover(content, handler, budget);
    read(prolog, {}, options, handover, budget);
    return true;
  } catch (const Unusual&) {
    return false;
  } catch (const Error&) {
    return false;
  }
}

}  // namespace hedgerow::xml
