<?xml version="1.0" encoding="UTF-8"?>
<!--
  A hole in an endless steel plate that is pulled along x. In Kirsch's solution the stress at the top of the hole is
  three times the far stress. The case is a disc cut from that plate, with Kirsch's own tractions on its rim.
-->
<case>
  <casedef>
    <geometry>
      <predefinition>
        <newvar spacing="1e-3" duration="0.4e-3"/>
        <newvar hole="0.01" rim="0.03" pull="1e6" q="(hole/rim)^2"/>
      </predefinition>
      <definition dp="#spacing" exact="true">
        <pointmin x="#-2*rim" y="0" z="#-2*rim"/>
        <pointmax x="#2*rim" y="0" z="#2*rim"/>
      </definition>
      <commands>
        <mainlist>
          <setmkbound mk="1"/>
          <drawsphere radius="#rim">
            <point x="0" y="0" z="0"/>
          </drawsphere>
          <setmkvoid/>
          <drawsphere radius="#hole">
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
          <!-- The load rises so smoothly, over about ten natural periods, that the last frame is at rest. -->
          <traction name="rim" where="nx*x0 + nz*z0 > 0"
                    x="pull * (1-q) * (nx - 1.5*q*cos(3*atan2(nz, nx))) * (t/duration - sin(2*pi*t/duration)/(2*pi))"
                    z="pull * (1-q) * -1.5*q*sin(3*atan2(nz, nx)) * (t/duration - sin(2*pi*t/duration)/(2*pi))"/>
          <probe name="top" x="0" z="hole"/>
        </deformstrucbody>
      </deformstrucs>
    </special>
    <parameters>
      <parameter key="TimeMax" value="#duration"/>
      <parameter key="TimeOut" value="2e-5"/>
    </parameters>
  </execution>
</case>
