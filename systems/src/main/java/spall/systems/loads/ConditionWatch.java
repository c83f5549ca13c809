package spall.systems.loads;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.LongToDoubleFunction;
import spall.diagnostics.Diagnostics;
import spall.diagnostics.Position;
import spall.engine.ecs.Entity;
import spall.engine.ecs.Reduction;
import spall.engine.ecs.Source;
import spall.engine.ecs.Uniform;
import spall.engine.graph.Formula;
import spall.engine.graph.Graphs;
import spall.engine.graph.Node;
import spall.engine.graph.Op;
import spall.engine.layout.Shared;
import spall.engine.ranks.Collectives;
import spall.engine.schedule.Assignments;
import spall.engine.schedule.Schedule;
import spall.math.Condition;
import spall.math.Scalar;
import spall.systems.physics.Physics;
import spall.systems.physics.StepStage;
import spall.systems.solid.Clock;
import spall.systems.solid.Solid;

/**
 * Warns of conditions that do nothing, or not what they seem to. Each question is first put to the body at rest. Only
 * one that this cannot settle is asked again in every step, and answered when the run ends.
 */
public final class ConditionWatch implements Physics {
    /** The share of a window at which it is sampled. No round time lies there. */
    private static final double SAMPLE = 0.618034;

    /** Something that may hold for a particle at the clock's times, and the warning that goes with the wrong answer. */
    public record Question(String warning, Function<Entity, Condition> holds) {}

    private enum Answer {
        YES,
        NO,
        OPEN
    }

    /** A question for the run. Its warning is due while {@code due} is 1. */
    private record Open(Position position, Question question, boolean expected, Reduction found, Uniform due) {}

    private final Solid body;
    private final Clock clock;
    private final double timeMax;
    private final Diagnostics diagnostics;

    /** In groups, of which only the first warning that is due is given. */
    private final List<List<Open>> groups = new ArrayList<>();

    private final List<Open> open = new ArrayList<>();

    public ConditionWatch(Solid body, Clock clock, double timeMax, Diagnostics diagnostics) {
        this.body = body;
        this.clock = clock;
        this.timeMax = timeMax;
        this.diagnostics = diagnostics;
    }

    /** Warns of the first of some questions that holds for no particle at any time. Every rank must call it. */
    public void expect(Position position, Window window, List<Question> questions) {
        if (window.start() > timeMax) {
            return;
        }
        List<Question> undecided = new ArrayList<>();
        for (Question question : questions) {
            Answer answer = ask(question.holds, window);
            if (answer == Answer.NO) {
                diagnostics.warning(position, question.warning);
                return;
            } else if (answer == Answer.OPEN) {
                undecided.add(question);
            }
        }
        groups.add(undecided.stream()
                .map(question -> follow(position, question, true))
                .toList());
    }

    /** Warns if a test in a card's formulas is ever not a number. Every rank must call it. */
    public void expectNumbers(String name, Position position, Window window, Function<Entity, Condition> undecided) {
        Question question = new Question(
                name
                        + " tests something that is not a number, so the outcome means nothing; check the roots, logarithms and divisions in its tests",
                undecided);
        Answer answer = ask(undecided, window);
        if (answer == Answer.YES) {
            diagnostics.warning(position, question.warning);
        } else if (answer == Answer.OPEN) {
            groups.add(List.of(follow(position, question, false)));
        }
    }

    /** Whether something is known before the run to hold for some particle. Every rank must ask. */
    public boolean isKnown(Window window, Function<Entity, Condition> holds) {
        return ask(holds, window) == Answer.YES;
    }

    @Override
    public void schedule(StepStage stage, Schedule schedule) {
        if (stage == StepStage.UPDATE) {
            open.forEach(own -> schedule.run(
                    body.archetype(),
                    "conditions",
                    p -> p.reduce(own.found, own.question.holds.apply(p).select(1, 0))));
        }
    }

    @Override
    public void prepare(Assignments next) {
        for (Open own : open) {
            next.set(
                    own.due,
                    own.found.symbol().greaterThan(0).select(Scalar.of(own.expected ? 0 : 1), own.due.symbol()));
        }
    }

    @Override
    public List<Uniform> carried() {
        return open.stream().map(Open::due).toList();
    }

    @Override
    public void review(Diagnostics atEnd, boolean complete) {
        groups.forEach(group -> group.stream()
                .filter(own -> own.due.get() > 0 && (complete || !own.expected))
                .findFirst()
                .ifPresent(own -> atEnd.warning(own.position, own.question.warning)));
    }

    private Open follow(Position position, Question question, boolean expected) {
        // The name outlasts a change of TimeMax, after which other questions may be open.
        String name = body.archetype() + " warning "
                + Integer.toHexString(
                        question.warning.replaceAll("line \\d+", "").hashCode());
        open.add(new Open(position, question, expected, Reduction.max(name), new Uniform(name)));
        open.getLast().due.set(expected ? 1 : 0);
        return open.getLast();
    }

    private Answer ask(Function<Entity, Condition> holds, Window window) {
        Node formula = Node.of(Entity.evaluate(
                        body.archetype(), p -> List.of(holds.apply(p).select(1, 0)))
                .getFirst());
        boolean moves = inputs(formula).stream().anyMatch(input -> input.payload() instanceof Source.Own);
        boolean timed = inputs(formula).stream().anyMatch(input -> input.payload() instanceof Uniform);
        double inside = window.start() + SAMPLE * (Math.min(window.end(), timeMax) - window.start());
        // Where particles will be is known at the start alone.
        if (holdsAtRest(formula, 0) || (timed && !moves && inside <= timeMax && holdsAtRest(formula, inside))) {
            return Answer.YES;
        }
        return moves || timed ? Answer.OPEN : Answer.NO;
    }

    private boolean holdsAtRest(Node formula, double t) {
        Node atRest = Graphs.rewrite(List.of(formula), (Node node) -> switch (node.payload()) {
                    case Source.Own _ -> Node.constant(0);
                    case Uniform uniform ->
                        Node.constant(uniform.equals(clock.dt()) ? body.dx() / body.waveSpeed() : t);
                    default -> node;
                })
                .getFirst();
        if (atRest.isConstant()) {
            return atRest.value() > 0;
        }
        List<Node> inputs = inputs(atRest);
        List<LongToDoubleFunction> bySlot = inputs.stream().map(this::bySlot).toList();
        Formula compiled = new Formula(inputs, List.of(atRest));
        double[] values = new double[inputs.size()];
        double[] result = new double[1];
        boolean some = body.bonds().layout().ownedSlots().anyMatch(slot -> {
            Arrays.setAll(values, k -> bySlot.get(k).applyAsDouble(slot));
            compiled.evaluate(values, result);
            return result[0] > 0;
        });
        return Collectives.max(body.ranks(), some ? 1 : 0) > 0;
    }

    private LongToDoubleFunction bySlot(Node input) {
        return input.payload() instanceof Source.Table(Shared table, int field)
                ? slot -> table.get(slot, field, body.bonds().layout().lanes())
                : body.tabulate(_ -> input);
    }

    private static List<Node> inputs(Node formula) {
        return Graphs.order(List.of(formula)).stream()
                .filter(node -> node.op() == Op.INPUT)
                .toList();
    }
}
