#include "xml/parser.hpp"

#include <fmt/core.h>
#include <libxml/SAX2.h>

#include "core/text.hpp"
#include "xml/characters.hpp"

namespace hedgerow::xml {
namespace {

constexpr const char* kEncodingHint =
    "declare its encoding in the first line, or name it, as in --encoding windows-1252";

std::string excerpt_at(const xmlParserInput& input) {
  constexpr std::ptrdiff_t kAround = 200;
  if (input.cur == nullptr || input.cur < input.base || input.cur > input.end) return {};
  const xmlChar* begin = input.cur - std::min(kAround, input.cur - input.base);
  // The spaces keep the piece from being taken for UTF-16.
  std::string piece =
      "  \n" + std::string(view_of(begin, input.cur + std::min(kAround, input.end - input.cur)));
  std::replace_if(
      piece.begin(), piece.end(), [](unsigned char c) { return c < ' ' && c != '\n'; }, ' ');
  return Source(piece, {}).locate(3 + static_cast<std::size_t>(input.cur - begin)).excerpt;
}

// Newer versions report how declarations nest with parameter entities only while validating. With
// our callbacks, that is all that they then check.
constexpr int kReportNesting = LIBXML_VERSION >= 21400 ? XML_PARSE_DTDVALID : 0;

// A limit of libxml2's own says nothing about the document.
bool is_limit(const xmlError& error, std::string_view message) {
#if LIBXML_VERSION >= 21300
  if (error.code == XML_ERR_RESOURCE_LIMIT) return true;
#endif
  return error.code == XML_ERR_ELEMCONTENT_NOT_FINISHED &&
         message.find("too deep") != std::string_view::npos;
}

const char* hint_for(const xmlError& error, std::string_view message) {
  if (error.domain == XML_FROM_I18N || message.find("UTF-8") != std::string_view::npos ||
      message.find("ncoding") != std::string_view::npos) {
    return kEncodingHint;
  }
  switch (error.code) {
    case XML_ERR_UNDECLARED_ENTITY:
      return "declare it, or use a character reference such as &#160;";
    case XML_ERR_ENTITYREF_SEMICOL_MISSING:
    case XML_ERR_NAME_REQUIRED:
      return "in text, write & as &amp; and < as &lt;";
    case XML_ERR_RESERVED_XML_NAME:
      return "nothing may come before <?xml, not even a blank line";
    case XML_ERR_ATTRIBUTE_NOT_STARTED:
    case XML_ERR_STRING_NOT_STARTED:
    case XML_ERR_LITERAL_NOT_STARTED:
      return "put the value in straight quotes";
    case XML_ERR_TAG_NAME_MISMATCH:
      return "close each element before its parent, with the same spelling";
    case XML_ERR_DOCUMENT_END:
      return "a document has one root element";
    case XML_ERR_EXT_SUBSET_NOT_FINISHED:
      return "a DTD has only declarations, as in <!ELEMENT …>, and comments in <!-- -->";
    case XML_ERR_MIXED_NOT_FINISHED:
    case XML_ERR_MIXED_NOT_STARTED:
      return "write mixed content as (#PCDATA | a | b)*";
    default:
      return "";
  }
}

}  // namespace

thread_local Parser* Parser::active = nullptr;

void Handler::undeclared_entity(const Problem& problem) {
  throw Error(problem.message, "its text is unknown without the DTD that declares it",
              problem.location);
}

void read(Bytes& document, const ReadPlan& plan, const XmlOptions& options, Handler& handler,
          Budget& budget) {
  std::make_unique<Parser>(document, plan, options, handler, budget)->run();
}

Parser::Parser(Bytes& document, const ReadPlan& plan, const XmlOptions& options, Handler& handler,
               Budget& budget)
    : document_(document),
      plan_(plan),
      options_(options),
      handler_(handler),
      budget_(budget),
      access_(options.allowed_paths),
      base_(uri_of(document.path().empty() ? std::filesystem::absolute("-").string()
                                           : document.path())) {
  access_.allow_beside(document.path());
  if (plan.schema != nullptr) access_.allow_beside_schema(plan.schema->path);
}

// The encoding to impose, where libxml2 would not find it or would not notice a contradiction.
std::string Parser::choose_encoding() {
  const std::string_view start = document_.peek();
  const Location first_line{document_.name(), 1, 1, {}};
  if (start.empty())
    throw NotWellFormed("it is empty", "a document has a root element", first_line);
  const std::string declared = declared_encoding(start);
  std::string wide = wide_encoding(start);
  const std::string marked = start.starts_with("\xEF\xBB\xBF") ? "UTF-8" : wide.substr(0, 6);
  if (marked.empty()) return options_.encoding;
  const bool agrees =
      declared.empty() || declared.starts_with(marked) ||
      (wide.empty() ? declared == "UTF8" : declared.find("UCS") != std::string::npos);
  if (!agrees && options_.encoding.empty()) {
    throw NotWellFormed(
        fmt::format("the file is saved as {}, but declares the encoding {}", marked, declared),
        "correct the first line, or overrule it with --encoding " + marked, first_line);
  }
  if (wide.empty() && agrees) return {};
  if (start[0] == '\xEF') {
    document_.take(3);
  } else if (start[0] == '\xFF' || start[0] == '\xFE' ||
             (marked == "UTF-32" && start[2] == '\xFE')) {
    document_.take(marked == "UTF-32" ? 4 : 2);
  }
  return wide.empty() ? marked : wide;
}

void Parser::run() {
  budget_.begin("reading");
  xmlInitParser();
  install_loader();
  const std::string encoding = choose_encoding();
  if (!encoding.empty()) require_encoding(encoding);
  const std::unique_ptr<xmlParserCtxt, void (*)(xmlParserCtxt*)> context(xmlNewParserCtxt(),
                                                                         xmlFreeParserCtxt);
  if (!context) throw std::bad_alloc();
  main_ = current_ = context.get();
  main_->_private = this;
  xmlSAXHandler& sax = *main_->sax = {};
  sax.initialized = XML_SAX2_MAGIC;
  add_content_callbacks(sax);
  add_dtd_callbacks(sax);
  add_entity_callbacks(sax);
  sax.serror = [](void*, auto* error) {
    Parser& parser = *active;
    if (error->domain == XML_FROM_NAMESPACE) {
      parser.had_namespace_error_ = true;
      return;
    }
    const bool placed = error->domain == XML_FROM_PARSER && error->ctxt != nullptr;
    xmlParserCtxt* before = std::exchange(
        parser.current_, placed ? static_cast<xmlParserCtxt*>(error->ctxt) : parser.current_);
    parser.attempt([&] { parser.on_error(*error); });
    parser.current_ = before;
  };
  handler_.begin(*this);

  // HUGE lifts limits that real documents pass, and count_expansion puts one back. RECOVER lets
  // on_error say which faults are fatal.
  const int flags = XML_PARSE_NOENT | XML_PARSE_DTDLOAD | XML_PARSE_NONET | XML_PARSE_HUGE |
                    XML_PARSE_RECOVER | kReportNesting |
                    (encoding.empty() ? 0 : XML_PARSE_IGNORE_ENC);
  {
    Stream stream{*this, document_};
    const ErrorsTo errors(nullptr, sax.serror);
    Parser* outer = std::exchange(active, this);
    xmlFreeDoc(xmlCtxtReadIO(main_, read_stream, nullptr, &stream, base_.c_str(),
                             encoding.empty() ? nullptr : encoding.c_str(), flags));
    active = outer;
  }
  if (failure_) std::rethrow_exception(failure_);
  if (main_->wellFormed == 0) throw NotWellFormed("it is not well-formed", {}, place());
  handler_.end();
}

int Parser::read_stream(void* stream, char* out, int most) noexcept {
  Stream& from = *static_cast<Stream*>(stream);
  std::string_view piece;
  from.parser.attempt([&] {
    from.parser.budget_.tick(256);
    const std::string_view taken = from.bytes.take(static_cast<std::size_t>(most));
    if (from.zeros && from.zeros->finds_one_in(taken)) {
      throw NotWellFormed("this is not text: it has a zero byte", "remove it",
                          {from.bytes.name(), from.zeros->line(), 0, {}});
    }
    piece = taken;
  });
  std::copy(piece.begin(), piece.end(), out);
  from.parser.bytes_read_ += from.owned ? 0 : piece.size();
  return static_cast<int>(piece.size());
}

Id Parser::name_id(const xmlChar* prefix, const xmlChar* name) {
  const std::uint64_t key =
      reinterpret_cast<std::uintptr_t>(name) + 31 * reinterpret_cast<std::uintptr_t>(prefix);
  Spelling& known = spellings_[key * 0x9e3779b97f4a7c15ULL >> 54];
  if (known.name != name || known.prefix != prefix) [[unlikely]] {
    known = {prefix, name, names.add(qualified(prefix, name))};
  }
  return known.id;
}

void Parser::open(const xmlChar* prefix, const xmlChar* name, std::span<const xmlChar*> namespaces,
                  std::span<const xmlChar*> attributes) {
  attributes_.clear();
  for (std::size_t at = 0; at < namespaces.size(); at += 2) {
    const xmlChar* xmlns = bytes_of("xmlns");
    attributes_.push_back(
        {namespaces[at] == nullptr ? name_id(nullptr, xmlns) : name_id(xmlns, namespaces[at]),
         view_of(namespaces[at + 1])});
  }
  for (std::size_t at = 0; at < attributes.size(); at += 5) {
    attributes_.push_back({name_id(attributes[at + 1], attributes[at]),
                           view_of(attributes[at + 3], attributes[at + 4])});
  }
  const xmlParserInput& input = *current_->input;
  if (input.cur > input.base && input.cur[-1] <= '\'') restore_declarations();
  handler_.open(name_id(prefix, name), attributes_);
}

// libxml2 drops xmlns:xml and declarations that break the rules of namespaces, but to a DTD they
// are attributes like any other. The tag is still in its buffer.
void Parser::restore_declarations() {
  const xmlParserInput& input = *current_->input;
  std::string_view tag = view_of(input.base, input.cur);
  tag.remove_prefix(std::min(tag.rfind('<'), tag.size()));
  if (!std::exchange(had_namespace_error_, false) &&
      tag.find("xmlns:xml") == std::string_view::npos)
    return;
  for (std::size_t open = 0; (open = tag.find_first_of("'\"")) != std::string_view::npos;) {
    const std::string_view name = tokens_of(tag.substr(0, open), " \t\r\n=").back();
    const std::string_view value = tag.substr(open + 1, tag.find(tag[open], open + 1) - open - 1);
    tag.remove_prefix(std::min(open + value.size() + 2, tag.size()));
    if (!declares_namespace(name)) continue;
    const Id id = names.add(name);
    if (std::none_of(attributes_.begin(), attributes_.end(),
                     [&](const Attribute& kept) { return kept.name == id; }))
      attributes_.push_back({id, value});
  }
}

void Parser::add_content_callbacks(xmlSAXHandler& sax) {
  sax.startElementNs = [](void* context, const xmlChar* name, const xmlChar* prefix, const xmlChar*,
                          int namespace_count, const xmlChar** namespaces, int attribute_count, int,
                          const xmlChar** attributes) {
    guarded(context, [&](Parser& parser) {
      parser.open(prefix, name, {namespaces, 2 * static_cast<std::size_t>(namespace_count)},
                  {attributes, 5 * static_cast<std::size_t>(attribute_count)});
    });
  };
  sax.endElementNs = [](void* context, const xmlChar*, const xmlChar*, const xmlChar*) {
    guarded(context, [](Parser& parser) { parser.handler_.close(); });
  };
  sax.characters = sax.ignorableWhitespace = [](void* context, const xmlChar* text, int size) {
    guarded(context, [&](Parser& parser) {
      // SAX2 has no event for a character reference, but the parser then stands right behind one.
      const xmlParserInput& input = *parser.current_->input;
      if (size == 1 && text != input.cur && input.cur > input.base && input.cur[-1] == ';') {
        parser.handler_.escaped(view_of(text, text + size));
      } else {
        parser.handler_.text(view_of(text, text + size));
      }
    });
  };
  sax.cdataBlock = [](void* context, const xmlChar* text, int size) {
    guarded(context, [&](Parser& parser) { parser.handler_.escaped(view_of(text, text + size)); });
  };
  sax.comment = [](void* context, const xmlChar* text) {
    guarded(context, [&](Parser& parser) {
      if (parser.current_->inSubset == 0) parser.handler_.comment(view_of(text));
    });
  };
  sax.processingInstruction = [](void* context, const xmlChar* target, const xmlChar* text) {
    guarded(context, [&](Parser& parser) {
      if (parser.current_->inSubset == 0)
        parser.handler_.instruction(view_of(target), view_of(text));
    });
  };
  sax.endDocument = [](void* context) {
    guarded(context, [](Parser& parser) {
      const xmlParserInput& input = *parser.current_->input;
      if (input.cur < input.end)
        throw NotWellFormed("there is a zero byte after the root element", {}, parser.place());
    });
  };
}

void Parser::on_error(const xmlError& error) {
  std::string message = collapsed(error.message == nullptr ? "" : error.message, " \n");
  if (error.code == XML_ERR_NO_MEMORY) throw std::bad_alloc();
  if (is_limit(error, message)) {
    const Location at = place();
    throw LimitReached(Limit::Size, fmt::format("{}:{}: this is beyond a limit of libxml2: {}",
                                                at.file, at.line, message));
  }
  const bool is_validity = error.domain == XML_FROM_DTD && error.level != XML_ERR_FATAL;
  if (error.code == XML_WAR_UNDECLARED_ENTITY ||
      (is_validity && error.code == XML_ERR_UNDECLARED_ENTITY)) {
    const Problem problem{place(),
                          {},
                          fmt::format("the entity {} is not declared",
                                      quote(error.str1 == nullptr ? "" : error.str1))};
    return current_->inSubset == 0 ? handler_.undeclared_entity(problem)
                                   : declarations.problems.push_back(problem);
  }
  // Markup that starts in a file and ends in a parameter entity is only invalid, as is a group or a
  // conditional section that straddles one.
  const bool straddles =
      error.code == XML_ERR_ENTITY_BOUNDARY && is_external() &&
      (current_->input->filename == nullptr || message.find("content") != std::string::npos ||
       message.find("conditional") != std::string::npos);
  if (straddles || error.code == XML_DTD_DUP_TOKEN ||
      (is_validity && error.code == XML_ERR_ENTITY_BOUNDARY))
    return declarations.problems.push_back({place(), {}, message});
  if (error.code == XML_ERR_INVALID_URI) return;
  if (error.level != XML_ERR_FATAL && error.domain != XML_FROM_IO &&
      error.code != XML_ERR_ENTITY_PROCESSING)
    return;
  if (error.code == XML_ERR_ENTITY_PROCESSING && error.level != XML_ERR_FATAL) return;
  Location location = place();
  if (error.domain == XML_FROM_PARSER && current_->input != nullptr)
    location.excerpt = excerpt_at(*current_->input);
  if (error.code == XML_ERR_ENTITY_LOOP)
    message = "an entity refers to itself, or entities nest too deeply";
  const char* hint = hint_for(error, message);
  throw NotWellFormed(message, hint, location);
}

void Parser::warn(const std::string& message) const {
  if (options_.warn) options_.warn(message);
}

// The innermost input that is a file, and not the text of an entity.
const xmlParserInput& Parser::file_input() const {
  static const xmlParserInput kNowhere{};
  for (const xmlParserCtxt* context : {current_, main_}) {
    for (int at = context->inputNr; at-- > 0;) {
      if (context->inputTab[at]->filename != nullptr) return *context->inputTab[at];
    }
  }
  return kNowhere;
}

// The place of the start of `behind`, which ends where `input` has counted to.
Location Parser::place_of(const xmlParserInput& input, std::string_view behind) const {
  Location location{document_.name(),
                    static_cast<std::size_t>(input.line),
                    static_cast<std::size_t>(input.col),
                    {}};
  if (input.filename != nullptr && base_ != input.filename) {
    location.file = path_of(input.filename).value_or(input.filename);
    if (plan_.schema != nullptr &&
        (location.file == plan_.schema->path || location.file.ends_with("/--")))
      location.file = plan_.schema->name;
  }
  const auto lines = static_cast<std::size_t>(std::count(behind.begin(), behind.end(), '\n'));
  location.line -= std::min(lines, location.line);
  if (lines == 0) {
    location.column -= std::min(character_count(behind), location.column - 1);
    return location;
  }
  const xmlChar* start = bytes_of(behind.data());
  const bool buffered =
      std::less_equal<>()(input.base, start) && std::less_equal<>()(start, input.end);
  const std::string_view before = buffered ? view_of(input.base, start) : "";
  location.column = 1 + character_count(before.substr(before.rfind('\n') + 1));
  return location;
}

Location Parser::place() const {
  return place_of(file_input(), {});
}

Location Parser::tag_location() const {
  const xmlParserInput& input = file_input();
  if (&input != current_->input) return place();
  const std::string_view read = view_of(input.base, input.cur);
  return place_of(input, read.substr(std::min(read.rfind('<'), read.size())));
}

Location Parser::text_location(std::string_view rest) const {
  return place_of(file_input(), &file_input() == current_->input ? rest : "");
}

}  // namespace hedgerow::xml
