package spall.cli.materials;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;
import spall.cli.materials.Curve.Column;
import spall.systems.materials.point.PointState;

/** Draws a curve's stresses as SVG. Its only text is names that are identifiers, and numbers. */
final class Plot {
    private static final int WIDTH = 760;
    private static final int HEIGHT = 460;
    private static final int LEFT = 80;
    private static final int RIGHT = 620;
    private static final int TOP = 44;
    private static final int BOTTOM = 400;
    private static final List<String> COLOURS =
            List.of("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9");

    /** A range that ends on round numbers, and the pixels that it spans. */
    private record Axis(long first, long last, double tick, int from, int to) {
        static Axis of(DoubleSummaryStatistics data, int from, int to) {
            double span = data.getMax() > data.getMin() ? data.getMax() - data.getMin() : 1;
            double decade = Math.pow(10, Math.floor(Math.log10(span / 8)));
            double tick = DoubleStream.of(1, 2, 5, 10)
                    .map(m -> m * decade)
                    .filter(t -> span / t <= 8)
                    .min()
                    .orElse(span);
            long first = (long) Math.floor(data.getMin() / tick + 1e-6);
            return new Axis(first, Math.max(first + 1, (long) Math.ceil(data.getMax() / tick - 1e-6)), tick, from, to);
        }

        double pixel(double value) {
            return from + (to - from) * (value / tick - first) / (last - first);
        }

        double[] ticks() {
            return LongStream.rangeClosed(first, last)
                    .mapToDouble(k -> k * tick)
                    .toArray();
        }
    }

    private final StringBuilder svg = new StringBuilder();

    private Plot() {}

    static String of(Curve curve, String title) {
        double largest = peak(curve, curve.stresses());
        // Components that vanish would only clutter the plot.
        List<Column> shown = curve.stresses().stream()
                .filter(c -> peak(curve, List.of(c)) > 1e-6 * largest)
                .toList();
        int prefix = (int) Math.clamp(Math.floor(Math.log10(Math.max(largest, 1)) / 3), 0, 3);
        double unit = Math.pow(1000, prefix);
        Axis x = Axis.of(values(curve, List.of(curve.abscissa())).summaryStatistics(), LEFT, RIGHT);
        Axis y = Axis.of(
                DoubleStream.concat(DoubleStream.of(0), values(curve, shown))
                        .map(v -> v / unit)
                        .summaryStatistics(),
                BOTTOM,
                TOP);

        Plot plot = new Plot();
        plot.add(
                "<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 0 %d %d\" font-family=\"sans-serif\" font-size=\"13\">",
                WIDTH, HEIGHT);
        plot.add("<rect width=\"100%%\" height=\"100%%\" fill=\"white\"/>");
        plot.grid(x, y);
        plot.label((LEFT + RIGHT) / 2.0, TOP - 18, "middle", title);
        String abscissa = curve.abscissa().name();
        plot.label((LEFT + RIGHT) / 2.0, BOTTOM + 44, "middle", abscissa.equals("Time") ? "Time (s)" : abscissa);
        plot.add(
                "<text transform=\"translate(22 %d) rotate(-90)\" text-anchor=\"middle\">Cauchy stress (%sPa)</text>",
                (TOP + BOTTOM) / 2, List.of("", "k", "M", "G").get(prefix));
        for (int k = 0; k < shown.size(); k++) {
            StringBuilder points = new StringBuilder();
            for (PointState sample : curve.samples()) {
                double across = x.pixel(curve.abscissa().value().applyAsDouble(sample));
                points.append(String.format(
                        Locale.ROOT,
                        "%.1f,%.1f ",
                        across,
                        y.pixel(shown.get(k).value().applyAsDouble(sample) / unit)));
            }
            int legend = TOP + 10 + 22 * k;
            plot.add(
                    "<g fill=\"none\" stroke=\"%s\" stroke-width=\"2\"><polyline points=\"%s\"/><path d=\"M%d %dh20\"/></g>",
                    COLOURS.get(k), points, RIGHT + 16, legend);
            plot.label(RIGHT + 42, legend + 4, "start", shown.get(k).name());
        }
        return plot.svg + "</svg>\n";
    }

    private static DoubleStream values(Curve curve, List<Column> columns) {
        return columns.stream()
                .flatMapToDouble(column -> curve.samples().stream().mapToDouble(column.value()));
    }

    private static double peak(Curve curve, List<Column> columns) {
        return values(curve, columns).map(Math::abs).max().orElse(0);
    }

    private void grid(Axis x, Axis y) {
        for (double tick : x.ticks()) {
            add("<path d=\"M%.1f %dV%d\" stroke=\"%s\"/>", x.pixel(tick), TOP, BOTTOM, tick == 0 ? "#666" : "#ddd");
            label(x.pixel(tick), BOTTOM + 20, "middle", Numerals.brief(tick));
        }
        for (double tick : y.ticks()) {
            add("<path d=\"M%d %.1fH%d\" stroke=\"%s\"/>", LEFT, y.pixel(tick), RIGHT, tick == 0 ? "#666" : "#ddd");
            label(LEFT - 8, y.pixel(tick) + 4, "end", Numerals.brief(tick));
        }
    }

    private void label(double x, double y, String anchor, String text) {
        add("<text x=\"%.1f\" y=\"%.1f\" text-anchor=\"%s\">%s</text>", x, y, anchor, text);
    }

    @SuppressWarnings("AnnotateFormatMethod") // The annotation would be a dependency for one private method.
    private void add(String format, Object... arguments) {
        svg.append(String.format(Locale.ROOT, format, arguments)).append('\n');
    }
}
