package spall.bench.baseline;

import java.util.List;
import java.util.concurrent.atomic.DoubleAccumulator;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Verlet steps of free bodies at a CFL number. It keeps no energy balance, which spares it some work. */
public final class Solver {
    private final List<Particles> bodies;
    private final Team team;
    private final double cfl;
    private double previous;

    public Solver(List<Particles> bodies, double cfl, Team team) {
        this.bodies = bodies;
        this.team = team;
        this.cfl = cfl;
    }

    public List<Particles> bodies() {
        return bodies;
    }

    /** Notes the present state, and returns what brings it back. */
    public Runnable bookmark() {
        List<double[]> state =
                bodies.stream().flatMap(body -> body.state().stream()).toList();
        List<double[]> copies = state.stream().map(double[]::clone).toList();
        double step = previous;
        return () -> {
            for (int k = 0; k < state.size(); k++) {
                System.arraycopy(copies.get(k), 0, state.get(k), 0, state.get(k).length);
            }
            previous = step;
        };
    }

    /** A whole step, which passes over the bonds twice. */
    public void step() {
        sweep((body, sums, stresses, i) -> {
            sums.gradient(i);
            stresses.stress(i);
            stresses.flux(i);
            if (body.cracks) {
                body.findLaplacian(i);
            }
        });
        sweep((_, sums, _, i) -> sums.accelerate(i, true, true));
        double dt = bodies.stream().mapToDouble(this::allowedStep).min().orElseThrow();
        double kick = (previous + dt) / 2;
        drift(kick, dt);
        advancePhase(kick, dt);
        previous = dt;
    }

    public void gradient() {
        sweep((_, sums, _, i) -> sums.gradient(i));
    }

    public void stress() {
        sweep((_, _, stresses, i) -> stresses.stress(i));
    }

    public void phaseField() {
        sweep((body, _, _, i) -> body.findLaplacian(i));
        advancePhase(stepAtRest(), stepAtRest());
    }

    public void force() {
        sweep((_, _, stresses, i) -> stresses.flux(i));
        sweep((_, sums, _, i) -> sums.accelerate(i, true, false));
    }

    public void viscosity() {
        sweep((_, sums, _, i) -> sums.accelerate(i, false, true));
    }

    public void integrate() {
        drift(stepAtRest(), stepAtRest());
    }

    /** Does some work, and says how many particles took the costly paths in it. */
    public String survey(Runnable work) {
        Particles body = bodies.getFirst();
        double[] before = body.plasticStrain.clone();
        work.run();
        if (before.length > 0) {
            return percentage(body, i -> body.plasticStrain[i] > before[i]) + "% yield";
        }
        boolean splits = body.cracks && body.constants.law() == Constants.Law.SVK;
        return splits ? percentage(body, new Stresses(body)::isMixed) + "% have strains of both signs" : "";
    }

    private static long percentage(Particles body, IntPredicate test) {
        return 100 * IntStream.range(0, body.count).filter(test).count() / body.count;
    }

    private double stepAtRest() {
        Constants constants = bodies.getFirst().constants;
        return cfl * constants.h() / constants.waveSpeed();
    }

    private double allowedStep(Particles body) {
        double h = body.constants.h();
        return cfl * Math.min(h / (body.constants.waveSpeed() + longest(body.v)), Math.sqrt(h / longest(body.a)));
    }

    private double longest(double[] vectors) {
        DoubleAccumulator longest2 = new DoubleAccumulator(Math::max, 0);
        team.share(vectors.length / 3, (from, to) -> {
            double most = 0;
            for (int k = 3 * from; k < 3 * to; k += 3) {
                most = Math.max(
                        most,
                        vectors[k] * vectors[k] + vectors[k + 1] * vectors[k + 1] + vectors[k + 2] * vectors[k + 2]);
            }
            longest2.accumulate(most);
        });
        return Math.sqrt(longest2.get());
    }

    private void drift(double kick, double dt) {
        for (Particles body : bodies) {
            team.share(body.count, (from, to) -> body.integrate(from, to, kick, dt));
        }
    }

    private void advancePhase(double kick, double dt) {
        for (Particles body : bodies) {
            if (body.cracks) {
                team.share(body.count, (from, to) -> body.advancePhase(from, to, kick, dt));
            }
        }
    }

    @FunctionalInterface
    private interface Visit {
        void at(Particles body, Sums sums, Stresses stresses, int i);
    }

    private void sweep(Visit visit) {
        for (Particles body : bodies) {
            Sums sums = Sums.of(body);
            team.share(body.count, (from, to) -> {
                Stresses stresses = new Stresses(body);
                for (int i = from; i < to; i++) {
                    visit.at(body, sums, stresses, i);
                }
            });
        }
    }
}
