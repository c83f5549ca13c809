<?xml version="1.0" encoding="UTF-8"?>
<!--
  A beam with a slit in its lower face is bent between two supports and two punches. Seen from above, the slit
  crosses mid-span at `angle` degrees to the beam's axis: 90, 60 or 45. At 90 the crack is flat. From a skew slit it
  twists as it climbs, until it lies across the beam. The spacing should divide 2 mm, and be 1 mm at most.

  Source: Rahimi and Moutsanidis, SoliDualSPHysics, "Four-point bending", at 0.2 mm; they follow Hug et al. (2020).
  Their skew slits start from mid-span on one face, whereas these are centred on it. Their run goes on to 250 us,
  and protects less of the beam round each load.
-->
<case>
  <casedef>
    <geometry>
      <predefinition>
        <newvar spacing="0.5e-3" duration="60e-6" angle="90"/>
        <newvar length="0.08" width="0.01" height="0.02" speed="10"/>
        <newvar supports="0.036" punches="0.02" comment="Their distances from mid-span"/>
        <newvar slitWidth="2e-3" slitDepth="6e-3" skew="cos(angle*pi/180)/sin(angle*pi/180)"/>
      </predefinition>
      <definition dp="#spacing" exact="true">
        <pointmin x="-0.01" y="-0.01" z="-0.01"/>
        <pointmax x="#2*length" y="#2*width" z="#2*height"/>
      </definition>
      <commands>
        <mainlist>
          <setmkbound mk="1"/>
          <drawbox>
            <point x="0" y="0" z="0"/>
            <size x="#length" y="#width" z="#height"/>
          </drawbox>
          <!-- The slit's upper half is a wedge. -->
          <newvar front="length/2+skew*width" back="length/2-skew*width" half="slitWidth/2"/>
          <setmkvoid/>
          <drawextrude>
            <point x="#front-half" y="#-width/2" z="#-Dp"/>
            <point x="#front+half" y="#-width/2" z="#-Dp"/>
            <point x="#front+half" y="#-width/2" z="#slitDepth/2"/>
            <point x="#front" y="#-width/2" z="#slitDepth"/>
            <point x="#front-half" y="#-width/2" z="#slitDepth/2"/>
            <extrude x="#back-front" y="#2*width" z="0"/>
          </drawextrude>
        </mainlist>
      </commands>
    </geometry>
  </casedef>
  <execution>
    <special>
      <mathexpressions>
        <!-- The stress under a line load is singular, so the material next to each may not break. -->
        <userexpression id="1">
          <locals value="toSupport = abs(abs(x0 - length/2) - supports); toPunch = abs(abs(x0 - length/2) - punches)"/>
          <expression value="if((z0 < 2e-3 and toSupport < 3e-3) or (z0 > height - 2e-3 and toPunch < 3e-3), 1, skip)"/>
        </userexpression>
      </mathexpressions>
      <deformstrucs>
        <deformstrucbody mkbound="1">
          <density value="50"/>
          <youngmod value="12.44e9"/>
          <poissratio value="0.3"/>
          <constitmodel value="1"/>
          <!-- Supports and punches are strips of the surface, at least two particles wide. -->
          <newvar pad="max(0.4e-3, Dp)"/>
          <displacement name="supports" z="speed*t" where="nz < -0.5 and abs(abs(x0 - length/2) - supports) < pad"/>
          <displacement name="punches" z="-speed*t" where="nz > 0.5 and abs(abs(x0 - length/2) - punches) < pad"/>
          <fracture value="true"/>
          <Gc value="11.8e3"/>
          <newvar lengthScale="max(0.25e-3, 1.25*Dp)"/>
          <pflenscale value="#lengthScale"/>
          <restrictphi value="1"/>
        </deformstrucbody>
      </deformstrucs>
    </special>
    <parameters>
      <parameter key="TimeMax" value="#duration"/>
      <parameter key="TimeOut" value="2e-6"/>
    </parameters>
  </execution>
</case>
