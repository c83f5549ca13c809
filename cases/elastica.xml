<?xml version="1.0" encoding="UTF-8"?>
<!--
  A strip that is 25 times as long as it is thick is bent far over by a dead load on its end. The load grows with t to
  PL^2/EI = 10, where the tip of Euler's elastica has moved down by 0.811 L and back by 0.555 L.
-->
<case>
  <casedef>
    <geometry>
      <predefinition>
        <newvar spacing="1e-3" length="0.1" thickness="4e-3" young="210e9"/>
        <newvar traction="10*young*thickness^2/(12*length^2)"/>
      </predefinition>
      <definition dp="#spacing" exact="true">
        <pointmin x="-0.01" y="0" z="-0.01"/>
        <pointmax x="0.11" y="0" z="0.02"/>
      </definition>
      <commands>
        <mainlist>
          <setmkbound mk="1"/>
          <drawbox>
            <point x="0" y="-1" z="0"/>
            <size x="#length" y="2" z="#thickness"/>
          </drawbox>
        </mainlist>
      </commands>
    </geometry>
  </casedef>
  <execution>
    <special>
      <deformstrucs>
        <static/>
        <section value="plane-stress"/>
        <deformstrucbody mkbound="1">
          <density value="7800"/>
          <youngmod value="#young"/>
          <poissratio value="0.3"/>
          <displacement name="clamp" x="0" z="0" where="nx < -0.5"/>
          <traction name="load" z="-traction * t" where="nx > 0.5"/>
        </deformstrucbody>
      </deformstrucs>
    </special>
    <parameters>
      <parameter key="TimeMax" value="1"/>
      <parameter key="TimeOut" value="0.2"/>
    </parameters>
  </execution>
</case>
