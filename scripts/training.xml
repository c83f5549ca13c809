<?xml version="1.0" encoding="UTF-8"?>
<!--
  The launcher runs this once, to record the classes that a run needs. So it uses many cards, and takes enough steps for its
  kernels to be compiled. Its results mean nothing.
-->
<case>
  <casedef>
    <constantsdef>
      <gravity x="0" y="0" z="-9.81"/>
      <coefh value="1"/>
    </constantsdef>
    <geometry>
      <predefinition>
        <newvar spacing="1e-3"/>
      </predefinition>
      <definition dp="#spacing">
        <pointmin x="-0.02" y="0" z="-0.02"/>
        <pointmax x="0.2" y="0" z="0.1"/>
      </definition>
      <commands>
        <mainlist>
          <setmkbound mk="1"/>
          <drawbox><boxfill>solid</boxfill><point x="0" y="-1" z="0"/><size x="0.1" y="2" z="0.05"/></drawbox>
          <setmkbound mk="2"/>
          <drawsphere radius="0.006"><point x="0.107" y="0" z="0.02"/></drawsphere>
          <setmkbound mk="3"/>
          <drawbox><boxfill>solid</boxfill><point x="-0.002" y="-1" z="0"/><size x="0.001" y="2" z="0.02"/></drawbox>
        </mainlist>
      </commands>
    </geometry>
  </casedef>
  <execution>
    <special>
      <mathexpressions>
        <userexpression id="1">
          <expression value="if(z0 > 0.01, sin(z0) * min(1, t / 1e-6), skip)"/>
        </userexpression>
      </mathexpressions>
      <deformstrucs>
        <deformstrucbody mkbound="1">
          <density value="2450"/>
          <youngmod value="32e9"/>
          <poissratio value="0.2"/>
          <artvisc factor1="0.1" factor2="0"/>
          <bcvel mkid="3" xe="1"/>
          <traction name="top" z="1e6 * min(1, t / 1e-6)" where="nz > 0.5 and z0 > 0.04"/>
          <displacement name="bottom" z="0" where="-nz > 0.5 and 0.01 > z0"/>
          <fracture value="true"/>
          <Gc value="3"/>
          <pflenscale value="#1.2*spacing"/>
          <notch>
            <p1 x="-1" y="-1" z="0.0255"/>
            <p2 x="0.03" y="-1" z="0.0255"/>
            <p3 x="0.03" y="1" z="0.0255"/>
            <p4 x="-1" y="1" z="0.0255"/>
          </notch>
          <probe name="ahead" x="0.05" z="0.03"/>
        </deformstrucbody>
        <deformstrucbody mkbound="2">
          <density value="7800"/>
          <youngmod value="200e9"/>
          <poissratio value="0.3"/>
          <constitmodel value="3"/>
          <yieldstress value="3e8"/>
          <bcvel x="-20" tend="1e-7"/>
        </deformstrucbody>
      </deformstrucs>
    </special>
    <parameters>
      <parameter key="TimeMax" value="1e-4"/>
      <parameter key="TimeOut" value="5e-6"/>
    </parameters>
  </execution>
</case>
