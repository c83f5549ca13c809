package spall.engine.cuda;

import java.util.List;
import java.util.stream.LongStream;
import spall.engine.ecs.Reduction;

/** The device's part of reductions, which is the same for every kernel. Its order depends on the layout alone. */
final class DeviceSums {
    /** The threads in a block of particles. */
    static final int THREADS = 128;

    /** The threads in a block that finishes reductions: a warp for each of a group. */
    static final int FINISHING_THREADS = 256;

    /** How many reductions a block combines side by side. */
    static final int GROUP = 8;

    /** The words in a job: see {@link #job}. */
    static final int JOB_WORDS = 4;

    /** Both stages. The guard lets sources be compiled alone or joined together. */
    static final String SOURCE = """
            #ifndef SPALL_REDUCE
            #define SPALL_REDUCE
            // A maximum passes over NaN, and a sum keeps it.
            static __device__ __forceinline__ double combine(bool sum, double total, double term) {
                return sum ? total + term : term > total ? term : total;
            }

            static __device__ __forceinline__ double identity(bool sum) {
                return sum ? 0.0 : __longlong_as_double(0xfff0000000000000ULL);
            }

            // Combines every step-th of some terms.
            static __device__ __forceinline__ double fold(bool sum, const double *terms, int first, int end, int step) {
                double total = identity(sum);
                #pragma unroll 4
                for (int k = first; k < end; k += step) total = combine(sum, total, terms[k]);
                return total;
            }

            // Leaves this block's share of a group of reductions, whose sums come first. Each has a row of terms.
            static __device__ __forceinline__ void reduce(int count, int sums, double *terms, double *shares, long long stride) {
                const int team = $THREADS / $GROUP, row = threadIdx.x / team, member = threadIdx.x % team;
                double *own = terms + row * $THREADS;
                __syncthreads();
                if (row < count) own[member] = fold(row < sums, own, member, $THREADS, team);
                __syncthreads();
                if (row < count && member == 0) shares[row * stride + blockIdx.x] = fold(row < sums, own, 0, team, 1);
                __syncthreads();
            }

            // Combines the shares of a group of reductions. One thread writes the results, since jobs may share one.
            static __device__ __forceinline__ void finish(const long long *jobs, int count, double *results, bool adds) {
                __shared__ double totals[$FINISHING];
                const int team = $FINISHING / $GROUP, row = threadIdx.x / team, member = threadIdx.x % team;
                const long long *job = jobs + 4 * row;
                if (row < count) totals[threadIdx.x] = fold(job[2], (const double *) job[0], member, job[1], team);
                __syncthreads();
                if (row < count && member == 0) totals[threadIdx.x] = fold(job[2], totals + threadIdx.x, 0, team, 1);
                __syncthreads();
                for (int k = 0; threadIdx.x == 0 && k < count && k < $GROUP; k++) {
                    double *result = results + jobs[4 * k + 3];
                    *result = adds ? combine(jobs[4 * k + 2], *result, totals[k * team]) : totals[k * team];
                }
                __syncthreads();
            }
            #endif

            """.replace("$THREADS", Integer.toString(THREADS))
            .replace("$FINISHING", Integer.toString(FINISHING_THREADS))
            .replace("$GROUP", Integer.toString(GROUP));

    /** The second stage for a phase that the host has started: one block for each group. */
    static final Unit FINISH =
            new Unit("finish_reductions", SOURCE + """
            extern "C" __global__ void finish_reductions(const long long *jobs, const int count, double *results) {
                const int first = blockIdx.x * $GROUP;
                finish(jobs + 4 * first, count - first, results, false);
            }
            """.replace("$GROUP", Integer.toString(GROUP)), 3);

    private DeviceSums() {}

    static boolean isSum(Reduction reduction) {
        return reduction.kind() == Reduction.Kind.SUM;
    }

    /** What the second stage needs to combine so many shares at an address into one of its results. */
    static LongStream job(Reduction reduction, long address, long shares, int result) {
        return LongStream.of(address, shares, isSum(reduction) ? 1 : 0, result);
    }

    /** Writes the first stage, for the variables {@code term0} and so on. The sums come before the maxima. */
    static void reduce(List<Reduction> reductions, Listing code) {
        if (!reductions.isEmpty()) {
            code.line("__shared__ double terms[" + Math.min(GROUP, reductions.size()) * THREADS + "];");
        }
        for (int first = 0; first < reductions.size(); first += GROUP) {
            List<Reduction> group = reductions.subList(first, Math.min(reductions.size(), first + GROUP));
            for (int k = 0; k < group.size(); k++) {
                code.line("terms[" + k * THREADS + " + threadIdx.x] = term" + (first + k) + ";");
            }
            code.line("reduce(" + group.size() + ", "
                    + group.stream().filter(DeviceSums::isSum).count() + ", terms, shares + " + first
                    + " * stride, stride);");
        }
    }
}
