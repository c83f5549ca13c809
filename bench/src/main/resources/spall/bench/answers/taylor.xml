<?xml version="1.0" encoding="UTF-8"?>
<!-- The bar of cases/taylor-bar.xml. Under the conservative formulation the wall stops each particle that reaches it. -->
<case>
  <casedef>
    <geometry>
      <predefinition>
        <newvar fitted="1" layers="4"/>
      </predefinition>
      <definition dp="#3.2e-3/layers" exact="true">
        <pointmin x="-0.0064" y="-0.0064" z="-0.0032"/>
        <pointmax x="0.0064" y="0.0064" z="0.04"/>
      </definition>
      <commands>
        <mainlist>
          <!-- Under the conservative formulation a shape takes the nodes up to half a spacing beyond it. -->
          <newvar margin="if(fitted, 0, Dp/2)"/>
          <setmkbound mk="1"/>
          <drawcylinder radius="#3.2e-3-margin"><point x="0" y="0" z="#margin"/><point x="0" y="0" z="#32.4e-3-margin"/></drawcylinder>
        </mainlist>
      </commands>
    </geometry>
  </casedef>
  <execution>
    <special>
      <mathexpressions>
        <userexpression id="1" active="#not(fitted)">
          <expression value="if(z < 0.501*dx, 0, if(t > 0, skip, -227))"/>
        </userexpression>
      </mathexpressions>
      <deformstrucs>
        <deformstrucbody mkbound="1">
          <density value="8930"/>
          <material name="j2" youngmod="117e9" poissratio="0.35" yieldstress="400e6" hardening="100e6"/>
          <bcvel active="#fitted" z="-227" tend="0"/>
          <displacement active="#fitted" z="0" where="nz < -0.5"/>
          <artvisc active="#not(fitted)" factor1="0.05" factor2="0"/>
          <bcvel active="#not(fitted)" ze="1"/>
        </deformstrucbody>
      </deformstrucs>
    </special>
    <parameters>
      <parameter key="TimeMax" value="80e-6"/>
      <parameter key="TimeOut" value="80e-6"/>
    </parameters>
  </execution>
</case>
