package spall.systems.solid;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import spall.components.ComponentShapes;
import spall.engine.ecs.Archetype;
import spall.engine.ecs.Component;
import spall.engine.ecs.Lifetime;
import spall.engine.ecs.Real;
import spall.engine.graph.Node;
import spall.engine.graph.Variable;
import spall.math.Mat3;
import spall.math.Scalar;
import spall.systems.materials.Constitutive;

/** Declares a material's internal variables with no more columns than they need. */
final class MaterialState {
    /** Entries that agree in all of this have been equal in every step so far. */
    private record History(int variable, Scalar before, Scalar after) {}

    private MaterialState() {}

    /**
     * Starts from the hope that every entry keeps its initial value, and steps the material symbolically until it finds
     * no more entries that change, or that part from each other. So a symmetric tensor gets six columns, and four in 2D.
     */
    static List<Component> declare(Archetype body, Constitutive material, int dim) {
        Mat3 F = Mat3.IDENTITY.plus(new Mat3(ComponentShapes.tensor(dim)));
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
            List<Scalar> next = material.respond(F, List.copyOf(sample), dt).state();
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
        List<Component> components = new ArrayList<>();
        for (int v = 0; v < material.state().size(); v++) {
            List<Scalar> entries = sample.subList(variables.indexOf(v), variables.lastIndexOf(v) + 1);
            components.add(
                    body.declare("material " + material.state().get(v).name(), Lifetime.STATE, Real.DOUBLE, entries));
        }
        return List.copyOf(components);
    }
}
