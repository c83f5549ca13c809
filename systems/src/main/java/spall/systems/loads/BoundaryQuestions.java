package spall.systems.loads;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import spall.engine.ecs.Entity;
import spall.math.Condition;
import spall.math.Scalar;
import spall.systems.solid.Clock;

/** What the {@link ConditionWatch} is asked about a condition on particles. */
public final class BoundaryQuestions {
    private final Boundary boundary;
    private final boolean isLoad;
    private final List<Boundary> later;
    private final Clock clock;

    private BoundaryQuestions(Boundary boundary, boolean isLoad, List<Boundary> later, Clock clock) {
        this.boundary = boundary;
        this.isLoad = isLoad;
        this.later = later;
        this.clock = clock;
    }

    public static BoundaryQuestions ofLoad(Boundary load, Clock clock) {
        return new BoundaryQuestions(load, true, List.of(), clock);
    }

    /** For a velocity, given those of the body that come after it. */
    public static BoundaryQuestions ofVelocity(Boundary velocity, List<Boundary> later, Clock clock) {
        return new BoundaryQuestions(velocity, false, later, clock);
    }

    /** A marker that selects nothing and a card with no axis in the section have had their warnings. */
    public void putTo(ConditionWatch watch, String name) {
        Window window = boundary.window();
        boolean hasAxis = IntStream.range(0, 3)
                .anyMatch(axis -> boundary.components().get(axis).isPresent()
                        && boundary.body().section().spans(axis));
        if (!hasAxis || !watch.isKnown(window, boundary::marks)) {
            return;
        }
        Boundary alone = boundary.replacedBy(List.of());
        List<ConditionWatch.Question> questions = new ArrayList<>(List.of(
                new ConditionWatch.Question(
                        name
                                + " selects no particle, as its expressions skip everywhere during the run; check their limits and units",
                        p -> boundary.marks(p)
                                .and(onAnyAxis(axis -> boundary.asWritten(axis, p, time(boundary), clock)
                                        .applies()
                                        .or(acts(alone, axis, p))))),
                new ConditionWatch.Question(
                        name + " has no effect, as it gives " + (isLoad ? "no load" : "no velocity")
                                + " between tst and tend; check those, and the limits and units in its expressions",
                        p -> onAnyAxis(axis -> acts(alone, axis, p)))));
        if (!boundary.replacements().isEmpty()) {
            questions.add(new ConditionWatch.Question(
                    name + " has no effect, as under the reference formulation the card on line "
                            + boundary.replacements().getLast().position().line()
                            + " replaces it whole; join the two in one card",
                    p -> onAnyAxis(axis -> acts(boundary, axis, p))));
        }
        if (!later.isEmpty()) {
            questions.add(new ConditionWatch.Question(
                    name
                            + " has no effect, as a later bcvel overrides it wherever it applies; remove one, or put this one last",
                    this::prevails));
        }
        watch.expect(boundary.position(), window, questions);
        watch.expectNumbers(
                name,
                boundary.position(),
                window,
                p -> onAnyAxis(
                        axis -> boundary.along(axis, p, time(boundary), clock).undecided()));
    }

    /** Whether it is known to have an effect on a particle that another's marker selects. */
    public boolean actsUnder(Boundary other, ConditionWatch watch) {
        return watch.isKnown(boundary.window(), p -> prevails(p).and(other.marks(p)));
    }

    private Condition prevails(Entity particle) {
        return onAnyAxis(axis -> later.stream()
                .map(other -> acts(other, axis, particle).not())
                .reduce(acts(boundary, axis, particle), Condition::and));
    }

    /** A load that is written as a plain zero is taken as meant. */
    private Condition acts(Boundary which, int axis, Entity particle) {
        if (!isLoad) {
            return which.along(axis, particle, time(which), clock).applies();
        }
        boolean literal =
                which.components().get(axis).filter(Prescription.Rule::literal).isPresent();
        return which.window()
                .mean(clock, t -> {
                    Prescription load = which.along(axis, particle, t, clock);
                    return load.applies().select(literal ? Scalar.of(1) : load.value(), 0);
                })
                .equalTo(0)
                .not();
    }

    private Scalar time(Boundary which) {
        return isLoad
                ? clock.forceTime().symbol()
                : which.window().velocityTime(clock, clock.velocityTime().symbol());
    }

    private static Condition onAnyAxis(Function<Integer, Condition> test) {
        return test.apply(0).or(test.apply(1)).or(test.apply(2));
    }
}
