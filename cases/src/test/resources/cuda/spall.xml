<!-- Two ends of a strip fly apart and part it. The break is slanted, so that no two particles fail together by symmetry. -->
<case>
  <casedef>
    <geometry>
      <definition dp="0.01" exact="true">
        <pointmin x="-0.3" y="0" z="-0.3"/>
        <pointmax x="0.3" y="0" z="0.3"/>
      </definition>
      <commands>
        <mainlist>
          <setmkbound mk="1"/>
          <drawbox><point x="-0.062" y="-1" z="0.001"/><size x="0.14" y="2" z="0.047"/></drawbox>
        </mainlist>
      </commands>
    </geometry>
  </casedef>
  <execution>
    <special>
      <mathexpressions>
        <userexpression id="1"><expression value="if(x0 > 0.3 * z0, 9, -6)"/></userexpression>
      </mathexpressions>
      <deformstrucs>
        <deformstrucbody mkbound="1">
          <density value="1000"/><youngmod value="1e7"/><poissratio value="0.3"/>
          <eos name="mie-gruneisen" c0="90" s="1.4" gamma="2"/>
          <failure name="spall" stress="2e5" ductility="2"/>
          <massscaling value="1.5"/>
          <bcvel xe="1" tend="0"/>
        </deformstrucbody>
      </deformstrucs>
    </special>
    <parameters>
      <parameter key="TimeMax" value="1e-3"/>
      <parameter key="TimeOut" value="5e-4"/>
    </parameters>
  </execution>
</case>
