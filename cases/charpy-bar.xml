<?xml version="1.0" encoding="UTF-8"?>
<!--
  A Charpy V-notch bar of Weldox 460 E steel, 55 by 10 mm, in plane strain. A striker drives it between two anvils, 40 mm
  apart, until a crack runs from the notch. Half of the bar is modelled, so the force on a whole bar that is 10 mm thick
  is striker.Fz times 0.02. The steel's constants are those of tensile-rupture.xml.
-->
<case>
  <casedef>
    <geometry>
      <predefinition>
        <newvar spacing="0.5e-3" duration="2e-3"/>
        <newvar speed="5.5"/>
      </predefinition>
      <definition dp="#spacing" exact="true">
        <pointmin x="-0.01" y="0" z="-0.02"/>
        <pointmax x="0.04" y="0" z="0.03"/>
      </definition>
      <commands>
        <mainlist>
          <setmkbound mk="1"/>
          <drawextrude>
            <point x="0" y="-1" z="2e-3"/>
            <point x="0.828e-3" y="-1" z="0"/>
            <point x="27.5e-3" y="-1" z="0"/>
            <point x="27.5e-3" y="-1" z="10e-3"/>
            <point x="0" y="-1" z="10e-3"/>
            <extrude x="0" y="2" z="0"/>
          </drawextrude>
          <setmkbound mk="2"/>
          <drawsphere radius="2e-3">
            <point x="0" y="0" z="12e-3"/>
          </drawsphere>
          <setmkbound mk="3"/>
          <drawsphere radius="2e-3">
            <point x="20e-3" y="0" z="-2e-3"/>
          </drawsphere>
        </mainlist>
      </commands>
    </geometry>
  </casedef>
  <execution>
    <special>
      <deformstrucs>
        <symmetry x="0"/>
        <deformstrucbody mkbound="1">
          <density value="7850"/>
          <material name="johnson-cook" youngmod="200e9" poissratio="0.33" A="490e6" B="807e6" n="0.73" C="0.0114"
                    rate0="5e-4" m="0.94" tmelt="1800" cp="452"/>
          <failure name="johnson-cook" d1="0.0705" d2="1.732" d3="-0.54" d4="-0.015"/>
        </deformstrucbody>
        <rigid name="striker" mkbound="2">
          <travel z="-speed*t"/>
        </rigid>
        <rigid name="anvil" mkbound="3"/>
      </deformstrucs>
    </special>
    <parameters>
      <parameter key="TimeMax" value="#duration"/>
      <parameter key="TimeOut" value="#duration/200"/>
    </parameters>
  </execution>
</case>
