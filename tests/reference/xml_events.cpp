#include "reference/xml_events.hpp"

#include "reference/libxml.hpp"
#include "schema/validate/validator.hpp"

namespace hedgerow::reference {
namespace {

class EventRecorder final : public xml::Handler {
 public:
  explicit EventRecorder(xml::Handler* next = nullptr) : next_(next) {}

  std::string events;

 private:
  void begin(xml::Reading& reading) override {
    Handler::begin(reading);
    if (next_ != nullptr) next_->begin(reading);
  }
  void open(Id name, std::span<const xml::Attribute> attributes) override {
    events.append("\1").append(reading().names[name]);
    for (const auto& [attribute, value] : attributes)
      events.append("\2").append(reading().names[attribute]).append("\2").append(value);
    events.append("\2");
    if (next_ == nullptr) return;
    events += to_text({reading().tag_location(), {}, {}});
    next_->open(name, attributes);
  }
  void close() override {
    events.append("\3");
    if (next_ != nullptr) next_->close();
  }
  void text(std::string_view piece) override {
    events.append(piece);
    if (next_ != nullptr) next_->text(piece);
  }
  void escaped(std::string_view piece) override {
    events.append(piece);
    if (next_ != nullptr) next_->escaped(piece);
  }
  void comment(std::string_view text) override { events.append("\4").append(text).append("\4"); }
  void instruction(std::string_view target, std::string_view text) override {
    events.append("\5").append(target).append("\5").append(text).append("\5");
  }
  void undeclared_entity(const Problem& problem) override { events += to_text(problem); }
  void end() override {
    if (next_ != nullptr) next_->end();
  }

  xml::Handler* next_;
};

std::string& events_in(void* context) {
  return *static_cast<std::string*>(static_cast<xmlParserCtxt*>(context)->_private);
}

void ignore_message(void* /*context*/, const char* /*format*/, ...) {}

// The callbacks of SAX1, which knows no namespaces, as XML 1.0 does not.
void record_in_sax1(xmlSAXHandler& sax) {
  sax.initialized = 1;
  sax.startElement = [](void* context, const xmlChar* name, const xmlChar** attributes) {
    events_in(context).append("\1").append(view_of(name));
    for (; attributes != nullptr && *attributes != nullptr; ++attributes)
      events_in(context).append("\2").append(view_of(*attributes));
    events_in(context) += "\2";
  };
  sax.endElement = [](void* context, const xmlChar*) { events_in(context) += "\3"; };
  sax.characters = sax.ignorableWhitespace =
      sax.cdataBlock = [](void* context, const xmlChar* text, int size) {
        events_in(context).append(text, text + size);
      };
  sax.comment = [](void* context, const xmlChar* text) {
    if (static_cast<xmlParserCtxt*>(context)->inSubset == 0)
      events_in(context).append("\4").append(view_of(text)).append("\4");
  };
  sax.processingInstruction = [](void* context, const xmlChar* target, const xmlChar* text) {
    if (static_cast<xmlParserCtxt*>(context)->inSubset == 0)
      events_in(context)
          .append("\5")
          .append(view_of(target))
          .append("\5")
          .append(view_of(text))
          .append("\5");
  };
  sax.error = sax.warning = sax.fatalError = ignore_message;
}

}  // namespace

std::string all_that_is_said(Bytes& bytes, const std::string& allowed_folder) {
  std::string said;
  XmlOptions options;
  options.warn = [&](const std::string& warning) { said += warning; };
  if (!allowed_folder.empty()) options.allowed_paths.push_back(allowed_folder);
  Budget budget;
  Validation result;
  const auto validator = std::make_unique<xml::Validator>(options, result, budget);
  EventRecorder recorder(validator.get());
  try {
    xml::read(bytes, xml::ExternalDtd::Required, options, recorder, budget);
  } catch (const std::runtime_error& error) {
    said += error.what();
  }
  for (const Problem& problem : result.problems) said += to_text(problem);
  return recorder.events + said;
}

std::optional<std::string> our_content(const std::string& document) {
  Bytes bytes(document, "document");
  Budget budget;
  EventRecorder recorder;
  try {
    xml::read(bytes, xml::ExternalDtd::Ignored, {}, recorder, budget);
  } catch (const xml::NotWellFormed&) {
    return std::nullopt;
  }
  return recorder.events;
}

std::optional<std::string> libxml2_content(const std::string& document) {
  xmlParserCtxt* context = xmlNewParserCtxt();
  std::string events;
  context->_private = &events;
  context->vctxt.error = context->vctxt.warning = ignore_message;
  record_in_sax1(*context->sax);
  xmlFreeDoc(xmlCtxtReadMemory(context, document.data(), static_cast<int>(document.size()), nullptr,
                               nullptr, XML_PARSE_NOENT | XML_PARSE_NONET));
  const bool is_well_formed = context->wellFormed != 0;
  xmlFreeParserCtxt(context);
  return is_well_formed ? std::optional(events) : std::nullopt;
}

}  // namespace hedgerow::reference
