"""Reads the unit spheres and circles of MeshSeriesTest with VTK, which prints any complaint on standard error."""
import math
import sys

from vtkmodules.vtkFiltersCore import vtkMassProperties, vtkTriangleFilter
from vtkmodules.vtkIOLegacy import vtkPolyDataReader
from vtkmodules.vtkIOXML import vtkXMLPolyDataReader

# The second frame has risen by 1, and a legacy file has the reference positions.
for kind, ending, reader, top in (("VTP", "vtp", vtkXMLPolyDataReader(), 2), ("LEGACY", "vtk", vtkPolyDataReader(), 1)):
    for dim in (2, 3):
        reader.SetFileName(f"{sys.argv[1]}/{kind}{dim}/DeformStruc/Tool_a_0001.{ending}")
        reader.Update()
        mesh = reader.GetOutput()
        assert math.isclose(mesh.GetBounds()[5], top), (kind, dim)
        assert mesh.GetPointData().GetArray("Displacement").GetTuple(7) == (0, 0, 1), (kind, dim)
        if dim == 2:
            length = sum(math.sqrt(mesh.GetCell(k).GetLength2()) for k in range(mesh.GetNumberOfLines()))
            assert math.isclose(length, 200 * math.sin(math.pi / 100)), (kind, length)
        else:
            triangles, mass = vtkTriangleFilter(), vtkMassProperties()
            triangles.SetInputData(mesh)
            mass.SetInputConnection(triangles.GetOutputPort())
            assert math.isclose(mass.GetVolume(), 4 * math.pi / 3, rel_tol=2e-3), (kind, mass.GetVolume())
print("read")
