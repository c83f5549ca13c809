<?xml version="1.0" encoding="UTF-8"?>
<!--
  A glass plate, notched to its centre, is pulled suddenly by its long edges. The crack starts near 14 us and forks
  near 35 us, with about 60 degrees between the branches. The spacing should divide half the height.

  Source: Rahimi and Moutsanidis, SoliDualSPHysics, "Dynamic crack branching", at 0.0625 mm; they follow Borden et
  al. (2012).
-->
<case>
  <casedef>
    <geometry>
      <predefinition>
        <newvar spacing="0.25e-3" duration="70e-6"/>
        <newvar width="0.1" height="0.04" pull="1e6"/>
      </predefinition>
      <definition dp="#spacing" exact="true">
        <pointmin x="-0.01" y="0" z="-0.01"/>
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
          <density value="2450"/>
          <youngmod value="32e9"/>
          <poissratio value="0.2"/>
          <constitmodel value="1"/>
          <artvisc factor1="0.2" factor2="0"/>
          <traction name="top" z="pull" where="z0 > height - dx/4 and nz > 0.5"/>
          <traction name="bottom" z="-pull" where="z0 < dx/4 and nz < -0.5"/>
          <fracture value="true"/>
          <Gc value="3"/>
          <newvar lengthScale="max(0.125e-3, 2*Dp)"/>
          <pflenscale value="#lengthScale"/>
          <pflim value="0.05"/>
          <notch>
            <p1 x="-1" y="-1" z="#height/2"/>
            <p2 x="#width/2" y="-1" z="#height/2"/>
            <p3 x="#width/2" y="1" z="#height/2"/>
            <p4 x="-1" y="1" z="#height/2"/>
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
