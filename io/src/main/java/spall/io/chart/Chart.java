package spall.io.chart;

import java.util.List;
import java.util.Locale;
import spall.io.output.Numerals;
import spall.io.output.Xml;

/** A line chart with a legend. Its two axes are both linear or both logarithmic. */
public record Chart(String title, String xLabel, String yLabel, boolean logarithmic, List<Series> series) {
    public static final int WIDTH = 760;
    public static final int HEIGHT = 460;
    private static final int LEFT = 80;
    private static final int RIGHT = 620;
    private static final int TOP = 44;
    private static final int BOTTOM = 400;
    private static final List<String> COLOURS =
            List.of("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9");

    /** A point that the axes cannot show, such as NaN, is left out. */
    public record Point(double x, double y) {}

    /** How a series is drawn. */
    public enum Style {
        LINE,
        DASHED,
        /** A line with a dot at each point. */
        DOTTED_LINE,
        /** Dots alone, for measurements. They share their colour with the next series, which is their model. */
        DOTS
    }

    /** One line, or one set of dots. */
    public record Series(String name, List<Point> points, Style style) {
        /** A line. A reference, such as an exact solution, is drawn dashed. */
        public Series(String name, List<Point> points, boolean reference) {
            this(name, points, reference ? Style.DASHED : Style.LINE);
        }
    }

    public String svg() {
        List<Point> all = series.stream().flatMap(line -> shown(line).stream()).toList();
        Axis x = Axis.covering(all.stream().mapToDouble(Point::x), logarithmic, LEFT, RIGHT);
        Axis y = Axis.covering(all.stream().mapToDouble(Point::y), logarithmic, BOTTOM, TOP);
        StringBuilder svg = new StringBuilder("<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 0 " + WIDTH + " "
                + HEIGHT + "\" font-family=\"sans-serif\" font-size=\"13\">\n");
        svg.append("<rect width=\"100%\" height=\"100%\" fill=\"white\"/>\n");
        for (double tick : x.ticks()) {
            svg.append(gridLine(tick, pair(x.pixel(tick), TOP) + "V" + BOTTOM));
            svg.append(text(x.pixel(tick), BOTTOM + 20, "middle", Numerals.brief(tick)));
        }
        for (double tick : y.ticks()) {
            svg.append(gridLine(tick, pair(LEFT, y.pixel(tick)) + "H" + RIGHT));
            svg.append(text(LEFT - 8, y.pixel(tick) + 4, "end", Numerals.brief(tick)));
        }
        svg.append(text((LEFT + RIGHT) / 2.0, TOP - 18, "middle", title));
        svg.append(text((LEFT + RIGHT) / 2.0, BOTTOM + 44, "middle", xLabel));
        svg.append("<g transform=\"rotate(-90)\">" + text(-(TOP + BOTTOM) / 2.0, 22, "middle", yLabel) + "</g>\n");
        int colour = 0;
        for (int k = 0; k < series.size(); k++) {
            Series line = series.get(k);
            List<Point> pixels = shown(line).stream()
                    .map(point -> new Point(x.pixel(point.x), y.pixel(point.y)))
                    .toList();
            svg.append(draw(pixels, line.style, COLOURS.get(colour % COLOURS.size()), TOP + 10 + 22 * k));
            svg.append(text(RIGHT + 42, TOP + 14 + 22 * k, "start", line.name));
            colour += line.style == Style.DOTS ? 0 : 1;
        }
        return svg + "</svg>\n";
    }

    /** A series, and its key in the legend at a given height. */
    private static String draw(List<Point> pixels, Style style, String colour, int key) {
        StringBuilder svg = new StringBuilder("<g fill=\"none\" stroke-width=\"2\" stroke=\"" + colour);
        svg.append(style == Style.DASHED ? "\" stroke-dasharray=\"6 4\">" : "\">");
        if (style != Style.DOTS) {
            svg.append("<polyline points=\"");
            pixels.forEach(point -> svg.append(pair(point.x, point.y) + " "));
            svg.append("\"/><path d=\"M" + pair(RIGHT + 16, key) + "h20\"/>");
        }
        if (style == Style.DOTS || style == Style.DOTTED_LINE) {
            // A stroke of no length with round ends is a dot.
            svg.append("<path stroke-width=\"7\" stroke-linecap=\"round\" d=\"M" + pair(RIGHT + 26, key) + "h0");
            pixels.forEach(point -> svg.append("M" + pair(point.x, point.y) + "h0"));
            svg.append("\"/>");
        }
        return svg + "</g>\n";
    }

    /** An SVG text element, anchored at its start, middle or end. */
    public static String text(double x, double y, String anchor, String text) {
        return String.format(
                Locale.ROOT,
                "<text x=\"%.1f\" y=\"%.1f\" text-anchor=\"%s\">%s</text>\n",
                x,
                y,
                anchor,
                Xml.escape(text));
    }

    private List<Point> shown(Series line) {
        return line.points.stream()
                .filter(p -> Double.isFinite(p.x) && Double.isFinite(p.y) && (!logarithmic || (p.x > 0 && p.y > 0)))
                .toList();
    }

    private static String gridLine(double tick, String path) {
        return "<path d=\"M" + path + "\" stroke=\"" + (tick == 0 ? "#666" : "#ddd") + "\"/>\n";
    }

    private static String pair(double x, double y) {
        return String.format(Locale.ROOT, "%.1f,%.1f", x, y);
    }
}
