package spall.engine.schedule;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import spall.engine.cpu.CpuBackend;
import spall.engine.ecs.Archetype;
import spall.engine.ecs.Component;
import spall.engine.ecs.Entity;
import spall.engine.ecs.EntitySystem;
import spall.engine.ecs.Lifetime;
import spall.engine.ecs.Real;
import spall.engine.ecs.Reduction;
import spall.engine.ecs.Uniform;
import spall.engine.ecs.World;
import spall.engine.layout.Layout;
import spall.engine.layout.Tile;
import spall.engine.ranks.Ranks;
import spall.engine.ranks.ThreadRanks;
import spall.math.Condition;
import spall.math.Scalar;

class ScheduleTest {
    private static final int COUNT = 601;

    @AutoClose
    private final World world = new World(Ranks.single());

    @AutoClose
    private final Backend backend = CpuBackend.scalar(3);

    private final Archetype items = world.add("items", Layout.list(COUNT, backend.lanes(Real.DOUBLE)));
    private final Component state = declare("state", Lifetime.STATE);
    private final Component derived = declare("derived", Lifetime.DERIVED);
    private final Component result = declare("result", Lifetime.RESULT);

    @Test
    void fusesSystemsAndKeepsWhatPassesBetweenThemOutOfMemory() {
        Schedule schedule = schedule(Schedule.Mode.ADVANCE)
                .run(items, set("first", derived, e -> e.scalar(state).plus(2)))
                .run(items, set("second", result, e -> e.scalar(derived).squared()));
        assertThat(run(schedule)).containsExactly("first + second");
        assertThat(values(result)).containsOnly(4);
        assertThat(schedule.columns()).doesNotContainAnyElementsOf(derived.columns());
        assertThat(derived.columns().getFirst().isOnHost()).isFalse();
    }

    @Test
    void putsBarriersRoundAReadOfOtherEntitiesAndMovesIndependentWorkForward() {
        Component apart = declare("apart", Lifetime.STATE);
        Schedule schedule = schedule(Schedule.Mode.ADVANCE)
                .run(items, set("write", derived, Entity::slot))
                .run(items, set("gather", result, e -> mirrored(e, derived)))
                .run(items, set("overwrite", derived, _ -> Scalar.of(5)))
                .run(items, set("keep", state, e -> e.scalar(derived)))
                .run(items, set("independent", apart, _ -> Scalar.of(1)));
        assertThat(run(schedule)).containsExactly("write + independent", "gather", "overwrite + keep");
        assertThat(values(result)).startsWith(Tile.EMPTY_ROW + COUNT - 1).endsWith(Tile.EMPTY_ROW);
        assertThat(values(state)).containsOnly(5);
        assertThat(schedule.explain()).contains("2. gather", "reads  derived", "writes result");
    }

    @Test
    void dropsAPhaseWhoseStoresNobodyReadsUnlessItIsIsolated() {
        EntitySystem idle = set("idle", derived, _ -> Scalar.of(3));
        assertThat(run(schedule(Schedule.Mode.ADVANCE).run(items, idle))).isEmpty();
        assertThat(run(schedule(Schedule.Mode.ISOLATE).run(items, idle))).containsExactly("idle");
        assertThat(values(derived)).containsOnly(3);
    }

    @Test
    void observingLeavesTheStateAsItWas() {
        run(schedule(Schedule.Mode.OBSERVE)
                .run(items, set("advance", state, e -> e.scalar(state).plus(1)))
                .run(items, set("look", result, e -> e.scalar(state))));
        assertThat(values(result)).containsOnly(1);
        assertThat(values(state)).containsOnly(0);
    }

    @Test
    void refusesToObserveAChangeOfStateFromBehindABarrier() {
        Schedule schedule = schedule(Schedule.Mode.OBSERVE)
                .run(items, set("advance", state, Entity::slot))
                .run(items, set("look", result, e -> mirrored(e, state)));
        assertThatThrownBy(() -> run(schedule)).hasMessageContaining("state is not stored while observing");
    }

