// The words and signs of a MONA file.
#pragma once

#include "formats/source.hpp"

namespace hedgerow::mona {

struct Token {
  /// `Fixed` is a keyword or a sign.
  enum class Type { Fixed, Name, Number, String, End };

  Type type = Type::End;
  std::string_view text;
  const Source* source = nullptr;
  std::size_t offset = 0;

  [[nodiscard]] bool is(std::string_view fixed) const {
    return type == Type::Fixed && text == fixed;
  }
  /// As a message calls it.
  [[nodiscard]] std::string described() const;
  [[noreturn]] void fail(std::string cause, std::string hint) const {
    source->fail(offset, std::move(cause), std::move(hint));
  }
};

/// Reads one token ahead. Throws Error at a keyword of a part of MONA that is not supported.
class Tokens {
 public:
  explicit Tokens(const Source& source) : source_(&source) { take(); }

  [[nodiscard]] const Token& peek() const { return next_; }
  Token take();
  bool accept(std::string_view fixed);
  void expect(std::string_view fixed, const char* hint);
  Token expect_name();

 private:
  void skip_comments();
  Token scan();
  Token scan_word();

  const Source* source_;
  std::size_t at_ = 0;
  Token next_;
};

/// Says that `what`, in the plural, are not supported.
[[noreturn]] void refuse(const Token& token, std::string_view what);

}  // namespace hedgerow::mona
