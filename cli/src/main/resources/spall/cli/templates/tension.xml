<?xml version="1.0" encoding="UTF-8"?>
<!--
  A round steel bar is pulled slowly, well past its yield stress. In Loads.csv, grip.Fz against grip.Uz is its curve
  of force and travel. The model is the upper half of the bar, as a section that is turned about the z axis.
-->
<case>
  <casedef>
    <geometry>
      <predefinition>
        <!-- Units are SI. A value that starts with # is a formula in these variables. -->
        <newvar spacing="0.75e-3" radius="3e-3" length="30e-3"/>
        <newvar strain="0.05" yield="350e6"/>
      </predefinition>
      <!-- The particles' spacing, and a box round all that is drawn. Equal y limits make the case 2D, in x and z. -->
      <definition dp="#spacing" exact="true">
        <pointmin x="#-radius" y="0" z="#-radius"/>
        <pointmax x="#2*radius" y="0" z="#length"/>
      </definition>
      <commands>
        <mainlist>
          <setmkbound mk="1"/>
          <drawbox>
            <point x="0" y="-1" z="0"/>
            <size x="#radius" y="2" z="#length/2"/>
          </drawbox>
        </mainlist>
      </commands>
    </geometry>
  </casedef>
  <execution>
    <special>
      <deformstrucs>
        <static/>
        <section value="axisymmetric"/>
        <symmetry z="0"/>
        <deformstrucbody mkbound="1">
          <density value="7850"/>
          <!-- `spall fit j2` finds these constants from a measured curve. -->
          <material name="j2" youngmod="205e9" poissratio="0.29" yieldstress="#yield" saturation="250e6" exponent="15"/>
          <!-- The grip holds the surface whose normal points up, and leaves it free to narrow. -->
          <displacement name="grip" z="strain * length/2 * t" where="nz > 0.5"/>
          <probe name="waist" x="radius" z="0"/>
        </deformstrucbody>
      </deformstrucs>
    </special>
    <parameters>
      <!-- In a static run t counts the load from 0 to 1, and each output is an equilibrium. -->
      <parameter key="TimeMax" value="1"/>
      <parameter key="TimeOut" value="0.025"/>
    </parameters>
  </execution>
</case>
