#include <cstdio>
#include <nlohmann/json.hpp>

#include "job.hpp"

namespace hedgerow::driver {
namespace {

const char* limit_name(Limit limit) {
  switch (limit) {
    case Limit::Time:
      return "time";
    case Limit::States:
      return "states";
    case Limit::Memory:
      return "memory";
    case Limit::Size:
      return "size";
    default:
      return "interrupt";
  }
}

Exit report_unknown(const LimitReached& stop, const Options& options) {
  std::fprintf(stderr, "unknown: %s\n", stop.what());
  if (options.output.empty() && options.json) {
    std::fputs(json_line({{"answer", nullptr},
                          {"status", "unknown"},
                          {"limit", limit_name(stop.limit())},
                          {"reason", stop.what()}})
                   .c_str(),
               stdout);
  } else if (options.output.empty() && options.asks) {
    std::puts("unknown");
  }
  std::fflush(stdout);
  return stop.limit() == Limit::Cancelled ? Exit::Interrupted : Exit::Unknown;
}

Exit execute(const Options& options) {
  Budget budget(options.limits);
  try {
    Watch watch(budget, [&](const LimitReached& stop) {
      return static_cast<int>(report_unknown(stop, options));
    });
    Job job(options, budget, watch);
    const Exit status = options.command(job);
    job.finish();
    return status;
  } catch (const LimitReached& stop) {
    return report_unknown(stop, options);
  } catch (const std::bad_alloc&) {
    return report_unknown({Limit::Memory, "the machine has no more memory to give"}, options);
  }
}

}  // namespace
}  // namespace hedgerow::driver

int main(int argc, char** argv) {
  using hedgerow::driver::Exit;
  try {
    const auto options = hedgerow::driver::parse_command_line(argc, argv);
    return static_cast<int>(options ? hedgerow::driver::execute(*options) : Exit::Yes);
  } catch (const hedgerow::Error& error) {
    hedgerow::driver::print_message(std::string("error: ") + error.what());
    return static_cast<int>(Exit::Unusable);
  } catch (const std::exception& fault) {
    std::fprintf(stderr, "unknown: %s\nThis is a fault in Hedgerow; please report it.\n",
                 fault.what());
    return static_cast<int>(Exit::Unknown);
  }
}
