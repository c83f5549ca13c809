<!-- A clamped rubber bar that is twisted, pulled and weighed down. -->
<case>
  <casedef>
    <constantsdef><cflnumber value="0.3"/><gravity x="0" y="0" z="-9.81"/></constantsdef>
    <geometry>
      <definition dp="0.01">
        <pointmin x="-0.05" y="-0.05" z="-0.05"/>
        <pointmax x="0.3" y="0.2" z="0.2"/>
      </definition>
      <commands>
        <mainlist>
          <setmkbound mk="1"/>
          <drawbox><point x="0" y="0" z="0"/><size x="0.19" y="0.04" z="0.11"/></drawbox>
          <setmkbound mk="2"/>
          <drawbox><point x="0.2" y="0" z="0"/><size x="0" y="0.04" z="0.11"/></drawbox>
        </mainlist>
      </commands>
    </geometry>
  </casedef>
  <execution>
    <special>
      <mathexpressions>
        <userexpression id="1"><expression value="if(x0 < 0.015, 0, if(t > 0, skip, -400*x0*(z0 - 0.055)))"/></userexpression>
        <userexpression id="2"><expression value="if(x0 < 0.015, 0, if(t > 0, skip, 400*x0*(y0 - 0.02)))"/></userexpression>
        <userexpression id="3"><expression value="if(x0 < 0.015, 0, skip)"/></userexpression>
        <userexpression id="4"><expression value="1e5*sin(2000*t)*exp(-z)"/></userexpression>
      </mathexpressions>
      <deformstrucs>
        <deformstrucbody mkbound="1">
          <density value="1100"/><youngmod value="2e6"/><poissratio value="0.4"/>
          <constitmodel value="2"/>
          <artvisc factor1="0.2" factor2="0.5"/>
          <bcvel xe="3" ye="1" ze="2"/>
          <bcforce mkid="2" xe="4"/>
          <measureplane>
            <p1 x="0.101" y="-1" z="-1"/><p2 x="0.101" y="1" z="-1"/><p3 x="0.101" y="1" z="1"/><p4 x="0.101" y="-1" z="1"/>
          </measureplane>
        </deformstrucbody>
      </deformstrucs>
    </special>
    <parameters>
      <parameter key="TimeMax" value="1.6e-3"/>
      <parameter key="TimeOut" value="4e-4"/>
      <parameter key="StepAlgorithm" value="2"/>
    </parameters>
  </execution>
</case>
