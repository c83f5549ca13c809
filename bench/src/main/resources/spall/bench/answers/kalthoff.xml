<?xml version="1.0" encoding="UTF-8"?>
<!-- The plate of cases/kalthoff-winkler.xml. Under the conservative formulation the outermost particles are driven. -->
<case>
  <casedef>
    <geometry>
      <predefinition>
        <newvar fitted="1" layers="25"/>
      </predefinition>
      <definition dp="#0.025/layers" exact="true">
        <pointmin x="-0.01" y="0" z="-0.01"/>
        <pointmax x="0.11" y="0" z="0.11"/>
      </definition>
      <commands>
        <mainlist>
          <setmkbound mk="1"/>
          <drawbox><point x="0" y="-1" z="0"/><size x="0.1" y="2" z="0.1"/></drawbox>
        </mainlist>
      </commands>
    </geometry>
  </casedef>
  <execution>
    <special>
      <mathexpressions>
        <userexpression id="1" active="#not(fitted)">
          <expression value="if(x0 < dx and z0 < 0.025, 16.5 * min(1, t/1e-6), skip)"/>
        </userexpression>
        <userexpression id="2" active="#not(fitted)">
          <expression value="if(z0 < dx, 0, skip)"/>
        </userexpression>
      </mathexpressions>
      <deformstrucs>
        <deformstrucbody mkbound="1">
          <density value="8000"/>
          <youngmod value="190e9"/>
          <poissratio value="0.3"/>
          <artvisc factor1="0.1" factor2="0"/>
          <displacement active="#fitted" x="16.5 * if(t < 1e-6, t^2/2e-6, t - 0.5e-6)" where="nx < -0.5 and z0 < 0.025"/>
          <displacement active="#fitted" z="0" where="nz < -0.5 and z0 < 0.01"/>
          <bcvel active="#not(fitted)" xe="1" ze="2"/>
          <nbsrange active="#not(fitted)" value="1"/>
          <fracture value="true"/>
          <Gc value="22.13e3"/>
          <pflenscale value="#1.2*Dp"/>
          <pflim value="0.05"/>
          <notch>
            <p1 x="-1" y="-1" z="0.025"/>
            <p2 x="0.05" y="-1" z="0.025"/>
            <p3 x="0.05" y="1" z="0.025"/>
            <p4 x="-1" y="1" z="0.025"/>
          </notch>
        </deformstrucbody>
      </deformstrucs>
    </special>
    <parameters>
      <parameter key="TimeMax" value="60e-6"/>
      <parameter key="TimeOut" value="60e-6"/>
    </parameters>
  </execution>
</case>
