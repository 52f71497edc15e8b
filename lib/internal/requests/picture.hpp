// What a report's picture shows. These are data only: drawing.hpp turns them into images.
#pragma once

#include <memory>
#include <string>
#include <variant>

#include "hedgerow/logic/mona.hpp"
#include "internal/requests/operand.hpp"

namespace hedgerow::requests {

struct AutomatonPicture {
  Operand operand;
  /// Printed under the picture, as a content model is.
  std::string note{};
};

struct RunPicture {
  Operand operand;
  std::shared_ptr<const Input> input;
};

/// The two runs on a witness.
struct RunPairPicture {
  Operand accepting;
  Operand rejecting;
  std::shared_ptr<const Input> input;
};

struct DerivationPicture {
  Derivation derivation;
};

struct SelectionPicture {
  std::shared_ptr<const Tree> tree;
  std::shared_ptr<const Selected> selected;
};

/// A formula's example and counterexample. It has at least one of them.
struct ExamplesPicture {
  std::shared_ptr<const MonaDecision> decision;
};

/// See document_picture.hpp.
struct DocumentPicture;

using Picture =
    std::variant<AutomatonPicture, RunPicture, RunPairPicture, DerivationPicture, SelectionPicture,
                 ExamplesPicture, std::shared_ptr<const DocumentPicture>>;

}  // namespace hedgerow::requests
