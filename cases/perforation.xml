<?xml version="1.0" encoding="UTF-8"?>
<!--
  A hardened steel shot, 20 mm across and 197 g, goes through 12 mm of Weldox 460 E, after the tests of Borvik, Langseth,
  Hopperstad and Malo (2002). Its nose is blunt; with round=1 it is a hemisphere. The ballistic limits that are quoted from
  those tests are 184.5 and 292 m/s. The last row of mk2.Vz in Bodies.csv is the residual speed.

  Only the middle of the plate has the fine spacing and can fail. It is tied to a rim that is four times as coarse.
-->
<case>
  <casedef>
    <geometry>
      <predefinition>
        <newvar spacing="0.5e-3" duration="150e-6"/>
        <newvar speed="303.5" round="0"/>
        <newvar radius="0.01" thickness="0.012" middle="0.032" span="0.25"/>
        <!-- A round nose takes a longer shot for the same mass. -->
        <newvar length="0.08+round*radius/3"/>
      </predefinition>
      <definition dp="#4*spacing" exact="true">
        <pointmin x="0" y="0" z="#-thickness"/>
        <pointmax x="#1.1*span" y="0" z="0.1"/>
      </definition>
      <commands>
        <mainlist>
          <setmkbound mk="1"/>
          <drawbox>
            <point x="0" y="-1" z="#-thickness"/>
            <endpoint x="#middle" y="1" z="0"/>
          </drawbox>
          <setmkbound mk="3"/>
          <drawbox>
            <point x="#middle" y="-1" z="#-thickness"/>
            <endpoint x="#span" y="1" z="0"/>
          </drawbox>
          <setmkbound mk="2"/>
          <drawbox>
            <point x="0" y="-1" z="#round*radius"/>
            <endpoint x="#radius" y="1" z="#length"/>
          </drawbox>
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
        <section value="axisymmetric"/>
        <tie mk1="1" mk2="3"/>
        <deformstrucbody mkbound="1">
          <mapfac value="4"/>
          <density value="7850"/>
          <material name="johnson-cook" youngmod="200e9" poissratio="0.33" A="490e6" B="807e6" n="0.73" C="0.0114"
                    rate0="5e-4" m="0.94" tmelt="1800" cp="452"/>
          <failure name="johnson-cook" d1="0.0705" d2="1.732" d3="-0.54" d4="-0.015"/>
        </deformstrucbody>
        <deformstrucbody mkbound="2">
          <mapfac value="2"/>
          <density value="7850"/>
          <material name="j2" youngmod="204e9" poissratio="0.33" yieldstress="1.9e9" hardening="16e9"/>
          <bcvel z="#-speed" tend="0"/>
        </deformstrucbody>
        <deformstrucbody mkbound="3">
          <density value="7850"/>
          <material name="johnson-cook" youngmod="200e9" poissratio="0.33" A="490e6" B="807e6" n="0.73" C="0.0114"
                    rate0="5e-4" m="0.94" tmelt="1800" cp="452"/>
          <displacement name="clamp" x="0" z="0" where="nx > 0.9"/>
        </deformstrucbody>
      </deformstrucs>
    </special>
    <parameters>
      <parameter key="TimeMax" value="#duration"/>
      <parameter key="TimeOut" value="#duration/30"/>
    </parameters>
  </execution>
</case>
