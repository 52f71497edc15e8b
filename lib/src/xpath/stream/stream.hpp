// A query on a document in one pass, without loading it.
#pragma once

#include "formats/bytes.hpp"
#include "xpath/syntax/syntax.hpp"

namespace hedgerow::xpath::stream {

/// What is wanted of each answer. With nothing, answers are only counted.
struct Wanted {
  enum class Content : std::uint8_t { None, Xml, Value };

  Content content = Content::None;
  bool path = false;
  bool numbers = false;
  /// Whether a long content may come in several parts, before its node has ended.
  bool in_parts = false;
};

/// Its views last for the call that gives it.
struct AnswerPart {
  std::string_view path;
  std::uint64_t pre;
  std::uint64_t post;
  std::string_view content;
  bool is_first;
  bool is_last;
};

struct Receiver {
  /// Gets the answers in document order, each once it and those before it are certain.
  std::function<void(const AnswerPart&)> take;
  /// Called now and then, and before each wait for input.
  std::function<void()> flush;
};

struct Summary {
  std::uint64_t count;
  std::vector<std::string> hints;
};

/// Selects the query's nodes, or those that its outermost count() takes. Throws Error, before it
/// reads, if the query is not covered, and as `load_document` does.
Summary select_nodes(const Syntax& syntax, Bytes& document, const XmlOptions& options,
                     const Wanted& wanted, const Receiver& receiver, Budget& budget);

}  // namespace hedgerow::xpath::stream
