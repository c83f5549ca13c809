package spall.bench.limits;

/** One peak rate of this machine, in double precision at the preferred vector width. */
public enum Limit {
    MULTIPLY_ADD("fused multiply-adds", 0, 0),
    DIVIDE("divisions", 0, 0),
    FIRST_CACHE("bytes read from 16 KiB for each thread", 16 << 10, 0),
    UNALIGNED("the same, off the vector's alignment", 16 << 10, 0),
    SECOND_CACHE("bytes read from 256 KiB for each thread", 256 << 10, 0),
    LAST_CACHE("bytes read from 2 MiB for each thread", 2 << 20, 0),
    MEMORY("bytes read from 1 GiB in all", 0, 1 << 30);

    private final String description;
    private final long bytesEach;
    private final long bytesShared;

    Limit(String description, long bytesEach, long bytesShared) {
        this.description = description;
        this.bytesEach = bytesEach;
        this.bytesShared = bytesShared;
    }

    public String description() {
        return description;
    }

    /** The memory that each thread reads. */
    public long bytes(int threads) {
        return bytesEach + bytesShared / threads;
    }
}
