// A streaming parser for XML 1.0, fifth edition. Nothing in it recurses on the document.
#pragma once

#include <deque>

#include "xml/events/references.hpp"
#include "xml/events/scanning.hpp"
#include "xml/events/text_elements.hpp"

namespace hedgerow::xml {

class Parser {
 public:
  Parser(Reading& reading, ExternalDtd external, const XmlOptions& options, Handler& handler,
         Budget& budget);

  void read(Bytes& document);

 private:
  // What is known of a name that has been in a tag.
  struct Spelling {
    bool is_checked = false;
    bool looks_like_inclusion = false;
    std::uint64_t last_tag = 0;
    ShortName short_name{};
  };
  struct RecentName {
    ShortName short_name;
    Id id = kNone;
  };

  void read_misc();
  void read_prolog();
  void read_content();
  void read_plain_content();
  void read_text();
  void read_reference();
  void read_section();
  void read_cdata();
  void read_start_tag();
  void read_attributes();
  void read_end_tag();
  void leave_entity();

  Id read_tag_name(const char* wanted);
  Id look_up_tag_name(const char* wanted);
  void check_name(Id id, std::string_view name, const char* wanted);
  void hint_at_xinclude(Id name);
  [[noreturn]] void fail_at_end_tag();

  Reading& reading_;
  ExternalDtd external_;
  const XmlOptions& options_;
  Handler& handler_;
  // The same handler, if it is one.
  TextElementHandler* text_elements_;
  Budget& budget_;
  References references_;
  Input* input_ = nullptr;
  std::size_t depth_ = 0;
  std::vector<Spelling> spellings_;
  std::array<RecentName, 256> recent_names_;
  std::uint64_t tag_ = 0;
  std::vector<Attribute> attributes_;
  // The values that differ from how they are written.
  std::deque<std::string> values_;
  std::string character_;
  bool has_hinted_ = false;
};

}  // namespace hedgerow::xml
