<?xml version="1.0" encoding="UTF-8"?>
<!--
  A heavy rigid striker flies into the middle of a mild steel beam that lies on two rigid rollers, in plane strain. It
  weighs ten times as much as the span. After the first blows a plastic hinge forms, and brakes it with the beam's
  collapse load, 4 M / L, where M is the plastic moment. The striker's mass is for each metre of depth.
-->
<case>
  <casedef>
    <geometry>
      <predefinition>
        <newvar spacing="0.625e-3" duration="1.6e-3"/>
        <newvar span="0.08" height="0.005" overhang="0.005" radius="0.005" speed="3.5"/>
      </predefinition>
      <definition dp="#spacing" exact="true">
        <pointmin x="#-span" y="0" z="#-3*radius"/>
        <pointmax x="#span" y="0" z="#height+3*radius"/>
      </definition>
      <commands>
        <mainlist>
          <setmkbound mk="1"/>
          <drawbox>
            <point x="#-span/2-overhang" y="-1" z="0"/>
            <size x="#span+2*overhang" y="2" z="#height"/>
          </drawbox>
          <setmkbound mk="2"/>
          <drawsphere radius="#radius">
            <point x="0" y="0" z="#height+radius"/>
          </drawsphere>
          <setmkbound mk="3"/>
          <drawsphere radius="#radius">
            <point x="#-span/2" y="0" z="#-radius"/>
          </drawsphere>
          <drawsphere radius="#radius">
            <point x="#span/2" y="0" z="#-radius"/>
          </drawsphere>
        </mainlist>
      </commands>
    </geometry>
  </casedef>
  <execution>
    <special>
      <deformstrucs>
        <deformstrucbody mkbound="1">
          <density value="7800"/>
          <youngmod value="200e9"/>
          <poissratio value="0.3"/>
          <constitmodel value="3"/>
          <yieldstress value="300e6"/>
          <hardening value="0"/>
        </deformstrucbody>
        <rigid name="striker" mkbound="2">
          <mass value="31.2"/>
          <velocity x="0" y="0" z="#-speed"/>
        </rigid>
        <rigid name="rollers" mkbound="3"/>
      </deformstrucs>
    </special>
    <parameters>
      <parameter key="TimeMax" value="#duration"/>
      <parameter key="TimeOut" value="#duration/320"/>
    </parameters>
  </execution>
</case>
