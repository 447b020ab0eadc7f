"""Files in and out: jobs, reports, line lists, bills of materials and PCF. No FreeCAD, no Qt."""
