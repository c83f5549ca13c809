package spall.systems.probes;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import spall.components.Section;
import spall.engine.ecs.Component;
import spall.engine.graph.Formula;
import spall.engine.graph.Variable;
import spall.engine.schedule.Backend;
import spall.engine.schedule.Schedule;
import spall.geometry.Point;
import spall.geometry.shapes.TrueShape;
import spall.math.Mat3;
import spall.math.Scalar;
import spall.systems.materials.Constitutive;
import spall.systems.physics.Physics;
import spall.systems.physics.StepStage;
import spall.systems.physics.TableColumns;
import spall.systems.solid.Solid;
import spall.systems.stress.MaterialStress;

/**
 * Material points of a body whose motion, stress and state go to {@code Probes.csv}. Motion comes from a cubic fit, and
 * stress and state from a linear fit of the nearest particles' own. Such a fit reads low at a peak, so an elastic
 * material is asked for the deviatoric stress at the strain of the cubic fit. It is not asked for the pressure, which in
 * rubber would magnify the fit's error many times.
 */
public final class PointProbes implements Physics {
    /** Each fit takes the particles within so many spacings. */
    public static final double CUBIC_RANGE = 3.6;

    private static final double LINEAR_RANGE = 2.2;

    private static final List<String> COLUMNS = List.of("Ux Uy Uz Vx Vy Vz Sxx Syy Szz Sxy Syz Sxz".split(" "));

    /** A point, with the particles in range that no gap or notch hides from it, nearest first. */
    public record Probe(String name, Point at, List<Image> particles) {}

    /**
     * A particle, or its mirror image in a model that has symmetry.
     *
     * @param signs -1 along each axis that is mirrored, and otherwise 1
     */
    public record Image(TrueShape.Particle particle, Point position, Point signs) {}

    /** The two axes of each entry of a stress. */
    private static final int[][] VOIGT = {{0, 0}, {1, 1}, {2, 2}, {0, 1}, {1, 2}, {0, 2}};

    private final Solid body;
    private final List<Probe> probes;
    private final Map<TrueShape.Particle, Integer> numbers = new LinkedHashMap<>();
    private final ParticleReadout readout;
    private final Component displacement;
    private final Component velocity;
    private final Component stress;

    /** {@code H_yy}, and the area in the plane. */
    private final Component thickness;

    private final List<Component> state = new ArrayList<>();
    /** These two only of a body that can fail. */
    private final Optional<Component> damage;

    private final Optional<Component> gradient;
    /** From H to the Cauchy stress, if nothing else decides it. */
    private final Optional<Formula> elasticStress;

    public PointProbes(Solid body, List<Probe> probes) {
        this.body = body;
        this.probes = probes;
        probes.forEach(probe -> probe.particles.forEach(image -> numbers.putIfAbsent(image.particle, numbers.size())));
        readout = new ParticleReadout(body, "probes", List.copyOf(numbers.keySet()));
        displacement = readout.add("displacement", p -> p.get(body.fields().displacement()));
        velocity = readout.add("velocity", p -> p.get(body.fields().velocity()));
        stress = readout.add("stress", p -> MaterialStress.voigt(body.cauchy(p)));
        thickness = readout.add(
                "thickness",
                p -> List.of(
                        p.tensor(body.fields().gradient()).get(1, 1),
                        body.loadedDeformation(p).det()));
        for (int k = 0; k < body.state().committed().size(); k++) {
            Component variable = body.state().committed().get(k);
            if (variable.entries().size() == 1) {
                state.add(readout.add(body.material().state().get(k).name(), p -> p.get(variable)));
            }
        }
        body.cracks().ifPresent(cracks -> state.add(readout.add("Phasefield", p -> p.get(cracks.phase()))));
        damage = body.failure().map(_ -> readout.add(Constitutive.DAMAGE, p -> List.of(body.damage(p))));
        damage.ifPresent(state::add);
        gradient = body.failure()
                .map(_ -> readout.add("gradient", p -> p.get(body.fields().gradient())));
        elasticStress = body.material().state().isEmpty() && body.cracks().isEmpty()
                ? Optional.of(elasticStress())
                : Optional.empty();
    }

    private Formula elasticStress() {
        List<Scalar> H = Variable.fresh("H", 9);
        Mat3 F = body.kinematics().deformation(body.section().asStress(new Mat3(H)));
        Mat3 P = body.material()
                .respond(new Constitutive.Input(F, List.of(), Scalar.of(0)))
                .stress();
        return new Formula(
                H,
                MaterialStress.voigt(body.section()
                        .asStress(P)
                        .times(F.transposed())
                        .over(F.det())
                        .deviator()));
    }

    @Override
    public void schedule(StepStage stage, Schedule schedule) {
        if (stage == StepStage.OUTPUT) {
            readout.schedule(schedule);
        }
    }

    @Override
    public void collect(Backend backend) {
        readout.fetch(backend);
    }

    @Override
    public List<TableColumns> tables() {
        return probes.stream().map(this::columns).toList();
    }

