<!-- Half of a notched sheet is pulled apart. The crack runs along the symmetry plane, and into a finer tied sheet. -->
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
          <drawbox><point x="0" y="-1" z="-0.06"/><size x="0.08" y="2" z="0.12"/></drawbox>
          <setmkbound mk="2"/>
          <drawbox><point x="0.08" y="-1" z="-0.06"/><size x="0.04" y="2" z="0.12"/></drawbox>
        </mainlist>
      </commands>
    </geometry>
  </casedef>
  <execution>
    <special>
      <deformstrucs>
        <section value="plane-stress"/>
        <symmetry z="0"/>
        <tie mk1="1" mk2="2"/>
        <deformstrucbody mkbound="1">
          <density value="1000"/><youngmod value="1e7"/><poissratio value="0.3"/>
          <fracture value="true"/><Gc value="20"/><pflenscale value="0.01"/>
          <notch>
            <p1 x="-0.01" y="-1" z="0"/><p2 x="0.05" y="-1" z="0"/><p3 x="0.05" y="1" z="0"/><p4 x="-0.01" y="1" z="0"/>
          </notch>
          <displacement name="grip" z="200*t^2" where="z0 > 0.059"/>
          <probe name="lip" x="0.01" y="0" z="-0.02"/>
        </deformstrucbody>
        <deformstrucbody mkbound="2">
          <density value="1000"/><youngmod value="1e7"/><poissratio value="0.3"/><mapfac value="2"/>
          <fracture value="true"/><Gc value="20"/><pflenscale value="0.01"/>
          <displacement z="200*t^2" where="z0 > 0.059"/>
        </deformstrucbody>
      </deformstrucs>
    </special>
    <parameters>
      <parameter key="TimeMax" value="5e-3"/>
      <parameter key="TimeOut" value="1e-3"/>
    </parameters>
  </execution>
</case>
