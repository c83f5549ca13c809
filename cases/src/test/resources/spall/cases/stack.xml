<!-- A rough platen presses a notched block onto a finer pad on a wall, while a free roller hits the block's side. -->
<case>
  <casedef>
    <geometry>
      <definition dp="0.01" exact="true">
        <pointmin x="-0.1" y="0" z="-0.1"/>
        <pointmax x="0.3" y="0" z="0.3"/>
      </definition>
      <commands>
        <mainlist>
          <setmkbound mk="1"/>
          <drawbox><point x="0" y="-1" z="0.03"/><size x="0.12" y="2" z="0.08"/></drawbox>
          <setmkbound mk="2"/>
          <drawbox><point x="-0.02" y="-1" z="0"/><size x="0.16" y="2" z="0.03"/></drawbox>
          <setmkbound mk="3"/>
          <drawbox><point x="-0.02" y="-1" z="0.11"/><size x="0.16" y="2" z="0.02"/></drawbox>
          <setmkbound mk="4"/>
          <drawsphere radius="0.02"><point x="0.141" y="0" z="0.07"/></drawsphere>
        </mainlist>
      </commands>
    </geometry>
  </casedef>
  <execution>
    <special>
      <deformstrucs>
        <deformstrucbody mkbound="1">
          <density value="1000"/><youngmod value="1e7"/><poissratio value="0.3"/>
          <kfric value="0.4"/><selfcontact value="true"/>
          <notch>
            <p1 x="-0.01" y="-1" z="0.07"/><p2 x="0.06" y="-1" z="0.07"/>
            <p3 x="0.06" y="1" z="0.07"/><p4 x="-0.01" y="1" z="0.07"/>
          </notch>
        </deformstrucbody>
        <deformstrucbody mkbound="2">
          <density value="1000"/><youngmod value="1e7"/><poissratio value="0.3"/>
          <kfric value="0.4"/><mapfac value="2"/>
        </deformstrucbody>
        <wall name="floor"><point z="0"/><normal z="1"/></wall>
        <rigid name="platen" mkbound="3"><kfric value="0.4"/><travel x="t/2" z="-t"/></rigid>
        <rigid name="roller" mkbound="4"><kfric value="0.4"/><mass value="1"/><velocity x="-3" z="0.5"/></rigid>
      </deformstrucs>
    </special>
    <parameters>
      <parameter key="TimeMax" value="3e-3"/>
      <parameter key="TimeOut" value="1e-3"/>
    </parameters>
  </execution>
</case>
