#!/usr/bin/env python3
"""Computes the finite element references of docs/validation.md with CalculiX (ccx), on ever finer meshes.

    python3 cases/references/calculix.py [NAME ...]

Each model is a block along x, meshed with quadratic elements that are squares or cubes. Its last axis is the thickness.
A block with two axes is in plane strain, unless it is axisymmetric. A block may be warped into another shape.
"""
import itertools
import math
import re
import subprocess
import sys
import tempfile
import time
from pathlib import Path

# The nodes of a 20-node brick in CalculiX's order, in half elements. Those at the bottom make an 8-node square.
CORNERS = [(0, 0), (2, 0), (2, 2), (0, 2)]
MIDSIDES = [(1, 0), (2, 1), (1, 2), (0, 1)]
SQUARE = CORNERS + MIDSIDES
BRICK = [(*point, z) for points, z in ((CORNERS, 0), (CORNERS, 2), (MIDSIDES, 0), (MIDSIDES, 2), (CORNERS, 1))
         for point in points]


def elastic(density, young, poisson):
    return f"*ELASTIC\n{young:.9g},{poisson:.9g}\n*DENSITY\n{density}\n"


STEEL = elastic(7800, 200e9, 0.3)
SHEAR, BULK = 0.715e6, 3.25e6
RUBBER = elastic(1000, 9 * BULK * SHEAR / (3 * BULK + SHEAR), (3 * BULK - 2 * SHEAR) / (6 * BULK + 2 * SHEAR))


class Block:
    """A mesh with `layers` elements through the thickness, which is the last of the sizes."""

    def __init__(self, sizes, layers):
        self.side = sizes[-1] / layers
        self.counts = [round(size / self.side) for size in sizes]
        self.dim = len(sizes)
        self.nodes = {}
        self.elements = [
            [self.nodes.setdefault(tuple(2 * c + o for c, o in zip(cell, offset)), len(self.nodes) + 1)
             for offset in (SQUARE if self.dim == 2 else BRICK)]
            for cell in itertools.product(*map(range, self.counts))]

    def hold(self, axis, first, last):
        """Fixes the components from `first` to `last` on the face at which a coordinate is 0."""
        return "*BOUNDARY\n" + "".join(f"{n},{first},{last}\n" for at, n in self.nodes.items() if at[axis] == 0)

    def solve(self, material, rest, reduced=True, warp=lambda *point: point, plane="CPE8"):
        """The text of the results. Reduced integration converges sooner, but has spurious modes at large strains."""
        lines = ["*NODE"]
        lines += [f"{n}," + ",".join(f"{x:.9g}" for x in warp(*(k * self.side / 2 for k in at)))
                  for at, n in self.nodes.items()]
        lines.append(f"*ELEMENT,TYPE={plane if self.dim == 2 else 'C3D20'}{'R' if reduced else ''},ELSET=BLOCK")
        for number, nodes in enumerate(self.elements, 1):
            entries = [str(entry) for entry in (number, *nodes)]
            lines.append(",\n".join(",".join(entries[k:k + 16]) for k in range(0, len(entries), 16)))
        lines.append(f"*MATERIAL,NAME=M\n{material}*SOLID SECTION,ELSET=BLOCK,MATERIAL=M")
        if self.dim == 2 and plane == "CPE8":
            lines.append(f"{self.side:.9g}")
        with tempfile.TemporaryDirectory() as folder:
            Path(folder, "job.inp").write_text("\n".join(lines) + "\n" + rest)
            run = subprocess.run(["ccx", "job"], cwd=folder, capture_output=True, text=True)
            if run.returncode or "*ERROR" in run.stdout:
                sys.exit(run.stdout[-2000:])
            return Path(folder, "job.dat").read_text()


def frequency(sizes, material, clamped):
    """The first bending frequency. A 3D block is the half beside its plane of symmetry, y = 0."""
    def compute(layers):
        block = Block(sizes, layers)
        holds = (block.hold(0, 1, block.dim) if clamped else "") + (block.hold(1, 2, 2) if block.dim == 3 else "")
        text = block.solve(material, holds + "*STEP\n*FREQUENCY\n5\n*END STEP\n")
        table = text.split("P A R T I C I P A T I O N")[0]
        hertz = [float(row.split()[3]) for row in table.splitlines() if re.match(r"\s+\d+\s+\S+E", row)]
        # A free block's rigid motions come first, with frequencies that are round-off.
        lowest = min(f for f in hertz if f > 1e-3 * max(hertz))
        return f"{lowest:.6g} Hz, {1 / lowest:.6g} s"
    return compute


