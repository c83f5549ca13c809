<?xml version="1.0" encoding="UTF-8"?>
<!--
  Half of a strip of 2 mm of steel under 4 mm of aluminium, bent by a couple of 60 N m/m at each end. The theory of
  composite beams puts the neutral axis 2.235 mm above the bottom, and gives a curvature of 0.03017 /m.
-->
<case>
  <casedef>
    <geometry>
      <predefinition>
        <newvar spacing="1e-3" duration="0.3e-3"/>
        <newvar half="0.02" steel="2e-3" height="6e-3" couple="60"/>
      </predefinition>
      <definition dp="#spacing" exact="true">
        <pointmin x="#-half" y="0" z="#-height"/>
        <pointmax x="#2*half" y="0" z="#2*height"/>
      </definition>
      <commands>
        <mainlist>
          <setmkbound mk="1"/>
          <drawbox>
            <point x="0" y="-1" z="0"/>
            <size x="#half" y="2" z="#steel"/>
          </drawbox>
          <setmkbound mk="2"/>
          <drawbox>
            <point x="0" y="-1" z="#steel"/>
            <size x="#half" y="2" z="#height-steel"/>
          </drawbox>
        </mainlist>
      </commands>
    </geometry>
  </casedef>
  <execution>
    <special>
      <deformstrucs>
        <section value="plane-stress"/>
        <symmetry x="0"/>
        <tie mk1="1" mk2="2"/>
        <!-- The couple is spread as in a beam of one material. It rises so smoothly that the last frame is at rest. -->
        <deformstrucbody mkbound="1">
          <density value="7800"/>
          <youngmod value="200e9"/>
          <poissratio value="0.3"/>
          <mapfac value="2"/>
          <traction name="steel" where="nx > 0.5"
                    x="12*couple/height^3 * (height/2 - z0) * (t/duration - sin(2*pi*t/duration)/(2*pi))"/>
          <probe name="middle" x="0" z="0"/>
          <probe name="quarter" x="half/2" z="0"/>
        </deformstrucbody>
        <deformstrucbody mkbound="2">
          <density value="2700"/>
          <youngmod value="70e9"/>
          <poissratio value="0.33"/>
          <traction name="aluminium" where="nx > 0.5"
                    x="12*couple/height^3 * (height/2 - z0) * (t/duration - sin(2*pi*t/duration)/(2*pi))"/>
        </deformstrucbody>
      </deformstrucs>
    </special>
    <parameters>
      <parameter key="TimeMax" value="#duration"/>
      <parameter key="TimeOut" value="1e-5"/>
    </parameters>
  </execution>
</case>
