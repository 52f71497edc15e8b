// The parts of the compact syntax that make no node: declarations, literals and annotations.
#pragma once

#include <map>

#include "schema/relaxng/compact_tokens.hpp"

namespace hedgerow::schema::relaxng {

/// A place in the tokens of a file. Everything here throws Error at a mistake.
class CompactReader {
 public:
  /// Reads the declarations that the file starts with.
  CompactReader(std::vector<Token> tokens, SyntaxFile& file);

  [[nodiscard]] const Token& peek(std::size_t ahead = 0) const {
    return tokens_[std::min(next_ + ahead, tokens_.size() - 1)];
  }
  const Token& take() { return tokens_[next_ + 1 < tokens_.size() ? next_++ : next_]; }
  /// Takes this keyword or operator, if it comes next.
  bool take_if(std::string_view word);
  void expect(std::string_view word, std::string hint);
  /// Takes the bracket that closes `opening`.
  void close(const Token& opening);
  /// With the pieces that `~` joins to it.
  std::string_view literal();
  /// Takes an identifier or a keyword.
  const Token& prefix();

  /// These pass over the annotations before something, or after it, and say if there were any.
  bool skip_annotations();
  bool skip_following_annotations();
  /// Passes over `name [ … ]`.
  void skip_annotation_element();
  /// Whether definitions come next, and not a pattern.
  [[nodiscard]] bool at_definitions();

  /// These may give kInherited.
  [[nodiscard]] std::string_view namespace_for(std::string_view prefix, const Token& at) const;
  [[nodiscard]] std::string_view default_namespace() const {
    return default_namespace_.value_or(kInherited);
  }
  [[nodiscard]] std::string_view library_for(std::string_view prefix, const Token& at) const;
  [[nodiscard]] const NamespaceBinding* bindings() const { return bindings_; }

  [[nodiscard]] Location location(const Token& at) const {
    return {file_.name, at.line, at.column, {}};
  }
  [[noreturn]] void fail(const Token& at, std::string cause, std::string hint) const;
  /// Says that the next token is not `wanted`.
  [[noreturn]] void unexpected(std::string_view wanted, std::string hint) const;

 private:
  void declare_namespace(bool is_default);
  void bind(const Token& name, std::string_view uri);
  void declare_datatypes();
  [[nodiscard]] std::string_view annotation_namespace(const Token& name) const;
  void skip_annotation_attributes(bool of_pattern);

  std::vector<Token> tokens_;
  std::size_t next_ = 0;
  SyntaxFile& file_;
  NamespacesByPrefix& namespaces_;
  std::map<std::string_view, std::string_view> libraries_;
  std::optional<std::string_view> default_namespace_;
  const NamespaceBinding* bindings_ = nullptr;
  std::size_t annotation_depth_ = 0;
};

}  // namespace hedgerow::schema::relaxng
