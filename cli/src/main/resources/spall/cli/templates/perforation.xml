<?xml version="1.0" encoding="UTF-8"?>
<!--
  A blunt steel slug punches a plug out of an aluminium plate. In Bodies.csv, the last mk2.Vz is the slug's remaining
  speed, and Fragments.csv lists the pieces. The model is a section that is turned about the z axis.
-->
<case>
  <casedef>
    <geometry>
      <predefinition>
        <!-- Units are SI. A value that starts with # is a formula in these variables. -->
        <newvar spacing="0.4e-3" thickness="4e-3" span="0.03" radius="4e-3" length="16e-3"/>
        <newvar speed="350" duration="50e-6"/>
      </predefinition>
      <!-- The particles' spacing, and a box round all that is drawn. Equal y limits make the case 2D, in x and z. -->
      <definition dp="#spacing" exact="true">
        <pointmin x="#-radius" y="0" z="#-2*thickness"/>
        <pointmax x="#2*span" y="0" z="#2*length"/>
      </definition>
      <commands>
        <mainlist>
          <setmkbound mk="1"/>
          <drawbox>
            <point x="0" y="-1" z="#-thickness"/>
            <size x="#span" y="2" z="#thickness"/>
          </drawbox>
          <setmkbound mk="2"/>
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
          <density value="2700"/>
          <material name="j2" youngmod="70e9" poissratio="0.33" yieldstress="280e6" hardening="200e6"/>
          <!-- A particle fails at this plastic strain. The value depends on the spacing, so calibrate it with a test. -->
          <failure name="plastic-strain" limit="0.6"/>
          <displacement name="clamp" x="0" z="0" where="nx > 0.5"/>
        </deformstrucbody>
        <!-- Bodies touch each other without any card. -->
        <deformstrucbody mkbound="2">
          <density value="7850"/>
          <material name="j2" youngmod="205e9" poissratio="0.29" yieldstress="1.8e9" hardening="10e9"/>
          <!-- A velocity that ends at time 0 is the starting velocity. -->
          <bcvel z="#-speed" tend="0"/>
        </deformstrucbody>
      </deformstrucs>
    </special>
    <parameters>
      <!-- The duration, and the time between outputs. -->
      <parameter key="TimeMax" value="#duration"/>
      <parameter key="TimeOut" value="#duration/25"/>
    </parameters>
  </execution>
</case>
