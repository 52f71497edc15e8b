// The commands that write an automaton.
#include "hedgerow/operations/constructions.hpp"

#include "commands.hpp"
#include "hedgerow/operations/memory.hpp"
#include "job.hpp"

namespace hedgerow::driver {
namespace {

Exit write(Job& job, const Built& built) {
  for (const std::string& warning : built.warnings) job.warn(warning);
  job.write(Spec{built.automaton}, Format::Json);
  return Exit::Yes;
}

Exit build(Job& job, Built (*make)(const Automaton&, Budget&)) {
  return write(job, make(job.automaton().automaton, job.budget()));
}

Exit build(Job& job, Built (*make)(const Automaton&, const Automaton&, Budget&)) {
  const auto [first, second] = job.operands();
  return write(job,
               make(job.spec_of(first).automaton, job.spec_of(second).automaton, job.budget()));
}

}  // namespace

Exit determinize_command(Job& job) {
  return build(job, determinize);
}

Exit complement_command(Job& job) {
  return build(job, complement);
}

Exit trim_command(Job& job) {
  return build(job, trim);
}

Exit reduce_command(Job& job) {
  return build(job, reduce);
}

Exit minimize_command(Job& job) {
  return build(job, minimize);
}

Exit union_command(Job& job) {
  return build(job, unite);
}

Exit intersect_command(Job& job) {
  return build(job, intersect);
}

Exit difference_command(Job& job) {
  return build(job, subtract);
}

Exit convert_command(Job& job) {
  const std::string& target = job.options().target;
  if (target == "weak-sta") return build(job, convert_to_weak_sta);
  const Spec spec = job.load(job.options().automata[0]);
  if (target == "json" || target == "ats" || target == "timbuk") {
    job.write(spec, format_named(target));
    return Exit::Yes;
  }
  return write(job, convert(spec.automaton, kind_named(target), job.budget()));
}

Exit memory_command(Job& job) {
  return write(job, {memories(job.automaton().automaton, job.options().state, job.budget()), {}});
}

Exit random_command(Job& job) {
  const Options& options = job.options();
  return write(job, {random_automaton(kind_named(options.kind), options.random, job.budget()), {}});
}

}  // namespace hedgerow::driver
