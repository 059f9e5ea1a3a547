"""The comparison in the tree. Users' files name this module and its class: never rename or move them."""

from ShaftWorkbench.document.objects.protocols import DocumentObject, ViewObject
from ShaftWorkbench.document.proxies import Stateless
from ShaftWorkbench.gui.tree_view import TreeView


class ComparisonView(TreeView):
    ICON = "calculix"

    def claimChildren(self) -> list[DocumentObject]:
        return list(getattr(self.view.Object, "Field", [])) if hasattr(self, "view") else []

    def doubleClicked(self, view: ViewObject) -> bool:
        from ShaftWorkbench.gui.dialogs.calculix import open_dialog  # Late, as it brings in numpy and scipy.

        if view.Object.Shaft:
            open_dialog(view.Object.Shaft)
        return True

    def onDelete(self, view: ViewObject, _: object) -> bool:
        obj = view.Object
        if obj.Shaft and any(each.Visibility for each in obj.Field):
            obj.Shaft.Visibility = True
        for name in [each.Name for each in obj.Field]:
            obj.Document.removeObject(name)
        return True


def attach(obj: DocumentObject) -> None:
    if obj.ViewObject is not None and not isinstance(obj.ViewObject.Proxy, Stateless):
        obj.ViewObject.Proxy = ComparisonView()
