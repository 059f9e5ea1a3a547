"""FreeCAD runs this when its GUI starts."""

from ShaftWorkbench.requirements import python_is_too_old

if python_is_too_old():
    from ShaftWorkbench.old_python import register
else:
    from ShaftWorkbench.gui.workbench import register

register()
