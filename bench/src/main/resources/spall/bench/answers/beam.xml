<?xml version="1.0" encoding="UTF-8"?>
<!-- The beam of cases/free-beam.xml, for one and a half swings. -->
<case>
  <casedef>
    <geometry>
      <predefinition>
        <newvar fitted="1" layers="4" modulus="200e9"/>
      </predefinition>
      <definition dp="#0.01/layers" exact="true">
        <pointmin x="-0.01" y="0" z="-0.01"/>
        <pointmax x="0.11" y="0" z="0.02"/>
      </definition>
      <commands>
        <mainlist>
          <setmkbound mk="1"/>
          <drawbox><point x="0" y="-1" z="0"/><size x="0.1" y="2" z="0.01"/></drawbox>
        </mainlist>
      </commands>
    </geometry>
  </casedef>
  <execution>
    <special>
      <mathexpressions>
        <userexpression id="1">
          <expression value="0.005 * (cos(47.30041 * (x0 - 0.05)) / cos(2.36502) + cosh(47.30041 * (x0 - 0.05)) / cosh(2.36502))"/>
        </userexpression>
      </mathexpressions>
      <deformstrucs>
        <deformstrucbody mkbound="1">
          <density value="7800"/>
          <youngmod value="#modulus"/>
          <poissratio value="0.3"/>
          <artvisc factor1="0" factor2="0"/>
          <bcvel ze="1" tend="0"/>
          <measureplane>
            <p1 x="0.1" y="-1" z="0"/>
            <p2 x="0.1" y="1" z="0"/>
            <p3 x="0.1" y="1" z="0.01"/>
            <p4 x="0.1" y="-1" z="0.01"/>
          </measureplane>
        </deformstrucbody>
      </deformstrucs>
    </special>
    <parameters>
      <parameter key="TimeMax" value="0.3e-3"/>
      <parameter key="TimeOut" value="3e-6"/>
    </parameters>
  </execution>
</case>
