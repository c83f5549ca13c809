package spall.grammar.read;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import spall.geometry.Point;
import spall.grammar.expression.Arithmetic;
import spall.grammar.model.Case;
import spall.grammar.model.ToolCard;
import spall.grammar.model.ToolMotion;

/** The cards of walls and rigid tools. What their motions do is tested where they are assembled. */
class ToolCardsTest {
    private static final SampleCase TOOLS = new SampleCase("""
            <case><casedef>
              <geometry>
                <predefinition><newvar dx="3"/></predefinition>
                <definition dp="1"><pointmin x="-9" y="2" z="-9"/><pointmax x="9" y="2" z="9"/></definition>
                <commands><mainlist>
                  <setmkbound mk="1"/><drawsphere radius="2"><point x="0" y="2" z="0"/></drawsphere>
                  <setmkbound mk="2"/><drawsphere radius="1"><point x="4" y="2" z="0"/></drawsphere>
                  <setmkbound mk="3"/><drawsphere radius="1"><point x="0" y="2" z="4"/></drawsphere>
                  <setmkbound mk="4"/><drawsphere radius="1"><point x="4" y="2" z="4"/></drawsphere>
                </mainlist></commands>
              </geometry>
              <motion><objreal ref="4">
                <begin mov="1" start="0.25"/>
                <mvrect id="1" duration="0.5" next="2"><vel x="7" y="0" z="0"/></mvrect>
                <mvrot id="2" duration="2" next="3"><vel ang="9"/><axisp1 x="1" y="0" z="1"/><axisp2 x="1" y="1" z="1"/></mvrot>
                <mvrectsinu id="3" duration="3"><freq x="11"/><ampl x="0.1"/><phase x="15"/></mvrectsinu>
              </objreal></motion>
            </casedef><execution>
              <special><deformstrucs>
                <deformstrucbody mkbound="1">
                  <density value="1"/><youngmod value="1"/><poissratio value="0.3"/><selfcontact value="true"/>
                  <pressure name="load" value="1"/><bcvel name="kick" x="1"/>
                </deformstrucbody>
                <wall><point z="-2"/><normal x="3" z="4"/><kfric value="0.2"/></wall>
                <rigid name="punch" mkbound="2"><restcoef value="0.5"/>
                  <travel x="dx*t"/>
                  <turn angle="90*t"><point x="4"/></turn>
                </rigid>
                <rigid name="ball" mkbound="3"><mass value="6"/><velocity z="-8"/></rigid>
                <rigid mkbound="4"/>
              </deformstrucs></special>
              <parameters><parameter key="TimeMax" value="1"/><parameter key="TimeOut" value="1"/></parameters>
            </execution></case>
            """);

