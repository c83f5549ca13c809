<?xml version="1.0" encoding="UTF-8"?>
<!--
  The hollow sphere of lame-sphere.xml, as the upper half of a section of revolution. The whole sphere is drawn, and
  what lies at x < 0 or z < 0 is dropped.
-->
<case>
  <casedef>
    <geometry>
      <predefinition>
        <newvar spacing="1e-3" duration="0.1e-3"/>
        <newvar inner="0.01" outer="0.02" pressure="1e6"/>
      </predefinition>
      <definition dp="#spacing" exact="true">
        <pointmin x="#-2*outer" y="0" z="#-2*outer"/>
        <pointmax x="#2*outer" y="0" z="#2*outer"/>
      </definition>
      <commands>
        <mainlist>
          <setmkbound mk="1"/>
          <drawsphere radius="#outer">
            <point x="0" y="0" z="0"/>
          </drawsphere>
          <setmkvoid/>
          <drawsphere radius="#inner">
            <point x="0" y="0" z="0"/>
          </drawsphere>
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
          <density value="7800"/>
          <youngmod value="200e9"/>
          <poissratio value="0.3"/>
          <!-- The load rises so smoothly, over about ten natural periods, that the last frame is at rest. -->
          <pressure name="cavity" where="nx*x0 + nz*z0 < 0"
                    value="pressure * (t/duration - sin(2*pi*t/duration)/(2*pi))"/>
          <probe name="cavity" x="inner" z="0"/>
        </deformstrucbody>
      </deformstrucs>
    </special>
    <parameters>
      <parameter key="TimeMax" value="#duration"/>
      <parameter key="TimeOut" value="1e-5"/>
    </parameters>
  </execution>
</case>
