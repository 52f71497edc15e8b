// The store commands.
#include <fmt/core.h>

#include <nlohmann/json.hpp>
#include <sstream>

#include "commands.hpp"
#include "hedgerow/viz/documents.hpp"

namespace hedgerow::driver {
namespace {

Store opened(Job& job) {
  return Store::open(job.options().store, job.budget());
}

Exit report(Job& job, const char* done, const Update& update) {
  job.committed("the update was made");
  if (update.targets == 0) job.warn("the query selects nothing, so nothing has changed");
  job.report(fmt::format("targets: {}, nodes {}: {}, labels changed: {}", update.targets, done,
                         update.nodes, update.labels_changed),
             {{"targets", update.targets},
              {"nodes", update.nodes},
              {"labels_changed", update.labels_changed}});
  return Exit::Yes;
}

}  // namespace

Exit create_command(Job& job) {
  const Options& options = job.options();
  Store::create(options.store, job.document(options.documents[0]),
                {options.shape, options.querying.partitions.value_or(kDefaultPartitions)},
                job.budget());
  job.committed("the store was created");
  job.report("created " + options.store, {{"store", options.store}});
  return Exit::Yes;
}

Exit insert_command(Job& job) {
  const Options& options = job.options();
  if (options.queries.empty())
    throw Error("no place was given", "add --before, --after or --into with a query");
  const Query targets(options.queries[0], options.bindings);
  return report(job, "inserted",
                opened(job).insert(options.place, targets, job.input_source(), job.input_options(),
                                   job.budget()));
}

Exit delete_command(Job& job) {
  const Query targets(job.options().queries[0], job.options().bindings);
  return report(job, "deleted", opened(job).erase(targets, job.budget()));
}

Exit export_command(Job& job) {
  Store store = opened(job);
  if (job.options().json) {
    std::ostringstream text;
    store.write(text, job.budget());
    job.report({}, {{"text", text.str()}});
  } else {
    job.write(job.options().output, [&](std::ostream& out) { store.write(out, job.budget()); });
  }
  return Exit::Yes;
}

Exit store_check_command(Job& job) {
  Store store = opened(job);
  const std::vector<std::string> faults = store.check(job.budget());
  std::string text;
  for (const std::string& fault : faults) text += fault + "\n";
  job.report(fmt::format("{}{}: {}", text, job.options().store, faults.empty() ? "ok" : "damaged"),
             {{"answer", faults.empty()}, {"faults", faults}});
  if (!job.options().drawing.empty() && faults.empty())
    job.write(draw_ltree(store.layout(job.budget())), job.options().drawing);
  else if (!job.options().drawing.empty())
    job.warn("--draw has no effect, since a damaged store is not drawn");
  return faults.empty() ? Exit::Yes : Exit::No;
}

Exit tune_command(Job& job) {
  const TuningGoal& asked = job.options().tuning;
  const std::array<std::pair<const char*, TuningGoal>, 3> objectives{{
      {"updates", {asked.leaves}},
      {"updates_within_bits", {asked.leaves, asked.bits.value_or(63)}},
      {"queries_and_updates",
       {asked.leaves, {}, asked.comparisons > 0 ? asked.comparisons : 1000, asked.word_bits}},
  }};
  Json object{{"leaves", asked.leaves}};
  std::string text =
      fmt::format("{:<22}{:>6}{:>6}{:>13}{:>7}", "least cost of", "f", "s", "update cost", "bits");
  for (const auto& [name, goal] : objectives) {
    const Tuning best = tune(goal);
    object[name] = {{"f", best.shape.f},
                    {"s", best.shape.s},
                    {"update_cost", best.update_cost},
                    {"bits", best.bits}};
    std::string words = name;
    std::replace(words.begin(), words.end(), '_', ' ');
    text += fmt::format("\n{:<22}{:>6}{:>6}{:>13.1f}{:>7.1f}", words, best.shape.f, best.shape.s,
                        best.update_cost, best.bits);
  }
  job.report(text, object);
  return Exit::Yes;
}

}  // namespace hedgerow::driver
