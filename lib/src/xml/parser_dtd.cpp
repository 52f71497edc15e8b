#include <fmt/core.h>
#include <libxml/SAX2.h>
#include <libxml/entities.h>
#include <libxml/parserInternals.h>
#include <libxml/valid.h>

#include <atomic>
#include <mutex>

#include "xml/parser.hpp"

namespace hedgerow::xml {
namespace {

using Content = ElementDeclaration::Content;

// Expansions may come to this many bytes, and ten times what the files have on top.
constexpr std::uint64_t kFreeExpansion = 16 << 20;
constexpr std::uint64_t kCostOfAReference = 20;

std::atomic<xmlExternalEntityLoader> other_loader = nullptr;

// Recurses only where parentheses nest, which libxml2 limits.
Id add_particle(const xmlElementContent& content, Id parent, Model& model,
                Declarations& declarations) {
  const Id id = count(model);
  model.push_back(
      {Particle::Shape::Name,
       content.ocur == XML_ELEMENT_CONTENT_OPT || content.ocur == XML_ELEMENT_CONTENT_MULT,
       content.ocur == XML_ELEMENT_CONTENT_MULT || content.ocur == XML_ELEMENT_CONTENT_PLUS, kNone,
       parent});
  if (content.type == XML_ELEMENT_CONTENT_PCDATA || content.type == XML_ELEMENT_CONTENT_ELEMENT) {
    model[id].label = content.name == nullptr
                          ? kText
                          : declarations.label_of(qualified(content.prefix, content.name));
    return id;
  }
  model[id].shape =
      content.type == XML_ELEMENT_CONTENT_SEQ ? Particle::Shape::Sequence : Particle::Shape::Choice;
  Id previous = kNone;
  const auto add_child = [&](const xmlElementContent* child) {
    if (child == nullptr) return;
    const Id added = add_particle(*child, id, model, declarations);
    (previous == kNone ? model[id].first_child : model[previous].next) = added;
    previous = added;
  };
  // A list of n items comes as a chain of n - 1 pairs.
  const xmlElementContent* rest = &content;
  do {
    add_child(rest->c1);
    rest = rest->c2;
  } while (rest != nullptr && rest->type == content.type && rest->ocur == XML_ELEMENT_CONTENT_ONCE);
  add_child(rest);
  return id;
}

Content content_of(int type) {
  if (type == XML_ELEMENT_TYPE_EMPTY) return Content::Empty;
  if (type == XML_ELEMENT_TYPE_ANY) return Content::Any;
  return type == XML_ELEMENT_TYPE_MIXED ? Content::Mixed : Content::Children;
}

AttributeDeclaration::Presence presence_of(int kind) {
  using Presence = AttributeDeclaration::Presence;
  if (kind == XML_ATTRIBUTE_REQUIRED) return Presence::Required;
  if (kind == XML_ATTRIBUTE_IMPLIED) return Presence::Implied;
  return kind == XML_ATTRIBUTE_FIXED ? Presence::Fixed : Presence::Defaulted;
}

}  // namespace

void Parser::add_dtd_callbacks(xmlSAXHandler& sax) {
  // libxml2 keeps the entities, in a document that gets no nodes.
  sax.startDocument = [](void* context) {
    xmlSAX2StartDocument(context);
    // The document's declaration is behind us, and external files have encodings of their own.
    static_cast<xmlParserCtxt*>(context)->options &= ~XML_PARSE_IGNORE_ENC;
    guarded(context, [](Parser& parser) { parser.standalone = parser.current_->standalone == 1; });
  };
  sax.internalSubset = [](void* context, const xmlChar* name, const xmlChar* public_id,
                          const xmlChar* system_id) {
    guarded(context, [&](Parser& parser) {
      parser.doctype = view_of(name);
      xmlSAX2InternalSubset(context, name, public_id, system_id);
    });
  };
  sax.externalSubset = [](void* context, const xmlChar* name, const xmlChar* public_id,
                          const xmlChar* system_id) {
    // After a fault that on_error has let pass, libxml2 would neither load nor expand anything.
    const auto forgive = [](Parser& parser) { parser.current_->wellFormed = 1; };
    guarded(context, forgive);
    xmlSAX2ExternalSubset(context, name, public_id, system_id);
    static_cast<xmlParserCtxt*>(context)->sax2 = 1;
    guarded(context, forgive);
    guarded(context, [](Parser& parser) { parser.declarations.finish(); });
  };
  sax.elementDecl = [](void* context, const xmlChar* name, int type, xmlElementContentPtr content) {
    guarded(context, [&](Parser& parser) {
      const Id label = parser.declarations.label_of(view_of(name));
      Model model;
      if (content != nullptr) add_particle(*content, kNone, model, parser.declarations);
      parser.declarations.declare_element(label, content_of(type), std::move(model),
                                          parser.is_external(), parser.place());
    });
  };
  sax.attributeDecl = [](void* context, const xmlChar* element, const xmlChar* name, int type,
                         int presence, const xmlChar* value, xmlEnumerationPtr choices) {
    guarded(context, [&](Parser& parser) {
      AttributeDeclaration attribute{
          std::string(view_of(name)),
          static_cast<AttributeDeclaration::Type>(type - XML_ATTRIBUTE_CDATA),
          presence_of(presence),
          std::string(view_of(value)),
          {},
          parser.is_external(),
          parser.place()};
      for (const auto* choice = choices; choice != nullptr; choice = choice->next)
        attribute.choices.emplace_back(view_of(choice->name));
      parser.declarations.declare_attribute(parser.declarations.label_of(view_of(element)),
                                            std::move(attribute));
    });
    xmlFreeEnumeration(choices);
    // With this off until the DTD ends, libxml2 applies neither defaults nor normalization, and so
    // the standalone constraint can see what they change.
    static_cast<xmlParserCtxt*>(context)->sax2 = 0;
  };
  sax.notationDecl = [](void* context, const xmlChar* name, const xmlChar* public_id,
                        const xmlChar* system_id) {
    guarded(context, [&](Parser& parser) {
      if (public_id == nullptr && system_id == nullptr)
        throw NotWellFormed("the notation has no identifier", "add SYSTEM or PUBLIC with a string",
                            parser.place());
      parser.declarations.declare_notation(view_of(name), parser.place());
    });
  };
}

void Parser::add_entity_callbacks(xmlSAXHandler& sax) {
  sax.entityDecl = [](void* context, const xmlChar* name, int type, const xmlChar* public_id,
                      const xmlChar* system_id, xmlChar* content) {
    guarded(context, [&](Parser& parser) {
      parser.declare_entity(name, type, public_id, system_id, content);
    });
  };
  sax.unparsedEntityDecl = [](void* context, const xmlChar* name, const xmlChar* public_id,
                              const xmlChar* system_id, const xmlChar* notation) {
    guarded(context, [&](Parser& parser) {
      const bool is_first = xmlGetDocEntity(parser.current_->myDoc, name) == nullptr;
      parser.declarations.declare_unparsed_entity(is_first ? view_of(name) : "", view_of(notation),
                                                  parser.place());
      parser.declarations.has_general_entities = true;
      xmlSAX2UnparsedEntityDecl(context, name, public_id, system_id, notation);
    });
  };
  sax.getEntity = [](void* context, const xmlChar* name) {
    // Given nothing after a failure, libxml2 would look the entity up by itself, and go on
    // expanding.
    xmlEntityPtr entity = xmlGetPredefinedEntity(bytes_of("amp"));
    guarded(context, [&](Parser& parser) {
      if (parser.current_->inSubset == 0) parser.handler_.reference();
      entity = parser.expand(xmlSAX2GetEntity(parser.current_, name));
    });
    return entity;
  };
  sax.getParameterEntity = [](void* context, const xmlChar* name) {
    xmlEntityPtr entity = nullptr;
    guarded(context, [&](Parser& parser) {
      entity = parser.expand(xmlSAX2GetParameterEntity(context, name));
    });
    return entity;
  };
  sax.resolveEntity = [](void* context, const xmlChar* public_id, const xmlChar* system_id) {
    xmlParserInputPtr input = nullptr;
    guarded(context, [&](Parser& parser) {
      const Declarations* schema = parser.plan_.schema;
      if (schema == nullptr) {
        input = parser.open_external(resolved(std::string(view_of(system_id)), parser.base_),
                                     std::string(view_of(public_id)));
      } else if (schema->has_general_entities) {
        input = parser.input_for(std::make_unique<Bytes>(schema->text, schema->name, schema->path));
      }
    });
    return input;
  };
}

void Parser::declare_entity(const xmlChar* name, int type, const xmlChar* public_id,
                            const xmlChar* system_id, xmlChar* content) {
  const bool general =
      type == XML_INTERNAL_GENERAL_ENTITY || type == XML_EXTERNAL_GENERAL_PARSED_ENTITY;
  if (general && xmlGetPredefinedEntity(name) != nullptr) return;
  declarations.has_general_entities = declarations.has_general_entities || general;
  if (system_id == nullptr)
    return xmlSAX2EntityDecl(current_, name, type, public_id, nullptr, content);
  const char* base = file_input().filename;
  const std::string uri = resolved(std::string(view_of(system_id)), base == nullptr ? base_ : base);
  xmlSAX2EntityDecl(current_, name, type, public_id, bytes_of(uri), content);
}

xmlEntityPtr Parser::expand(xmlEntityPtr entity) {
  count_expansion(entity == nullptr ? 0 : static_cast<std::uint64_t>(entity->length));
  return entity;
}

void Parser::count_expansion(std::uint64_t bytes) {
  budget_.tick(16);
  bytes_expanded_ += bytes + kCostOfAReference;
  if (bytes_expanded_ <= kFreeExpansion + 10 * bytes_read_) return;
  const Location at = place();
  throw LimitReached(
      Limit::Size,
      fmt::format(
          "{}:{}: entities expand beyond the limit of 16 MiB plus ten times the size of the files",
          at.file, at.line));
}

xmlParserInputPtr Parser::open_external(const std::string& uri, const std::string& public_id) {
  std::unique_ptr<Bytes> bytes;
  try {
    bytes = std::make_unique<Bytes>(access_.locate(uri, public_id, place()));
  } catch (const Error& error) {
    if (plan_.needs_dtd || current_->inSubset == 0) throw;
    warn(Error("the DTD is not read, since " + error.cause(),
               error.hint().find("--schema") == std::string::npos ? error.hint() : "",
               error.location())
             .what());
    return nullptr;
  }
  return input_for(std::move(bytes));
}

xmlParserInputPtr Parser::input_for(std::unique_ptr<Bytes> bytes) {
  constexpr std::uint64_t kCostOfOpening = 200;
  const std::string uri =
      uri_of(bytes->path().empty() ? std::filesystem::absolute("--").string() : bytes->path());
  if (files_read_.insert(uri).second) bytes_read_ += bytes->size();
  count_expansion(bytes->size() + kCostOfOpening);
  Bytes& stream = *bytes;
  const auto finish = [](void* done) {
    static_cast<Stream*>(done)->owned.reset();
    return 0;
  };
  streams_.remove_if([](const Stream& old) { return !old.owned; });
  xmlParserInputBufferPtr buffer = xmlParserInputBufferCreateIO(
      read_stream, finish,
      &streams_.emplace_back(Stream{*this, stream, std::move(bytes), ZeroFinder(stream.peek())}),
      XML_CHAR_ENCODING_NONE);
  xmlParserInputPtr input =
      buffer == nullptr ? nullptr : xmlNewIOInputStream(current_, buffer, XML_CHAR_ENCODING_NONE);
  if (input == nullptr) throw std::bad_alloc();
  input->filename = reinterpret_cast<char*>(xmlStrdup(bytes_of(uri)));
  return input;
}

xmlParserInputPtr Parser::load(const char* uri, const char* public_id,
                               xmlParserCtxtPtr context) noexcept {
  if (active == nullptr || context == nullptr || context->_private != active)
    return other_loader.load()(uri, public_id, context);
  xmlParserInputPtr input = nullptr;
  guarded(context, [&](Parser& parser) {
    input = parser.open_external(uri == nullptr ? "" : uri, public_id == nullptr ? "" : public_id);
  });
  return input;
}

// libxml2 has one loader for the whole process, so its other users are handed on to theirs.
void Parser::install_loader() {
  static std::mutex mutex;
  const std::lock_guard lock(mutex);
  if (xmlGetExternalEntityLoader() == load) return;
  other_loader = xmlGetExternalEntityLoader();
  xmlSetExternalEntityLoader(load);
}

}  // namespace hedgerow::xml
