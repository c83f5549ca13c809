<?xml version="1.0" encoding="UTF-8"?>
<!-- The frame of every benchmark's case. BenchCase fills in the words in braces. -->
<case>
  <casedef>
    <constantsdef>
      <gravity x="0" y="0" z="0"/>
      <cflnumber value="0.25"/>
    </constantsdef>
    <geometry>
      <definition dp="{dp}">
        {lattice}
      </definition>
      <commands>
        <mainlist>
          <setmkbound mk="1"/>
          {shapes}
        </mainlist>
      </commands>
    </geometry>
  </casedef>
  <execution>
    <special>
      {expressions}
      <deformstrucs>
        {cards}
        {bodies}
      </deformstrucs>
    </special>
    <parameters>
      <parameter key="TimeMax" value="1"/>
      <parameter key="TimeOut" value="1"/>
    </parameters>
  </execution>
</case>
