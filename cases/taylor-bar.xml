<?xml version="1.0" encoding="UTF-8"?>
<!--
  A copper rod hits a rigid, frictionless wall at 227 m/s and mushrooms. Finite element codes leave it 21.4 to 21.7
  mm long, with a foot of radius 7.0 to 7.3 mm. It has stopped by 80 us.

  Source: Rahimi and Moutsanidis, SoliDualSPHysics, "3D Taylor bar impact", at 0.4, 0.2 and 0.1 mm.
-->
<case>
  <casedef>
    <geometry>
      <predefinition>
        <newvar spacing="0.8e-3" duration="80e-6"/>
        <newvar length="32.4e-3" radius="3.2e-3" speed="227"/>
      </predefinition>
      <definition dp="#spacing" exact="true">
        <pointmin x="#-2*radius" y="#-2*radius" z="#-radius"/>
        <pointmax x="#2*radius" y="#2*radius" z="#2*length"/>
      </definition>
      <commands>
        <mainlist>
          <setmkbound mk="1"/>
          <drawcylinder radius="#radius">
            <point x="0" y="0" z="0"/>
            <point x="0" y="0" z="#length"/>
          </drawcylinder>
        </mainlist>
      </commands>
    </geometry>
  </casedef>
  <execution>
    <special>
      <deformstrucs>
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
          <probe name="top" x="0" y="0" z="length"/>
          <probe name="rim" x="radius" y="0" z="0"/>
        </deformstrucbody>
      </deformstrucs>
    </special>
    <parameters>
      <parameter key="TimeMax" value="#duration"/>
      <parameter key="TimeOut" value="2e-6"/>
    </parameters>
  </execution>
</case>
