<?xml version="1.0" encoding="UTF-8"?>
<!--
  A copper flyer hits a copper plate that is twice as thick. The two release waves meet one flyer's thickness from the
  plate's rear, and pull it apart there. The rear moves at the flyer's speed, and then slows by about twice the spall
  stress over density times c0 before the news of the break arrives. Plot rear.Vx to see that.
-->
<case>
  <casedef>
    <geometry>
      <predefinition>
        <newvar spacing="0.02e-3" duration="1.4e-6"/>
        <newvar flyer="1e-3" height="0.12e-3" speed="300"/>
      </predefinition>
      <definition dp="#spacing" exact="true">
        <pointmin x="#-flyer" y="0" z="0"/>
        <pointmax x="#3*flyer" y="0" z="#2*height"/>
      </definition>
      <commands>
        <mainlist>
          <setmkbound mk="1"/>
          <drawbox>
            <point x="#-flyer" y="-1" z="0"/>
            <endpoint x="0" y="1" z="#height"/>
          </drawbox>
          <setmkbound mk="2"/>
          <drawbox>
            <point x="0" y="-1" z="0"/>
            <endpoint x="#2*flyer" y="1" z="#height"/>
          </drawbox>
        </mainlist>
      </commands>
    </geometry>
  </casedef>
  <execution>
    <special>
      <deformstrucs>
        <deformstrucbody mkbound="1">
          <density value="8930"/>
          <material name="j2" youngmod="124e9" poissratio="0.34" yieldstress="90e6"/>
          <eos name="mie-gruneisen" c0="3940" s="1.489" gamma="2.02"/>
          <displacement z="0" where="abs(nz) > 0.9"/>
          <bcvel x="#speed" tend="0"/>
        </deformstrucbody>
        <deformstrucbody mkbound="2">
          <density value="8930"/>
          <material name="j2" youngmod="124e9" poissratio="0.34" yieldstress="90e6"/>
          <eos name="mie-gruneisen" c0="3940" s="1.489" gamma="2.02"/>
          <displacement z="0" where="abs(nz) > 0.9"/>
          <failure name="spall" stress="1.35e9"/>
          <probe name="rear" x="2*flyer" z="height/2"/>
        </deformstrucbody>
      </deformstrucs>
    </special>
    <parameters>
      <parameter key="TimeMax" value="#duration"/>
      <parameter key="TimeOut" value="#duration/140"/>
    </parameters>
  </execution>
</case>
