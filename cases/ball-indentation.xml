<?xml version="1.0" encoding="UTF-8"?>
<!--
  A rigid ball is pressed into a steel block without friction, and lifted again. While the steel is elastic the force is
  Hertz's, 4/3 E / (1 - nu^2) sqrt(R) d^1.5 at a depth d, to within the few per cent that the block's size adds.
  With a lower yield stress, such as yield=4e8, the ball leaves a dent.
-->
<case>
  <casedef>
    <geometry>
      <predefinition>
        <newvar spacing="0.25e-3" radius="0.01" block="0.016" depth="0.2e-3" yield="1e11"/>
      </predefinition>
      <definition dp="#spacing" exact="true">
        <pointmin x="-0.03" y="0" z="-0.03"/>
        <pointmax x="0.03" y="0" z="0.03"/>
      </definition>
      <commands>
        <mainlist>
          <setmkbound mk="1"/>
          <drawbox>
            <point x="0" y="-1" z="#-block"/>
            <size x="#block" y="2" z="#block"/>
          </drawbox>
          <setmkbound mk="2"/>
          <drawsphere radius="#radius">
            <point x="0" y="0" z="#radius"/>
          </drawsphere>
        </mainlist>
      </commands>
    </geometry>
  </casedef>
  <execution>
    <special>
      <deformstrucs>
        <static/>
        <section value="axisymmetric"/>
        <deformstrucbody mkbound="1">
          <density value="7800"/>
          <material name="j2" youngmod="200e9" poissratio="0.3" yieldstress="#yield" hardening="1e9"/>
          <displacement name="base" x="0" z="0" where="nz < -0.5"/>
          <probe name="centre" x="0" z="0"/>
        </deformstrucbody>
        <rigid name="ball" mkbound="2">
          <travel z="-depth * (1 - abs(2 * t - 1))"/>
        </rigid>
      </deformstrucs>
    </special>
    <parameters>
      <parameter key="TimeMax" value="1"/>
      <parameter key="TimeOut" value="0.05"/>
    </parameters>
  </execution>
</case>
