<?xml version="1.0" encoding="UTF-8"?>
<!-- Every card, once -- coarse, and not meant to run. Déjà vu. -->
<case app="editor">
  <casedef>
    <constantsdef>
      <gravity x="0" y="0" z="-9.81" units_comment="m/s²"/>
      <rhop0 value="1000"/>
      <coefh value="1.2"/>
      <cflnumber value="0.25"/>
    </constantsdef>
    <properties><property name="steel" colour="grey"/></properties>
    <geometry>
      <predefinition><newvar cells="8" side="2" step="side/cells"/></predefinition>
      <definition dp="#step">
        <pointref x="0.125" y="0.125" z="0.125"/>
        <pointmin x="-4" y="-4" z="-4"/>
        <pointmax x="9" y="9" z="9"/>
      </definition>
      <commands>
        <mainlist>
          <setshapemode>dp | bound</setshapemode>
          <setmkbound mk="1"/>
          <drawbox><boxfill>solid</boxfill><point x="1" y="0" z="0"/><size x="#side" y="1" z="#2*Dp"/></drawbox>
          <setmkbound mk="2"/>
          <move x="1" y="2" z="3"/>
          <scale x="2" y="1" z="1"/>
          <rotate ang="30" x="0" y="1" z="0"/>
          <drawsphere radius="0.75"><point x="5" y="5" z="5"/></drawsphere>
          <matrixreset/>
          <setmkbound mk="3"/>
          <setfrdrawmode auto="true"/>
          <drawcylinder radius="0.5"><point x="0" y="0" z="4"/><point x="0" y="0" z="6"/></drawcylinder>
          <setmkvoid/>
          <drawprism mask="0">
            <point x="0" y="0" z="0"/><point x="1" y="0" z="0"/><point x="0" y="1" z="0"/>
            <point x="0" y="0" z="2"/><point x="1" y="0" z="2"/><point x="0" y="1" z="2"/>
          </drawprism>
          <drawextrude>
            <point x="0" y="0" z="0"/><point x="3" y="0" z="0"/><point x="0" y="0" z="3"/>
            <extrude x="0" y="7" z="0"/>
          </drawextrude>
        </mainlist>
      </commands>
    </geometry>
    <motion><objreal ref="1"><begin mov="1" start="0"/><mvnull id="1"/></objreal></motion>
  </casedef>
  <execution>
    <special>
      <mathexpressions>
        <userexpression id="4">
          <locals value="peak=side*3; ramp=t/0.5;"/>
          <expression value="if(x0<1 && ramp>0, peak, skip)"/>
        </userexpression>
        <userexpression id="5"><expression value="if(z0>1, 0.9, Skip)"/></userexpression>
      </mathexpressions>
      <deformstrucs>
        <timestep value="0"/>
        <contcoeff value="4"/>
        <deformstrucbody mkbound="1">
          <density value="2700"/>
          <youngmod value="7e10"/>
          <poissratio value="0.33"/>
          <constitmodel value="2"/>
          <mapfac value="3"/>
          <nbsrange value="2"/>
          <artvisc factor1="0.15" factor2="0.05"/>
          <hourglass value="0.4"/>
          <restcoef value="0.6"/>
          <kfric value="0.35"/>
          <fracture value="true"/>
          <Gc value="900"/>
          <pflenscale value="0.3"/>
          <pflim value="0.02"/>
          <restrictphi value="5"/>
          <bcvel xe="4" z="-1.5" tst="0.1" tend="0.7"/>
          <bcforce mkid="3" y="5e5"/>
          <notch><p1 x="2" y="0" z="0"/><p2 x="2" y="1" z="0"/><p3 x="2" y="1" z="1"/><p4 x="2" y="0" z="1"/></notch>
          <measureplane>
            <p1 x="0" y="0" z="0.25"/><p2 x="3" y="0" z="0.25"/><p3 x="3" y="1" z="0.25"/><p4 x="0" y="1" z="0.25"/>
          </measureplane>
        </deformstrucbody>
        <deformstrucbody mkbound="2">
          <density value="950"/>
          <material name="Foam" C10="4e4" bulk="#1e6*side" comment="soft"/>
        </deformstrucbody>
      </deformstrucs>
    </special>
    <parameters>
      <parameter key="StepAlgorithm" value="2"/>
      <parameter key="Kernel" value="1"/>
      <parameter key="Visco" value="0.01"/>
      <parameter key="#DtFixed" value="steps.dat"/>
      <parameter key="TimeMax" value="12.5"/>
      <parameter key="TimeOut" value="0.125"/>
      <simulationdomain><posmin x="default - 10%"/></simulationdomain>
    </parameters>
  </execution>
</case>
