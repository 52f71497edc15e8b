// All that is particular to WebAssembly: the calls between the library and worker.js.
#include "host.hpp"

#include <emscripten.h>
#include <emscripten/heap.h>
#include <sys/resource.h>

#include <cstdlib>
#include <memory>

#include "hedgerow/core/error.hpp"
#include "internal/requests/layout.hpp"
#include "replies.hpp"

// clang-format off
EM_JS(char*, host_lay_out, (const char* dot, const char* format), {
  const text = Module["layOut"](UTF8ToString(dot), UTF8ToString(format));
  return text === null ? 0 : allocateUTF8(text);
});

EM_JS(void, host_show_progress, (const char* line), {
  Module["showProgress"](UTF8ToString(line));
});
// clang-format on

namespace hedgerow {

std::string viz::lay_out(const std::string& dot, const char* format) {
  const std::unique_ptr<char, void (*)(void*)> text(host_lay_out(dot.c_str(), format), std::free);
  if (!text) throw Error("Graphviz could not lay this picture out");
  return text.get();
}

void web::show_progress(const std::string& line) {
  host_show_progress(line.c_str());
}

}  // namespace hedgerow

/// Frees `request`. The reply lasts until the next call.
extern "C" EMSCRIPTEN_KEEPALIVE const char* hedgerow_reply(char* request) {
  static std::string reply;
  reply = hedgerow::web::reply_to(request);
  std::free(request);
  return reply.c_str();
}

/// The budget learns from this how much memory is held, and Emscripten's own is a stub.
extern "C" int getrusage(int /*who*/, rusage* usage) {
  *usage = {};
  usage->ru_maxrss = static_cast<long>(emscripten_get_heap_size() / 1024);
  return 0;
}
