<?xml version="1.0" encoding="UTF-8"?>
<!-- The ring of cases/lame-ring.xml. The conservative formulation has no pressure, so there the same force is
     spread over the two spacings next to the bore. -->
<case>
  <casedef>
    <geometry>
      <predefinition>
        <newvar fitted="1" layers="5" modulus="200e9"/>
      </predefinition>
      <definition dp="#0.01/layers" exact="true">
        <pointmin x="-0.03" y="0" z="-0.03"/>
        <pointmax x="0.03" y="0" z="0.03"/>
      </definition>
      <commands>
        <mainlist>
          <!-- Under the conservative formulation a shape takes the nodes up to half a spacing beyond it. -->
          <newvar margin="if(fitted, 0, Dp/2)"/>
          <setmkbound mk="1"/>
          <drawsphere radius="#0.02-margin"><point x="0" y="0" z="0"/></drawsphere>
          <setmkvoid/>
          <drawsphere radius="#0.01-margin"><point x="0" y="0" z="0"/></drawsphere>
        </mainlist>
      </commands>
    </geometry>
  </casedef>
  <execution>
    <special>
      <mathexpressions>
        <userexpression id="1" active="#not(fitted)">
          <expression value="1e6 * (t/2e-4 - sin(2*pi*t/2e-4)/(2*pi)) * 0.01 / 7800 * max(0, 1 - (sqrt(x0^2 + z0^2) - 0.01) / (2*dx)) / dx * x0 / (x0^2 + z0^2)"/>
        </userexpression>
        <userexpression id="2" active="#not(fitted)">
          <expression value="1e6 * (t/2e-4 - sin(2*pi*t/2e-4)/(2*pi)) * 0.01 / 7800 * max(0, 1 - (sqrt(x0^2 + z0^2) - 0.01) / (2*dx)) / dx * z0 / (x0^2 + z0^2)"/>
        </userexpression>
      </mathexpressions>
      <deformstrucs>
        <deformstrucbody mkbound="1">
          <density value="7800"/>
          <youngmod value="#modulus"/>
          <poissratio value="0.3"/>
          <pressure active="#fitted" where="nx*x0 + nz*z0 < 0" value="1e6 * (t/2e-4 - sin(2*pi*t/2e-4)/(2*pi))"/>
          <bcforce active="#not(fitted)" type="3" xe="1" ze="2"/>
        </deformstrucbody>
      </deformstrucs>
    </special>
    <parameters>
      <parameter key="TimeMax" value="2e-4"/>
      <parameter key="TimeOut" value="2e-4"/>
    </parameters>
  </execution>
</case>
