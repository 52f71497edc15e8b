// Renamings and tree homomorphisms, against their definitions.
#include <map>
#include <set>

#include "closures/support.hpp"
#include "core/tables.hpp"

namespace hedgerow::reference {
namespace {

using Sides = std::map<std::string, std::string>;

std::vector<LabelMap> label_maps(const Sides& sides) {
  const auto tree = [](const std::string& text) {
    return std::get<Tree>(parse_input(text, Kind::Ta, "map", unlimited()));
  };
  std::vector<LabelMap> maps;
  for (const auto& [from, to] : sides) maps.push_back({tree(from), tree(to)});
  return maps;
}

// `change(label)` is called for each node or letter.
template <class Change>
Input with_changed_labels(const Input& input, Change change) {
  if (const auto* word = std::get_if<NestedWord>(&input)) {
    NestedWord changed;
    for (const Letter letter : word->letters) {
      changed.letters.push_back(
          {letter.sort, changed.labels.add(change(std::string(word->labels[letter.id])))});
    }
    return changed;
  }
  Term term = term_in(input);
  for (std::vector<Term*> todo{&term}; !todo.empty();) {
    Term& node = *todo.back();
    todo.pop_back();
    node.label = change(node.label);
    for (Term& child : node.children) todo.push_back(&child);
  }
  return tree_from(term);
}

class Renamings : public testing::TestWithParam<Kind> {
 protected:
  // The inputs are closed under taking preimages, since each map stays among their labels.
  static std::vector<Input> inputs() {
    if (GetParam() == Kind::Nwa) return all_words({"a", "b", "c"}, 3);
    if (GetParam() == Kind::Vtam)
      return all_terms({{"a", 0}, {"b", 2}, {"c", 2}, {"d", 2}, {"e", 2}, {"z", 2}}, 5);
    return all_trees({"a", "b", "c", "d"}, 3);
  }

  static Sides sides(const Automaton& automaton, std::uint64_t seed) {
    if (GetParam() == Kind::Vtam) return {{"b", "c"}, {"c", "z"}, {"z", "b"}};
    const std::vector<Sides> all{{{"a", "b"}},
                                 {{"a", "b"}, {"b", "a"}},
                                 {{"b", "c"}},
                                 {{"c", "a"}, {"a", "c"}, {"b", "c"}},
                                 {{"c", "b"}}};
    if (has_wildcard(automaton) && seed % 3 == 0) return {{"*", "b"}, {"c", "a"}};
    return all[seed % all.size()];
  }

  static bool has_wildcard(const Automaton& automaton) {
    return std::visit([](const auto& model) { return model.parts().labels.find("*") != kNone; },
                      automaton);
  }

