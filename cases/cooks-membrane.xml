<?xml version="1.0" encoding="UTF-8"?>
<!--
  Cook's tapered panel is clamped on the left and sheared on the right, in plane strain. Its rubber has a Poisson's ratio
  of 0.4999, at which simple finite elements lock. Converged ones lift the upper corner by about 6.9 mm.
-->
<case>
  <casedef>
    <geometry>
      <predefinition>
        <newvar spacing="1e-3"/>
      </predefinition>
      <definition dp="#spacing" exact="true">
        <pointmin x="-0.01" y="0" z="-0.01"/>
        <pointmax x="0.06" y="0" z="0.07"/>
      </definition>
      <commands>
        <mainlist>
          <setmkbound mk="1"/>
          <drawextrude>
            <point x="0" y="-1" z="0"/>
            <point x="0.048" y="-1" z="0.044"/>
            <point x="0.048" y="-1" z="0.06"/>
            <point x="0" y="-1" z="0.044"/>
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
        <deformstrucbody mkbound="1">
          <density value="1000"/>
          <material name="neo-hookean" mu="80.1938e6" bulk="400942e6"/>
          <displacement name="clamp" x="0" z="0" where="nx < -0.99"/>
          <traction name="load" z="6.25e6 * t" where="nx > 0.99"/>
          <probe name="corner" x="0.048" z="0.06"/>
        </deformstrucbody>
      </deformstrucs>
    </special>
    <parameters>
      <parameter key="TimeMax" value="1"/>
      <parameter key="TimeOut" value="0.5"/>
    </parameters>
  </execution>
</case>
