// From the bytes of an XML file to its characters.
#pragma once

#include <optional>

#include "formats/bytes.hpp"
#include "formats/encodings.hpp"
#include "hedgerow/core/error.hpp"

namespace hedgerow::xml {

class NotWellFormed : public Error {
 public:
  using Error::Error;
};

/// Gives UTF-8 that has only the characters of XML, and only line feeds as line ends. So the parser
/// checks neither, and can take a zero byte for the end of its text.
class Decoder {
 public:
  struct Fault {
    std::string cause;
    std::string hint;
    bool is_zero_byte = false;
  };

  /// `encoding` overrules the one that is declared. Throws NotWellFormed if that one is unknown, or
  /// contradicts the bytes.
  Decoder(Bytes& bytes, const std::string& encoding);

  [[nodiscard]] const Bytes& bytes() const { return bytes_; }

  /// Appends at least one character, or returns false at the end or at a fault.
  bool append_to(std::string& text);
  /// What is wrong right after the last character. It counts once `append_to` has returned false.
  [[nodiscard]] const std::optional<Fault>& fault() const { return fault_; }

 private:
  std::string choose_encoding(const std::string& overruling);
  void decode(std::string_view& bytes, std::string& text);
  void append_checked(std::string_view& bytes, std::string& text);
  bool append_unusual(std::string_view& bytes, std::string& text);

  Bytes& bytes_;
  std::string encoding_;
  bool is_latin1_ = false;
  std::optional<Utf8Converter> converter_;
  // The first bytes of a character whose rest has not come yet.
  std::string unfinished_;
  bool after_carriage_return_ = false;
  bool at_end_ = false;
  std::optional<Fault> fault_;
};

}  // namespace hedgerow::xml
