// A JSON document that knows where each value stands. It is one array of 16-byte nodes in document
// order with interned strings, since specs run to millions of rules.
#pragma once

#include <optional>
#include <vector>

#include "formats/source.hpp"
#include "hedgerow/core/budget.hpp"
#include "hedgerow/core/names.hpp"

namespace hedgerow::json {

/// `Integer` is one of any size; `Other` is any other number, or a Boolean.
enum class Type : std::uint8_t { Null, Other, Integer, String, Array, Object };

struct Node {
  Type type;
  /// Whether `after` is the very place of the value and its key.
  bool is_scratch;
  /// The member's key among the strings, or kNone.
  Id key;
  /// The text among the strings; for an array or object, the node after its last descendant.
  Id content;
  /// Some offset between the previous token and this member or element.
  std::uint32_t after;
};

class Document;

class Value {
 public:
  Value(const Document& document, Id node) : document_(&document), node_(node) {}

  [[nodiscard]] Type type() const { return node().type; }
  [[nodiscard]] bool is(Type wanted) const { return type() == wanted; }
  [[nodiscard]] std::string_view key() const;
  /// For a string or an integer.
  [[nodiscard]] std::string_view text() const;
  /// Equal texts have equal ids, which are dense.
  [[nodiscard]] Id text_id() const { return node().content; }

  [[nodiscard]] std::size_t offset() const;
  [[nodiscard]] std::size_t key_offset() const;
  /// Whether it was made by a Scratch.
  [[nodiscard]] bool is_scratch() const { return node().is_scratch; }
  /// "a list", "null" and so on, for messages.
  [[nodiscard]] std::string_view description() const;

  /// A value is also the iterator over the members or elements of its parent.
  [[nodiscard]] Value begin() const { return {*document_, node_ + 1}; }
  [[nodiscard]] Value end() const {
    return {*document_, type() >= Type::Array ? node().content : node_ + 1};
  }
  Value operator*() const { return *this; }
  Value& operator++() { return *this = end(); }
  bool operator==(const Value&) const = default;

  [[nodiscard]] std::size_t size() const;
  [[nodiscard]] std::optional<Value> find(std::string_view wanted) const;

 private:
  [[nodiscard]] const Node& node() const;

  const Document* document_;
  Id node_;
};

class Document {
 public:
  /// Takes comments. Throws Error for anything else that is not JSON.
  Document(const Source& source, Budget& budget);

  [[nodiscard]] Value root() const { return {*this, 0}; }
  /// Whether some key or string is `text`.
  [[nodiscard]] bool mentions(std::string_view text) const { return strings_.find(text) != kNone; }

 private:
  friend class Value;
  friend class Scratch;

  const Source& source_;
  std::vector<Node> nodes_;
  Names strings_;
};

/// An object that the text does not have in that form, but that stands for a part of it. It lasts
/// as long as this does. Adding to it ends the views of the document's strings.
class Scratch {
 public:
  Scratch(Document& document, std::size_t offset);
  Scratch(const Scratch&) = delete;
  Scratch& operator=(const Scratch&) = delete;
  ~Scratch() { document_.nodes_.resize(first_); }

  /// The key is empty for an element of an array.
  void add(Type type, std::string_view key, std::string_view text, std::size_t offset);
  void open_array(std::string_view key, std::size_t offset);
  void close_array();
  Value finish();

 private:
  Document& document_;
  Id first_;
  std::vector<Id> open_;
};

inline const Node& Value::node() const {
  return document_->nodes_[node_];
}
inline std::string_view Value::key() const {
  return document_->strings_[node().key];
}
inline std::string_view Value::text() const {
  return document_->strings_[node().content];
}

/// The offset after the JSON string that starts at `offset`, or npos if it has no end on its line.
std::size_t end_of_string(std::string_view text, std::size_t offset);

/// The value of the JSON string `literal`, or nothing if it is not one.
std::optional<std::string> unquote(std::string_view literal);

}  // namespace hedgerow::json
