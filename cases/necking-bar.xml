<?xml version="1.0" encoding="UTF-8"?>
<!--
  Simo's round steel bar is pulled until it necks. Its waist is 1.8% thinner than its ends, so that the neck forms there.
  The model is the section of one half. Finite elements give a peak force of 77.4 kN.
-->
<case>
  <casedef>
    <geometry>
      <predefinition>
        <newvar spacing="0.3e-3" radius="6.413e-3" half="26.667e-3"/>
        <newvar waist="0.982*radius"/>
      </predefinition>
      <definition dp="#spacing" exact="true">
        <pointmin x="-0.01" y="0" z="-0.01"/>
        <pointmax x="0.01" y="0" z="0.04"/>
      </definition>
      <commands>
        <mainlist>
          <setmkbound mk="1"/>
          <drawextrude>
            <point x="0" y="-1" z="0"/>
            <point x="#waist" y="-1" z="0"/>
            <point x="#radius" y="-1" z="#half"/>
            <point x="0" y="-1" z="#half"/>
            <extrude x="0" y="2" z="0"/>
          </drawextrude>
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
          <density value="7800"/>
          <material name="j2" bulk="164.21e9" mu="80.1938e9" yieldstress="450e6" hardening="129.24e6"
                    saturation="265e6" exponent="16.93"/>
          <displacement name="grip" z="7e-3 * t" where="nz > 0.9"/>
          <probe name="waist" x="waist" z="0"/>
        </deformstrucbody>
      </deformstrucs>
    </special>
    <parameters>
      <parameter key="TimeMax" value="1"/>
      <parameter key="TimeOut" value="0.04"/>
    </parameters>
  </execution>
</case>
