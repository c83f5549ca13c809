<!-- A notched rubber block on a floor is pressed by a roller, a punch and a falling ball. It has most kinds of card. -->
<case>
  <casedef>
    <constantsdef><gravity x="0" y="0" z="-9.81"/></constantsdef>
    <geometry>
      <predefinition><newvar width="0.012" height="0.008"/></predefinition>
      <definition dp="0.001" exact="true">
        <pointmin x="-0.01" y="0" z="-0.01"/>
        <pointmax x="0.03" y="0" z="0.03"/>
      </definition>
      <commands>
        <list name="ball">
          <setmknextbound/>
          <drawsphere radius="0.0015"><point x="0.002" y="0" z="0.0096"/></drawsphere>
          <move x="0.004"/>
        </list>
        <mainlist>
          <setmkbound mk="1"/>
          <drawbox><point x="0" y="-1" z="0"/><size x="#width" y="2" z="#height"/></drawbox>
          <runlist name="ball" times="3"/>
        </mainlist>
      </commands>
    </geometry>
    <motion>
      <objreal ref="3">
        <begin mov="1" start="0"/>
        <mvrect id="1" duration="1e-4" next="2"><vel x="0" y="0" z="-2"/></mvrect>
        <mvrectsinu id="2" duration="1e-3"><freq z="500"/><ampl z="1e-4"/></mvrectsinu>
      </objreal>
    </motion>
  </casedef>
  <execution>
    <special>
      <mathexpressions>
        <userexpression id="1"><locals value="peak=3"/><expression value="if(x0 < 0.001, peak*t, skip)"/></userexpression>
      </mathexpressions>
      <deformstrucs>
        <contcoeff value="1"/>
        <deformstrucbody mkbound="1">
          <density value="1100"/><youngmod value="2e6"/><poissratio value="0.4"/>
          <artvisc factor1="0.2" factor2="0.1"/><hourglass value="0.3"/><kfric value="0.2"/><mapfac value="1"/>
          <fracture value="true"/><Gc value="50"/><pflenscale value="0.0012"/><pflim value="0.1"/>
          <bcvel xe="1" tst="0" tend="1e-4"/>
          <bcforce type="3" x="5"/>
          <pressure name="side" value="1e3*sin(1e4*t)" where="nx > 0.5"/>
          <probe name="middle" x="0.004" z="0.004"/>
          <notch><p1 x="0.008" y="-1" z="-1"/><p2 x="0.008" y="1" z="-1"/><p3 x="0.008" y="1" z="0.003"/><p4 x="0.008" y="-1" z="0.003"/></notch>
          <measureplane><p1 x="0.0025" y="-1" z="-1"/><p2 x="0.0025" y="1" z="-1"/><p3 x="0.0025" y="1" z="1"/><p4 x="0.0025" y="-1" z="1"/></measureplane>
        </deformstrucbody>
        <wall name="floor"><point z="0"/><normal z="1"/><restcoef value="0.8"/></wall>
        <rigid name="roller" mkbound="2"><travel z="-2*t"/><turn angle="1e4*t"><point x="0.002" z="0.0096"/></turn></rigid>
        <rigid name="punch" mkbound="3"/>
        <rigid name="ball" mkbound="4"><mass value="0.05"/><velocity z="-3"/></rigid>
      </deformstrucs>
    </special>
    <parameters>
      <parameter key="TimeMax" value="2e-4"/>
      <parameter key="TimeOut" value="5e-5"/>
    </parameters>
  </execution>
</case>