    @Test
    void theCardsAreRead() {
        Case read = TOOLS.read();
        List<ToolCard> tools = read.tools();

        assertThat(read.bodies().getFirst().selfContact()).isTrue();
        assertThat(read.toolMks()).containsExactlyInAnyOrder(2, 3, 4);
        assertThat(tools).extracting(ToolCard::name).containsExactly("wall1", "punch", "ball", "rigid3");
        assertThat(tools).extracting(ToolCard::kfric).containsExactly(0.2, 0.0, 0.0, 0.0);
        assertThat(tools).extracting(ToolCard::restcoef).containsExactly(1.0, 0.5, 1.0, 1.0);
        assertThat(tools.get(0).outline()).isEqualTo(new ToolCard.Wall(new Point(0, 2, -2), new Point(0.6, 0, 0.8)));
        ToolMotion.Driven punch = (ToolMotion.Driven) tools.get(1).motion();
        assertThat(Arithmetic.evaluate(punch.travel().getFirst(), 2)).isEqualTo(6);
        assertThat(punch.turn().orElseThrow().axis()).isEqualTo(Point.unit(1));
        assertThat(tools.get(2).motion()).isEqualTo(new ToolMotion.Flight(6, new Point(0, 0, -8)));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            <selfcontact value="true"/> | <selfcontact value="false"/>
            z="-2"          | z="-3"
            x="3" z="4"     | x="3" z="5"
            value="0.2"     | value="0.1"
            value="0.5"     | value="0.4"
            punch           | die
            dx*t            | dx*t*t
            90*t            | 80*t
            <point x="4"/>  | <point x="5"/>
            value="6"       | value="7"
            z="-8"          | z="-7"
            start="0.25"    | start="0.25" finish="1"
            duration="0.5"  | duration="0.6"
            next="2"        | next="3"
            x="7"           | x="8"
            ang="9"         | ang="8"
            x="11"          | x="12"
            <phase x="15"/> | <phase x="0"/>
            """)
    void everyValueChangesTheFingerprint(String old, String replacement) {
        assertThat(TOOLS.with(old, replacement).read().fingerprint())
                .isNotEqualTo(TOOLS.read().fingerprint());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            name="ball" mkbound="3" | name="ball" mkbound="1"     | is already the <deformstrucbody> on line 20
            name="ball" mkbound="3" | name="ball" mkbound="2"     | is already the <rigid> on line 25
            name="ball" mkbound="3" | name="ball" mkbound="8"     | names no drawn shape
            <mass value="6"/>   | <mass value="6"/><travel x="t"/> | <mass> and the <travel> on line 29 both set
            <rigid mkbound="4"/> | <rigid mkbound="4"><travel x="t"/></rigid> | <travel> and the <objreal> on line 12 both set
            <mass value="6"/>   | <kfric value="6"/>              | add a <mass>
            value="6"           | value="0"                       | mass must be above 0
            x="3" z="4"         | x="0"                           | <normal> has no length
            x="3" z="4"         | x="3" y="4"                     | <normal> points out of the plane
            <kfric value="0.2"/> | <mass value="1"/>              | a <wall> can only travel
            name="ball"         | name="LOAD"                     | is also that of <pressure> on line 22
            name="ball"         | name="kick"                     | is also that of <bcvel> on line 22
            name="ball"         | name="punch"                    | is also that of <rigid> on line 25
            name="ball"         | name="mk1"                      | is how tables name a body
            name="ball"         | name="../ball"                  | cannot name a column or a file
            x="dx*t"            | y="t"                           | <travel> points out of the plane
            x="dx*t"            | x="x0*t"                        | x0 cannot be used in <travel>
            x="dx*t"            | x="if(t>1,1,skip)"              | needs a value at every time
            <travel x="dx*t"/>  | <travel/>                       | sets nothing
            z="-8"              | y="-8"                          | <velocity> points out of the plane
            <point x="4"/>      | <point x="4"/><axis z="1"/>     | can turn only about y
            x="7" y="0"         | x="7" y="1"                     | <vel> points out of the plane
            <axisp2 x="1" y="1" | <axisp2 x="1" y="0"             | the axis has no length
            next="3"            | next="5"                        | names motion 5
            mov="1"             | mov="6"                         | names motion 6
            start="0.25"        | start="0.25" finish="0.1"       | finishes before it starts
            duration="2"        | duration="2" anglesunits="gon"  | must be degrees or radians
            <mvrectsinu         | <wait id="2" duration="1"/><mvrectsinu | already a motion with id 2
            <mvrectsinu         | <mvcir id="8"/><mvrectsinu      | <mvcir> cannot drive a tool
            <mvrectsinu         | <mvfile id="8" duration="1"><file name="none.dat" fieldtime="0" fieldx="1"/></mvfile><mvrectsinu | there is no file "none.dat"
            </motion>           | <objreal ref="1"><mvrect/></objreal></motion> | <mvrect> is not supported
            </motion>           | <objreal ref="4"/></motion>     | already has the <objreal> on line 12
            """)
    void aMistakeIsOneErrorOnItsLine(String old, String replacement, String problem) {
        assertThat(TOOLS.with(old, replacement).errors())
                .singleElement()
                .asString()
                .startsWith("case.xml:" + TOOLS.lineOf(old) + ":")
                .contains(problem);
    }

    @Test
    void whatHasNoEffectInAMotionIsAWarning() {
        assertThat(TOOLS.with("<phase", "<fase").warnings())
                .singleElement()
                .asString()
                .contains("unknown element <fase>");
        assertThat(TOOLS.with("<begin", "<_begin").warnings())
                .singleElement()
                .asString()
                .contains("none is started");
    }
}
