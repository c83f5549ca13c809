<?xml version="1.0" encoding="UTF-8"?>
<!--
  A steel tube in plane strain is flattened between two smooth walls until its inner surface touches itself. At first
  four plastic hinges carry the load, which is then 4 M / R, with M the plastic moment of the wall and R its mean radius.
  The upper wall starts and stops gently.
-->
<case>
  <casedef>
    <geometry>
      <predefinition>
        <newvar spacing="0.25e-3" duration="0.6e-3"/>
        <newvar radius="0.01" wall="1.5e-3" stroke="0.016"/>
      </predefinition>
      <definition dp="#spacing" exact="true">
        <pointmin x="#-2*radius" y="0" z="#-2*radius"/>
        <pointmax x="#2*radius" y="0" z="#2*radius"/>
      </definition>
      <commands>
        <mainlist>
          <setmkbound mk="1"/>
          <drawsphere radius="#radius">
            <point x="0" y="0" z="0"/>
          </drawsphere>
          <setmkvoid/>
          <drawsphere radius="#radius-wall">
            <point x="0" y="0" z="0"/>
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
          <yieldstress value="600e6"/>
          <hardening value="200e6"/>
          <selfcontact value="true"/>
          <probe name="roof" x="0" y="0" z="#radius-wall"/>
          <probe name="floor" x="0" y="0" z="#wall-radius"/>
        </deformstrucbody>
        <wall name="anvil">
          <point x="0" y="0" z="#-radius"/>
          <normal x="0" y="0" z="1"/>
        </wall>
        <wall name="platen">
          <point x="0" y="0" z="#radius"/>
          <normal x="0" y="0" z="-1"/>
          <travel z="-stroke*(1-cos(pi*t/duration))/2"/>
        </wall>
      </deformstrucs>
    </special>
    <parameters>
      <parameter key="TimeMax" value="#duration"/>
      <parameter key="TimeOut" value="#duration/120"/>
    </parameters>
  </execution>
</case>
