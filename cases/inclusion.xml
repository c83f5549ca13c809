<?xml version="1.0" encoding="UTF-8"?>
<!--
  A ball of tungsten within a round bar of aluminium that is pulled along its axis. Eshelby's solution for an endless
  matrix has a uniform stress in the ball, which along the axis is 1.654 times the far stress.
-->
<case>
  <casedef>
    <geometry>
      <predefinition>
        <newvar spacing="1e-3" duration="0.12e-3"/>
        <newvar radius="5e-3" size="0.03" pull="1e6"/>
      </predefinition>
      <definition dp="#spacing" exact="true">
        <pointmin x="#-size" y="0" z="#-size"/>
        <pointmax x="#2*size" y="0" z="#2*size"/>
      </definition>
      <commands>
        <mainlist>
          <setmkbound mk="1"/>
          <drawbox>
            <point x="0" y="-1" z="0"/>
            <size x="#size" y="2" z="#size"/>
          </drawbox>
          <!-- The later shape takes its place from the earlier one. -->
          <setmkbound mk="2"/>
          <drawsphere radius="#radius">
            <point x="0" y="0" z="0"/>
          </drawsphere>
        </mainlist>
      </commands>
    </geometry>
  </casedef>
  <execution>
    <special>
      <deformstrucs>
        <section value="axisymmetric"/>
        <symmetry z="0"/>
        <tie mk1="1" mk2="2"/>
        <deformstrucbody mkbound="1">
          <density value="2700"/>
          <youngmod value="70e9"/>
          <poissratio value="0.33"/>
          <!-- The load rises so smoothly that the last frame is at rest. -->
          <traction name="pull" z="pull * (t/duration - sin(2*pi*t/duration)/(2*pi))" where="nz > 0.5"/>
        </deformstrucbody>
        <deformstrucbody mkbound="2">
          <density value="19300"/>
          <youngmod value="410e9"/>
          <poissratio value="0.28"/>
          <mapfac value="2"/>
          <probe name="centre" x="0" z="0"/>
        </deformstrucbody>
      </deformstrucs>
    </special>
    <parameters>
      <parameter key="TimeMax" value="#duration"/>
      <parameter key="TimeOut" value="1e-5"/>
    </parameters>
  </execution>
</case>
