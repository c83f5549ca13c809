<?xml version="1.0" encoding="UTF-8"?>
<!--
  A soft square column, clamped at its foot, starts with a spin that winds its top through nearly a full turn. It is
  untwisted again after about 180 ms; Saint-Venant's linear torsion gives 179 ms. The spacing should divide half the
  side.

  Source: Rahimi and Moutsanidis, SoliDualSPHysics, "Twisting 3D column", at 0.1, 0.05 and 0.025 m.
-->
<case>
  <casedef>
    <geometry>
      <predefinition>
        <newvar spacing="0.125" duration="0.22"/>
        <newvar height="6" side="1" topSpin="105"/>
      </predefinition>
      <definition dp="#spacing" exact="true">
        <pointmin x="#-side" y="#-side" z="#-side"/>
        <pointmax x="#2*side" y="#2*side" z="#2*height"/>
      </definition>
      <commands>
        <mainlist>
          <setmkbound mk="1"/>
          <drawbox>
            <point x="#-side/2" y="#-side/2" z="0"/>
            <size x="#side" y="#side" z="#height"/>
          </drawbox>
        </mainlist>
      </commands>
    </geometry>
  </casedef>
  <execution>
    <special>
      <mathexpressions>
        <userexpression id="1">
          <locals value="spin = topSpin * sin(pi * z0 / (2 * height))"/>
          <expression value="-spin * y0"/>
        </userexpression>
        <userexpression id="2">
          <locals value="spin = topSpin * sin(pi * z0 / (2 * height))"/>
          <expression value="spin * x0"/>
        </userexpression>
      </mathexpressions>
      <deformstrucs>
        <deformstrucbody mkbound="1">
          <density value="1100"/>
          <youngmod value="17e6"/>
          <poissratio value="0.45"/>
          <constitmodel value="2"/>
          <artvisc factor1="0.5" factor2="0"/>
          <bcvel xe="1" ye="2" tend="0"/>
          <displacement name="clamp" x="0" y="0" z="0" where="nz < -0.5"/>
          <!-- This point circles the axis as the top turns. -->
          <probe name="top" x="side/4" y="0" z="height"/>
        </deformstrucbody>
      </deformstrucs>
    </special>
    <parameters>
      <parameter key="TimeMax" value="#duration"/>
      <parameter key="TimeOut" value="2e-3"/>
    </parameters>
  </execution>
</case>
