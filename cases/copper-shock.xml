<?xml version="1.0" encoding="UTF-8"?>
<!--
  Four strips of OFHC copper hit a wall at 0.2, 0.5, 1 and 2 km/s. Their sides are held, so each strains along x alone,
  as a wide plate does. A shock runs into each at Us = c0 + s u, and behind it the stress is density times Us times u.
  The constants of the equation of state are Steinberg's.
-->
<case>
  <casedef>
    <geometry>
      <predefinition>
        <newvar spacing="0.05e-3" duration="0.9e-6"/>
        <newvar length="8e-3" height="0.4e-3"/>
      </predefinition>
      <definition dp="#spacing" exact="true">
        <pointmin x="0" y="0" z="0"/>
        <pointmax x="#2*length" y="0" z="#8*height"/>
      </definition>
      <commands>
        <mainlist>
          <setmkbound mk="1"/>
          <drawbox>
            <point x="0" y="-1" z="0"/>
            <endpoint x="#length" y="1" z="#height"/>
          </drawbox>
          <setmkbound mk="2"/>
          <drawbox>
            <point x="0" y="-1" z="#2*height"/>
            <endpoint x="#length" y="1" z="#3*height"/>
          </drawbox>
          <setmkbound mk="3"/>
          <drawbox>
            <point x="0" y="-1" z="#4*height"/>
            <endpoint x="#length" y="1" z="#5*height"/>
          </drawbox>
          <setmkbound mk="4"/>
          <drawbox>
            <point x="0" y="-1" z="#6*height"/>
            <endpoint x="#length" y="1" z="#7*height"/>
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
          <bcvel x="-200" tend="0"/>
        </deformstrucbody>
        <deformstrucbody mkbound="2">
          <density value="8930"/>
          <material name="j2" youngmod="124e9" poissratio="0.34" yieldstress="90e6"/>
          <eos name="mie-gruneisen" c0="3940" s="1.489" gamma="2.02"/>
          <displacement z="0" where="abs(nz) > 0.9"/>
          <bcvel x="-500" tend="0"/>
        </deformstrucbody>
        <deformstrucbody mkbound="3">
          <density value="8930"/>
          <material name="j2" youngmod="124e9" poissratio="0.34" yieldstress="90e6"/>
          <eos name="mie-gruneisen" c0="3940" s="1.489" gamma="2.02"/>
          <displacement z="0" where="abs(nz) > 0.9"/>
          <bcvel x="-1000" tend="0"/>
        </deformstrucbody>
        <deformstrucbody mkbound="4">
          <density value="8930"/>
          <material name="j2" youngmod="124e9" poissratio="0.34" yieldstress="90e6"/>
          <eos name="mie-gruneisen" c0="3940" s="1.489" gamma="2.02"/>
          <displacement z="0" where="abs(nz) > 0.9"/>
          <bcvel x="-2000" tend="0"/>
        </deformstrucbody>
        <wall name="wall">
          <point x="0" y="0" z="0"/>
          <normal x="1" y="0" z="0"/>
        </wall>
      </deformstrucs>
    </special>
    <parameters>
      <parameter key="TimeMax" value="#duration"/>
      <parameter key="TimeOut" value="#duration/30"/>
    </parameters>
  </execution>
</case>
