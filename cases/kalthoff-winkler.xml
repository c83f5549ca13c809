<?xml version="1.0" encoding="UTF-8"?>
<!--
  A steel plate is struck on its edge, between two notches. This is its upper half. A brittle crack leaves the notch
  near 23 us, at about 70 degrees to it. The spacing should divide the notch's height.

  Source: Rahimi and Moutsanidis, SoliDualSPHysics, "Kalthoff-Winkler experiment", at 0.125 mm; the experiment is
  Kalthoff and Winkler's (1988).
-->
<case>
  <casedef>
    <geometry>
      <predefinition>
        <newvar spacing="0.5e-3" duration="70e-6"/>
        <newvar side="0.1" notchLength="0.05" notchHeight="0.025"/>
      </predefinition>
      <definition dp="#spacing" exact="true">
        <pointmin x="-0.01" y="0" z="-0.01"/>
        <pointmax x="#2*side" y="0" z="#2*side"/>
      </definition>
      <commands>
        <mainlist>
          <setmkbound mk="1"/>
          <drawbox>
            <point x="0" y="-1" z="0"/>
            <size x="#side" y="2" z="#side"/>
          </drawbox>
        </mainlist>
      </commands>
    </geometry>
  </casedef>
  <execution>
    <special>
      <deformstrucs>
        <deformstrucbody mkbound="1">
          <density value="8000"/>
          <youngmod value="190e9"/>
          <poissratio value="0.3"/>
          <constitmodel value="1"/>
          <artvisc factor1="0.1" factor2="0"/>
          <!-- The struck edge follows the table beside this file. -->
          <displacement name="impact" x="curve('kalthoff-winkler-travel.csv', t)" where="nx < -0.5 and z0 < notchHeight"/>
          <displacement name="symmetry" z="0" where="nz < -0.5 and z0 < notchHeight/2"/>
          <fracture value="true"/>
          <Gc value="22.13e3"/>
          <newvar lengthScale="max(0.15e-3, 1.2*Dp)"/>
          <pflenscale value="#lengthScale"/>
          <pflim value="0.05"/>
          <notch>
            <p1 x="-1" y="-1" z="#notchHeight"/>
            <p2 x="#notchLength" y="-1" z="#notchHeight"/>
            <p3 x="#notchLength" y="1" z="#notchHeight"/>
            <p4 x="-1" y="1" z="#notchHeight"/>
          </notch>
        </deformstrucbody>
      </deformstrucs>
    </special>
    <parameters>
      <parameter key="TimeMax" value="#duration"/>
      <parameter key="TimeOut" value="2e-6"/>
    </parameters>
  </execution>
</case>
