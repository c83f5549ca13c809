package spall.simulation.results;

import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import spall.engine.schedule.Schedule;
import spall.systems.physics.BalanceTerm;
import spall.systems.physics.BodyTotal;
import spall.systems.physics.CombinedPhysics;
import spall.systems.physics.TableColumns;
import spall.systems.solid.Solid;

/** Adds up the terms of the balance that the physics declares. */
public record EnergyBooks(List<Solid> bodies, CombinedPhysics physics) {
    /** Programs read these columns of {@code Balance.csv} by position, so they are always there, and others follow. */
    private static final List<String> FIXED_COLUMNS =
            List.of("Kinetic Strain Fracture Plastic Hourglass Viscous Contact External Px Py Pz Lx Ly Lz".split(" "));
    /** The order of a body's own columns, for the same reason. */
    private static final List<String> BODY_ORDER =
            List.of("STRAIN_ENERGY", "KINETIC_ENERGY", "FRACTURE_ENERGY", "PLASTIC_WORK");

    public void schedule(Schedule observation) {
        physics.balance(BodyTotal.class)
                .forEach(total -> observation.run(
                        total.body().archetype(),
                        "energies",
                        particle -> particle.reduce(total.sum(), total.term().apply(particle))));
    }

    /** One column of {@code Balance.csv}, as last observed. */
    public double total(String column) {
        return sum(term -> term.column().equals(column));
    }

    public double total(BalanceTerm.Role role) {
        return sum(term -> term.role() == role);
    }

    /** The table of each body's energies, and the balance. */
    public List<TableColumns> tables() {
        List<BodyTotal> listed = physics.balance(BodyTotal.class).stream()
                .filter(total -> total.bodyColumn().isPresent())
                .sorted(Comparator.comparingInt((BodyTotal total) -> bodies.stream()
                                .map(Solid::mk)
                                .toList()
                                .indexOf(total.body().mk()))
                        .thenComparingInt(total -> Math.floorMod(
                                BODY_ORDER.indexOf(total.bodyColumn().orElseThrow()), Integer.MAX_VALUE)))
                .toList();
        List<String> columns = Stream.concat(
                        FIXED_COLUMNS.stream(), physics.balance.stream().map(BalanceTerm::column))
                .distinct()
                .toList();
        return List.of(
                new TableColumns(
                        "DeformStruc_Energies.csv",
                        listed.stream()
                                .map(total -> "mkbound_" + total.body().mk() + "_"
                                        + total.bodyColumn().orElseThrow())
                                .toList(),
                        () -> listed.stream().mapToDouble(BodyTotal::value).toArray()),
                new TableColumns(
                        "Balance.csv",
                        columns,
                        () -> columns.stream().mapToDouble(this::total).toArray()));
    }

    private double sum(Predicate<BalanceTerm> chosen) {
        return physics.balance.stream()
                .filter(chosen)
                .mapToDouble(BalanceTerm::value)
                .sum();
    }
}
