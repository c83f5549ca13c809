package spall.engine.cuda;

/** The device's part of reductions, which is the same for every kernel. Its order depends on the layout alone. */
final class DeviceSums {
    /** The threads in a block, in every launch. */
    static final int THREADS = 128;

    /** The first stage, for the end of a kernel. The guard lets sources be compiled alone or joined together. */
    static final String TREE = """
            #ifndef SPALL_REDUCE
            #define SPALL_REDUCE
            // A maximum passes over NaN, and a sum keeps it.
            static __device__ __forceinline__ double combine(bool sum, double total, double term) {
                return sum ? total + term : term > total ? term : total;
            }

            static __device__ __forceinline__ double identity(bool sum) {
                return sum ? 0.0 : __longlong_as_double(0xfff0000000000000ULL);
            }

            // Combines one term from each thread of a block, in a fixed tree.
            static __device__ __forceinline__ void reduce(bool sum, double term, double *tree, double *result) {
                tree[threadIdx.x] = combine(sum, identity(sum), term);
                #pragma unroll 1
                for (unsigned width = blockDim.x / 2; width > 0; width /= 2) {
                    __syncthreads();
                    if (threadIdx.x < width) tree[threadIdx.x] = combine(sum, tree[threadIdx.x], tree[threadIdx.x + width]);
                }
                if (threadIdx.x == 0) *result = tree[0];
                __syncthreads();
            }
            #endif

            """;

    /** The second stage: one block for each reduction, the sums before the maxima. */
    static final Unit FINISH =
            new Unit("finish_reductions", TREE + """
            // Combines the shares that the blocks of a kernel left.
            extern "C" __global__ void __launch_bounds__(THREADS, 1) finish_reductions(
                    const double *__restrict__ partials, const long long stride, const int sums, double *__restrict__ totals) {
                __shared__ double tree[THREADS];
                const bool sum = (int) blockIdx.x < sums;
                double total = identity(sum);
                for (long long k = threadIdx.x; k < stride; k += THREADS) {
                    total = combine(sum, total, partials[blockIdx.x * stride + k]);
                }
                reduce(sum, total, tree, totals + blockIdx.x);
            }
            """.replace("THREADS", Integer.toString(THREADS)), 4);

    private DeviceSums() {}
}
