<?xml version="1.0" encoding="UTF-8" standalone="no" ?>
<package format="1" xmlns="https://wiki.freecad.org/Package_Metadata">
  <name>ShaftWorkbench</name>
  <description>Design power-transmission shafts as parametric solids, and check them against their loads.</description>
  <version>0.1.0</version>
  <date>2026-12-21</date>
  <maintainer email="maintainers@users.noreply.shaftworkbench.example">Shaftworkbench maintainers</maintainer>
  <license file="LICENSE">LGPL-2.1-or-later</license>
  <url type="repository" branch="main">https://example.org/ShaftWorkbench</url>
  <url type="readme">https://example.org/ShaftWorkbench/raw/main/README.md</url>
  <icon>icons/workbench.svg</icon>
  <freecadmin>0.20.0</freecadmin>
  <pythonmin>3.10</pythonmin>
  <content>
    <workbench>
      <classname>ShaftWorkbench</classname>
      <subdirectory>./</subdirectory>
      <icon>icons/workbench.svg</icon>
      <depend type="python">numpy</depend>
      <depend type="python">scipy</depend>
      <depend type="python">matplotlib</depend>
      <tag>shaft</tag>
      <tag>fatigue</tag>
      <tag>machine design</tag>
    </workbench>
  </content>
</package>
