// Rules are drawn uniformly, as in Tabakov and Vardi's model for word automata.
#include "automata/nested/random.hpp"

#include "automata/common/random_parts.hpp"
#include "core/tables.hpp"

namespace hedgerow::nested {
namespace {

constexpr double kChanceOfSecondInitial = 0.25;

template <class Parts>
Parts frame(const RandomOptions& options, RandomParts& random) {
  Parts parts;
  parts.states = numbered_names("q", options.states);
  for (Id label = 0; label < options.labels.value_or(kUsualLabels); ++label)
    parts.labels.add(letter_name(label));
  parts.initial = {0};
  if (random.dice().chance(kChanceOfSecondInitial)) parts.initial.push_back(random.state());
  parts.final = random.final_states();
  return parts;
}

Nwa::Parts calls_and_returns(const RandomOptions& options, RandomParts& random) {
  auto parts = frame<Nwa::Parts>(options, random);
  parts.stack = numbered_names("g", options.symbols);
  for (Id label = 0; label < options.labels.value_or(kUsualLabels); ++label) {
    random.repeat([&] {
      parts.calls.push_back({random.state(), label, random.symbol(), random.state()});
    });
    random.repeat(
        [&] {
          parts.returns.push_back({random.state(), random.symbol(), label, random.state()});
        },
        options.symbols);
  }
  return parts;
}

}  // namespace

Sta random_sta(const RandomOptions& options, Budget& budget) {
  RandomParts random(options, budget);
  return Sta(calls_and_returns(options, random));
}

Nwa random_nwa(const RandomOptions& options, Budget& budget) {
  RandomParts random(options, budget);
  Nwa::Parts parts = calls_and_returns(options, random);
  parts.call_labels = parts.internal_labels = parts.return_labels =
      all_ids(options.labels.value_or(kUsualLabels));
  for (Id label = 0; label < options.labels.value_or(kUsualLabels); ++label) {
    random.repeat([&] { parts.internals.push_back({random.state(), label, random.state()}); });
    random.repeat([&] { parts.returns.push_back({random.state(), kNone, label, random.state()}); });
  }
  return Nwa(std::move(parts));
}

Pfa random_pfa(const RandomOptions& options, Budget& budget) {
  RandomParts random(options, budget);
  auto parts = frame<Pfa::Parts>(options, random);
  parts.node_states = numbered_names("g", options.symbols);
  for (Id label = 0; label < options.labels.value_or(kUsualLabels); ++label) {
    random.repeat([&] { parts.downs.push_back({random.state(), label, random.state()}); });
    random.repeat([&] { parts.ups.push_back({random.state(), label, random.symbol()}); });
  }
  random.repeat(
      [&] {
        parts.sides.push_back({random.symbol(), random.state(), random.state()});
      },
      options.symbols);
  return Pfa(std::move(parts));
}

}  // namespace hedgerow::nested
