<?xml version="1.0" encoding="UTF-8"?>
<!--
  A steel strip is clamped at its left end, and a load at its right end bends it. In Probes.csv, tip.Uz is its sag,
  which beam theory puts at 4 force length^3 / (modulus width thickness^3), or 0.98 mm.
-->
<case>
  <casedef>
    <geometry>
      <predefinition>
        <!-- Units are SI. A value that starts with # is a formula in these variables. -->
        <newvar spacing="1.25e-3" length="0.1" thickness="5e-3" width="0.02"/>
        <newvar force="125" modulus="205e9"/>
      </predefinition>
      <!-- The particles' spacing, and a box round all that is drawn. Equal y limits make the case 2D, in x and z. -->
      <definition dp="#spacing" exact="true">
        <pointmin x="#-thickness" y="0" z="#-thickness"/>
        <pointmax x="#2*length" y="0" z="#2*thickness"/>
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
        <!-- Totals of a plane section, such as the forces in Loads.csv, are for each metre of width. -->
        <section value="plane-stress"/>
        <deformstrucbody mkbound="1">
          <density value="7850"/>
          <material name="svk" youngmod="#modulus" poissratio="0.29"/>
          <!-- `where` picks a part of the surface, here by its outward normal. -->
          <displacement name="clamp" x="0" z="0" where="nx < -0.5"/>
          <traction name="load" z="-force / (width * thickness) * t" where="nx > 0.5"/>
          <probe name="tip" x="length" z="thickness/2"/>
        </deformstrucbody>
      </deformstrucs>
    </special>
    <parameters>
      <!-- In a static run t counts the load from 0 to 1, and each output is an equilibrium. -->
      <parameter key="TimeMax" value="1"/>
      <parameter key="TimeOut" value="0.25"/>
    </parameters>
  </execution>
</case>
