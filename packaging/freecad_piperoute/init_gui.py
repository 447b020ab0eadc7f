from PipeRouteWorkbench.gui.workbench import register

register()
