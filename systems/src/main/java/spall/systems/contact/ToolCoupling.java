package spall.systems.contact;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import spall.engine.ecs.Reduction;
import spall.engine.schedule.Backend;
import spall.engine.schedule.Totals;
import spall.systems.tools.RigidBody;

/** Gives the pairs the poses of the walls and tools, and those their loads. Nothing that a step calls allocates. */
final class ToolCoupling {
    private final ContactModel model;
    private final double[] pose = new double[RigidBody.POSE];
    private final double[] load = new double[RigidBody.LOAD];
    private final List<Reduction> sums;
    private final Totals totals;

    /** For each tool the number of its point, or a negative one, and the numbers of its pairs. */
    private final int[] point;

    private final int[][] pairs;

    ToolCoupling(ContactModel model) {
        this.model = model;
        sums = Stream.generate(() -> Reduction.sum("load on a tool"))
                .limit((long) RigidBody.LOAD * model.tools().size())
                .toList();
        totals = new Totals(model.any().archetype().world(), sums);
        point = new int[model.tools().size()];
        pairs = new int[point.length][0];
    }

    void plan(List<ContactPoint> points, List<ContactPair> list) {
        for (int t = 0; t < point.length; t++) {
            ContactPoint tool = ContactPoint.rigid(model.bodies().size() + t);
            point[t] = Collections.binarySearch(points, tool, Comparator.comparingLong(ContactPoint::id));
            pairs[t] = IntStream.range(0, list.size())
                    .filter(k -> list.get(k).master().id() == tool.id())
                    .toArray();
        }
    }

    /** Whether any tool moves, which the host must then follow in every step. */
    boolean moves() {
        return !model.tools().stream().allMatch(RigidBody::isFixed);
    }

    double speed() {
        double fastest = 0;
        for (int t = 0; t < point.length; t++) {
            fastest = Math.max(fastest, model.tools().get(t).speed());
        }
        return fastest;
    }

    /** Writes the host's copy of the tools' motion. A rotation R is the gradient {@code R - I}. */
    void place(PairKernels kernels) {
        for (int t = 0; t < point.length; t++) {
            if (point[t] >= 0) {
                model.tools().get(t).pose(pose);
                for (int axis = 0; axis < 3; axis++) {
                    pose[3 + 4 * axis] -= 1;
                }
                ListColumns.set(kernels.givenDisplacement, point[t], pose, 0);
                ListColumns.set(kernels.givenGradient, point[t], pose, 3);
            }
        }
    }

    /** There are no kernels if no rank has a pair. */
    void load(@Nullable PairKernels kernels, Backend backend, boolean commit) {
        for (int k = 0; k < sums.size(); k++) {
            sums.get(k).reset();
        }
        if (kernels != null && point.length > 0) {
            kernels.fetchLoads(backend);
            for (int t = 0; t < point.length; t++) {
                sum(kernels, t);
            }
            totals.combine();
        }
        for (int t = 0; t < point.length; t++) {
            for (int k = 0; k < load.length; k++) {
                load[k] = sums.get(t * load.length + k).get();
            }
            model.tools().get(t).receive(load, commit);
        }
    }

    private void sum(PairKernels kernels, int tool) {
        Arrays.fill(load, 0);
        for (int pair : pairs[tool]) {
            long slot = ListColumns.slot(pair);
            double stiffness = kernels.tangent.get(0, slot);
            load[RigidBody.LOAD - 1] += stiffness;
            for (int i = 0; i < 3 && stiffness > 0; i++) {
                double force = -kernels.force.get(i, slot);
                load[i] += force;
                for (int j = 0; j < 3; j++) {
                    load[3 + 3 * i + j] += force * kernels.masterArm().get(j, slot);
                }
            }
        }
        for (int k = 0; k < load.length; k++) {
            sums.get(tool * load.length + k).add(load[k]);
        }
    }
}
