#include "schema/comparison/content_translation.hpp"

namespace hedgerow::schema {
namespace {

constexpr std::uint8_t kContentLeaves = Pattern::Elements | Pattern::Texts | Pattern::Values;

bool has_parts(PatternKind kind) {
  return kind == PatternKind::Choice || kind == PatternKind::Interleave ||
         kind == PatternKind::Group;
}

Id rejoined(Patterns& patterns, PatternKind kind, std::span<const Id> parts) {
  return kind == PatternKind::Choice  ? patterns.choice(parts)
         : kind == PatternKind::Group ? patterns.sequence(parts)
                                      : patterns.interleave(parts);
}

// Copies patterns, with something else in place of each leaf.
class LeafSubstitution {
 public:
  LeafSubstitution(const Patterns& from, Patterns& to, std::function<Id(Id)> image)
      : from_(from), to_(to), image_(std::move(image)) {}

  Id operator()(Id pattern) {
    if (pattern <= Patterns::kEmpty) return pattern;
    const Pattern it = from_[pattern];
    if (it.kind != PatternKind::Repeat && !has_parts(it.kind)) return image_(pattern);
    if (const auto known = made_.find(pattern); known != made_.end()) return known->second;
    if (it.kind == PatternKind::Repeat)
      return made_[pattern] = to_.repeat((*this)(it.inner()), it.least(), it.most());
    std::vector<Id> parts = parts_of(from_, pattern);
    for (Id& part : parts) part = (*this)(part);
    return made_[pattern] = rejoined(to_, it.kind, parts);
  }

 private:
  const Patterns& from_;
  Patterns& to_;
  std::function<Id(Id)> image_;
  std::unordered_map<Id, Id> made_;
};

// Keeps the words that have a leaf of the sorts in `has`.
class AtLeastOne {
 public:
  AtLeastOne(Patterns& patterns, std::uint8_t has) : patterns_(patterns), has_(has) {}

  Id operator()(Id pattern) {
    const Pattern it = patterns_[pattern];
    if ((it.has & has_) == 0) return Patterns::kNotAllowed;
    if (it.kind != PatternKind::Repeat && !has_parts(it.kind)) return pattern;
    if (const auto known = made_.find(pattern); known != made_.end()) return known->second;
    if (it.kind == PatternKind::Repeat) {
      // Rounds without such a leaf have only attributes or text, so they may as well be unbounded.
      const Id rest = patterns_.repeat(it.inner(), std::max<Id>(it.least(), 1) - 1,
                                       it.most() == kUnbounded ? kUnbounded : it.most() - 1);
      const Id before = (it.has & Pattern::Texts) != 0 ? rest : Patterns::kEmpty;
      return made_[pattern] = patterns_.sequence(std::array{before, (*this)(it.inner()), rest});
    }
    std::vector<Id> parts = parts_of(patterns_, pattern);
    std::vector<Id> options;
    for (Id& part : parts) {
      const Id whole = std::exchange(part, (*this)(part));
      if (part != Patterns::kNotAllowed)
        options.push_back(it.kind == PatternKind::Choice ? part
                                                         : rejoined(patterns_, it.kind, parts));
      part = whole;
    }
    return made_[pattern] = patterns_.choice(options);
  }

 private:
  Patterns& patterns_;
  std::uint8_t has_;
  std::unordered_map<Id, Id> made_;
};

// The contents with no child, each as attributes and one List. That List is only a wrapper, around
// the pattern that the string must match.
class ChildlessForm {
 public:
  explicit ChildlessForm(OpenGrammar& side) : side_(side), patterns_(side.patterns) {}

  Id operator()(Id pattern) {
    const Pattern it = patterns_[pattern];
    if ((it.has & Pattern::Attributes) == 0) return strings_of(pattern);
    if (const auto known = made_.find(pattern); known != made_.end()) return known->second;
    if ((it.has & kContentLeaves) == 0)
      return made_[pattern] = patterns_.group(pattern, strings_of(Patterns::kEmpty));
    std::vector<Id> parts = has_parts(it.kind) ? parts_of(patterns_, pattern) : std::vector<Id>{};
    const auto has_content = [&](Id part) { return (patterns_[part].has & kContentLeaves) != 0; };
    if (it.kind != PatternKind::Choice && std::ranges::count_if(parts, has_content) != 1)
      return made_[pattern] = with_text_or_none(pattern);
    for (Id& part : parts) {
      if (it.kind == PatternKind::Choice || has_content(part)) part = (*this)(part);
    }
    return made_[pattern] = rejoined(patterns_, it.kind, parts);
  }

 private:
  Id strings_of(Id pattern) {
    const ValueTests::Test& test = side_.tests.test_for(pattern);
    std::vector<Id> leaves = test.leaves;
    if (test.takes_blank) leaves.push_back(Patterns::kEmpty);
    return patterns_.list(contains(test.leaves, Patterns::kText) ? Patterns::kText
                                                                 : patterns_.choice(leaves));
  }

  // No schema language puts a datatype beside other content.
  Id with_text_or_none(Id pattern) {
    LeafSubstitution attributes(patterns_, patterns_, [&](Id leaf) {
      return patterns_[leaf].kind == PatternKind::Attribute ? leaf
             : leaf == Patterns::kText                      ? Patterns::kEmpty
                                                            : Patterns::kNotAllowed;
    });
    const Id blank = attributes(pattern);
    const Id text = attributes(AtLeastOne(patterns_, Pattern::Texts)(pattern));
    const Id with_text = patterns_.group(text, strings_of(Patterns::kText));
    if (blank == text) return with_text;
    return patterns_.choice(with_text, patterns_.group(blank, strings_of(Patterns::kEmpty)));
  }

