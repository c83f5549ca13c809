<?xml version="1.0" encoding="UTF-8"?>
<!--
  Miehe's square of 1 mm has a notch to its middle. Pulled apart, it peaks at 0.69 to 0.76 kN for each mm of thickness,
  and then the crack jumps right across. With shear=1 its top is pushed sideways instead, and the crack grows stably down
  towards the far corner. Miehe's length scale of 0.015 mm is twice pflenscale.
-->
<case>
  <casedef>
    <geometry>
      <predefinition>
        <newvar spacing="5e-6" side="1e-3" shear="0"/>
      </predefinition>
      <definition dp="#spacing" exact="true">
        <pointmin x="-1e-4" y="0" z="-1e-4"/>
        <pointmax x="1.1e-3" y="0" z="1.1e-3"/>
      </definition>
      <commands>
        <mainlist>
          <setmkbound mk="1"/>
          <drawbox>
            <point x="0" y="-1" z="0"/>
            <size x="#side" y="2" z="#side"/>
          </drawbox>
        </mainlist>
      </commands>
    </geometry>
  </casedef>
  <execution>
    <special>
      <deformstrucs>
        <static/>
        <deformstrucbody mkbound="1">
          <density value="7800"/>
          <youngmod value="210e9"/>
          <poissratio value="0.3"/>
          <fracture value="true"/>
          <Gc value="2700"/>
          <pflenscale value="7.5e-6"/>
          <notch>
            <p1 x="-1" y="-1" z="#side/2"/>
            <p2 x="#side/2" y="-1" z="#side/2"/>
            <p3 x="#side/2" y="1" z="#side/2"/>
            <p4 x="-1" y="1" z="#side/2"/>
          </notch>
          <displacement name="base" x="0" z="0" where="nz < -0.5 and z0 < 0.01 * side"/>
          <displacement name="top" x="shear * 13e-6 * t" z="(1 - shear) * 7e-6 * t" where="nz > 0.5 and z0 > 0.99 * side"/>
        </deformstrucbody>
      </deformstrucs>
    </special>
    <parameters>
      <parameter key="TimeMax" value="1"/>
      <parameter key="TimeOut" value="0.025"/>
    </parameters>
  </execution>
</case>
