<!-- Two rough blocks that meet at an angle, on a wall, while a free roller hits one of them. -->
<case>
  <casedef>
    <constantsdef><cflnumber value="0.3"/></constantsdef>
    <geometry>
      <definition dp="0.01">
        <pointmin x="-0.05" y="0" z="-0.05"/>
        <pointmax x="0.3" y="0" z="0.3"/>
      </definition>
      <commands>
        <mainlist>
          <setmkbound mk="1"/>
          <drawbox><point x="0" y="0" z="0"/><size x="0.19" y="0" z="0.06"/></drawbox>
          <setmkbound mk="2"/>
          <drawbox><point x="0.05" y="0" z="0.07"/><size x="0.08" y="0" z="0.06"/></drawbox>
          <setmkbound mk="3"/>
          <drawsphere radius="0.02"><point x="0.156" y="0" z="0.11"/></drawsphere>
        </mainlist>
      </commands>
    </geometry>
  </casedef>
  <execution>
    <special>
      <deformstrucs>
        <deformstrucbody mkbound="1">
          <density value="1000"/><youngmod value="1e7"/><poissratio value="0.3"/>
          <restcoef value="0.7"/><kfric value="0.4"/>
        </deformstrucbody>
        <deformstrucbody mkbound="2">
          <density value="2000"/><youngmod value="1e7"/><poissratio value="0.3"/>
          <restcoef value="0.7"/><kfric value="0.4"/>
          <bcvel x="2" z="-3" tend="0"/>
        </deformstrucbody>
        <wall><point z="-0.005"/><normal z="1"/></wall>
        <rigid mkbound="3"><kfric value="0.4"/><mass value="1"/><velocity x="-3"/></rigid>
      </deformstrucs>
    </special>
    <parameters>
      <parameter key="TimeMax" value="1.2e-3"/>
      <parameter key="TimeOut" value="3e-4"/>
    </parameters>
  </execution>
</case>
