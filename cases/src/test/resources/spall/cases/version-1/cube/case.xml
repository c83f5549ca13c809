<!-- A viscoelastic cube of 5 by 5 by 5 particles wobbles as it falls. -->
<case>
  <casedef>
    <constantsdef><gravity x="0" y="0" z="-10"/></constantsdef>
    <geometry>
      <definition dp="0.01">
        <pointmin x="-0.05" y="-0.05" z="-0.05"/>
        <pointmax x="0.1" y="0.1" z="0.1"/>
      </definition>
      <commands>
        <mainlist>
          <setmkbound mk="1"/>
          <drawbox><point x="0" y="0" z="0"/><size x="0.04" y="0.04" z="0.04"/></drawbox>
        </mainlist>
      </commands>
    </geometry>
  </casedef>
  <execution>
    <special>
      <mathexpressions>
        <userexpression id="1"><expression value="50 * (x0 - 0.02)"/></userexpression>
      </mathexpressions>
      <deformstrucs>
        <deformstrucbody mkbound="1">
          <density value="1000"/>
          <material name="maxwell" modulus="1e6" tau="1e-3"/>
          <bcvel xe="1" tend="0"/>
        </deformstrucbody>
      </deformstrucs>
    </special>
    <parameters>
      <parameter key="TimeMax" value="2e-3"/>
      <parameter key="TimeOut" value="5e-4"/>
    </parameters>
  </execution>
</case>
