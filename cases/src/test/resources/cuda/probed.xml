<!-- A falling strip with a probe and a measuring plane. -->
<case>
  <casedef>
    <constantsdef><gravity x="0" y="0" z="-9.81"/></constantsdef>
    <geometry>
      <predefinition><newvar length="0.1"/></predefinition>
      <definition dp="0.01">
        <pointmin x="-0.05" y="0" z="-0.05"/>
        <pointmax x="2" y="0" z="0.2"/>
      </definition>
      <commands>
        <mainlist>
          <setmkbound mk="1"/>
          <drawbox><point x="0" y="0" z="0"/><size x="#length" y="0" z="0.1"/></drawbox>
        </mainlist>
      </commands>
    </geometry>
  </casedef>
  <execution>
    <special>
      <deformstrucs>
        <deformstrucbody mkbound="1">
          <density value="1000"/><youngmod value="1e9"/><poissratio value="0.3"/>
          <probe name="middle" x="0.05" y="0" z="0.05"/>
          <measureplane>
            <p1 x="0.035" y="-1" z="-1"/><p2 x="0.035" y="1" z="-1"/><p3 x="0.035" y="1" z="1"/><p4 x="0.035" y="-1" z="1"/>
          </measureplane>
        </deformstrucbody>
      </deformstrucs>
    </special>
    <parameters>
      <parameter key="TimeMax" value="1"/>
      <parameter key="TimeOut" value="1"/>
    </parameters>
  </execution>
</case>
