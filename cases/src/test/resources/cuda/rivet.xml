<!-- A soft rivet with a finer, round head hits a wall head first, as a section of revolution. -->
<case>
  <casedef>
    <geometry>
      <definition dp="0.01" exact="true">
        <pointmin x="-0.3" y="0" z="-0.3"/>
        <pointmax x="0.3" y="0" z="0.3"/>
      </definition>
      <commands>
        <mainlist>
          <setmkbound mk="1"/>
          <drawbox><point x="0" y="-1" z="0.04"/><size x="0.05" y="2" z="0.24"/></drawbox>
          <setmkbound mk="2"/>
          <drawsphere radius="0.04"><point x="0" y="0" z="0.04"/></drawsphere>
        </mainlist>
      </commands>
    </geometry>
  </casedef>
  <execution>
    <special>
      <deformstrucs>
        <section value="axisymmetric"/>
        <tie mk1="1" mk2="2"/>
        <deformstrucbody mkbound="1">
          <density value="1000"/><youngmod value="1e7"/><poissratio value="0.3"/>
          <bcvel z="-3" tend="0"/>
        </deformstrucbody>
        <deformstrucbody mkbound="2">
          <density value="1000"/><youngmod value="1e7"/><poissratio value="0.3"/><mapfac value="2"/>
          <constitmodel value="3"/><yieldstress value="2e5"/>
          <bcvel z="-3" tend="0"/>
        </deformstrucbody>
        <wall name="anvil"><point z="0"/><normal z="1"/></wall>
      </deformstrucs>
    </special>
    <parameters>
      <parameter key="TimeMax" value="1e-3"/>
      <parameter key="TimeOut" value="5e-4"/>
    </parameters>
  </execution>
</case>
