package spall.grammar.model;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import spall.diagnostics.Position;
import spall.geometry.Point;

/**
 * A {@code wall} or a {@code rigid}. In 2D all its points lie in the lattice's plane, and it stays there.
 *
 * @param name unique among the conditions, walls and tools of a case, in any letter case
 */
public record ToolCard(
        Position position, String name, ToolCard.Outline outline, double kfric, double restcoef, ToolMotion motion) {
    /** What it fills. */
    public sealed interface Outline {}

    /** All that lies behind a plane. The unit normal points out of it. A wall may travel, but neither turns nor flies. */
    public record Wall(Point point, Point normal) implements Outline {}

    /** The shape of an mk that is no body. */
    public record Rigid(int mk) implements Outline {}

    static Set<Integer> mks(List<ToolCard> tools) {
        return tools.stream()
                .map(ToolCard::outline)
                .filter(Rigid.class::isInstance)
                .map(outline -> ((Rigid) outline).mk())
                .collect(Collectors.toUnmodifiableSet());
    }
}
