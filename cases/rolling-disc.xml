<?xml version="1.0" encoding="UTF-8"?>
<!--
  A soft disc starts from rest on a rough slope of 10 degrees, which is modelled by tilting gravity. It should roll
  without slipping, at 2/3 of the acceleration with which it would slide, while friction holds back the other third.
-->
<case>
  <casedef>
    <constantsdef>
      <gravity x="1.70349" y="0" z="-9.66096"/>
    </constantsdef>
    <geometry>
      <predefinition>
        <newvar spacing="1e-3" duration="0.2" radius="0.02"/>
      </predefinition>
      <definition dp="#spacing" exact="true">
        <pointmin x="#-2*radius" y="0" z="#-radius"/>
        <pointmax x="#2*radius" y="0" z="#3*radius"/>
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
          <density value="1000"/>
          <youngmod value="5e5"/>
          <poissratio value="0.3"/>
          <kfric value="0.5"/>
        </deformstrucbody>
        <wall name="slope">
          <point x="0" y="0" z="0"/>
          <normal x="0" y="0" z="1"/>
          <kfric value="0.5"/>
        </wall>
      </deformstrucs>
    </special>
    <parameters>
      <parameter key="TimeMax" value="#duration"/>
      <parameter key="TimeOut" value="#duration/100"/>
    </parameters>
  </execution>
</case>
