<?xml version="1.0" encoding="UTF-8"?>
<package format="1" xmlns="https://wiki.freecad.org/Package_Metadata">
  <name>PipeRoute</name>
  <description>Routes pipes between nozzles by itself, builds them with fittings and supports, and draws their isometrics.</description>
  <version>1.0.0</version>
  <date>2026-12-20</date>
  <maintainer email="">The PipeRoute project</maintainer>
  <license file="LICENSE">LGPL-2.1-or-later</license>
  <icon>resources/icons/PipeRoute.svg</icon>
  <freecadmin>0.20.2</freecadmin>
  <depend>numpy</depend>
  <depend optional="true">numba</depend>
  <tag>piping</tag>
  <tag>routing</tag>
  <content>
    <workbench>
      <name>PipeRoute</name>
      <classname>PipeRouteWorkbench</classname>
      <subdirectory>./</subdirectory>
      <icon>resources/icons/PipeRoute.svg</icon>
    </workbench>
  </content>
</package>
