#!/usr/bin/env python3
"""Computes the finite element references of docs/validation.md with CalculiX (ccx), on ever finer meshes.

    python3 cases/references/calculix.py [NAME ...]

Each model is a block along x, meshed with quadratic elements that are squares or cubes. Its last axis is the thickness.
A block with two axes is in plane strain.
"""
import itertools
import re
import subprocess
import sys
import tempfile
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

    def solve(self, material, rest, reduced=True):
        """The text of the results. Reduced integration converges sooner, but has spurious modes at large strains."""
        lines = ["*NODE"]
        lines += [f"{n}," + ",".join(f"{k * self.side / 2:.9g}" for k in at) for at, n in self.nodes.items()]
        lines.append(f"*ELEMENT,TYPE={'CPE8' if self.dim == 2 else 'C3D20'}{'R' if reduced else ''},ELSET=BLOCK")
        for number, nodes in enumerate(self.elements, 1):
            entries = [str(entry) for entry in (number, *nodes)]
            lines.append(",\n".join(",".join(entries[k:k + 16]) for k in range(0, len(entries), 16)))
        lines.append(f"*MATERIAL,NAME=M\n{material}*SOLID SECTION,ELSET=BLOCK,MATERIAL=M")
        if self.dim == 2:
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


MODELS = {
    "free-beam": (frequency((0.1, 0.01), STEEL, clamped=False), (2, 4, 8)),
    "free-bar": (frequency((0.08, 0.005, 0.01), STEEL, clamped=False), (2, 4, 6)),
    "clamped-beam": (frequency((0.1, 0.01), STEEL, clamped=True), (8, 16, 32)),
    "cantilever": (frequency((0.2, 0.02), RUBBER, clamped=True), (8, 16, 32)),
    "plate": (frequency((0.2, 0.03, 0.02), RUBBER, clamped=True), (2, 4, 6)),
    "large-deflection": (large_deflection, (2, 4, 6)),
}

if __name__ == "__main__":
    for name in sys.argv[1:] or MODELS:
        if name not in MODELS:
            sys.exit(f"no model is called {name}; there are {', '.join(MODELS)}")
        model, meshes = MODELS[name]
        for count in meshes:
            print(f"{name}, {count} elements thick: {model(count)}", flush=True)
