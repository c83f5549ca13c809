<?xml version="1.0" encoding="UTF-8"?>
<!--
  A free steel bar of square section, four particles thick, rings in its first bending mode. Converged finite elements
  give 7721.2 Hz. The spacing should divide the thickness.
-->
<case>
  <casedef>
    <geometry>
      <predefinition>
        <newvar spacing="2.5e-3" duration="0.4e-3"/>
        <newvar length="0.08" thickness="0.01" tipSpeed="0.01"/>
      </predefinition>
      <definition dp="#spacing" exact="true">
        <pointmin x="-0.1" y="-0.1" z="-0.1"/>
        <pointmax x="#2*length" y="#length" z="#length"/>
      </definition>
      <commands>
        <mainlist>
          <setmkbound mk="1"/>
          <drawbox>
            <point x="0" y="0" z="0"/>
            <size x="#length" y="#thickness" z="#thickness"/>
          </drawbox>
        </mainlist>
      </commands>
    </geometry>
  </casedef>
  <execution>
    <special>
      <mathexpressions>
        <!-- The first bending mode of a free Euler-Bernoulli beam, which is 2 at the ends before scaling. -->
        <userexpression id="1">
          <locals value="kx = 4.730041 * (x0 / length - 0.5)"/>
          <expression value="tipSpeed * (cos(kx) / cos(2.36502) + cosh(kx) / cosh(2.36502)) / 2"/>
        </userexpression>
      </mathexpressions>
      <deformstrucs>
        <deformstrucbody mkbound="1">
          <density value="7800"/>
          <youngmod value="200e9"/>
          <poissratio value="0.3"/>
          <artvisc factor1="0" factor2="0"/>
          <bcvel ze="1" tend="0"/>
          <!-- Unlike a probe, a plane works under every formulation, so this case can compare them. -->
          <measureplane>
            <p1 x="#length" y="0" z="0"/>
            <p2 x="#length" y="#thickness" z="0"/>
            <p3 x="#length" y="#thickness" z="#thickness"/>
            <p4 x="#length" y="0" z="#thickness"/>
          </measureplane>
        </deformstrucbody>
      </deformstrucs>
    </special>
    <parameters>
      <parameter key="TimeMax" value="#duration"/>
      <parameter key="TimeOut" value="2e-6"/>
    </parameters>
  </execution>
</case>
