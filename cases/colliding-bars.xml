<?xml version="1.0" encoding="UTF-8"?>
<!--
  A steel bar hits an equal one that is at rest. With Poisson's ratio 0 the waves are one-dimensional, so the bars
  press on each other with rho c v / 2 for the time 2 L / c, and the second then leaves with the speed of the first.
-->
<case>
  <casedef>
    <geometry>
      <predefinition>
        <newvar spacing="0.25e-3" duration="24e-6"/>
        <newvar length="0.04" height="0.004" speed="2"/>
      </predefinition>
      <definition dp="#spacing" exact="true">
        <pointmin x="#-2*length" y="0" z="#-height"/>
        <pointmax x="#2*length" y="0" z="#2*height"/>
      </definition>
      <commands>
        <mainlist>
          <setmkbound mk="1"/>
          <drawbox>
            <point x="#-length" y="-1" z="0"/>
            <size x="#length" y="2" z="#height"/>
          </drawbox>
          <setmkbound mk="2"/>
          <drawbox>
            <point x="0" y="-1" z="0"/>
            <size x="#length" y="2" z="#height"/>
          </drawbox>
        </mainlist>
      </commands>
    </geometry>
  </casedef>
  <execution>
    <special>
      <deformstrucs>
        <deformstrucbody mkbound="1">
          <density value="7800"/>
          <youngmod value="200e9"/>
          <poissratio value="0"/>
          <bcvel x="#speed" tend="0"/>
        </deformstrucbody>
        <deformstrucbody mkbound="2">
          <density value="7800"/>
          <youngmod value="200e9"/>
          <poissratio value="0"/>
        </deformstrucbody>
      </deformstrucs>
    </special>
    <parameters>
      <parameter key="TimeMax" value="#duration"/>
      <parameter key="TimeOut" value="#duration/150"/>
    </parameters>
  </execution>
</case>
