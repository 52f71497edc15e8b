#include "formats/json.hpp"

#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "core/tables.hpp"
#include "core/text.hpp"

namespace hedgerow::json {
namespace {

constexpr std::size_t kDeepestNesting = 100;

// nlohmann's events carry no positions, so its input iterator reports how far it has got.
class Tracker {
 public:
  using iterator_category = std::input_iterator_tag;
  using value_type = char;
  using difference_type = std::ptrdiff_t;
  using pointer = const char*;
  using reference = const char&;

  Tracker(const char* at, const char** progress) : at_(at), progress_(progress) {}

  reference operator*() const { return *at_; }
  Tracker& operator++() {
    *progress_ = ++at_;
    return *this;
  }
  bool operator==(const Tracker& other) const { return at_ == other.at_; }

 private:
  const char* at_;
  const char** progress_;
};

std::size_t skip_punctuation(const Source& source, std::size_t offset) {
  offset = source.skip_blank(offset);
  if (offset < source.text().size() &&
      (source.text()[offset] == ',' || source.text()[offset] == ':')) {
    offset = source.skip_blank(offset + 1);
  }
  return offset;
}

// Says what people mostly mean by the token after `last_end`, which the parser refused.
[[noreturn]] void explain(const Source& source, std::size_t last_end, std::size_t stopped_at,
                          std::string_view complaint) {
  const std::size_t joint = source.skip_blank(last_end);
  const std::size_t at = skip_punctuation(source, last_end);
  const std::string_view rest = source.text().substr(at);
  if (const std::size_t bad = source.first_invalid(at, stopped_at); bad != std::string_view::npos) {
    source.fail_encoding(bad);
  }
  if (rest.empty()) source.fail(at, "the file ends too early", "a closing ] or } is missing");
  if (joint != at && source.text()[joint] == ',' && (rest[0] == ']' || rest[0] == '}')) {
    source.fail(joint, "JSON allows no trailing comma", "remove it");
  }
  for (const std::string_view mark : {"“", "”", "„", "‘", "’", "'"}) {
    if (!rest.starts_with(mark)) continue;
    source.fail(at, fmt::format("{} is a {} quote", mark, mark == "'" ? "single" : "curly"),
                "JSON strings take straight double quotes (\")");
  }
  if (wide_space_length(rest) != 0) {
    source.fail(at, "this is a no-break or other special space", "replace it with a plain one");
  }
  if (rest[0] == '#') source.fail(at, "# starts no comment here", "use // or /* */");
  if (complaint.find("invalid literal") != std::string_view::npos) {
    source.fail(at, "this is not a JSON value", "names and keys stand in double quotes");
  }
  std::string_view cause = complaint.substr(complaint.find(" - ") + 3);
  cause = cause.substr(0, cause.find("; last read"));
  if (cause.starts_with("invalid string")) {
    source.fail(stopped_at - 1, std::string(cause.substr(0, cause.find("; use"))),
                R"(a string ends with " on its own line, and a backslash in it is written \\)");
  }
  const bool unjoined = joint == at && cause.find("expected end") == std::string_view::npos &&
                        (rest[0] == '"' || rest[0] == '{' || rest[0] == '[');
  source.fail(
      at, "this is not JSON: " + std::string(cause),
      unjoined ? "is a comma or colon missing before it?" : "check the brackets and commas");
}

class Builder {
 public:
  Builder(const Source& source, std::vector<Node>& nodes, Names& strings, Budget& budget)
      : source_(source), nodes_(nodes), strings_(strings), budget_(budget) {}

  void parse() {
    const std::string_view text = source_.text();
    progress_ = text.data();
    nlohmann::json::sax_parse(Tracker(text.data(), &progress_),
                              Tracker(text.data() + text.size(), &progress_), this,
                              nlohmann::json::input_format_t::json, true, true);
  }

  bool null() { return add(Type::Null, 0); }
  bool boolean(bool value) { return add(Type::Other, strings_.add(value ? "true" : "false")); }
  bool number_integer(std::int64_t value) { return number(std::to_string(value)); }
  bool number_unsigned(std::uint64_t value) { return number(std::to_string(value)); }
  bool number_float(double /*value*/, const std::string& text) { return number(text); }
  bool string(std::string& text) { return add(Type::String, strings_.add(text)); }
  static bool binary(nlohmann::json::binary_t& /*bytes*/) { return false; }
  bool start_object(std::size_t /*size*/) { return open(Type::Object); }
  bool start_array(std::size_t /*size*/) { return open(Type::Array); }
  bool end_object() { return close(); }
  bool end_array() { return close(); }

