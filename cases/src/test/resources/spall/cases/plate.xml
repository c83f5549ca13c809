<!-- A glass plate of 30 by 18 particles is stretched along x, until a crack runs from a notch across all its rows. -->
<case>
  <casedef>
    <constantsdef><cflnumber value="0.4"/></constantsdef>
    <geometry>
      <predefinition><newvar length="0.03" speed="2"/></predefinition>
      <definition dp="0.001">
        <pointmin x="-0.005" y="0" z="-0.005"/>
        <pointmax x="0.05" y="0" z="0.03"/>
      </definition>
      <commands>
        <mainlist>
          <setmkbound mk="1"/>
          <drawbox><point x="0" y="0" z="0"/><size x="#length-0.001" y="0" z="0.017"/></drawbox>
        </mainlist>
      </commands>
    </geometry>
  </casedef>
  <execution>
    <special>
      <mathexpressions>
        <userexpression id="1">
          <expression value="if(t > 0, if(x0 < 0.0005, -speed, if(x0 > 0.0285, speed, skip)), speed * (2 * x0 / 0.029 - 1))"/>
        </userexpression>
      </mathexpressions>
      <deformstrucs>
        <deformstrucbody mkbound="1">
          <density value="2450"/>
          <youngmod value="32e9"/>
          <poissratio value="0.2"/>
          <nbsrange value="1"/>
          <bcvel xe="1"/>
          <fracture value="true"/>
          <Gc value="60"/>
          <pflenscale value="0.0012"/>
          <notch>
            <p1 x="0.0145" y="-1" z="-1"/><p2 x="0.0145" y="1" z="-1"/>
            <p3 x="0.0145" y="1" z="0.0045"/><p4 x="0.0145" y="-1" z="0.0045"/>
          </notch>
          <measureplane>
            <p1 x="0.0225" y="-1" z="-1"/><p2 x="0.0225" y="1" z="-1"/>
            <p3 x="0.0225" y="1" z="1"/><p4 x="0.0225" y="-1" z="1"/>
          </measureplane>
        </deformstrucbody>
      </deformstrucs>
    </special>
    <parameters>
      <parameter key="TimeMax" value="30e-6"/>
      <parameter key="TimeOut" value="4e-6"/>
    </parameters>
  </execution>
</case>
