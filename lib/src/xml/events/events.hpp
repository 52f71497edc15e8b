// A document as a stream of events. Names are as written, entities are expanded, and attribute
// values are those in the tag, with no defaults and with the normalization of CDATA.
#pragma once

#include "hedgerow/xml/source.hpp"
#include "xml/events/declarations.hpp"
#include "xml/events/input_stack.hpp"

namespace hedgerow::xml {

struct Attribute {
  Id name;
  std::string_view value;
};

/// What the parser knows of a document. It is valid while that is read.
struct Reading {
  Reading(Names& all_names, Access& files, Budget& budget)
      : names(all_names), access(files), own_inputs(files, budget) {}
  Reading(const Reading&) = delete;
  Reading& operator=(const Reading&) = delete;

  /// The start of the tag, or other markup, that was just read.
  [[nodiscard]] Location tag_location() const { return inputs->top().locate(); }
  /// The start of `rest`, which is the end of the text that was just read.
  [[nodiscard]] Location text_location(std::string_view rest) const {
    return inputs->top().locate(rest.data());
  }
  [[nodiscard]] std::optional<std::string_view> value_of(
      std::string_view attribute, std::span<const Attribute> attributes) const;

  /// Of elements and attributes.
  Names& names;
  Access& access;
  /// The root that the DOCTYPE names, if there is one.
  std::string doctype;
  bool standalone = false;

  Declarations own_declarations;
  /// The declarations in force: the document's own, or a schema's.
  const Declarations* dtd = &own_declarations;
  InputStack own_inputs;
  /// Where the events come from: the document's own files, or one that it includes.
  InputStack* inputs = &own_inputs;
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
  /// One run of text may come in several pieces, which are not empty. Nothing may depend on where
  /// they are cut.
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

/// What to do if the external parts of a DTD cannot be read: fail, or warn; or else never try.
enum class ExternalDtd : std::uint8_t { Required, Wanted, Ignored };

/// Throws NotWellFormed at the first such fault, and whatever the handler throws.
void read(Bytes& document, ExternalDtd external, const XmlOptions& options, Handler& handler,
          Budget& budget);

/// Reads a DTD by itself. Throws Error if a part of it cannot be read.
Declarations read_dtd(Bytes& dtd, const XmlOptions& options, Budget& budget);

}  // namespace hedgerow::xml
