#include "replies.hpp"

#include <fmt/core.h>

#include "call.hpp"
#include "host.hpp"

namespace hedgerow::web {
namespace {

// Half of what the module may grow to, since a table that doubles holds both sizes for a moment.
constexpr std::uint64_t kMemoryLimit = std::uint64_t{1} << 30;

void carry_out_within_limits(const Json& request, Json& reply) {
  Limits limits;
  limits.memory_bytes = kMemoryLimit;
  if (request.contains("seconds")) limits.seconds = request["seconds"].get<double>();
  Budget budget(limits);
  budget.on_progress([](const Progress& progress) {
    show_progress(
        fmt::format("{}: {} states, {:.1f} s", progress.task, progress.states, progress.seconds));
  });
  requests::Context context(budget, {.picture = true, .compact = true});
  context.on_message = [&](requests::Message /*sort*/, const std::string& message) {
    reply["messages"].push_back(message);
  };
  Call call(request, reply, context);
  carry_out(request.value("command", ""), call);
}

void give_up(const LimitReached& stop, Json& reply) {
  const requests::Report report = requests::unknown_report(stop);
  reply["outcome"] = report.outcome;
  reply["text"] = fmt::format("{}: {}", report.text, stop.what());
}

void refuse(const Error& error, Json& reply) {
  const Location& place = error.location();
  reply["outcome"] = requests::Outcome::Unusable;
  reply["text"] = error.what();
  reply["error"] = {{"message", error.cause() + (error.hint().empty() ? "" : "; " + error.hint())},
                    {"file", place.file},
                    {"line", place.line},
                    {"column", place.column}};
}

}  // namespace

std::string reply_to(std::string_view request) {
  Json reply{{"outcome", requests::Outcome::Yes}, {"text", ""}, {"messages", Json::array()}};
  try {
    carry_out_within_limits(Json::parse(request), reply);
  } catch (const Error& error) {
    refuse(error, reply);
  } catch (const LimitReached& stop) {
    give_up(stop, reply);
  } catch (const std::bad_alloc&) {
    give_up({Limit::Memory, "the page's memory ran out"}, reply);
  } catch (const std::exception& fault) {
    refuse(Error(fmt::format("internal error: {}", fault.what())), reply);
  }
  return reply.dump(-1, ' ', false, Json::error_handler_t::replace);
}

}  // namespace hedgerow::web
