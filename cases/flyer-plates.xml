<?xml version="1.0" encoding="UTF-8"?>
<!--
  Two equal steel blocks in plane strain meet head-on at 200 m/s each, and spread along the plane z = 0. They should
  stay mirror images, neither should enter the other, and the energy should balance. The spacing should divide the
  side.

  Source: Rahimi and Moutsanidis, SoliDualSPHysics, "Flyer plate impact", at 10 mm.
-->
<case>
  <casedef>
    <geometry>
      <predefinition>
        <newvar spacing="0.01" duration="3e-3"/>
        <newvar side="1" speed="200"/>
      </predefinition>
      <definition dp="#spacing" exact="true">
        <pointmin x="#-side" y="0" z="#-2*side"/>
        <pointmax x="#side" y="0" z="#2*side"/>
      </definition>
      <commands>
        <mainlist>
          <!-- The faces start two spacings apart. -->
          <setmkbound mk="1"/>
          <drawbox>
            <point x="#-side/2" y="-1" z="#Dp"/>
            <size x="#side" y="2" z="#side"/>
          </drawbox>
          <setmkbound mk="2"/>
          <drawbox>
            <point x="#-side/2" y="-1" z="#-side-Dp"/>
            <size x="#side" y="2" z="#side"/>
          </drawbox>
        </mainlist>
      </commands>
    </geometry>
  </casedef>
  <execution>
    <special>
      <deformstrucs>
        <contcoeff value="5"/>
        <deformstrucbody mkbound="1">
          <density value="7870"/>
          <youngmod value="200e9"/>
          <poissratio value="0.29"/>
          <constitmodel value="3"/>
          <yieldstress value="400e6"/>
          <hardening value="100e6"/>
          <artvisc factor1="0.05" factor2="0"/>
          <restcoef value="0.95"/>
          <bcvel z="#-speed" tend="0"/>
        </deformstrucbody>
        <deformstrucbody mkbound="2">
          <density value="7870"/>
          <youngmod value="200e9"/>
          <poissratio value="0.29"/>
          <constitmodel value="3"/>
          <yieldstress value="400e6"/>
          <hardening value="100e6"/>
          <artvisc factor1="0.05" factor2="0"/>
          <restcoef value="0.95"/>
          <bcvel z="#speed" tend="0"/>
        </deformstrucbody>
      </deformstrucs>
    </special>
    <parameters>
      <parameter key="TimeMax" value="#duration"/>
      <parameter key="TimeOut" value="1e-4"/>
    </parameters>
  </execution>
</case>
