package spall.grammar.tables;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.Charset;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import spall.diagnostics.BadInputException;
import spall.diagnostics.Diagnostics;
import spall.grammar.syntax.Limits;

class UserTableTest {
    private static final String CLEAN = "t,F\n0,1\n1,1.5\n2,-1250\n";

    private static UserTable table(String text) {
        return UserTable.of("a.csv", text.getBytes(UTF_8));
    }

    private static Samples curve(String text) {
        return Samples.of(table(text), new Diagnostics());
    }

    private static void refused(String text, String message) {
        assertThatThrownBy(() -> curve(text))
                .isInstanceOf(BadInputException.class)
                .hasMessageStartingWith(message);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                CLEAN,
                "0,1\n1,1.5\n2,-1250",
                "Test 7, March\r\nWidth,10\r\n\r\nt,F,\r\n0, 1,\r\n,,\r\n1, 1.5,\r\n2, −1250,\r\n",
                "sep=;\nt [s];F [-];Remarks\n0;1;start\n1;1,5;\n2;-1.250,0;\"end; see\nnote 2\"\n",
                "t,F\ns,N\n\"0\",\"1\"\n\"1\",\"1,5\"\n\"2\",\"-1250\"\n",
                "t,F\n0,1\n1,1.5\n2,\"-1,250\"\n",
                "t\tF\n0\t1\n1\t1,500\n2\t-1 250,0\n",
                "t\tF\n0\t\t1\n1\t\t1.5\n2\t\t-1250\n",
                "Run 3 of 12\n t (s)  F (N)\n 0  1  start of run 3\n 1  1,5\n 2  -1.25D+03\n",
                "#####\n# t F\n0 1\n// a \"remark\n1 1.5\n#2 7\n2 -1250\n",
                ";Step;t;F\n;a;0;1\n;b;1;1,500\n;c;2;-1250\n"
            })
    void readsTheSameHoweverItWasSaved(String text) {
        for (String encoding : List.of("UTF-8", "UTF-16", "x-UTF-16LE-BOM", "UTF-32")) {
            Diagnostics diagnostics = new Diagnostics();
            Samples curve = Samples.of(UserTable.of("a.csv", text.getBytes(Charset.forName(encoding))), diagnostics);
            assertThat(curve.x()).containsExactly(0, 1, 2);
            assertThat(curve.y()).containsExactly(1, 1.5, -1250);
            assertThat(diagnostics.warnings()).isEmpty();
        }
    }

    @Test
    void namesAndUnitsAreToldApart() {
        for (String header : List.of("Time [ms],Stress (MPa)", "Time,Stress\nms,[MPa]", "# Time/ms,Stress in MPa")) {
            assertThat(table(header + "\n0,1\n").headings())
                    .containsExactly(new Heading(0, "Time", "ms", true), new Heading(1, "Stress", "MPa", true));
        }
    }

    @Test
    void noRowIsDropped() {
        refused("t,F\n0,1\n#N/A,2\n2,3\n", "a.csv:3: \"#N/A\" is a spreadsheet's error");
        refused("t,F\n#DIV/0!,#DIV/0!\n1,2\n2,3\n", "a.csv:2: \"#DIV/0!\"");
        refused("t,F\n0,1\n####,2\n", "a.csv:3: \"####\"");
        refused("t,F\nO,1\n1,2\n2,3\n", "a.csv:2: \"O\" is not a number");
        refused("t,F\n0,1\n1,NaN\n", "a.csv:3: \"NaN\" is not a number");
        refused("t,F\nn/a,n/a\n1,2\n", "a.csv:2: \"n/a\" is not a number");
        refused("t,F,G\n0,1 kN,5\n1,2 kN,6\n", "a.csv:2: \"1 kN\" is not a number");
        refused("t,F\n0,1\n1,2\nThe end\n", "a.csv:4: \"The end\" is not a number");
        refused("t,F\n0,1\n,2\n", "a.csv:3: the column \"t\" is empty");
        refused("t,F\n0\n1,2\n", "a.csv:2: the row has 1 values");
        refused("t,F\n0,1\n1,1,5\n", "a.csv:3: the row has 3 values, but the header names 2");
        refused("t,F,Note\n0,1,\"\n1,2,\"\n", "a.csv:2: the quote that opens here");
    }

    @Test
    void doubtfulNumbersAreRefused() {
        refused("t\tF\n0\t1\n1\t1,250\n", "a.csv:3: \"1,250\" is ambiguous");
        refused("t;F\n0,5;1\n1;1.250\n", "a.csv:3: \"1.250\" is ambiguous");
        refused("0,1e999\n", "a.csv:1: \"1e999\" is too large");
        refused("0,1\n\n0,2\n", "a.csv:3: column 1 must rise");
        refused("t\n1\n2\n", "a.csv:2: the table has one column");
        refused("t,F\n", "a.csv: the table has no rows");
        refused("PK\3\4\0\0", "a.csv: this is not a text file");
        refused("1,".repeat(Limits.TABLE_COLUMNS + 1), "a.csv: the table has more than 20000 columns");
    }

    @Test
    void whatACurveLeavesOutGetsAWarning() {
        Diagnostics diagnostics = new Diagnostics();
        Samples.of(table("t [ms],e [mm/mm],G\n0,1,2\n"), diagnostics);
        assertThat(diagnostics.warnings())
                .satisfiesExactly(
                        first -> assertThat(first).contains("a.csv:1:", "only the first two"),
                        second -> assertThat(second).contains("is in ms"));
    }

    @Test
    void aTimeInTheSecondColumnGetsAWarning() {
        Diagnostics diagnostics = new Diagnostics();
        Samples.of(table("x,T\n0,0\n5,1\n"), diagnostics);
        Samples.of(table("Load [N],Time [s]\n0,0\n5,1\n"), diagnostics);
        assertThat(diagnostics.warnings()).singleElement().asString().contains("put its column first");
    }

    @Test
    void aCurveIsLinearBetweenRowsAndConstantBeyond() {
        Samples curve = curve("0,1\n2,5\n3,-1\n");
        assertThat(List.of(-9.0, -0.0, 0.5, 2.0, 2.5, 9.0).stream().map(curve::at))
                .containsExactly(1.0, 1.0, 2.0, 5.0, 2.0, -1.0);
    }

    @Test
    void anyBytesGiveATableOrAnError() {
        List<String> pieces =
                List.of("0 1 7 25 .5 ,250 e9 e999 - , , ; \t \n \n \r \" ' # // #N/A NaN t [s] sep= é |".split(" "));
        int accepted = 0;
        int count = 6000;
        for (int seed = 0; seed < count; seed++) {
            Random random = new Random(seed * 0x9E3779B97F4A7C15L);
            StringBuilder text = new StringBuilder(seed % 2 == 0 ? CLEAN : "");
            for (int k = random.nextInt(seed % 2 == 0 ? 4 : 30); k >= 0; k--) {
                String piece = random.nextInt(10) == 0 ? " " : pieces.get(random.nextInt(pieces.size()));
                text.insert(random.nextInt(text.length() + 1), piece);
            }
            byte[] bytes = text.toString().getBytes(UTF_8);
            if (seed % 7 == 0) {
                random.nextBytes(bytes);
            }
            try {
                Samples curve = Samples.of(UserTable.of("a.csv", bytes), new Diagnostics());
                assertThat(curve.x())
                        .as("seed %d", seed)
                        .isNotEmpty()
                        .isSorted()
                        .doesNotHaveDuplicates();
                assertThat(curve.at(0.5)).as("seed %d", seed).isFinite();
                accepted++;
            } catch (BadInputException e) {
                assertThat(e.getMessage()).as("seed %d", seed).startsWith("a.csv:");
            }
        }
        assertThat(accepted).isBetween(100, count - 100);
    }
}
