package spall.simulation.run;

import java.util.List;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import spall.simulation.assembly.AssembledBody;
import spall.systems.integrators.Stepper;
import spall.systems.probes.Energies;

/** The energies and momenta of all bodies together, as last observed. */
record Balance(List<AssembledBody> members, Stepper.Ledger ledger) {
    /** The columns of {@code Balance.csv} after the time. */
    DoubleStream columns() {
        return Stream.of(
                        total(Energies::held),
                        DoubleStream.of(ledger.viscous(), ledger.contact(), ledger.external()),
                        total(Energies::momenta))
                .flatMapToDouble(part -> part);
    }

    /** All the energy that is accounted for. That of cracks is left out: it is a measure of their area, not a flow. */
    double held() {
        double[] held = total(Energies::held).toArray();
        return held[0] + held[1] + held[3] + held[4] + ledger.viscous() + ledger.contact();
    }

    private DoubleStream total(Function<Energies, double[]> of) {
        List<double[]> parts =
                members.stream().map(member -> of.apply(member.energies())).toList();
        return IntStream.range(0, parts.getFirst().length)
                .mapToDouble(k -> parts.stream().mapToDouble(part -> part[k]).sum());
    }
}
