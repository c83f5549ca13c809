<?xml version="1.0" encoding="UTF-8"?>
<!--
  A steel ball of 6 mm goes through 3 mm of 6061-T6 aluminium at 900 m/s, 30 degrees off the normal. Half of each is
  modelled. Fragments.csv lists the plug and the debris. The equation of state is Steinberg's; the strengths are round
  figures for the example.
-->
<case>
  <casedef>
    <geometry>
      <predefinition>
        <newvar spacing="0.5e-3" duration="20e-6"/>
        <newvar speed="900" angle="30" radius="3e-3" thickness="3e-3" width="15e-3"/>
      </predefinition>
      <definition dp="#spacing" exact="true">
        <pointmin x="#-width" y="#-width" z="#-thickness"/>
        <pointmax x="#2*width" y="#2*width" z="#3*radius"/>
      </definition>
      <commands>
        <mainlist>
          <setmkbound mk="1"/>
          <drawbox>
            <point x="#-width" y="#-width" z="#-thickness"/>
            <endpoint x="#width" y="#width" z="0"/>
          </drawbox>
          <setmkbound mk="2"/>
          <drawsphere radius="#radius">
            <point x="#-radius" y="0" z="#radius"/>
          </drawsphere>
        </mainlist>
      </commands>
    </geometry>
  </casedef>
  <execution>
    <special>
      <deformstrucs>
        <symmetry y="0"/>
        <deformstrucbody mkbound="1">
          <density value="2703"/>
          <material name="j2" youngmod="69e9" poissratio="0.33" yieldstress="290e6" hardening="150e6"/>
          <eos name="mie-gruneisen" c0="5240" s="1.40" gamma="1.97"/>
          <failure name="plastic-strain" limit="0.8"/>
          <failure name="spall" stress="1.2e9"/>
        </deformstrucbody>
        <deformstrucbody mkbound="2">
          <density value="7850"/>
          <material name="j2" youngmod="204e9" poissratio="0.33" yieldstress="1.9e9" hardening="16e9"/>
          <bcvel x="#speed*sindg(angle)" z="#-speed*cosdg(angle)" tend="0"/>
        </deformstrucbody>
      </deformstrucs>
    </special>
    <parameters>
      <parameter key="TimeMax" value="#duration"/>
      <parameter key="TimeOut" value="#duration/10"/>
    </parameters>
  </execution>
</case>
