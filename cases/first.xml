<?xml version="1.0" encoding="UTF-8"?>
<!--
  A first case, done in seconds: a notched glass plate is pulled apart until its crack runs and forks. It is
  branching.xml on fewer particles.
-->
<case>
  <casedef>
    <geometry>
      <predefinition>
        <newvar spacing="1e-3/3" width="0.1" height="0.04" pull="1e6" duration="70e-6"/>
      </predefinition>
      <!-- Equal y limits make the case 2D. With exact="true" a box keeps its size at any spacing. -->
      <definition dp="#spacing" exact="true">
        <pointmin x="-0.01" y="0" z="-0.01"/>
        <pointmax x="#2*width" y="0" z="#2*height"/>
      </definition>
      <commands>
        <mainlist>
          <setmkbound mk="1"/>
          <drawbox>
            <point x="0" y="-1" z="0"/>
            <size x="#width" y="2" z="#height"/>
          </drawbox>
        </mainlist>
      </commands>
    </geometry>
  </casedef>
  <execution>
    <special>
      <deformstrucs>
        <deformstrucbody mkbound="1">
          <density value="2450"/>
          <youngmod value="32e9"/>
          <poissratio value="0.2"/>
          <!-- The notch's faces point up and down too, so each edge is selected by its height as well as its normal. -->
          <traction name="top" z="pull * min(1, t / 1e-6)" where="nz > 0.5 and z0 > 0.75*height"/>
          <traction name="bottom" z="-pull * min(1, t / 1e-6)" where="nz < -0.5 and z0 < 0.25*height"/>
          <fracture value="true"/>
          <Gc value="3"/>
          <pflenscale value="#spacing"/>
          <pflim value="0.05"/>
          <notch>
            <p1 x="-1" y="-1" z="#height/2"/>
            <p2 x="#width/2" y="-1" z="#height/2"/>
            <p3 x="#width/2" y="1" z="#height/2"/>
            <p4 x="-1" y="1" z="#height/2"/>
          </notch>
          <!-- A point beside the crack's path. Its stress falls once the crack has passed. -->
          <probe name="ahead" x="0.55*width" z="0.6*height"/>
        </deformstrucbody>
      </deformstrucs>
    </special>
    <parameters>
      <parameter key="TimeMax" value="#duration"/>
      <parameter key="TimeOut" value="2.5e-6"/>
    </parameters>
  </execution>
</case>
