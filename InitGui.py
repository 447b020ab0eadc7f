import PipeRouteWorkbench.gui.workbench

PipeRouteWorkbench.gui.workbench.register()
