package spall.systems.solid;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import spall.engine.ecs.Archetype;
import spall.engine.ecs.Component;
import spall.engine.ecs.Entity;
import spall.engine.ecs.Lifetime;
import spall.engine.ecs.Real;
import spall.engine.ecs.View;
import spall.engine.graph.Node;
import spall.engine.graph.Variable;
import spall.math.Mat3;
import spall.math.Scalar;
import spall.systems.kinematics.Kinematics;
import spall.systems.materials.Constitutive;

/**
 * A material's internal variables. A step is first tried, and then committed; where one follows the other at once, the
 * trial takes no memory.
 *
 * @param committed the components of the variables, in the order that the material declares them
 */
public record MaterialState(List<Component> committed, List<Component> trial) {
    /** Entries that agree in all of this have been equal in every step so far. */
    private record History(int variable, Scalar before, Scalar after) {}

    /**
     * Declares no more columns than are needed, such as six for a symmetric tensor and four in 2D. It assumes that every
     * entry keeps its initial value, and steps the material symbolically until no more entries change or come to differ.
     */
    static MaterialState declare(Archetype body, Constitutive material, Kinematics kinematics) {
        Mat3 F = kinematics.deformation(new Mat3(kinematics.section().gradient()));
        Scalar dt = Variable.fresh("dt", 1).getFirst();
        List<Integer> variables = new ArrayList<>();
        List<Scalar> sample = new ArrayList<>();
        for (int v = 0; v < material.state().size(); v++) {
            for (double initial : material.state().get(v).initial()) {
                variables.add(v);
                sample.add(Scalar.of(initial));
            }
        }
        for (int columns = sample.isEmpty() ? 0 : -1, found = 0; columns != found; ) {
            columns = found;
            List<Scalar> next = material.respond(new Constitutive.Input(F, List.copyOf(sample), dt))
                    .state();
            Map<History, Scalar> classes = new HashMap<>();
            for (int k = 0; k < sample.size(); k++) {
                if (sample.get(k).constant().isEmpty() || !sample.get(k).equals(next.get(k))) {
                    History history = new History(variables.get(k), sample.get(k), next.get(k));
                    sample.set(
                            k,
                            classes.computeIfAbsent(history, _ -> Node.input(new Variable("state" + classes.size()))));
                }
            }
            found = classes.size();
        }
        List<Component> committed = new ArrayList<>();
        List<Component> trial = new ArrayList<>();
        for (int v = 0; v < material.state().size(); v++) {
            List<Scalar> entries = sample.subList(variables.indexOf(v), variables.lastIndexOf(v) + 1);
            String name = material.state().get(v).name();
            committed.add(body.declare("material " + name, Lifetime.STATE, Real.DOUBLE, entries));
            trial.add(body.declare("trial " + name, Lifetime.DERIVED, Real.DOUBLE, entries));
        }
        return new MaterialState(List.copyOf(committed), List.copyOf(trial));
    }

    /** The entries of every variable in turn. */
    public static List<Scalar> get(View particle, List<Component> variables) {
        return variables.stream()
                .flatMap(component -> particle.get(component).stream())
                .toList();
    }

    public static void set(Entity particle, List<Component> variables, List<Scalar> entries) {
        int at = 0;
        for (Component component : variables) {
            particle.set(component, entries.subList(at, at + component.entries().size()));
            at += component.entries().size();
        }
    }
}
