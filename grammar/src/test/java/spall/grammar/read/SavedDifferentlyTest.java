package spall.grammar.read;

import static org.assertj.core.api.Assertions.assertThat;
import static spall.grammar.read.SampleCase.FULL;

import java.nio.charset.Charset;
import java.util.Locale;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import spall.diagnostics.Diagnostics;
import spall.grammar.model.Case;
import spall.grammar.model.Overrides;

/** Whole records are compared, so the line numbers must agree too. */
class SavedDifferentlyTest {
    private static final Case CLEAN = FULL.read();

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE", "windows-1252"})
    void encodingsAndLineEnds(String encoding) {
        for (String mark : new String[] {"", encoding.startsWith("UTF") ? "\uFEFF" : " "}) {
            for (String lineEnd : new String[] {"\n", "\r\n", "\r"}) {
                byte[] bytes = (mark + FULL.text().replace("\n", lineEnd)).getBytes(Charset.forName(encoding));
                assertThat(CaseReader.read(SampleCase.FILE, bytes, Overrides.NONE, new Diagnostics()))
                        .isEqualTo(CLEAN);
            }
        }
    }

    @Test
    void anyLetterCase() {
        String shouted = Pattern.compile("</?\\w+|\\w+=\"")
                .matcher(FULL.text())
                .replaceAll(name -> name.group().toUpperCase(Locale.ROOT));
        assertThat(new SampleCase(shouted).read()).isEqualTo(CLEAN);
    }

    @Test
    void entitiesAndOtherSpellings() {
        SampleCase respelt = FULL.with("x0<1 && ramp>0", "x0&lt;1 &amp;&#38; ramp&#x3E;0")
                .with("\"2700\"", "' +2.7E+3\u00A0'")
                .with("-9.81", "\u22129.81")
                .with(">solid<", "><![CDATA[solid]]><")
                .with("tst=", "tstart = ")
                .with("</case>", "</case >= <trailing \" text");
        assertThat(respelt.read()).isEqualTo(CLEAN);
    }

    @Test
    void aDoctypeIsNeverResolved() {
        SampleCase declared = FULL.with("<case ", "<!DOCTYPE case [<!ENTITY rho \"2700\">]><case ");
        assertThat(declared.read()).isEqualTo(CLEAN);
        assertThat(declared.with("value=\"2700\"", "value=\"&rho;\"").errors())
                .singleElement()
                .asString()
                .contains("&rho;");
    }

    @Test
    void decimalCommasReadAsPointsWithAWarning() {
        SampleCase commas =
                FULL.with("0.33", "0,330").with("side=\"2", "side=\"2,0").with("12.5", "1,25e1");
        Diagnostics diagnostics = new Diagnostics();
        assertThat(commas.read(Overrides.NONE, diagnostics)).isEqualTo(CLEAN);
        assertThat(diagnostics.warnings()).hasSize(3).allMatch(warning -> warning.contains("decimal comma"));
    }
}
