"""FreeCAD runs this at its start. A document imports what it needs as it opens, so little is loaded here."""

from ShaftWorkbench.requirements import python_is_too_old

if python_is_too_old():
    from ShaftWorkbench.old_python import stand_in_for_proxies

    stand_in_for_proxies()
