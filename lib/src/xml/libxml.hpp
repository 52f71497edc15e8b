// Small things that every user of libxml2 needs.
#pragma once

#include <libxml/globals.h>
#include <libxml/parser.h>

#include <memory>
#include <string>
#include <string_view>

namespace hedgerow::xml {

inline std::string_view view_of(const xmlChar* text) {
  return text == nullptr ? "" : reinterpret_cast<const char*>(text);
}

inline std::string_view view_of(const xmlChar* begin, const xmlChar* end) {
  return {reinterpret_cast<const char*>(begin), static_cast<std::size_t>(end - begin)};
}

inline const xmlChar* bytes_of(const char* text) {
  return reinterpret_cast<const xmlChar*>(text);
}

inline const xmlChar* bytes_of(const std::string& text) {
  return bytes_of(text.c_str());
}

inline std::string qualified(const xmlChar* prefix, const xmlChar* name) {
  return (prefix == nullptr ? "" : std::string(view_of(prefix)) + ":") + std::string(view_of(name));
}

/// While it lives, this thread's errors that belong to no parser go to `handler` and are not
/// printed.
class ErrorsTo {
 public:
  ErrorsTo(void* context, xmlStructuredErrorFunc handler) {
    xmlSetStructuredErrorFunc(context, handler);
  }
  ErrorsTo(const ErrorsTo&) = delete;
  ErrorsTo& operator=(const ErrorsTo&) = delete;
  ~ErrorsTo() { xmlSetStructuredErrorFunc(context_, handler_); }

 private:
  void* context_ = xmlStructuredErrorContext;
  xmlStructuredErrorFunc handler_ = xmlStructuredError;
};

}  // namespace hedgerow::xml
