package spall.io.output;

import java.util.List;

/**
 * Where a condition acts or a probe lies, for the report to draw.
 *
 * @param card the name of its card in a case, such as {@code traction}
 * @param axes those along which it prescribes something, as in {@code xz}
 */
public record Mark(int mk, String name, String card, String axes, List<Site> sites) {
    /**
     * One of a few places that are spread over what a card selects.
     *
     * @param at the reference position
     * @param value the vector that is prescribed there, when it is at its longest
     * @param atStartOnly whether that is at time 0 alone, as for an initial velocity
     */
    public record Site(List<Double> at, List<Double> value, boolean atStartOnly) {}
}
