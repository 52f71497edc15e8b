// The bridge from libxml2's SAX2 callbacks to a Handler. parser.cpp has the content and the errors,
// and parser_dtd.cpp the declarations and the external files.
//
// No exception crosses libxml2. The first one is kept, and from then on every callback does
// nothing, no entity is expanded and every file is at its end, so that the parser runs out by
// itself.
#pragma once

#include <list>
#include <set>

#include "xml/access.hpp"
#include "xml/bytes.hpp"
#include "xml/events.hpp"
#include "xml/libxml.hpp"

namespace hedgerow::xml {

class Parser final : public Reading {
 public:
  Parser(Bytes& document, const ReadPlan& plan, const XmlOptions& options, Handler& handler,
         Budget& budget);
  void run();

  [[nodiscard]] Location tag_location() const override;
  [[nodiscard]] Location text_location(std::string_view rest) const override;

 private:
  struct Stream {
    Parser& parser;
    Bytes& bytes;
    std::unique_ptr<Bytes> owned{};
    /// libxml2 takes a zero for the end of an external file, and would drop the rest in silence.
    std::optional<ZeroFinder> zeros{};
  };
  struct Spelling {
    const xmlChar* prefix = nullptr;
    const xmlChar* name = nullptr;
    Id id = kNone;
  };

  /// Runs `action(parser)` for a callback from `context`, which differs inside an entity.
  template <class Action>
  static void guarded(void* context, Action action) noexcept {
    auto* from = static_cast<xmlParserCtxt*>(context);
    Parser& parser = *static_cast<Parser*>(from->_private);
    parser.current_ = from;
    parser.attempt([&] { action(parser); });
    parser.current_ = parser.main_;
    if (parser.failure_) from->wellFormed = 0;
  }
  template <class Action>
  void attempt(Action action) noexcept {
    try {
      if (!failure_) action();
    } catch (...) {
      failure_ = std::current_exception();
    }
  }

  static void add_content_callbacks(xmlSAXHandler& sax);
  static void add_dtd_callbacks(xmlSAXHandler& sax);
  static void add_entity_callbacks(xmlSAXHandler& sax);
  static int read_stream(void* stream, char* out, int most) noexcept;
  static xmlParserInputPtr load(const char* uri, const char* public_id,
                                xmlParserCtxtPtr context) noexcept;
  static void install_loader();

  std::string choose_encoding();
  Id name_id(const xmlChar* prefix, const xmlChar* name);
  void open(const xmlChar* prefix, const xmlChar* name, std::span<const xmlChar*> namespaces,
            std::span<const xmlChar*> attributes);
  void restore_declarations();
  void on_error(const xmlError& error);
  void warn(const std::string& message) const;

  [[nodiscard]] const xmlParserInput& file_input() const;
  [[nodiscard]] Location place() const;
  [[nodiscard]] Location place_of(const xmlParserInput& input, std::string_view behind) const;
  [[nodiscard]] bool is_external() const {
    return current_->inSubset == 2 || current_->inputNr > 1;
  }

  xmlParserInputPtr open_external(const std::string& uri, const std::string& public_id);
  xmlParserInputPtr input_for(std::unique_ptr<Bytes> bytes);
  void declare_entity(const xmlChar* name, int type, const xmlChar* public_id,
                      const xmlChar* system_id, xmlChar* content);
  xmlEntityPtr expand(xmlEntityPtr entity);
  void count_expansion(std::uint64_t bytes);

  static thread_local Parser* active;

  Bytes& document_;
  const ReadPlan& plan_;
  const XmlOptions& options_;
  Handler& handler_;
  Budget& budget_;
  Access access_;
  std::string base_;
  xmlParserCtxt* main_ = nullptr;
  xmlParserCtxt* current_ = nullptr;
  std::exception_ptr failure_;
  std::list<Stream> streams_;
  std::set<std::string> files_read_;
  std::uint64_t bytes_read_ = 0;
  std::uint64_t bytes_expanded_ = 0;
  // libxml2 keeps one copy of each name, so addresses tell names apart.
  std::array<Spelling, 1024> spellings_{};
  std::vector<Attribute> attributes_;
  bool had_namespace_error_ = false;
};

}  // namespace hedgerow::xml
