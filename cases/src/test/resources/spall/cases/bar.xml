<?xml version="1.0" encoding="UTF-8"?>
<!-- A steel sheet of 12 by 4 mm is pulled statically, until it has yielded. Tests replace its material and its loads. -->
<case>
  <casedef>
    <geometry>
      <definition dp="1e-3" exact="true">
        <pointmin x="-0.01" y="0" z="-0.01"/>
        <pointmax x="0.02" y="0" z="0.02"/>
      </definition>
      <commands>
        <mainlist>
          <setmkbound mk="1"/>
          <drawbox><point x="0" y="-1" z="0"/><size x="0.012" y="2" z="0.004"/></drawbox>
        </mainlist>
      </commands>
    </geometry>
  </casedef>
  <execution>
    <special>
      <deformstrucs>
        <static/>
        <section value="plane-stress"/>
        <deformstrucbody mkbound="1">
          <density value="7800"/>
          <material name="j2" youngmod="200e9" poissratio="0.3" yieldstress="2e8" hardening="2e9"/>
          <displacement name="hold" x="0" where="nx < -0.5"/>
          <displacement name="pull" x="36e-6 * t" where="nx > 0.5"/>
        </deformstrucbody>
      </deformstrucs>
    </special>
    <parameters>
      <parameter key="TimeMax" value="1"/>
      <parameter key="TimeOut" value="0.25"/>
    </parameters>
  </execution>
</case>
