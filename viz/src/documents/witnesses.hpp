#pragma once

#include "hedgerow/viz/documents.hpp"

namespace hedgerow::viz {

/// The witness's tree, with the element marked that is invalid under the schema called `title`.
Diagram faulty_element_picture(const DocumentAnswer& answer, const std::string& title,
                               Budget& budget);

/// The witness of a question about `queries`, with what each of them has `selected`.
Diagram query_witness_picture(const DocumentAnswer& answer, const std::vector<std::string>& queries,
                              const std::vector<NodeList>& selected);

}  // namespace hedgerow::viz
