package spall.io.chart;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.StringReader;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.w3c.dom.Document;
import org.w3c.dom.Element;
import org.xml.sax.InputSource;
import spall.io.output.Numerals;

class ChartTest {
    private static Document parse(Chart chart) throws Exception {
        return DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(new InputSource(new StringReader(chart.svg())));
    }

    private static List<String> ticks(boolean logarithmic, double... values) {
        return Axis.covering(DoubleStream.of(values), logarithmic, 0, 1).ticks().stream()
                .map(Numerals::brief)
                .toList();
    }

    @Test
    void textStaysText() throws Exception {
        String text = "</text><script>&\"µ\uD835\uDF0E %s $1";
        Document svg = parse(new Chart(text, text, text, false, List.of(new Chart.Series(text, List.of(), false))));
        assertThat(svg.getElementsByTagName("script").getLength()).isZero();
        assertThat(svg.getDocumentElement().getTextContent().lines().filter(text::equals))
                .hasSize(4);
    }

    @Test
    void ticksAreRoundNumbers() {
        assertThat(ticks(false, -0.3, 0.9)).containsExactly("-0.4", "-0.2", "0", "0.2", "0.4", "0.6", "0.8", "1");
        assertThat(ticks(true, 0.25, 2)).containsExactly("0.2", "0.5", "1", "2");
        assertThat(ticks(true, 0.003, 40)).containsExactly("0.001", "0.01", "0.1", "1", "10", "100");
    }

    @Test
    void anAxisCoversItsData() {
        Random random = new Random(5);
        for (int trial = 0; trial < 500; trial++) {
            boolean logarithmic = random.nextBoolean();
            double a = Math.exp(8 * random.nextGaussian()) * (logarithmic || random.nextBoolean() ? 1 : -1);
            double b = trial % 10 == 0 ? a : Math.exp(8 * random.nextGaussian());
            Axis axis = Axis.covering(DoubleStream.of(a, b), logarithmic, 0, 100);
            assertThat(List.of(axis.pixel(a), axis.pixel(b)))
                    .as("%s and %s", a, b)
                    .allSatisfy(pixel -> assertThat(pixel).isBetween(-0.2, 100.2));
        }
    }

    @Test
    void aPowerLawIsStraightOnLogarithmicAxesAndZeroIsLeftOut() throws Exception {
        List<Chart.Point> points = DoubleStream.of(0, 1, 3, 9, Double.NaN)
                .mapToObj(x -> new Chart.Point(x, x * x))
                .toList();
        Document svg = parse(new Chart("", "", "", true, List.of(new Chart.Series("", points, false))));
        String drawn = ((Element) svg.getElementsByTagName("polyline").item(0)).getAttribute("points");
        List<Double> xy =
                List.of(drawn.split("[ ,]")).stream().map(Double::valueOf).toList();
        assertThat(xy).hasSize(6);
        assertThat(xy.get(2)).isCloseTo((xy.get(0) + xy.get(4)) / 2, within(0.11));
        assertThat(xy.get(3)).isCloseTo((xy.get(1) + xy.get(5)) / 2, within(0.11));
    }
}
