// The requests on stores.
#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <sstream>

#include "requests/documents/schemas.hpp"

namespace hedgerow::requests {
namespace {

UpdateReport report_update(Store& store, const Query& targets, const Update& update,
                           const char* done, Context& context) {
  // The store is as it was, so the query can be asked again for why it selects nothing.
  const std::vector<std::string> hints =
      update.targets == 0 ? store.evaluate(targets, {.count_only = true}, context.budget).hints
                          : std::vector<std::string>();
  if (context.on_commit) context.on_commit("the update was made");
  // A note, since a program sees it in the count.
  if (update.targets == 0)
    context.note("warning: the query selects nothing, so nothing has changed");
  for (const std::string& hint : hints) context.hint(hint);
  return {make_report(Outcome::Yes,
                      fmt::format("targets: {}, nodes {}: {}, labels changed: {}", update.targets,
                                  done, update.nodes, update.labels_changed),
                      {{"targets", update.targets},
                       {"nodes", update.nodes},
                       {"labels_changed", update.labels_changed}},
                      context),
          update};
}

}  // namespace

Report create_store(const std::string& path, const Document& document, const StoreOptions& options,
                    Context& context) {
  Store::create(path, document, options, context.budget);
  if (context.on_commit) context.on_commit("the store was created");
  return make_report(Outcome::Yes, "created " + path, {{"store", path}}, context);
}

UpdateReport insert_into_store(const std::string& path, Place place, const Query& targets,
                               const XmlInput& content, Context& context) {
  Store store = Store::open(path, context.budget);
  const XmlOptions options = admitted_options(content, Use::Other, context);
  const Update update = store.insert(place, targets, content.source, options, context.budget);
  return report_update(store, targets, update, "inserted", context);
}

UpdateReport delete_from_store(const std::string& path, const Query& targets, Context& context) {
  Store store = Store::open(path, context.budget);
  const Update update = store.erase(targets, context.budget);
  return report_update(store, targets, update, "deleted", context);
}

std::string summary_of(const Update& update) {
  return fmt::format("targets: {}, nodes: {}, labels changed: {}", update.targets, update.nodes,
                     update.labels_changed);
}

Place place_named(const std::string& name) {
  if (name != "before" && name != "after" && name != "into")
    throw Error("there is no place " + name, "use before, after or into");
  return name == "before" ? Place::Before : name == "after" ? Place::After : Place::Into;
}

Report export_store(const std::string& path, Context& context) {
  Store store = Store::open(path, context.budget);
  if (!context.settings.json)
    return {.write = [store](std::ostream& out, Context& later) mutable {
      store.write(out, later.budget);
    }};
  std::ostringstream text;
  store.write(text, context.budget);
  return make_report(Outcome::Yes, {}, {{"text", text.str()}}, context);
}

StoreCheckReport check_store(const std::string& path, Context& context) {
  Store store = Store::open(path, context.budget);
  const std::vector<std::string> faults = store.check(context.budget);
  const bool sound = faults.empty();
  std::string text;
  for (const std::string& fault : faults) text += fault + "\n";
  text += fmt::format("{}: {}", path, sound ? "ok" : "damaged");
  if (context.settings.picture && !sound)
    context.warn_unused("draw", ", since a damaged store is not drawn");
  StoreCheckReport report{make_report(outcome_of(sound), std::move(text),
                                      {{"answer", sound}, {"faults", faults}}, context),
                          faults};
  if (context.settings.picture && sound)
    report.picture = document_picture(store_picture(store, context.budget));
  return report;
}

Report tune_store(const TuningGoal& goal, Context& context) {
  const std::array<std::pair<const char*, TuningGoal>, 3> objectives{{
      {"updates", {goal.leaves}},
      {"updates_within_bits", {goal.leaves, goal.bits.value_or(63)}},
      {"queries_and_updates",
       {goal.leaves, {}, goal.comparisons > 0 ? goal.comparisons : 1000, goal.word_bits}},
  }};
  Json object{{"leaves", goal.leaves}};
  std::string text =
      fmt::format("{:<22}{:>6}{:>6}{:>13}{:>7}", "least cost of", "f", "s", "update cost", "bits");
  for (const auto& [name, objective] : objectives) {
    const Tuning best = tune(objective);
    object[name] = {{"f", best.shape.f},
                    {"s", best.shape.s},
                    {"update_cost", best.update_cost},
                    {"bits", best.bits}};
    std::string words = name;
    std::replace(words.begin(), words.end(), '_', ' ');
    text += fmt::format("\n{:<22}{:>6}{:>6}{:>13.1f}{:>7.1f}", words, best.shape.f, best.shape.s,
                        best.update_cost, best.bits);
  }
  return make_report(Outcome::Yes, std::move(text), object, context);
}

}  // namespace hedgerow::requests
