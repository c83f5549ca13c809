<?xml version="1.0" encoding="UTF-8"?>
<!--
  A square cantilever is bent far over by a dead load on its end. At PL^2/EI = 10 the tip of Euler's elastica moves
  down by 0.811 L and back by 0.555 L. This beam also stretches and shears, and converged finite elements give 0.826 L
  and 0.559 L. The spacing should divide the side.

  Source: Rahimi and Moutsanidis, SoliDualSPHysics, "Large deformation of a 3D cantilever beam", at 1 mm and as a
  dynamic run of 34 million steps.
-->
<case>
  <casedef>
    <geometry>
      <predefinition>
        <newvar spacing="2e-3" duration="1"/>
        <newvar length="0.1" side="0.01" young="210e9" load="10"/>
        <newvar traction="load*young*side^2/(12*length^2)"/>
      </predefinition>
      <definition dp="#spacing" exact="true">
        <pointmin x="-0.1" y="-0.1" z="-0.1"/>
        <pointmax x="#2*length" y="#length" z="#length"/>
      </definition>
      <commands>
        <mainlist>
          <setmkbound mk="1"/>
          <drawbox>
            <point x="0" y="0" z="0"/>
            <size x="#length" y="#side" z="#side"/>
          </drawbox>
        </mainlist>
      </commands>
    </geometry>
  </casedef>
  <execution>
    <special>
      <deformstrucs>
        <static/>
        <deformstrucbody mkbound="1">
          <density value="7800"/>
          <youngmod value="#young"/>
          <poissratio value="0.3"/>
          <constitmodel value="2"/>
          <displacement name="clamp" x="0" y="0" z="0" where="nx < -0.5"/>
          <traction name="load" z="-traction * t / duration" where="nx > 0.5"/>
        </deformstrucbody>
      </deformstrucs>
    </special>
    <parameters>
      <parameter key="TimeMax" value="#duration"/>
      <parameter key="TimeOut" value="#duration/4"/>
    </parameters>
  </execution>
</case>
