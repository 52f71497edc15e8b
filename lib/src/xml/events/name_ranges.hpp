// The characters of names in XML 1.0, fifth edition.
#pragma once

#include <array>
#include <utility>

namespace hedgerow::xml {

/// The first and the last character.
using CharacterRange = std::pair<char32_t, char32_t>;

inline constexpr std::array<CharacterRange, 16> kNameStarts{{{'a', 'z'},
                                                             {'A', 'Z'},
                                                             {'_', '_'},
                                                             {':', ':'},
                                                             {0xC0, 0xD6},
                                                             {0xD8, 0xF6},
                                                             {0xF8, 0x2FF},
                                                             {0x370, 0x37D},
                                                             {0x37F, 0x1FFF},
                                                             {0x200C, 0x200D},
                                                             {0x2070, 0x218F},
                                                             {0x2C00, 0x2FEF},
                                                             {0x3001, 0xD7FF},
                                                             {0xF900, 0xFDCF},
                                                             {0xFDF0, 0xFFFD},
                                                             {0x10000, 0xEFFFF}}};
/// What a name may also hold after its first character.
inline constexpr std::array<CharacterRange, 5> kNameRests{
    {{'0', '9'}, {'-', '.'}, {0xB7, 0xB7}, {0x300, 0x36F}, {0x203F, 0x2040}}};

}  // namespace hedgerow::xml
