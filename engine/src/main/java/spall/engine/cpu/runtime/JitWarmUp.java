package spall.engine.cpu.runtime;

import static java.util.Objects.requireNonNull;

import com.sun.management.ThreadMXBean;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.function.IntConsumer;
import java.util.regex.Pattern;

/**
 * Runs each new vector stage on a few particles until the JIT compiler has compiled it, on every thread at once. Until
 * then its vectors are boxed objects, a hundred times slower, so a run would spend its first steps there.
 */
public final class JitWarmUp {
    /** With the launcher's options a stage is compiled within far fewer calls; if it still boxes, it always will. */
    private static final int MOST_CALLS = 1024;

    private static final int CALLS_PER_CHECK = 16;

    /** Options that turn off the optimising compiler, or something that it needs for vector code. */
    private static final Pattern HARMFUL_OPTIONS =
            Pattern.compile("-Xint|-XX:(TieredStopAtLevel=[0-3]|CompilationMode=quick-only"
                    + "|UseSSE=[0-3]|-(UseCompiler|Inline|IncrementalInline|EnableVector\\w+))");

    /** The stages that have stopped boxing, held weakly so that their classes can be unloaded. */
    private static final Set<Stage> COMPILED =
            Collections.synchronizedSet(Collections.newSetFromMap(new WeakHashMap<>()));

    private final Map<Stage, IntConsumer> calls = new LinkedHashMap<>();
    private final List<Runnable> restores = new ArrayList<>();
    private long tried;
    private long boxing;

    /** Notes memory that the calls overwrite, to put it back afterwards. */
    public void protect(MemorySegment place) {
        MemorySegment copy = MemorySegment.ofArray(place.toArray(ValueLayout.JAVA_BYTE));
        restores.add(() -> place.copyFrom(copy));
    }

    /** Adds a stage, with how the thread of a given number calls it once. */
    public void add(BoundStage stage, IntConsumer call) {
        if (stage.isVectorised()) {
            calls.putIfAbsent(stage.code(), call);
        }
    }

    /** Warms up the stages added since the last run. If most of all so far still box, the JVM is at fault, and this returns the reason and the remedy. */
    public Optional<String> run(Workers workers) {
        List<Stage> cold = calls.keySet().stream()
                .filter(stage -> !COMPILED.contains(stage))
                .toList();
        workers.run(workers.job(cold.size(), (item, thread) -> warm(cold.get(item), thread)), () -> {});
        restores.forEach(Runnable::run);
        tried += calls.size();
        boxing += cold.stream().filter(stage -> !COMPILED.contains(stage)).count();
        restores.clear();
        calls.clear();
        return 2 * boxing > tried ? Optional.of(diagnosis()) : Optional.empty();
    }

    /** A stage is compiled when it stops allocating vectors. */
    private void warm(Stage stage, int thread) {
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        IntConsumer call = requireNonNull(calls.get(stage));
        for (int made = 0; made < MOST_CALLS; made += CALLS_PER_CHECK) {
            long before = threads.getCurrentThreadAllocatedBytes();
            for (int k = 0; k < CALLS_PER_CHECK; k++) {
                call.accept(thread);
            }
            if (threads.getCurrentThreadAllocatedBytes() == before) {
                COMPILED.add(stage);
                return;
            }
        }
    }

    /** What will keep this JVM from compiling vectors of some width, if that is known beforehand. */
    public static Optional<String> obstacle(int bits, int preferredBits) {
        if (bits > preferredBits) {
            return Optional.of(slowness("Java finds no " + bits
                    + "-bit vectors on this processor; remove any -XX:MaxVectorSize or -XX:UseAVX option"));
        }
        return options().stream()
                .filter(option -> HARMFUL_OPTIONS.matcher(option).matches())
                .findFirst()
                .map(option -> slowness("the Java option " + option + " prevents vector code; remove it"));
    }

    private static String diagnosis() {
        String all = String.join(" ", options());
        return slowness(
                all.contains("SimdStage") && all.contains("CompilerDirectivesFile")
                        ? "this JVM does not compile vector code; use an OpenJDK build with the C2 compiler"
                        : "Java lacks the options in scripts/jvm.options and scripts/compiler.json; start Spall with its launcher");
    }

    private static List<String> options() {
        return ManagementFactory.getRuntimeMXBean().getInputArguments();
    }

    /** The sentence for the user, given a reason and a remedy. */
    private static String slowness(String advice) {
        return "The simd back end will be very slow, because " + advice + ", or run with --backend scalar.";
    }
}
