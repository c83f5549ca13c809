<!-- A block that lies on another, which lies on a wall. They move too little for a second search. -->
<case>
  <casedef>
    <constantsdef><gravity x="0" y="0" z="-9.81"/></constantsdef>
    <geometry>
      <definition dp="0.01">
        <pointmin x="-0.05" y="0" z="-0.05"/>
        <pointmax x="0.2" y="0" z="0.2"/>
      </definition>
      <commands>
        <mainlist>
          <setmkbound mk="1"/>
          <drawbox><point x="0" y="0" z="0"/><size x="0.08" y="0" z="0.04"/></drawbox>
          <setmkbound mk="2"/>
          <drawbox><point x="0.02" y="0" z="0.04"/><size x="0.04" y="0" z="0.04"/></drawbox>
        </mainlist>
      </commands>
    </geometry>
  </casedef>
  <execution>
    <special>
      <deformstrucs>
        <deformstrucbody mkbound="1"><density value="1000"/><youngmod value="1e9"/><poissratio value="0.3"/></deformstrucbody>
        <deformstrucbody mkbound="2"><density value="1000"/><youngmod value="1e9"/><poissratio value="0.3"/></deformstrucbody>
        <wall><point z="0"/><normal z="1"/></wall>
      </deformstrucs>
    </special>
    <parameters>
      <parameter key="TimeMax" value="1"/>
      <parameter key="TimeOut" value="1"/>
    </parameters>
  </execution>
</case>