  OpenGrammar& side_;
  Patterns& patterns_;
  std::unordered_map<Id, Id> made_;
};

class ContentTranslation {
 public:
  ContentTranslation(Comparison& comparison, Alphabet& alphabet, Patterns& letters,
                     std::span<const Id> waived)
      : it_(comparison), alphabet_(alphabet), letters_(letters), waived_(waived) {}

  std::vector<ContentForm> run(const ContentPairing& content,
                               const std::vector<std::vector<Outcome>>& outcomes) {
    for (const AttributePairing& attribute : content.attributes) {
      for (const Id letter : alphabet_.attribute(attribute)) admit(attribute.leaf, letter);
    }
    for (const auto [leaf, element] : content.children) {
      for (const Outcome& outcome : outcomes[element])
        admit(leaf, alphabet_.child(element, outcome));
    }
    const std::uint8_t on_left = it_.left.patterns[content.left].has;
    if (std::ranges::none_of(content.right, [&](Id right) {
          return (it_.right.patterns[right].has & Pattern::Values) != 0;
        })) {
      for (const Id leaf : it_.left.derivatives.all_leaves(content.left, Pattern::Values)) {
        for (const Id letter : alphabet_.value_as_text(leaf)) admit(leaf, letter);
      }
      return {form(content.left, content.right)};
    }
    std::vector<ContentForm> forms;
    if ((on_left & Pattern::Elements) != 0) {
      const Id with_children = AtLeastOne(it_.left.patterns, Pattern::Elements)(content.left);
      forms.push_back(form(with_children, content.right));
    }
    forms.push_back(childless_form(content));
    return forms;
  }

 private:
  void admit(Id left_leaf, Id letter) {
    it_.budget.tick();
    const ContentLetter& it = alphabet_[letter];
    const bool is_unknown = it.matched_by.empty() && it.sort != ContentLetter::Sort::Value;
    (is_unknown ? unknown_ : of_left_)[left_leaf].push_back(letter);
    for (const Id leaf : it.matched_by) of_right_[leaf].push_back(letter);
  }

  ContentForm childless_form(const ContentPairing& content) {
    const Id left = ChildlessForm(it_.left)(content.left);
    ChildlessForm childless(it_.right);
    std::vector<Id> right;
    std::vector<Id> strings;
    for (const Id pattern : content.right) {
      right.push_back(childless(pattern));
      for (const Id leaf : it_.right.derivatives.all_leaves(right.back(), Pattern::Values))
        strings.push_back(it_.right.patterns[leaf].inner());
    }
    sort_unique(strings);
    of_right_.erase(Patterns::kText);
    for (const Id leaf : it_.left.derivatives.all_leaves(left, Pattern::Values)) {
      for (const Id letter : alphabet_.value(it_.left.patterns[leaf].inner(), strings)) {
        of_left_[leaf].push_back(letter);
        for (const Id matched : alphabet_[letter].matched_by)
          of_right_[it_.right.patterns.list(matched)].push_back(letter);
      }
    }
    return form(left, right);
  }

  ContentForm form(Id left, const std::vector<Id>& right) {
    const bool has_text = (it_.left.patterns[left].has & Pattern::Texts) != 0;
    if (has_text) of_right_[Patterns::kText].push_back(alphabet_.text());
    // A blank value is nothing to the right side.
    std::vector<Id> ignored = of_right_[Patterns::kEmpty];
    ContentForm result{left_side(left, false), {}};
    if (result.left == Patterns::kNotAllowed && !unknown_.empty()) {
      result.left = left_side(left, true);
      for (const auto& [leaf, own] : unknown_)
        ignored.insert(ignored.end(), own.begin(), own.end());
    }
    const Id passing = letters_.repeat(letters_.choice(ignored), 0, kUnbounded);
    LeafSubstitution image(it_.right.patterns, letters_, [&](Id leaf) { return right_leaf(leaf); });
    for (const Id pattern : right)
      result.right.push_back(letters_.interleave(image(pattern), passing));
    return result;
  }

  Id left_side(Id pattern, bool with_unknown) {
    return LeafSubstitution(it_.left.patterns, letters_, [&](Id leaf) {
      if (leaf == Patterns::kText) return letters_.repeat(alphabet_.text(), 0, kUnbounded);
      const Id known = letters_.choice(of_left_[leaf]);
      return with_unknown ? letters_.choice(known, letters_.choice(unknown_[leaf])) : known;
    })(pattern);
  }

  Id right_leaf(Id leaf) {
    const std::vector<Id>& matching = of_right_[leaf];
    if (leaf == Patterns::kText) return letters_.repeat(letters_.choice(matching), 0, kUnbounded);
    const Id image = matching.empty() ? alphabet_.right_only(leaf) : letters_.choice(matching);
    return contains(waived_, leaf) ? letters_.optional(image) : image;
  }

  Comparison& it_;
  Alphabet& alphabet_;
  Patterns& letters_;
  std::span<const Id> waived_;
  // The letters of each leaf. Those with a name that the right side lacks are kept apart.
  std::unordered_map<Id, std::vector<Id>> of_left_;
  std::unordered_map<Id, std::vector<Id>> of_right_;
  std::unordered_map<Id, std::vector<Id>> unknown_;
};

}  // namespace

std::vector<ContentForm> translate_content(Comparison& comparison, Alphabet& alphabet,
                                           Patterns& letters, const ContentPairing& content,
                                           const std::vector<std::vector<Outcome>>& outcomes,
                                           std::span<const Id> waived) {
  return ContentTranslation(comparison, alphabet, letters, waived).run(content, outcomes);
}

}  // namespace hedgerow::schema
