<!-- An aluminium lug is clamped at one end and pulled at the other until it yields, with a pressure in its hole. -->
<case>
  <casedef>
    <geometry>
      <definition dp="0.001" exact="true">
        <pointmin x="-0.005" y="0" z="-0.005"/>
        <pointmax x="0.05" y="0" z="0.03"/>
      </definition>
      <commands>
        <mainlist>
          <setmkbound mk="1"/>
          <drawbox><point x="0" y="-1" z="0"/><size x="0.0243" y="2" z="0.0172"/></drawbox>
          <setmkvoid/>
          <drawcylinder radius="0.0041"><point x="0.013" y="-1" z="0.0084"/><point x="0.013" y="1" z="0.0084"/></drawcylinder>
        </mainlist>
      </commands>
    </geometry>
  </casedef>
  <execution>
    <special>
      <deformstrucs>
        <deformstrucbody mkbound="1">
          <density value="2700"/>
          <material name="j2" youngmod="7e10" poissratio="0.33" yieldstress="1e8" hardening="1e9"/>
          <displacement name="clamp" x="0" z="0" where="x0 < 1e-6"/>
          <displacement name="pull" x="3e5*t^2" where="x0 > 0.0242"/>
          <pressure name="pin" value="2e7*sin(1e5*t)" where="(x0 - 0.013)^2 + (z0 - 0.0084)^2 < 0.005^2"/>
          <traction name="wheel" z="-1e7*exp(-((x0 - 1e3*t)/0.003)^2)" where="z0 > 0.0171"/>
          <probe name="rim" x="0.013" z="0.0125"/>
        </deformstrucbody>
      </deformstrucs>
    </special>
    <parameters>
      <parameter key="TimeMax" value="14e-6"/>
      <parameter key="TimeOut" value="4e-6"/>
    </parameters>
  </execution>
</case>
