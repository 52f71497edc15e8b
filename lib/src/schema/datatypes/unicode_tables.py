#!/usr/bin/python3
"""Prints unicode_tables.hpp.

The argument is a folder with the Unicode Character Database. Without one, it is that of Debian's
package unicode-data.
"""

import sys
import textwrap
from pathlib import Path


def rows(path: Path) -> list[tuple[int, int, str]]:
    """The first and last code point and the value in each line of a property file, sorted."""
    found = []
    for line in path.read_text(encoding="utf-8").splitlines():
        if data := line.partition("#")[0].strip():
            points, value = data.split(";")
            ends = points.strip().split("..")
            found.append((int(ends[0], 16), int(ends[-1], 16), value.strip()))
    return sorted(found)


def filled(items: list[str]) -> str:
    return textwrap.fill(", ".join(items), 100, initial_indent="    ", subsequent_indent="    ",
                         break_on_hyphens=False)


def main() -> None:
    folder = Path(sys.argv[1] if len(sys.argv) > 1 else "/usr/share/unicode")
    title = (folder / "Blocks.txt").read_text(encoding="utf-8").splitlines()[0]
    version = title.removeprefix("# Blocks-").removesuffix(".txt")
    runs = rows(folder / "extracted/DerivedGeneralCategory.txt")
    categories = sorted({category for _, _, category in runs})
    packed = [f"0x{first << 8 | categories.index(category):X}" for first, _, category in runs]
    blocks = rows(folder / "Blocks.txt")
    entries = [f'{{0x{first:X},0x{last:X},"{name.replace(" ", "")}"}}'
               for first, last, name in blocks]
    print(f"""\
// Written by unicode_tables.py from the Unicode Character Database {version},
// copyright Unicode, Inc., under the terms at https://www.unicode.org/license.txt.
#pragma once

#include <array>
#include <cstdint>
#include <string_view>

namespace hedgerow::schema::unicode {{

struct Block {{
  char32_t first;
  char32_t last;
  std::string_view name;
}};

// clang-format off
/// The general categories, with two letters each.
inline constexpr std::string_view kCategories =
    "{"".join(categories)}";

/// A run's first code point times 256, plus the number of its category. It ends at the next run.
inline constexpr std::array<std::uint32_t, {len(packed)}> kRuns{{
{filled(packed)}}};

inline constexpr std::array<Block, {len(entries)}> kBlocks{{{{
{filled(entries)}}}}};
// clang-format on

}}  // namespace hedgerow::schema::unicode""")


if __name__ == "__main__":
    main()
