<?xml version="1.0" encoding="UTF-8"?>
<!--
  A rigid ball is pressed into an aluminium block and lifted again, and leaves a dent. In Loads.csv, ball.Fz against
  ball.Uz is the curve of force and depth. The model is a section that is turned about the z axis.
-->
<case>
  <casedef>
    <geometry>
      <predefinition>
        <!-- Units are SI. A value that starts with # is a formula in these variables. -->
        <newvar spacing="0.25e-3" radius="5e-3" block="6e-3"/>
        <newvar depth="0.2e-3" yield="250e6" friction="0.1"/>
      </predefinition>
      <!-- The particles' spacing, and a box round all that is drawn. Equal y limits make the case 2D, in x and z. -->
      <definition dp="#spacing" exact="true">
        <pointmin x="#-2*radius" y="0" z="#-2*block"/>
        <pointmax x="#2*block" y="0" z="#3*radius"/>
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
          <density value="2700"/>
          <material name="j2" youngmod="70e9" poissratio="0.33" yieldstress="#yield" hardening="500e6"/>
          <!-- A contact takes the mean of the friction of its two sides. -->
          <kfric value="#friction"/>
          <displacement name="base" x="0" z="0" where="nz < -0.5"/>
          <probe name="dent" x="0" z="0"/>
        </deformstrucbody>
        <!-- The shape that was drawn as mk 2 is a tool. It is deepest at t = 0.5. -->
        <rigid name="ball" mkbound="2">
          <kfric value="#friction"/>
          <travel z="-depth * (1 - abs(2*t - 1))"/>
        </rigid>
      </deformstrucs>
    </special>
    <parameters>
      <!-- In a static run t counts the load from 0 to 1, and each output is an equilibrium. -->
      <parameter key="TimeMax" value="1"/>
      <parameter key="TimeOut" value="0.05"/>
    </parameters>
  </execution>
</case>