  bool key(std::string& text) {
    key_ = strings_.add(text);
    key_after_ = last_end_;
    last_end_ = position();
    return true;
  }

  bool parse_error(std::size_t /*position*/, const std::string& /*token*/,
                   const nlohmann::json::exception& error) {
    const std::string_view complaint = error.what();
    explain(
        source_, last_end_, position(),
        complaint.find(" - ") == std::string_view::npos ? " - a number is too large" : complaint);
  }

 private:
  [[nodiscard]] std::uint32_t position() const {
    return static_cast<std::uint32_t>(progress_ - source_.text().data());
  }

  bool add(Type type, Id content) {
    budget_.tick();
    nodes_.push_back({type, false, key_, content, key_ == kNone ? last_end_ : key_after_});
    key_ = kNone;
    last_end_ = position();
    return true;
  }

  bool number(const std::string& text) {
    const bool whole = text.find_first_of(".eE") == std::string::npos;
    add(whole ? Type::Integer : Type::Other, strings_.add(text));
    // The lexer has read one character past a number.
    if (last_end_ < source_.text().size() || source_.text().back() != text.back()) --last_end_;
    return true;
  }

  bool open(Type type) {
    if (open_.size() == kDeepestNesting) {
      source_.fail(position() - 1,
                   fmt::format("the JSON is nested deeper than the limit of {}", kDeepestNesting));
    }
    open_.push_back(count(nodes_));
    return add(type, 0);
  }

  bool close() {
    nodes_[open_.back()].content = count(nodes_);
    open_.pop_back();
    last_end_ = position();
    return true;
  }

  const Source& source_;
  std::vector<Node>& nodes_;
  Names& strings_;
  Budget& budget_;
  const char* progress_ = nullptr;
  std::vector<Id> open_;
  Id key_ = kNone;
  std::uint32_t key_after_ = 0;
  std::uint32_t last_end_ = 0;
};

}  // namespace

Document::Document(const Source& source, Budget& budget) : source_(source) {
  Builder(source, nodes_, strings_, budget).parse();
}

std::size_t Value::key_offset() const {
  if (is_scratch()) return node().after;
  return skip_punctuation(document_->source_, node().after);
}

std::size_t Value::offset() const {
  const Source& source = document_->source_;
  if (node().key == kNone || is_scratch()) return key_offset();
  return skip_punctuation(source, end_of_string(source.text(), key_offset()));
}

std::string_view Value::description() const {
  switch (type()) {
    case Type::Null:
      return "null";
    case Type::String:
      return "a string";
    case Type::Array:
      return "a list";
    case Type::Object:
      return "an object";
    default:
      return text();
  }
}

std::size_t Value::size() const {
  std::size_t size = 0;
  for (Value item = begin(); item != end(); ++item) ++size;
  return size;
}

std::optional<Value> Value::find(std::string_view wanted) const {
  for (const Value member : *this) {
    if (member.key() == wanted) return member;
  }
  return std::nullopt;
}

Scratch::Scratch(Document& document, std::size_t offset)
    : document_(document), first_(count(document.nodes_)), open_{first_} {
  add(Type::Object, {}, {}, offset);
}

void Scratch::add(Type type, std::string_view key, std::string_view text, std::size_t offset) {
  Names& strings = document_.strings_;
  document_.nodes_.push_back({type, true, key.empty() ? kNone : strings.add(key), strings.add(text),
                              static_cast<std::uint32_t>(offset)});
}

void Scratch::open_array(std::string_view key, std::size_t offset) {
  open_.push_back(count(document_.nodes_));
  add(Type::Array, key, {}, offset);
}

void Scratch::close_array() {
  document_.nodes_[open_.back()].content = count(document_.nodes_);
  open_.pop_back();
}

Value Scratch::finish() {
  close_array();
  return {document_, first_};
}

std::size_t end_of_string(std::string_view text, std::size_t offset) {
  for (++offset; offset < text.size() && text[offset] != '\n'; ++offset) {
    if (text[offset] == '"') return offset + 1;
    if (text[offset] == '\\') ++offset;
  }
  return std::string_view::npos;
}

std::optional<std::string> unquote(std::string_view literal) {
  const auto value = nlohmann::json::parse(literal, nullptr, false);
  if (!value.is_string()) return std::nullopt;
  return value.get<std::string>();
}

}  // namespace hedgerow::json
