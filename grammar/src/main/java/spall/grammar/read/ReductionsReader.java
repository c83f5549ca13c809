package spall.grammar.read;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import spall.geometry.shapes.Symmetry;
import spall.grammar.model.Reductions;

/** Reads {@code <section>} and {@code <symmetry>}. */
final class ReductionsReader {
    private ReductionsReader() {}

    static Reductions read(Card structures, int dimension) {
        Optional<Reductions.SectionCard> section = section(structures.value("section"), dimension);
        boolean revolved = new Reductions(section, List.of()).symmetry().revolved();
        Map<Integer, Reductions.MirrorCard> mirrors = new TreeMap<>();
        for (Card card : structures.all("symmetry")) {
            List<Field> levels = Stream.of("x", "y", "z").map(card::attribute).toList();
            if (levels.stream().noneMatch(Field::isPresent)) {
                card.error(card.tag() + " names no plane; give x, y or z, as in x=\"0\"");
            }
            for (int axis = 0; axis < 3; axis++) {
                Field level = levels.get(axis);
                if (!level.isPresent()) {
                    continue;
                }
                Symmetry.Mirror plane = new Symmetry.Mirror(axis, level.formula() + 0.0);
                Reductions.MirrorCard earlier =
                        mirrors.putIfAbsent(axis, new Reductions.MirrorCard(level.position(), plane));
                if (earlier != null) {
                    level.error("there is already a symmetry plane across " + plane.axisName() + " on line "
                            + earlier.position().line() + "; keep one");
                } else if (dimension == 2 && axis == 1) {
                    level.error("a 2D case has the axes x and z, so it has no symmetry plane across y; remove it");
                } else if (revolved && axis == 0) {
                    level.error(
                            "an axisymmetric section is already cut at x = 0, and has a symmetry plane only across z; remove it");
                }
            }
        }
        return new Reductions(section, List.copyOf(mirrors.values()));
    }

    private static Optional<Reductions.SectionCard> section(Field field, int dimension) {
        if (!field.isPresent()) {
            return Optional.empty();
        }
        List<Reductions.SectionChoice> choices = List.of(Reductions.SectionChoice.values());
        List<String> labels =
                choices.stream().map(Reductions.SectionChoice::label).toList();
        Reductions.SectionChoice choice = choices.get(labels.indexOf(field.choice(labels)));
        if (dimension == 3) {
            field.error(
                    "<section> is for a 2D case, but this one is 3D; remove it, or give pointmin and pointmax the same y");
            return Optional.empty();
        }
        return Optional.of(new Reductions.SectionCard(field.position(), choice));
    }
}
