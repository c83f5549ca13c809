package spall.grammar.read;

import static org.assertj.core.api.Assertions.assertThat;
import static spall.grammar.read.SampleCase.FULL;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import spall.grammar.syntax.Limits;

class CaseMistakesTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            2700              | -2700                           | density must be above 0
            2700              | NaN                             | density must be a number
            2700              | 27d                             | density must be a number
            2700              | 1e999                           | density must be a finite number
            2700              | 2,700                           | comma could separate thousands
            2700              | 1,002,700.5                     | comma could separate thousands
            2700              | #1/0                            | density must be a finite number
            2700              | #Rho                            | Rho is not defined
            2700              | #t                              | t is not defined
            2700              | ``                              | density is empty
            2700"             | 2700                            | cannot read the tag <density
            2700"             | 2700" VALUE="1"                 | value twice
            0.33              | 0.5                             | poissratio must be above -1 and below 0.5
            side="2"          | side="step"                     | step is not defined
            x="9"             | x="-5"                          | must lie above
            <mapfac value="3  | <mapfac value="2.5              | whole number
            <hourglass        | <density value="1"/><hourglass  | already given on line
            model value="2    | model value="4                  | from 0 to 3
            model value="2    | model value="3" /><_x y="       | needs a yield stress
            mkbound="1"       | mkbound="7"                     | mkbound 7 names no drawn shape
            mkbound="2"       | mkbound="1"                     | already has
            mkid="3"          | mkid="9"                        | mkid 9 names no drawn shape
            mkid="3"          | mkid="1"                        | the body itself
            mkid="3"          | ``                              | needs a type
            xe="4"            | xe="6"                          | expression 6
            tend="0.7"        | tend="0"                        | ends before it starts
            value="true"      | value="ture"                    | true or false
            <p3 x="2" y="1" z="1 | <p3 x="2" y="2" z="0         | lie in a line
            peak=side*3       | peak=side*3; dt=1               | would hide
            >solid<           | >sold<                          | cannot be "sold"
            <size             | <_size                          | either a <size> or an <endpoint>
            mask="0"          | mask="a"                        | mask
            <scale x="2"      | <scale x="0"                    | factor of 0
            z="6"             | z="4"                           | two different
            <setmkvoid/>      | <setmkfluid mk="0"/>            | fluids are not supported
            <setmkvoid/>      | <redrawnear/>                   | <redrawnear> is not supported
            <setmkvoid/>      | <matrixload/>                   | nothing to load
            <setmkvoid/>      | <runlist name="a"/>             | no <list> named
            <setmkvoid/>      | <setdrawmode mode="fool"/>      | one of full, solid
            <setmkvoid/>      | <drawbxo/>                      | nearest known name is drawbox
            <setmkvoid/>      | <drawfilestl file="no.stl"/>    | cannot read the mesh no.stl
            <setmkvoid/>      | <!-- note                       | never ends
            <mvnull           | <mvrect                         | <mvrect> is not supported
            <motion>          | <floatings><floating/></floatings><motion> | floating
            <special>         | <special><inout><zone/></inout> | <inout> is not supported
            key="Visco"       | key="XYPeriodic"                | periodic
            """)
    void eachGivesOneErrorOnItsLine(String old, String mistake, String cause) {
        assertThat(FULL.with(old, mistake).errors())
                .singleElement()
                .asString()
                .startsWith("case.xml:" + FULL.lineOf(old) + ": ")
                .contains(cause);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            <density         | <_density                       | mkbound="1"     | has no density
            <poissratio      | <_poissratio                    | mkbound="1"     | youngmod with poissratio
            <youngmod        | <u_mu                           | mkbound="1"     | has poissratio, u_mu
            <Gc              | <_Gc                            | mkbound="1"     | has no gc
            0.9, Skip        | 1.9, Skip                       | <restrictphi    | from 0 to 1
            "TimeOut         | "#TimeOut                       | <parameters>    | has no TimeOut
            <geometry>       | <geometry active="0"><!-- -->   | <casedef>       | has no <geometry>
            </deformstrucs>  | <!-- -->                        | <deformstrucs>  | not closed before </special>
            </case>          | <!-- -->                        | <case app       | the end of the file
            """)
    void whatIsMissingIsReportedAtItsOwner(String old, String mistake, String owner, String cause) {
        assertThat(FULL.with(old, mistake).errors().getFirst())
                .startsWith("case.xml:" + FULL.lineOf(owner) + ": ")
                .contains(cause);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            <artvisc     | <atrvisc                        | nearest known name is artvisc
            factor2      | factr2                          | nearest known name is factor2
            "Kernel      | "Kernal                         | nearest known name is Kernel
            <matrixreset | <matixreset                     | nearest known name is matrixreset
            <mapfac      | <hardening value="1"/><mapfac   | hardening is ignored
            <mapfac      | </oops><mapfac                  | closes nothing
            x0<1         | 0<x0<1                          | for a range
            """)
    void eachGivesOneWarningOnItsLine(String old, String mistake, String cause) {
        assertThat(FULL.with(old, mistake).warnings())
                .singleElement()
                .asString()
                .startsWith("case.xml:" + FULL.lineOf(old) + ": warning: ")
                .contains(cause);
    }

    @Test
    void lameConstantsMustGivePositiveModuli() {
        SampleCase lame = FULL.with("<youngmod value=\"7e10", "<u_lambda value=\"-3");
        assertThat(lame.with("<poissratio value=\"0.33", "<u_mu value=\"4").errors())
                .singleElement()
                .asString()
                .contains("bulk modulus is not positive");
        assertThat(lame.with("<poissratio value=\"0.33", "<u_mu value=\"5").warnings())
                .isEmpty();
    }

    @Test
    void everyErrorComesAtOnceInLineOrder() {
        List<String> errors = FULL.with("12.5", "soon")
                .with("0.75", "-1")
                .with("peak, skip", "sinn(peek), skip")
                .errors();
        assertThat(errors).hasSize(4);
        assertThat(String.join("\n", errors)).containsSubsequence("radius", "peek", "sinn", "TimeMax");
    }

    @Test
    void aFloodOfErrorsIsCutShort() {
        List<String> errors =
                FULL.with("<setmkvoid/>", "<fillfigure/>\n".repeat(5000)).errors();
        assertThat(errors).hasSize(101);
        assertThat(errors.getLast()).contains("more errors");
    }

    @Test
    void limitsOnTheFileAreStated() {
        assertThat(FULL.with("<casedef>", "<a>".repeat(100_000)).errors().getFirst())
                .contains("nest more than 64");
        assertThat(FULL.with("<casedef>", "<a" + " b=''".repeat(Limits.FILE_NAMES) + "/>")
                        .errors()
                        .getFirst())
                .contains("more than 500000");
    }
}
