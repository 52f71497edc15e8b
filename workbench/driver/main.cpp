#include <cstdio>

#include "invocation.hpp"
#include "output_checks.hpp"

namespace hedgerow::driver {
namespace {

using Clock = requests::Context::Clock;

constexpr int kInterrupted = 130;

int report_unknown(const LimitReached& stop, const Options& options) {
  std::fprintf(stderr, "unknown: %s\n", stop.what());
  const requests::Report report = requests::unknown_report(stop);
  if (options.output.empty() && options.json) {
    std::fputs(report.json.c_str(), stdout);
  } else if (options.output.empty() && options.asks) {
    std::puts(report.text.c_str());
  }
  std::fflush(stdout);
  return stop.limit() == Limit::Cancelled ? kInterrupted : static_cast<int>(report.outcome);
}

void print_times(Clock::duration total, Clock::duration reading, Clock::duration writing) {
  const auto seconds = [](Clock::duration time) {
    return std::chrono::duration<double>(time).count();
  };
  std::fprintf(stderr, "seconds: reading %.6f, computing %.6f, writing %.6f\n", seconds(reading),
               seconds(total - reading - writing), seconds(writing));
}

Outcome run_command(const Options& options, Budget& budget, Watchdog& watchdog) {
  const auto start = Clock::now();
  requests::Context context(budget, {.json = options.json,
                                     .trace = options.trace,
                                     .picture = !options.drawing.empty(),
                                     .picture_file = options.drawing,
                                     .option_prefix = "--",
                                     .check_command = "hedgerow check",
                                     .compact = options.compact,
                                     .ignored_attributes = options.ignored_attributes,
                                     .mapped_namespaces = options.mapped_namespaces});
  Output output(options, context, watchdog);
  Operands operands(options, context, output);
  check_outputs(options);
  Invocation invocation{options, context, operands, output};
  const Outcome outcome = options.function(invocation);
  context.warn(unused_options(options, operands.usage()));
  output.finish();
  if (options.time) print_times(Clock::now() - start, context.reading_time, output.writing_time());
  return outcome;
}

int execute(const Options& options) {
  Budget budget(options.limits);
  try {
    Watchdog watchdog(budget,
                      [&](const LimitReached& stop) { return report_unknown(stop, options); });
    return static_cast<int>(run_command(options, budget, watchdog));
  } catch (const LimitReached& stop) {
    return report_unknown(stop, options);
  } catch (const std::bad_alloc&) {
    return report_unknown({Limit::Memory, "the machine has no more memory to give"}, options);
  }
}

}  // namespace
}  // namespace hedgerow::driver

int main(int argc, char** argv) {
  using hedgerow::driver::Outcome;
  try {
    const auto options = hedgerow::driver::parse_command_line(argc, argv);
    return options ? hedgerow::driver::execute(*options) : 0;
  } catch (const hedgerow::Error& error) {
    hedgerow::driver::print_message(std::string("error: ") + error.what());
    return static_cast<int>(Outcome::Unusable);
  } catch (const std::exception& fault) {
    std::fprintf(stderr, "unknown: %s\nThis is a fault in Hedgerow; please report it.\n",
                 fault.what());
    return static_cast<int>(Outcome::Unknown);
  }
}
