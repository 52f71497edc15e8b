// A document as a stream of events. Names are as written, entities are expanded, and attribute
// values are those in the tag, with no defaults and with the normalization of CDATA.
#pragma once

#include "hedgerow/xml/source.hpp"
#include "xml/declarations.hpp"

namespace hedgerow::xml {

/// What the events' reader knows. It is valid while it reads.
class Reading {
 public:
  Reading() { names.add(kTextLabel); }
  Reading(const Reading&) = delete;
  Reading& operator=(const Reading&) = delete;
  virtual ~Reading() = default;

  /// The start of the tag that was just read, or the parser's place after anything else.
  [[nodiscard]] virtual Location tag_location() const = 0;
  /// The start of `rest`, which is the end of the text that was just read.
  [[nodiscard]] virtual Location text_location(std::string_view rest) const = 0;

  /// Of elements and attributes.
  Names names;
  /// The root that the DOCTYPE names, if there is one.
  std::string doctype;
  bool standalone = false;
  Declarations declarations;
};

struct Attribute {
  Id name;
  std::string_view value;
};

class Handler {
 public:
  Handler() = default;
  Handler(const Handler&) = delete;
  Handler& operator=(const Handler&) = delete;
  virtual ~Handler() = default;

  /// Comes first. The declarations are complete by the time of the first `open`.
  virtual void begin(Reading& reading) { reading_ = &reading; }
  virtual void open(Id /*name*/, std::span<const Attribute> /*attributes*/) {}
  virtual void close() {}
  /// One run of text may come in several pieces.
  virtual void text(std::string_view /*piece*/) {}
  /// Text from a CDATA section or a character reference, which never passes for mere layout.
  virtual void escaped(std::string_view piece) { text(piece); }
  virtual void comment(std::string_view /*text*/) {}
  virtual void instruction(std::string_view /*target*/, std::string_view /*text*/) {}
  /// An entity is about to be expanded.
  virtual void reference() {}
  /// The document is well-formed, but some of its text is unknown. This throws Error.
  virtual void undeclared_entity(const Problem& problem);
  virtual void end() {}

 protected:
  [[nodiscard]] Reading& reading() const { return *reading_; }

 private:
  Reading* reading_ = nullptr;
};

class NotWellFormed : public Error {
 public:
  using Error::Error;
};

struct ReadPlan {
  /// Whether a DTD that cannot be read is an error. Otherwise it is a warning.
  bool needs_dtd = false;
  /// A DTD that is read in place of the external one.
  const Declarations* schema = nullptr;
};

/// Throws NotWellFormed at the first such fault, and whatever the handler throws.
void read(Bytes& document, const ReadPlan& plan, const XmlOptions& options, Handler& handler,
          Budget& budget);

}  // namespace hedgerow::xml
