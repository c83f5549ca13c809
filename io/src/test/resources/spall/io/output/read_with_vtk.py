"""Reads the files of FramesTest with VTK, which prints any complaint on standard error."""
import json
import sys
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
from vtkmodules.util.numpy_support import vtk_to_numpy
from vtkmodules.vtkIOLegacy import vtkPolyDataReader
from vtkmodules.vtkIOXML import vtkXMLPolyDataReader, vtkXMLPPolyDataReader

READERS = {".vtp": vtkXMLPolyDataReader, ".pvtp": vtkXMLPPolyDataReader, ".vtk": vtkPolyDataReader}
root = Path(sys.argv[1])
ids = np.arange(5000)
reference = np.stack([ids, 0 * ids + 1, 0 * ids + 2], axis=1)
displacement = np.array([0.25, 0.5, 0.75])


def read(path):
    reader = READERS[path.suffix]()
    reader.SetFileName(str(path))
    reader.Update()
    return reader.GetOutput()


def check(path, positions, stress_order):
    data = read(path)
    array = lambda name: vtk_to_numpy(data.GetPointData().GetArray(name))
    assert np.array_equal(vtk_to_numpy(data.GetPoints().GetData()), positions), path
    assert np.array_equal(vtk_to_numpy(data.GetVerts().GetConnectivityArray()), ids), path
    assert data.GetNumberOfVerts() == len(ids), path
    assert np.array_equal(array("Id"), ids), path
    assert np.array_equal(array('a <b> & "c" \u00e9'), -ids), path
    assert (array("Displacement") == displacement).all(), path
    assert np.array_equal(array("Cauchy"), 10 * ids[:, None] + stress_order), path
    return data


for kind in ("vtp", "pvtp"):
    frames = root / kind / "DeformStruc"
    (entry,) = ElementTree.parse(frames / "Body1.pvd").iter("DataSet")
    assert (entry.get("file"), entry.get("timestep")) == (f"Body1_0000.{kind}", "0.25")
    data = check(frames / entry.get("file"), reference + displacement, range(6))
    assert data.GetFieldData().GetArray("TimeValue").GetValue(0) == 0.25
    check(root / kind / f"TLSPH_INFO/Bonds_MK1.{kind}", reference + displacement, range(6))
    notches = read(root / kind / "TLSPH_INFO/Notches.vtp")
    assert notches.GetNumberOfPolys() == 1 and notches.GetCell(0).GetBounds() == (0, 2, 0, 3, 0, 0)

frames = root / "legacy/DeformStruc"
(entry,) = json.loads((frames / "DefStrucBody_1.vtk.series").read_text())["files"]
assert entry == {"name": "DefStrucBody_1_0000.vtk", "time": 0.25}
xml_order, legacy_order = "XX YY ZZ XY YZ XZ".split(), "XX XY XZ YY YZ ZZ".split()
check(frames / entry["name"], reference, [xml_order.index(name) for name in legacy_order])
print("read")
