<?xml version="1.0" encoding="UTF-8"?>
<!--
  A notched plate of acrylic glass is pulled apart at a steady speed, until a crack runs across it. In Loads.csv, top.Fz
  rises and then falls to nothing. In the frames, Phasefield is 1 where the plate is whole and 0 in the crack.
-->
<case>
  <casedef>
    <geometry>
      <predefinition>
        <!-- Units are SI. A value that starts with # is a formula in these variables. -->
        <newvar spacing="0.4e-3" width="0.04" height="0.024" notch="0.012"/>
        <newvar speed="0.5" toughness="300" duration="150e-6"/>
      </predefinition>
      <!-- The particles' spacing, and a box round all that is drawn. Equal y limits make the case 2D, in x and z. -->
      <definition dp="#spacing" exact="true">
        <pointmin x="#-height" y="0" z="#-height"/>
        <pointmax x="#2*width" y="0" z="#2*height"/>
      </definition>
      <commands>
        <mainlist>
          <setmkbound mk="1"/>
          <drawbox>
            <point x="0" y="-1" z="0"/>
            <size x="#width" y="2" z="#height"/>
          </drawbox>
        </mainlist>
      </commands>
    </geometry>
  </casedef>
  <execution>
    <special>
      <deformstrucs>
        <deformstrucbody mkbound="1">
          <density value="1190"/>
          <material name="svk" youngmod="3.2e9" poissratio="0.35"/>
          <!-- The notch's faces point up and down too, so each edge is picked by its height as well as its normal. -->
          <displacement name="top" z="speed * t" where="nz > 0.5 and z0 > 0.75*height"/>
          <displacement name="bottom" z="-speed * t" where="nz < -0.5 and z0 < 0.25*height"/>
          <fracture value="true"/>
          <!-- The energy for each unit of the crack's area, and its width, which should exceed the spacing. -->
          <Gc value="#toughness"/>
          <pflenscale value="0.5e-3"/>
          <!-- A slit, given by its four corners. -->
          <notch>
            <p1 x="-1" y="-1" z="#height/2"/>
            <p2 x="#notch" y="-1" z="#height/2"/>
            <p3 x="#notch" y="1" z="#height/2"/>
            <p4 x="-1" y="1" z="#height/2"/>
          </notch>
        </deformstrucbody>
      </deformstrucs>
    </special>
    <parameters>
      <!-- The duration, and the time between outputs. -->
      <parameter key="TimeMax" value="#duration"/>
      <parameter key="TimeOut" value="#duration/30"/>
    </parameters>
  </execution>
</case>
