<!-- A copper rod, drawn in rings, whose end is driven into it. -->
<case>
  <casedef>
    <constantsdef><cflnumber value="0.3"/></constantsdef>
    <geometry>
      <definition dp="0.001">
        <pointmin x="-0.01" y="-0.01" z="-0.005"/>
        <pointmax x="0.01" y="0.01" z="0.03"/>
      </definition>
      <commands>
        <mainlist>
          <setfrdrawmode auto="true"/>
          <setmkbound mk="1"/>
          <drawcylinder radius="0.003"><point x="0" y="0" z="0"/><point x="0" y="0" z="0.01"/></drawcylinder>
        </mainlist>
      </commands>
    </geometry>
  </casedef>
  <execution>
    <special>
      <mathexpressions>
        <userexpression id="1"><expression value="if(z0 < 0.0005, 200, skip)"/></userexpression>
      </mathexpressions>
      <deformstrucs>
        <deformstrucbody mkbound="1">
          <density value="8930"/><youngmod value="117e9"/><poissratio value="0.35"/>
          <constitmodel value="3"/><yieldstress value="4e8"/><hardening value="1e8"/>
          <bcvel ze="1"/>
        </deformstrucbody>
      </deformstrucs>
    </special>
    <parameters>
      <parameter key="TimeMax" value="4e-6"/>
      <parameter key="TimeOut" value="1e-6"/>
    </parameters>
  </execution>
</case>
