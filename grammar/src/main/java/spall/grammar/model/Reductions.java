package spall.grammar.model;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import spall.diagnostics.Position;
import spall.geometry.shapes.Symmetry;

/** The {@code section} and the {@code symmetry} planes of a case, by which a part stands for the whole. */
public record Reductions(Optional<Reductions.SectionCard> section, List<Reductions.MirrorCard> mirrors) {
    /** The values of {@code section}. */
    public enum SectionChoice {
        PLANE_STRAIN,
        PLANE_STRESS,
        AXISYMMETRIC;

        /** As a case writes it. */
        public String label() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
    }

    public record SectionCard(Position position, SectionChoice value) {}

    public record MirrorCard(Position position, Symmetry.Mirror plane) {}

    public Reductions {
        mirrors = List.copyOf(mirrors);
    }

    /** The section, if the case is 2D. */
    public SectionChoice choice() {
        return section.map(SectionCard::value).orElse(SectionChoice.PLANE_STRAIN);
    }

    /** Where each plane lies, by the name of its axis. */
    public SortedMap<String, Double> levels() {
        SortedMap<String, Double> levels = new TreeMap<>();
        mirrors.forEach(card -> levels.put(card.plane().axisName(), card.plane().level()));
        return levels;
    }

    public Symmetry symmetry() {
        return new Symmetry(
                choice() == SectionChoice.AXISYMMETRIC,
                mirrors.stream().map(MirrorCard::plane).toList());
    }
}
