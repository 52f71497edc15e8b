#pragma once

#include "hedgerow/viz/documents.hpp"

namespace hedgerow::viz {

/// The witness's tree, with the element marked that is invalid under the schema called `title`.
Diagram faulty_element_picture(const DocumentAnswer& answer, const std::string& title,
                               Budget& budget);

}  // namespace hedgerow::viz
