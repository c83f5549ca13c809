<?xml version="1.0" encoding="UTF-8"?>
<!--
  A pulse 40 mm long runs along a steel bar, and passes into particles that are three times as fine. The material is the
  same on both sides, so the pulse should keep its height and leave no echo.
-->
<case>
  <casedef>
    <geometry>
      <predefinition>
        <newvar spacing="1e-3" length="0.08" height="8e-3" pulse="0.04" peak="1e6"/>
        <newvar speed="#sqrt(200e9/7800)" duration="#1.9*length/speed"/>
      </predefinition>
      <definition dp="#spacing" exact="true">
        <pointmin x="#-2*length" y="0" z="#-height"/>
        <pointmax x="#2*length" y="0" z="#2*height"/>
      </definition>
      <commands>
        <mainlist>
          <setmkbound mk="1"/>
          <drawbox>
            <point x="#-length" y="-1" z="0"/>
            <size x="#length" y="2" z="#height"/>
          </drawbox>
          <setmkbound mk="2"/>
          <drawbox>
            <point x="0" y="-1" z="0"/>
            <size x="#length" y="2" z="#height"/>
          </drawbox>
        </mainlist>
      </commands>
    </geometry>
  </casedef>
  <execution>
    <special>
      <deformstrucs>
        <tie mk1="1" mk2="2"/>
        <deformstrucbody mkbound="1">
          <density value="7800"/>
          <youngmod value="200e9"/>
          <poissratio value="0"/>
          <artvisc factor1="0" factor2="0"/>
          <pressure name="knock" value="peak * sin(pi*min(speed*t/pulse, 1))^2" where="nx < -0.5"/>
          <probe name="before" x="-length/2" z="height/2"/>
        </deformstrucbody>
        <deformstrucbody mkbound="2">
          <density value="7800"/>
          <youngmod value="200e9"/>
          <poissratio value="0"/>
          <artvisc factor1="0" factor2="0"/>
          <mapfac value="3"/>
          <probe name="after" x="length/4" z="height/2"/>
        </deformstrucbody>
      </deformstrucs>
    </special>
    <parameters>
      <parameter key="TimeMax" value="#duration"/>
      <parameter key="TimeOut" value="2e-7"/>
    </parameters>
  </execution>
</case>
