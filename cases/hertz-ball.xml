<?xml version="1.0" encoding="UTF-8"?>
<!--
  An elastic steel ball hits a rigid wall. By Hertz's theory it is flattened by R (5 pi rho v^2 / 4 E*)^0.4, with
  E* = E / (1 - nu^2), and stays for 2.943 times that over its speed. The patch that touches has a radius of 2 mm.
-->
<case>
  <casedef>
    <geometry>
      <predefinition>
        <newvar spacing="0.5e-3" duration="30e-6"/>
        <newvar radius="0.01" speed="60"/>
      </predefinition>
      <definition dp="#spacing" exact="true">
        <pointmin x="#-2*radius" y="#-2*radius" z="#-radius"/>
        <pointmax x="#2*radius" y="#2*radius" z="#3*radius"/>
      </definition>
      <commands>
        <mainlist>
          <setmkbound mk="1"/>
          <drawsphere radius="#radius">
            <point x="0" y="0" z="#radius"/>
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
          <artvisc factor1="0" factor2="0"/>
          <bcvel z="#-speed" tend="0"/>
        </deformstrucbody>
        <wall name="floor">
          <point x="0" y="0" z="0"/>
          <normal x="0" y="0" z="1"/>
        </wall>
      </deformstrucs>
    </special>
    <parameters>
      <parameter key="TimeMax" value="#duration"/>
      <parameter key="TimeOut" value="#duration/100"/>
    </parameters>
  </execution>
</case>
