<?xml version="1.0" encoding="UTF-8"?>
<!--
  The strip of cantilever.xml as a 3D plate, three times as wide as it is thick. Converged finite elements give a period
  of 0.273 s. The spacing should divide the thickness.

  Source: Rahimi and Moutsanidis, SoliDualSPHysics, "Free oscillation of a cantilever plate", at 0.5 mm.
-->
<case>
  <casedef>
    <geometry>
      <predefinition>
        <newvar spacing="2.5e-3" duration="0.3"/>
        <newvar length="0.2" width="0.06" thickness="0.02" tipSpeed="0.57"/>
      </predefinition>
      <definition dp="#spacing" exact="true">
        <pointmin x="-0.1" y="-0.1" z="-0.1"/>
        <pointmax x="#2*length" y="#2*width" z="#length"/>
      </definition>
      <commands>
        <mainlist>
          <setmkbound mk="1"/>
          <drawbox>
            <point x="0" y="0" z="0"/>
            <size x="#length" y="#width" z="#thickness"/>
          </drawbox>
        </mainlist>
      </commands>
    </geometry>
  </casedef>
  <execution>
    <special>
      <mathexpressions>
        <!-- The first bending mode of a clamped Euler-Bernoulli beam, which is 2 at the tip before scaling. -->
        <userexpression id="1">
          <locals value="kx = 1.875104 * x0 / length"/>
          <expression value="tipSpeed * (cosh(kx) - cos(kx) - 0.734096 * (sinh(kx) - sin(kx))) / 2"/>
        </userexpression>
      </mathexpressions>
      <deformstrucs>
        <deformstrucbody mkbound="1">
          <density value="1000"/>
          <u_mu value="0.715e6"/>
          <u_bulk value="3.25e6"/>
          <constitmodel value="1"/>
          <artvisc factor1="0.1" factor2="0"/>
          <bcvel ze="1" tend="0"/>
          <displacement name="clamp" x="0" y="0" z="0" where="nx < -0.5"/>
          <probe name="tip" x="length" y="width/2" z="thickness/2"/>
        </deformstrucbody>
      </deformstrucs>
    </special>
    <parameters>
      <parameter key="TimeMax" value="#duration"/>
      <parameter key="TimeOut" value="2e-3"/>
    </parameters>
  </execution>
</case>