    @Test
    void aHostStepSeesTheReductionsBeforeItAndSetsTheUniformsAfterIt() {
        Reduction count = Reduction.sum("count");
        Reduction largest = Reduction.max("largest");
        Uniform step = new Uniform("step");
        Pipeline pipeline = schedule(Schedule.Mode.ADVANCE)
                .run(items, EntitySystem.of("measure", e -> {
                    e.reduce(count, Scalar.of(1));
                    e.reduce(largest, e.scalar(state).negated().minus(2));
                }))
                .host("decide", () -> step.set(-count.get() * largest.get()))
                .run(items, set("apply", state, _ -> step.symbol()))
                .compile(backend, Backend.Pace.EVERY_STEP);
        pipeline.run();
        assertThat(values(state)).containsOnly(2 * COUNT);
        pipeline.run();
        assertThat(values(state)).containsOnly(COUNT * (2 * COUNT + 2));
    }

    @Test
    void aRuleSetsAllItsUniformsAtOnceAndACallWaitsForItsCondition() {
        Uniform a = new Uniform("a");
        Uniform b = new Uniform("b");
        List<Double> seen = new ArrayList<>();
        b.set(1);
        Pipeline pipeline = schedule(Schedule.Mode.ADVANCE)
                .after(
                        "Fibonacci",
                        Rule.of(next -> {
                            next.set(a, b.symbol());
                            next.set(b, a.symbol().plus(b.symbol()));
                        }),
                        new ScalarTask.Call(a.symbol().greaterThan(2), _ -> seen.add(a.get())))
                .compile(backend, Backend.Pace.EVERY_STEP);
        for (int k = 0; k < 7; k++) {
            pipeline.repeat(1);
        }
        assertThat(seen).containsExactly(3.0, 5.0, 8.0, 13.0);
    }

    @Test
    void anExactConstantRoundsAsJavaDoes() {
        Random random = new Random(3);
        Uniform x = new Uniform("x");
        for (int k = 0; k < 100; k++) {
            x.set(random.nextDouble());
            double c = random.nextDouble();
            Scalar formula = x.symbol().times(0.3).times(Uniform.exactly(0.7)).over(Uniform.exactly(c));
            assertThat(UniformFormula.valueOf(formula)).isEqualTo(x.get() * 0.3 * 0.7 / c);
        }
    }

    @Test
    void aSumThatSpansABarrierCountsEachRankOnce() {
        assertThat(ThreadRanks.run(3, ranks -> {
                    try (World own = new World(ranks);
                            Backend cpu = CpuBackend.scalar(1)) {
                        Archetype list = own.add("list", Layout.list(5, cpu.lanes(Real.DOUBLE)));
                        Reduction count = Reduction.sum("count");
                        new Schedule("test", own, Schedule.Mode.ADVANCE)
                                .run(list, "before", e -> e.reduce(count, Scalar.of(1)))
                                .host("pause", () -> {})
                                .run(list, "after", e -> e.reduce(count, Scalar.of(10)))
                                .compile(cpu, Backend.Pace.OCCASIONAL)
                                .run();
                        return count.get();
                    }
                }))
                .containsExactly(165.0, 165.0, 165.0);
    }

    @Test
    void refusesAReadBeforeAnyWrite() {
        EntitySystem early = set("early", state, e -> e.scalar(derived));
        assertThatThrownBy(() -> schedule(Schedule.Mode.ADVANCE).run(items, early))
                .hasMessage("the system 'early' reads derived before any system writes it");
    }

