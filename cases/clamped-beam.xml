<?xml version="1.0" encoding="UTF-8"?>
<!--
  A steel strip in plane strain, four particles thick, is clamped at one end and rings in its first bending mode.
  Converged finite elements give 852.1 Hz. The spacing should divide the thickness.
-->
<case>
  <casedef>
    <geometry>
      <predefinition>
        <newvar spacing="2.5e-3" duration="2.5e-3"/>
        <newvar length="0.1" thickness="0.01" tipSpeed="0.01"/>
      </predefinition>
      <definition dp="#spacing" exact="true">
        <pointmin x="-0.1" y="0" z="-0.1"/>
        <pointmax x="#2*length" y="0" z="#length"/>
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
      <mathexpressions>
        <!-- The first bending mode of a clamped Euler-Bernoulli beam, which is 2 at the tip before scaling. -->
        <userexpression id="1">
          <locals value="kx = 1.875104 * x0 / length"/>
          <expression value="tipSpeed * (cosh(kx) - cos(kx) - 0.734096 * (sinh(kx) - sin(kx))) / 2"/>
        </userexpression>
      </mathexpressions>
      <deformstrucs>
        <deformstrucbody mkbound="1">
          <density value="7800"/>
          <youngmod value="200e9"/>
          <poissratio value="0.3"/>
          <artvisc factor1="0" factor2="0"/>
          <bcvel ze="1" tend="0"/>
          <!-- The end whose normal points along -x. Loads.csv gives the force that holds it. -->
          <displacement name="clamp" x="0" z="0" where="nx < -0.5"/>
          <probe name="tip" x="length" z="thickness/2"/>
        </deformstrucbody>
      </deformstrucs>
    </special>
    <parameters>
      <parameter key="TimeMax" value="#duration"/>
      <parameter key="TimeOut" value="1e-5"/>
    </parameters>
  </execution>
</case>
