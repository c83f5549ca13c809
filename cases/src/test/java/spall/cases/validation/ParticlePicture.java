package spall.cases.validation;

import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Base64;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import spall.io.chart.Chart;

/** A panel of coloured particles, true to scale. They are a PNG inside the SVG, since there may be a million. */
final class ParticlePicture {
    private static final int LEFT = 40;
    private static final int TOP = 44;
    private static final int WIDTH = 580;
    private static final int HEIGHT = 370;
    private static final int PIXELS_PER_UNIT = 2;

    /** From dark blue through green to yellow. */
    private static final int[] STOPS = {0x301858, 0x38588c, 0x20908c, 0x60c860, 0xf8e830};

    /** A particle's place in mm, with y upwards, and the value that colours it. */
    record Dot(double x, double y, double value) {}

    private final DoubleSummaryStatistics values;
    private final BufferedImage image;
    private final double left;
    private final double top;
    private final double pixel;
    private final StringBuilder lines = new StringBuilder();

    /** Draws discs of a diameter in mm, later ones on top. */
    ParticlePicture(List<Dot> dots, double diameter) {
        DoubleSummaryStatistics x = dots.stream().mapToDouble(Dot::x).summaryStatistics();
        DoubleSummaryStatistics y = dots.stream().mapToDouble(Dot::y).summaryStatistics();
        values = dots.stream().mapToDouble(Dot::value).summaryStatistics();
        image = new BufferedImage(PIXELS_PER_UNIT * WIDTH, PIXELS_PER_UNIT * HEIGHT, BufferedImage.TYPE_INT_ARGB);
        pixel = Math.max(
                (x.getMax() - x.getMin() + diameter) / image.getWidth(),
                (y.getMax() - y.getMin() + diameter) / image.getHeight());
        left = (x.getMin() + x.getMax() - pixel * image.getWidth()) / 2;
        top = (y.getMin() + y.getMax() + pixel * image.getHeight()) / 2;
        dots.forEach(dot -> paint(dot, Math.max(0.75, diameter / 2 / pixel)));
    }

    /** Adds a red line, such as an exact shape or a notch. */
    ParticlePicture with(Stream<Chart.Point> line) {
        lines.append("<polyline fill=\"none\" stroke=\"red\" stroke-width=\"1.5\" points=\"");
        line.forEach(point -> lines.append(String.format(
                Locale.ROOT,
                "%.1f,%.1f ",
                LEFT + (point.x() - left) / pixel / PIXELS_PER_UNIT,
                TOP + (top - point.y()) / pixel / PIXELS_PER_UNIT)));
        lines.append("\"/>\n");
        return this;
    }

    String svg(String title, String field) {
        BufferedImage scale = new BufferedImage(1, 64, BufferedImage.TYPE_INT_ARGB);
        for (int row = 0; row < 64; row++) {
            scale.setRGB(0, row, colour(1 - row / 63.0));
        }
        int right = LEFT + WIDTH;
        int bottom = TOP + HEIGHT;
        double bar = Math.pow(10, Math.floor(Math.log10(pixel * image.getWidth() / 2)));
        return "<g font-family=\"sans-serif\" font-size=\"13\">\n"
                + embedded(image, LEFT, WIDTH)
                + lines
                + embedded(scale, right + 20, 16)
                + Chart.text(LEFT + WIDTH / 2.0, TOP - 18, "middle", title)
                + Chart.text(right + 42, TOP + 10, "start", Criterion.digits(values.getMax(), 3))
                + Chart.text(right + 42, bottom, "start", Criterion.digits(values.getMin(), 3))
                + "<g transform=\"rotate(-90)\">" + Chart.text(-(TOP + bottom) / 2.0, right + 56, "middle", field)
                + "</g>\n"
                + "<path stroke=\"black\" stroke-width=\"2\" d=\"M" + LEFT + " " + (bottom + 12) + "h"
                + Math.round(bar / pixel / PIXELS_PER_UNIT) + "\"/>\n"
                + Chart.text(LEFT, bottom + 30, "start", Criterion.digits(bar, 1) + " mm")
                + "</g>\n";
    }

    private void paint(Dot dot, double radius) {
        double x = (dot.x - left) / pixel;
        double y = (top - dot.y) / pixel;
        int colour = colour((dot.value - values.getMin()) / (values.getMax() - values.getMin()));
        for (int j = Math.max(0, (int) (y - radius)); j < Math.min(image.getHeight(), y + radius); j++) {
            for (int i = Math.max(0, (int) (x - radius)); i < Math.min(image.getWidth(), x + radius); i++) {
                if (Math.hypot(i + 0.5 - x, j + 0.5 - y) <= radius) {
                    image.setRGB(i, j, colour);
                }
            }
        }
    }

    /** One of 64 colours, which keeps the PNG small. */
    private static int colour(double share) {
        double at = Math.round(63 * share) / 63.0 * (STOPS.length - 1);
        int stop = Math.min((int) at, STOPS.length - 2);
        int colour = 0xff000000;
        for (int shift = 0; shift < 24; shift += 8) {
            int from = (STOPS[stop] >> shift) & 0xff;
            int to = (STOPS[stop + 1] >> shift) & 0xff;
            colour |= (int) (from + (at - stop) * (to - from)) << shift;
        }
        return colour;
    }

    private static String embedded(BufferedImage picture, int x, int width) {
        ByteArrayOutputStream png = new ByteArrayOutputStream();
        try {
            ImageIO.write(picture, "png", png);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return "<image x=\"" + x + "\" y=\"" + TOP + "\" width=\"" + width + "\" height=\"" + HEIGHT
                + "\" preserveAspectRatio=\"none\" href=\"data:image/png;base64,"
                + Base64.getEncoder().encodeToString(png.toByteArray()) + "\"/>\n";
    }
}