def large_deflection(layers):
    """The mean travel of the loaded end of large-deflection.xml, of which this is the half beside y = 0."""
    # Stresses are in GPa. In Pa the compressibility would be so small a number that CalculiX replaces it by a default.
    length, side, young, poisson = 0.1, 0.01, 210, 0.3
    block = Block((length, side / 2, side), layers)
    # Each node's share of the end's area. A uniform traction puts -1/12 on a face's corners and 1/3 on its midsides.
    shares = {}
    for j, k in itertools.product(*map(range, block.counts[1:])):
        for offset in SQUARE:
            node = block.nodes[2 * block.counts[0], 2 * j + offset[0], 2 * k + offset[1]]
            share = (-1 / 12 if offset in CORNERS else 1 / 3) / (block.counts[1] * block.counts[2])
            shares[node] = shares.get(node, 0) + share
    force = 10 * young * side ** 4 / 12 / length ** 2 / 2
    shear, bulk = young / (2 + 2 * poisson), young / (3 - 6 * poisson)
    text = block.solve(
        f"*HYPERELASTIC,NEO HOOKE\n{shear / 2:.9g},{2 / bulk:.9g}\n",
        block.hold(0, 1, 3) + block.hold(1, 2, 2) + "*NSET,NSET=END\n" + "".join(f"{n}\n" for n in shares)
        + "*STEP,NLGEOM\n*STATIC\n0.05,1,1e-4,0.1\n*CLOAD\n"
        + "".join(f"{n},3,{-force * s:.9g}\n" for n, s in shares.items())
        + "*NODE PRINT,NSET=END\nU\n*END STEP\n", reduced=False)
    rows = [row.split() for row in text.split("displacements")[-1].splitlines()[1:] if row.strip()]
    back, down = (-sum(shares[int(row[0])] * float(row[column]) for row in rows) / length for column in (1, 3))
    return f"down {down:.5f} L, back {back:.5f} L"


def printed(text, heading):
    """The rows of each table under a heading, as numbers."""
    return [[[float(word) for word in row.split()] for row in part.split("\n\n")[1].splitlines()]
            for part in text.split(heading)[1:]]


def cooks_membrane(layers):
    """The lift of the corner of cooks-membrane.xml, in mm and MPa. The block is a square that is warped into the panel."""
    block = Block((48, 48), layers)
    edge = [block.nodes[2 * layers, k] for k in range(2 * layers + 1)]
    shares = [1 if k in (0, 2 * layers) else 4 if k % 2 else 2 for k in range(len(edge))]
    force = 6.25 * 16 * block.side / sum(shares)
    text = block.solve(
        f"*HYPERELASTIC,NEO HOOKE\n{80.1938 / 2},{2 / 400942:.9g}\n",
        block.hold(0, 1, 2) + f"*NSET,NSET=CORNER\n{edge[-1]}\n*STEP,NLGEOM\n*STATIC\n0.25,1,1e-4,0.5\n*CLOAD\n"
        + "".join(f"{n},2,{force * share:.9g}\n" for n, share in zip(edge, shares))
        + "*NODE PRINT,NSET=CORNER\nU\n*END STEP\n",
        warp=lambda x, y: (x, 44 * x / 48 + y / 48 * (44 - 28 * x / 48)))
    return f"corner {printed(text, 'displacements')[-1][0][2]:.4f} mm"


def necking_bar(layers):
    """The peak force and the last radius of necking-bar.xml, in mm and MPa. The elements are shortest at the waist."""
    radius, half, shear, bulk = 6.413, 26.667, 80193.8, 164210
    block = Block((1, 4), 4 * layers)
    strains = [3 * (k / 100) ** 3 for k in range(101)]
    flow = "".join(f"{450 + 129.24 * e + 265 * (1 - math.exp(-16.93 * e)):.6f},{e:.8f}\n" for e in strains)
    top = [n for at, n in block.nodes.items() if at[1] == 8 * layers]

    def warp(x, y):
        z = 0.25 * y / 4 + 0.75 * (y / 4) ** 3
        return x * radius * (0.982 + 0.018 * z), half * z

    text = block.solve(
        f"*ELASTIC\n{9 * bulk * shear / (3 * bulk + shear):.9g},{(3 * bulk - 2 * shear) / (6 * bulk + 2 * shear):.9g}\n"
        f"*PLASTIC\n{flow}",
        block.hold(0, 1, 1) + block.hold(1, 2, 2) + "*NSET,NSET=TOP\n" + "".join(f"{n}\n" for n in top)
        + f"*NSET,NSET=WAIST\n{block.nodes[2 * layers, 0]}\n*STEP,NLGEOM,INC=2000\n*STATIC\n0.005,1,1e-6,0.02\n"
        "*BOUNDARY\nTOP,2,2,7\n*NODE PRINT,NSET=TOP,TOTALS=ONLY\nRF\n*NODE PRINT,NSET=WAIST\nU\n*END STEP\n",
        warp=warp, plane="CAX8")
    # CalculiX solves a wedge of two degrees.
    peak = 180 * max(rows[0][1] for rows in printed(text, "total force")) / 1e3
    return f"peak {peak:.2f} kN, neck {0.982 * radius + printed(text, 'displacements')[-1][0][1]:.3f} mm"


MODELS = {
    "free-beam": (frequency((0.1, 0.01), STEEL, clamped=False), (2, 4, 8)),
    "free-bar": (frequency((0.08, 0.005, 0.01), STEEL, clamped=False), (2, 4, 6)),
    "clamped-beam": (frequency((0.1, 0.01), STEEL, clamped=True), (8, 16, 32)),
    "cantilever": (frequency((0.2, 0.02), RUBBER, clamped=True), (8, 16, 32)),
    "plate": (frequency((0.2, 0.03, 0.02), RUBBER, clamped=True), (2, 4, 6)),
    "large-deflection": (large_deflection, (2, 4, 6)),
    "cooks-membrane": (cooks_membrane, (8, 16, 32)),
    "necking-bar": (necking_bar, (3, 5, 8)),
}

if __name__ == "__main__":
    for name in sys.argv[1:] or MODELS:
        if name not in MODELS:
            sys.exit(f"no model is called {name}; there are {', '.join(MODELS)}")
        model, meshes = MODELS[name]
        for count in meshes:
            start = time.monotonic()
            result = model(count)
            print(f"{name}, {count} elements thick: {result}, in {time.monotonic() - start:.1f} s", flush=True)
