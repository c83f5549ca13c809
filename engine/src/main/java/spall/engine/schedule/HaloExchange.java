package spall.engine.schedule;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import spall.engine.ecs.Column;
import spall.engine.layout.Halo;
import spall.engine.layout.Layout;
import spall.engine.ranks.Exchange;
import spall.engine.ranks.Ranks;
import spall.engine.ranks.Transfer;

/** Brings the halos of some columns up to date, straight from one rank's columns into another's. */
final class HaloExchange {
    private record Range(Column column, Halo halo) {}

    private final Backend backend;
    private final Range[] sends;
    private final Range[] receives;
    private final Exchange exchange;
    private final long bytesSent;

    HaloExchange(Ranks ranks, Backend backend, List<Column> stale) {
        // A column's place is its message's tag. The order in which formulas name columns may differ from rank to rank.
        List<Column> columns = stale.stream()
                .sorted(Comparator.comparing(
                                (Column column) -> column.archetype().toString())
                        .thenComparingInt(Column::ordinal))
                .toList();
        this.backend = backend;
        this.sends = ranges(columns, Layout::sends);
        this.receives = ranges(columns, Layout::receives);

        this.exchange = ranks.exchange(transfers(sends, columns), transfers(receives, columns));
        this.bytesSent = Arrays.stream(sends)
                .mapToLong(range -> range.halo.count() * range.column.real().bytes())
                .sum();
    }

    void start() {
        for (Range range : sends) {
            backend.fetch(range.column, range.halo.slot(), range.halo.count());
        }
        exchange.start();
    }

    void progress() {
        exchange.progress();
    }

    void finish() {
        exchange.finish();
        for (Range range : receives) {
            backend.push(range.column, range.halo.slot(), range.halo.count());
        }
    }

    long bytesSent() {
        return bytesSent;
    }

    private static Range[] ranges(List<Column> columns, Function<Layout, List<Halo>> halos) {
        return columns.stream()
                .flatMap(column ->
                        halos.apply(column.archetype().layout()).stream().map(halo -> new Range(column, halo)))
                .toArray(Range[]::new);
    }

    private static List<Transfer> transfers(Range[] ranges, List<Column> columns) {
        return Arrays.stream(ranges)
                .map(range -> new Transfer(
                        range.halo.peer(),
                        columns.indexOf(range.column),
                        range.column.slice(range.halo.slot(), range.halo.count())))
                .toList();
    }
}
