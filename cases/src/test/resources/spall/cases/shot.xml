<!-- A hard block punches a plug out of a plate of a soft metal, whose rim is a tied body. -->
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
          <drawbox><point x="0" y="-1" z="-0.08"/><size x="0.12" y="2" z="0.08"/></drawbox>
          <setmkbound mk="2"/>
          <drawbox><point x="0" y="-1" z="0"/><size x="0.05" y="2" z="0.06"/></drawbox>
          <setmkbound mk="3"/>
          <drawbox><point x="0.12" y="-1" z="-0.08"/><size x="0.04" y="2" z="0.08"/></drawbox>
        </mainlist>
      </commands>
    </geometry>
  </casedef>
  <execution>
    <special>
      <deformstrucs>
        <section value="axisymmetric"/>
        <tie mk1="1" mk2="3"/>
        <deformstrucbody mkbound="1">
          <density value="1000"/><material name="j2" youngmod="1e7" poissratio="0.3" yieldstress="3e5"/>
          <eos name="mie-gruneisen" c0="90" s="1.4" gamma="2"/>
          <failure name="plastic-strain" limit="0.7"/>
          <probe name="edge" x="0.05" z="-0.04"/>
        </deformstrucbody>
        <deformstrucbody mkbound="2">
          <density value="8000"/><youngmod value="8e7"/><poissratio value="0.3"/><constitmodel value="2"/>
          <bcvel z="-20" tend="0"/>
        </deformstrucbody>
        <deformstrucbody mkbound="3">
          <density value="1000"/><youngmod value="1e7"/><poissratio value="0.3"/>
          <displacement x="0" z="0" where="nx > 0.9"/>
        </deformstrucbody>
      </deformstrucs>
    </special>
    <parameters>
      <parameter key="TimeMax" value="6e-3"/>
      <parameter key="TimeOut" value="1e-3"/>
    </parameters>
  </execution>
</case>
