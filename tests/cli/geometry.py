"""Finds the labels of a picture that an edge crosses, or that overlap."""

import itertools
import json
import re
import subprocess
from xml.etree import ElementTree

SVG = "{http://www.w3.org/2000/svg}"
DRAWN = ("_draw_", "_hdraw_", "_tdraw_")


def laid_out(dot):
    done = subprocess.run(["dot", "-Tjson"], input=dot.encode(), capture_output=True, check=True)
    assert done.stderr == b""
    return json.loads(done.stdout)


def text_box(text, x, baseline, width, size):
    """The letters reach from a fifth of the size under the baseline to three quarters over it."""
    return text, x - width / 2, baseline - 0.2 * size, x + width / 2, baseline + 0.75 * size


def texts_of(graph):
    for item in [graph, *graph.get("objects", []), *graph.get("edges", [])]:
        size = None
        for step in item.get("_ldraw_", []):
            size = step.get("size", size)
            if step["op"] == "T":
                yield step["text"], *step["pt"], step["width"], size


def points_on(curve):
    """Points along cubic Bézier pieces, about two units apart."""
    for at in range(0, len(curve) - 3, 3):
        a, b, c, d = (complex(*point) for point in curve[at:][:4])
        steps = 2 + int((abs(b - a) + abs(c - b) + abs(d - c)) / 2)
        for t in (step / steps for step in range(steps + 1)):
            s = 1 - t
            yield s**3 * a + 3 * s * s * t * b + 3 * s * t * t * c + t**3 * d


def faults(boxes, points):
    found = [
        f"{a[0]!r} overlaps {b[0]!r}"
        for a, b in itertools.combinations(boxes, 2)
        if a[1] < b[3] and b[1] < a[3] and a[2] < b[4] and b[2] < a[4]
    ]
    rows = {}
    for point in points:
        rows.setdefault(int(point.imag // 8), []).append(point)
    for text, left, low, right, high in boxes:
        near = (p for row in range(int(low // 8), int(high // 8) + 1) for p in rows.get(row, []))
        if any(left < p.real < right and low < p.imag < high for p in near):
            found.append(f"an edge crosses {text!r}")
    return found


def faults_in_layout(graph):
    points = []
    for edge in graph.get("edges", []):
        for step in (step for key in DRAWN for step in edge.get(key, [])):
            if step["op"] in "bB":
                points += points_on(step["points"])
            elif step["op"] in "pP":
                points += (complex(*point) for point in step["points"])
    return faults([text_box(*text) for text in texts_of(graph)], points)


def faults_in_svg(svg, graph):
    """SVG does not say how wide a text is, so that is taken from `graph`."""
    widths = {(text, size): width for text, _, _, width, size in texts_of(graph)}
    root = ElementTree.fromstring(svg)
    boxes = []
    for element in root.iter(SVG + "text"):
        text, size = element.text.replace("\xa0", " "), float(element.get("font-size"))
        x, y = float(element.get("x")), -float(element.get("y"))
        boxes.append(text_box(text, x, y, widths[text, size], size))

    def pairs(text):
        return [(float(x), -float(y)) for x, y in re.findall(r"(-?[\d.]+),(-?[\d.]+)", text)]

    points = []
    for group in root.iter(SVG + "g"):
        if group.get("class") == "edge":
            for path in group.iter(SVG + "path"):
                points += points_on(pairs(path.get("d")))
            for head in group.iter(SVG + "polygon"):
                points += (complex(*point) for point in pairs(head.get("points")))
    return faults(boxes, points)
