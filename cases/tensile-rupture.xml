<?xml version="1.0" encoding="UTF-8"?>
<!--
  A round bar of Weldox 460 E steel is pulled until it necks and breaks. It is a section of revolution, and one half of
  the bar. The waist is 1% thinner than the grip, so that the neck forms there. The steel's constants are those that are
  quoted from Borvik, Hopperstad, Berstad and Langseth (2001).
-->
<case>
  <casedef>
    <geometry>
      <predefinition>
        <newvar spacing="0.2e-3" duration="0.6e-3"/>
        <newvar radius="3e-3" length="10e-3" travel="6e-3"/>
      </predefinition>
      <definition dp="#spacing" exact="true">
        <pointmin x="0" y="0" z="0"/>
        <pointmax x="#2*radius" y="0" z="#2*length"/>
      </definition>
      <commands>
        <mainlist>
          <setmkbound mk="1"/>
          <drawextrude>
            <point x="0" y="-1" z="0"/>
            <point x="#0.99*radius" y="-1" z="0"/>
            <point x="#radius" y="-1" z="#length"/>
            <point x="0" y="-1" z="#length"/>
            <extrude x="0" y="2" z="0"/>
          </drawextrude>
        </mainlist>
      </commands>
    </geometry>
  </casedef>
  <execution>
    <special>
      <deformstrucs>
        <section value="axisymmetric"/>
        <symmetry z="0"/>
        <deformstrucbody mkbound="1">
          <density value="7850"/>
          <material name="johnson-cook" youngmod="200e9" poissratio="0.33" A="490e6" B="807e6" n="0.73" C="0.0114"
                    rate0="5e-4" m="0.94" tmelt="1800" cp="452"/>
          <failure name="johnson-cook" d1="0.0705" d2="1.732" d3="-0.54" d4="-0.015"/>
          <!-- The grip starts gently, so that the bar does not ring. -->
          <displacement name="grip" z="travel * (t/duration)^2" where="z0 > 0.999*length and nz > 0.9"/>
          <probe name="waist" x="0.99*radius" z="0"/>
        </deformstrucbody>
      </deformstrucs>
    </special>
    <parameters>
      <parameter key="TimeMax" value="#duration"/>
      <parameter key="TimeOut" value="#duration/120"/>
    </parameters>
  </execution>
</case>
