<?xml version="1.0" encoding="UTF-8"?>
<!--
  A copper rod hits a rigid wall end on, and its foot spreads. Loads.csv has the wall's force, and Probes.csv the
  spread of the foot, as rim.Ux. The model is a section that is turned about the z axis.
-->
<case>
  <casedef>
    <geometry>
      <predefinition>
        <!-- Units are SI. A value that starts with # is a formula in these variables. -->
        <newvar spacing="0.5e-3" radius="4e-3" length="25e-3"/>
        <newvar speed="150" yield="300e6" duration="70e-6"/>
      </predefinition>
      <!-- The particles' spacing, and a box round all that is drawn. Equal y limits make the case 2D, in x and z. -->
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
          <material name="j2" youngmod="117e9" poissratio="0.35" yieldstress="#yield" hardening="300e6"/>
          <!-- A velocity that ends at time 0 is the starting velocity. -->
          <bcvel z="#-speed" tend="0"/>
          <probe name="rim" x="radius" z="0"/>
          <probe name="tail" x="0" z="length"/>
        </deformstrucbody>
        <!-- All that lies below z = 0 is rigid. -->
        <wall name="anvil">
          <point z="0"/>
          <normal z="1"/>
        </wall>
      </deformstrucs>
    </special>
    <parameters>
      <!-- The duration, and the time between outputs. -->
      <parameter key="TimeMax" value="#duration"/>
      <parameter key="TimeOut" value="#duration/35"/>
    </parameters>
  </execution>
</case>
