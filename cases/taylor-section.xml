<?xml version="1.0" encoding="UTF-8"?>
<!--
  The copper rod of taylor-bar.xml, as a section of revolution. Finite element codes leave it 21.4 to 21.7 mm long, with
  a foot of radius 7.0 to 7.3 mm.
-->
<case>
  <casedef>
    <geometry>
      <predefinition>
        <newvar spacing="0.4e-3" duration="80e-6"/>
        <newvar length="32.4e-3" radius="3.2e-3" speed="227"/>
      </predefinition>
      <definition dp="#spacing" exact="true">
        <pointmin x="#-radius" y="0" z="#-radius"/>
        <pointmax x="#2*radius" y="0" z="#2*length"/>
      </definition>
      <commands>
        <mainlist>
          <setmkbound mk="1"/>
          <drawbox>
            <point x="0" y="-1" z="0"/>
            <size x="#radius" y="2" z="#length"/>
          </drawbox>
        </mainlist>
      </commands>
    </geometry>
  </casedef>
  <execution>
    <special>
      <deformstrucs>
        <section value="axisymmetric"/>
        <deformstrucbody mkbound="1">
          <density value="8930"/>
          <youngmod value="117e9"/>
          <poissratio value="0.35"/>
          <constitmodel value="3"/>
          <yieldstress value="400e6"/>
          <hardening value="100e6"/>
          <bcvel z="#-speed" tend="0"/>
          <!-- The foot stays on the wall, and is free to slide along it. -->
          <displacement name="wall" z="0" where="nz < -0.5"/>
          <probe name="top" x="0" z="length"/>
          <probe name="rim" x="radius" z="0"/>
        </deformstrucbody>
      </deformstrucs>
    </special>
    <parameters>
      <parameter key="TimeMax" value="#duration"/>
      <parameter key="TimeOut" value="2e-6"/>
    </parameters>
  </execution>
</case>