    @Test
    void refusesASystemThatRacesWithItself() {
        List<EntitySystem> racing = List.of(
                set("racer", state, e -> mirrored(e, state)),
                set("racer", state, e -> e.weightedSum(j -> j.scalar(state))),
                EntitySystem.of(
                        "racer", e -> e.scatter(Condition.of(true), e.slot().plus(1), state, e.get(state))));
        for (EntitySystem system : racing) {
            assertThatThrownBy(() -> schedule(Schedule.Mode.ISOLATE).run(items, system))
                    .hasMessageContaining("'racer' writes a column that it also reads");
        }
    }

    /** Whole numbers keep the arithmetic exact. */
    @Test
    void anySystemsGiveWhatTheyWouldOneAfterAnother() {
        List<Component> all = List.of(
                state,
                declare("second", Lifetime.STATE),
                declare("third", Lifetime.STATE),
                result,
                derived,
                declare("other", Lifetime.DERIVED));
        for (int seed = 0; seed < 40; seed++) {
            Random random = new Random(seed);
            Schedule schedule = schedule(Schedule.Mode.ADVANCE);
            double[][] plain = new double[all.size()][];
            for (int c = 0; c < 3; c++) {
                plain[c] = random.ints(COUNT, -9, 9).asDoubleStream().toArray();
                all.get(c).columns().getFirst().write(0, COUNT, plain[c]);
            }
            for (int k = 0; k < 10; k++) {
                addRandomSystem(random, schedule, all, plain);
            }
            run(schedule);
            for (int c = 0; c < 4; c++) {
                if (plain[c] != null) {
                    assertThat(values(all.get(c)))
                            .as("seed %d%n%s", seed, schedule.explain())
                            .containsExactly(plain[c], within(0.0));
                }
            }
        }
    }

    private void addRandomSystem(Random random, Schedule schedule, List<Component> all, double[][] plain) {
        int[] read = random.ints(0, all.size())
                .filter(c -> plain[c] != null)
                .limit(2)
                .toArray();
        int target = random.nextInt(all.size());
        int kind = random.nextInt(5);
        boolean gathers = kind < 2 && read[1] != target;
        boolean scatters = kind == 2 && read[0] != target && read[1] != target;
        schedule.run(items, EntitySystem.of("system", e -> {
            Component second = all.get(read[1]);
            Scalar value = e.scalar(all.get(read[0])).times(2).minus(gathers ? mirrored(e, second) : e.scalar(second));
            if (scatters) {
                e.scatter(Condition.of(true), mirror(e), all.get(target), List.of(value));
            } else {
                e.set(all.get(target), value);
            }
        }));
        double[] next = new double[COUNT];
        for (int k = 0; k < COUNT; k++) {
            next[scatters ? COUNT - 1 - k : k] = 2 * plain[read[0]][k] - plain[read[1]][gathers ? COUNT - 1 - k : k];
        }
        plain[target] = next;
        if (kind == 4 && random.nextBoolean()) {
            schedule.host("pause", () -> {});
        }
    }

    private static Scalar mirror(Entity entity) {
        return entity.slot().negated().plus(2 * Tile.EMPTY_ROW + COUNT - 1);
    }

    private static Scalar mirrored(Entity entity, Component component) {
        return entity.at(mirror(entity)).scalar(component);
    }

    private static EntitySystem set(String name, Component target, Function<Entity, Scalar> value) {
        return EntitySystem.of(name, entity -> entity.set(target, value.apply(entity)));
    }

    private Component declare(String name, Lifetime lifetime) {
        return items.declare(name, lifetime, Real.DOUBLE);
    }

    private Schedule schedule(Schedule.Mode mode) {
        return new Schedule("test", world, mode);
    }

    /** Runs a schedule once, and returns the names of its phases. */
    private Set<String> run(Schedule schedule) {
        Pipeline pipeline = schedule.compile(backend, Backend.Pace.EVERY_STEP);
        pipeline.run();
        return pipeline.seconds().keySet();
    }

    private double[] values(Component component) {
        return items.layout()
                .ownedSlots()
                .mapToDouble(slot -> component.get(0, slot))
                .toArray();
    }
}