    private TableColumns columns(Probe probe) {
        List<Point> offsets = probe.particles.stream()
                .map(image -> image.position.minus(probe.at).times(1 / body.dx()))
                .toList();
        // A point far out on a tip still needs particles all round the nearest one.
        double range = Math.max(LINEAR_RANGE, offsets.getFirst().norm() + 1.6);
        PointFit cubic = new PointFit(offsets, _ -> 1, 3, body.section());
        PointFit linear = new PointFit(offsets, p -> Math.max(1e-6, 1 - p.norm() / range), 1, body.section());
        List<String> names = Stream.concat(COLUMNS.stream(), state.stream().map(Component::name))
                .map(column -> probe.name + "." + column)
                .toList();
        return new TableColumns(
                "Probes.csv",
                names,
                () -> isBesideFailure(probe)
                        ? ofNearest(probe)
                        : Stream.of(
                                        IntStream.range(0, 3)
                                                .mapToDouble(
                                                        axis -> cubic.value(field(probe, displacement, axis, axis))),
                                        IntStream.range(0, 3)
                                                .mapToDouble(axis -> cubic.value(field(probe, velocity, axis, axis))),
                                        Arrays.stream(stress(probe, cubic, linear)),
                                        state.stream()
                                                .mapToDouble(variable ->
                                                        bounded(linear, field(probe, variable, 0), offsets.size())))
                                .flatMapToDouble(part -> part)
                                .toArray());
    }

    private boolean isBesideFailure(Probe probe) {
        return damage.isPresent()
                && IntStream.range(0, probe.particles.size())
                        .mapToDouble(field(probe, damage.get(), 0))
                        .anyMatch(own -> own >= 1);
    }

    /** No fit holds across a crack, so beside one a point goes with its nearest particle. */
    private double[] ofNearest(Probe probe) {
        Point arm = probe.at.minus(probe.particles.getFirst().position);
        IntToDoubleFunction travel = i -> field(probe, displacement, i, i).applyAsDouble(0)
                + IntStream.range(0, 3)
                        .mapToDouble(j -> field(probe, gradient.orElseThrow(), 3 * i + j, i, j)
                                        .applyAsDouble(0)
                                * arm.get(j))
                        .sum();
        Stream<IntToDoubleFunction> others = Stream.of(
                        IntStream.range(0, 3).mapToObj(axis -> field(probe, velocity, axis, axis)),
                        IntStream.range(0, 6).mapToObj(entry -> field(probe, stress, entry, VOIGT[entry])),
                        state.stream().map(variable -> field(probe, variable, 0)))
                .flatMap(fields -> fields);
        return DoubleStream.concat(
                        IntStream.range(0, 3).mapToDouble(travel), others.mapToDouble(own -> own.applyAsDouble(0)))
                .toArray();
    }

    private double[] stress(Probe probe, PointFit cubic, PointFit linear) {
        double[] sigma = IntStream.range(0, 6)
                .mapToDouble(entry -> linear.value(field(probe, stress, entry, VOIGT[entry])))
                .toArray();
        if (elasticStress.isPresent()) {
            double mean = (sigma[0] + sigma[1] + sigma[2]) / 3;
            double[] H = IntStream.range(0, 9)
                    .mapToDouble(k -> cubic.slope(k % 3, field(probe, displacement, k / 3, k / 3)) / body.dx())
                    .toArray();
            switch (body.section()) {
                case AXISYMMETRIC -> H[4] = hoopStrain(probe, cubic, H[0]);
                case PLANE_STRESS -> H[4] = thicknessStrain(probe, linear, H);
                case SOLID, PLANE_STRAIN -> {}
            }
            elasticStress.get().evaluate(H, sigma);
            // In a sheet the pressure is whatever leaves no stress along y.
            double pressure = body.section() == Section.PLANE_STRESS ? sigma[1] : -mean;
            Arrays.setAll(sigma, entry -> sigma[entry] - (entry < 3 ? pressure : 0));
        }
        return sigma;
    }

    /** On the axis it equals the radial strain. */
    private double hoopStrain(Probe probe, PointFit cubic, double radial) {
        return Math.abs(probe.at.x()) < 1e-3 * body.dx()
                ? radial
                : cubic.value(field(probe, displacement, 0, 0)) / probe.at.x();
    }

    /** The particles' own, and what it follows of the difference between their area and that of a finer gradient. */
    private double thicknessStrain(Probe probe, PointFit linear, double[] H) {
        double own = linear.value(field(probe, thickness, 0));
        double ratio = ((1 + H[0]) * (1 + H[8]) - H[2] * H[6]) / linear.value(field(probe, thickness, 1));
        double exponent = 2 * body.material().shearModulus() / body.material().longitudinalModulus() - 1;
        return (1 + own) * Math.pow(ratio, exponent) - 1;
    }

    /** State has bounds, such as a plastic strain of zero, so it is not taken beyond what the particles have. */
    private static double bounded(PointFit fit, IntToDoubleFunction field, int particles) {
        DoubleSummaryStatistics range =
                IntStream.range(0, particles).mapToDouble(field).summaryStatistics();
        return Math.max(range.getMin(), Math.min(range.getMax(), fit.value(field)));
    }

    /** An entry by particle. In a mirror image it changes its sign once for each of its axes that is mirrored. */
    private IntToDoubleFunction field(Probe probe, Component copy, int entry, int... axes) {
        return k -> {
            Image image = probe.particles.get(k);
            double value = readout.get(copy, entry, requireNonNull(numbers.get(image.particle)));
            for (int axis : axes) {
                value *= image.signs.get(axis);
            }
            return value;
        };
    }
}