  static Input image(const Input& input, const Sides& map) {
    return with_changed_labels(input, [&](const std::string& label) {
      // The samples with "*" list only the label a.
      const auto found = map.find(map.contains(label) || label == "a" ? label : "*");
      return found == map.end() ? label : found->second;
    });
  }
};

TEST_P(Renamings, TheImageHasWhatSomeAcceptedInputBecomes) {
  BothAnswers seen(0.01);
  const std::vector<Input> all = inputs();
  for_seeds(50, [&](std::uint64_t seed) {
    const Automaton a = sample(GetParam(), seed);
    const Sides map = sides(a, seed);
    std::set<std::string> images;
    for (const Input& input : all) {
      if (accepts(a, input)) images.insert(to_text(image(input, map)));
    }
    const Built result = relabel(a, label_maps(map), unlimited());
    EXPECT_EQ(kind_of(result.automaton), GetParam());
    expect_accepts_exactly(result, all,
                           [&](const Input& in) { return seen(images.contains(to_text(in))); });
  });
}

TEST_P(Renamings, ThePreimageHasWhatBecomesAnAcceptedInput) {
  BothAnswers seen(0.01);
  const std::vector<Input> all = inputs();
  for_seeds(50, [&](std::uint64_t seed) {
    const Automaton a = sample(GetParam(), seed);
    const Sides map = sides(a, seed);
    expect_accepts_exactly(relabel_inverse(a, label_maps(map), unlimited()), all,
                           [&](const Input& input) { return seen(accepts(a, image(input, map))); });
  });
}

INSTANTIATE_TEST_SUITE_P(Kinds, Renamings,
                         testing::Values(Kind::Sta, Kind::Pfa, Kind::Nwa, Kind::Ta, Kind::Vtam),
                         [](const auto& test) { return std::string(kind_name(test.param)); });

Term substituted(const Term& pattern, const std::map<std::string, Term>& values) {
  if (values.contains(pattern.label)) return values.at(pattern.label);
  Term result{pattern.label};
  for (const Term& child : pattern.children) result.children.push_back(substituted(child, values));
  return result;
}

Term homomorphic_image(Term tree, const std::vector<LabelMap>& maps) {
  for (Term& child : tree.children) child = homomorphic_image(child, maps);
  for (const LabelMap& map : maps) {
    const Term from = term_of(map.from);
    if (from.label != tree.label || from.children.size() != tree.children.size()) continue;
    std::map<std::string, Term> values;
    for (std::size_t at = 0; at < from.children.size(); ++at)
      values[from.children[at].label] = tree.children[at];
    return substituted(term_of(map.to), values);
  }
  return tree;
}

const std::vector<Sides>& linear_homomorphisms() {
  static const std::vector<Sides> all{{{"b(x,y)", "b(y,c(x))"}},
                                      {{"c(x)", "b(x,a)"}, {"a", "c(d)"}},
                                      {{"b(x,y)", "c(y)"}},
                                      {{"c(x)", "x"}},
                                      {{"b(x,y)", "x"}, {"c(x)", "b(a,c(x))"}},
                                      {{"c(x)", "d"}, {"d", "b(a,a)"}},
                                      {{"b(x,y)", "b(c(y),b(x,a))"}}};
  return all;
}

// A tree may be far smaller than any of its sources, so these are found by the inverse, which the
// next test checks against the definition.
TEST(Homomorphisms, TheImageHasTheImagesAndNoMore) {
  BothAnswers seen(0.05);
  const std::vector<Input> terms = all_terms({{"a", 0}, {"b", 2}, {"c", 1}, {"d", 0}}, 5);
  for_seeds(100, [&](std::uint64_t seed) {
    const Automaton a = sample(Kind::Ta, seed);
    const auto maps = label_maps(linear_homomorphisms()[seed % linear_homomorphisms().size()]);
    expect_accepts_exactly(relabel(a, maps, unlimited()), terms, [&](const Input& input) {
      const Tree& tree = std::get<Tree>(input);
      // Accepts only `tree`, over the alphabet of `a`.
      Ta::Parts only;
      TupleTable<2> symbols;
      for (Id node = 0; node < tree.node_count(); ++node) {
        const RankedSymbol symbol{only.labels.add(tree.label_name(node)),
                                  count(tree.children(node))};
        if (symbols.insert({symbol.label, symbol.arity})) only.symbols.push_back(symbol);
        only.add_rule(symbols.find({symbol.label, symbol.arity}), tree.children(node),
                      only.states.add_fresh("q"));
      }
      only.final = {tree.root()};
      const Automaton sources =
          relabel_inverse(with_alphabet_of(Ta(only), a, unlimited()), maps, unlimited()).automaton;
      const Answer none = is_empty(intersect(a, sources, unlimited()).automaton, unlimited());
      if (none.witness) {
        EXPECT_TRUE(homomorphic_image(term_in(*none.witness), maps) == term_of(tree));
      }
      return seen(!none.yes);
    });
  });
}

TEST(Homomorphisms, ThePreimageMayCopyAndDrop) {
  std::vector<Sides> all = linear_homomorphisms();
  all.push_back({{"c(x)", "b(x,x)"}});
  all.push_back({{"b(x,y)", "b(b(x,y),c(x))"}});
  all.push_back({{"b(x,y)", "b(c(y),c(y))"}, {"d", "c(a)"}});
  all.push_back({{"c(x)", "b(x,b(a,x))"}});
  BothAnswers seen(0.05);
  for_seeds(150, [&](std::uint64_t seed) {
    const Automaton a = sample(Kind::Ta, seed);
    const auto maps = label_maps(all[seed % all.size()]);
    const Built result = relabel_inverse(a, maps, unlimited());
    expect_accepts_exactly(result, small_inputs(Kind::Ta), [&](const Input& input) {
      return seen(is_over_alphabet(result.automaton, input) &&
                  accepts_term(a, homomorphic_image(term_in(input), maps)));
    });
  });
}

}  // namespace
}  // namespace hedgerow::reference
