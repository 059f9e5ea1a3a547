"""A shaft with a real Assembly joint and a real Body, as a user makes them. It runs on any release."""

import sys

import FreeCAD
import Part
from FreeCAD import Vector

from ShaftWorkbench.design.geometry.segments import Segment
from ShaftWorkbench.design.material import library_material
from ShaftWorkbench.design.model import Design
from ShaftWorkbench.document import api

# Debian's FreeCAD, imported as a library, does not look for PartDesign where it is.
sys.path.append(f"{FreeCAD.getResourceDir()}Mod")
HAS_ASSEMBLY = int(FreeCAD.Version()[0]) >= 1
# Their ends are at 0, 30, 70, 130 and 170.
SIZES = ((30, 20), (40, 30), (60, 40), (40, 30))


def stepped_shaft(doc, *features, sizes=SIZES):
    segments = tuple(Segment(name="", length=length, diameter=diameter) for length, diameter in sizes)
    design = Design(name="Shaft", material=library_material("42CrMo4"), segments=segments)
    shaft = api.add_shaft(doc, design)
    api.remove(api.analysis_of(shaft))
    for feature in features:
        api.add_item(shaft, feature)
    doc.recompute()
    return shaft


def face_at(obj, x, radius):
    """The name of the face through a point in a direction in which no test cuts anything."""
    return _through(obj.Shape.Faces, "Face", x, radius)


def edge_at(obj, x, radius):
    return _through(obj.Shape.Edges, "Edge", x, radius)


def _through(elements, kind, x, radius):
    point = Part.Vertex(Vector(x, -0.6 * radius, 0.8 * radius))
    (number,) = (n for n, element in enumerate(elements, 1) if element.distToShape(point)[0] < 1e-6)
    return f"{kind}{number}"


def body_on(shaft):
    body = shaft.Document.addObject("PartDesign::Body", "Body")
    body.BaseFeature = shaft
    shaft.Document.recompute()
    return body


def sketch_on(body, element, mode="FlatFace"):
    """On the Body's tip."""
    sketch = body.newObject("Sketcher::SketchObject", "Sketch")
    setattr(sketch, "AttachmentSupport" if HAS_ASSEMBLY else "Support", [(body.Tip, element)])
    sketch.MapMode = mode
    body.Document.recompute()
    return sketch


def pocket(body, sketch, offset, radius=1.5, depth=4):
    sketch.addGeometry(Part.Circle(Vector(offset, 0, 0), Vector(0, 0, 1), radius))
    feature = body.newObject("PartDesign::Pocket", "Pocket")
    feature.Profile, feature.Length = sketch, depth
    body.Document.recompute()
    return feature


def fillet_on(body, edge, radius=1):
    tip, fillet = body.Tip, body.newObject("PartDesign::Fillet", "Fillet")
    fillet.Base, fillet.Radius = (tip, [edge]), radius
    body.Document.recompute()
    return fillet


def binder_on(obj, element):
    binder = obj.Document.addObject("PartDesign::SubShapeBinder", "Binder")
    binder.Support = [(obj, [element])]
    obj.Document.recompute()
    return binder


def joint_on(part, face, rim=None, doc=None):
    """A ring that is fixed to the middle of a face, or to the centre of its edge `rim`: (joint, ring)."""
    import JointObject

    doc = doc or part.Document
    assembly = doc.addObject("Assembly::AssemblyObject", "Assembly")
    assembly.Type = "Assembly"
    joints = assembly.newObject("Assembly::JointGroup", "Joints")
    link, ring = assembly.newObject("App::Link", "Mounted"), assembly.newObject("Part::Cylinder", "Ring")
    link.LinkedObject = part
    doc.recompute()
    JointObject.GroundedJoint(ground := joints.newObject("App::FeaturePython", "Ground"), link)
    second = face
    if rim:  # The Assembly workbench counts it within the face.
        edges, edge = part.Shape.getElement(face).Edges, part.Shape.getElement(rim)
        second = f"Edge{next(n for n, each in enumerate(edges, 1) if each.isSame(edge))}"
    joint = joints.newObject("App::FeaturePython", "Joint")
    JointObject.Joint(joint, 0)
    if FreeCAD.GuiUp:
        JointObject.ViewProviderGroundedJoint(ground.ViewObject)
        JointObject.ViewProviderJoint(joint.ViewObject)
    references = [(link, [face, second]), (ring, ["Face3", "Face3"])]
    if FreeCAD.Version()[:2] == ["1", "0"]:
        references = [(assembly, [f"{obj.Name}.{sub}" for sub in subs]) for obj, subs in references]
    joint.Reference1, joint.Reference2 = references
    doc.recompute()
    assembly.solve()
    doc.recompute()
    return joint, ring
