// One request from the page, and the reply that it collects.
#pragma once

#include <nlohmann/json.hpp>

#include "internal/requests/report.hpp"

namespace hedgerow::web {

using Json = nlohmann::json;

class Call {
 public:
  Call(const Json& request, Json& reply, requests::Context& work)
      : context(work), request_(request), reply_(reply) {}

  requests::Context& context;

  /// The automata under the keys "spec" and "other".
  requests::Operand first() { return operand("spec", request_.value("name", "A")); }
  requests::Operand second() { return operand("other", "B"); }

  /// A parameter, which is empty if it was not given.
  [[nodiscard]] std::string text(const char* key) const { return request_.value(key, ""); }
  /// Throws Error if the parameter is no whole number.
  [[nodiscard]] std::uint64_t number(const char* key) const;

  Json& operator[](const char* key) { return reply_[key]; }
  /// Puts the outcome, the text and the picture in the reply.
  void give(const requests::Report& report);
  /// Puts the picture there, in the form that the request's "view" names.
  void show(const requests::Picture& picture);

 private:
  requests::Operand operand(const char* key, const std::string& name);

  const Json& request_;
  Json& reply_;
};

/// Carries out the command of that name.
void carry_out(const std::string& command, Call& call);

}  // namespace hedgerow::web
