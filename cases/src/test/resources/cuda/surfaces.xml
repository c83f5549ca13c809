<!-- A rubber block with a hole is held, twisted and pressed on its true surface. -->
<case>
  <casedef>
    <geometry>
      <definition dp="0.01" exact="true">
        <pointmin x="-0.05" y="-0.05" z="-0.05"/>
        <pointmax x="0.3" y="0.2" z="0.2"/>
      </definition>
      <commands>
        <mainlist>
          <setmkbound mk="1"/>
          <drawbox><point x="0" y="0" z="0"/><size x="0.143" y="0.038" z="0.102"/></drawbox>
          <setmkvoid/>
          <drawcylinder radius="0.022"><point x="0.07" y="-1" z="0.05"/><point x="0.07" y="1" z="0.05"/></drawcylinder>
        </mainlist>
      </commands>
    </geometry>
  </casedef>
  <execution>
    <special>
      <deformstrucs>
        <deformstrucbody mkbound="1">
          <density value="1100"/><youngmod value="2e6"/><poissratio value="0.4"/>
          <constitmodel value="2"/>
          <displacement name="twist" x="0" y="-2e4*t^2*(z0 - 0.05)" where="x0 < 1e-6"/>
          <pressure name="pulse" value="curve('pulse.csv', t)" where="nx > 0.5"/>
          <traction name="wheel" z="-5e4*exp(-((x0 - 80*t)/0.02)^2)" where="z0 > 0.101"/>
          <probe name="rim" x="0.07" y="0" z="0.072"/>
          <measureplane>
            <p1 x="0.115" y="-1" z="-1"/><p2 x="0.115" y="1" z="-1"/><p3 x="0.115" y="1" z="1"/><p4 x="0.115" y="-1" z="1"/>
          </measureplane>
        </deformstrucbody>
      </deformstrucs>
    </special>
    <parameters>
      <parameter key="TimeMax" value="1.6e-3"/>
      <parameter key="TimeOut" value="4e-4"/>
    </parameters>
  </execution>
</case>
