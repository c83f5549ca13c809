package spall.diagnostics;

import java.util.Collection;
import java.util.Locale;

/** Matches names in any letter case, and finds the one that a misspelling stands for. */
public final class Names {
    /** Longer names are cut and further candidates passed over, to bound the work. */
    private static final int MAX_LENGTH = 40;

    private static final int MAX_CANDIDATES = 1000;

    private Names() {}

    /** Such as {@code ; the nearest known name is density}, or nothing if no name is known. */
    public static String suggestion(String name, Collection<String> known) {
        String nearest = "";
        int least = Integer.MAX_VALUE;
        for (String candidate : known.stream().limit(MAX_CANDIDATES).toList()) {
            int distance = distance(key(cut(name)), key(cut(candidate)));
            if (distance < least) {
                least = distance;
                nearest = candidate;
            }
        }
        return nearest.isEmpty() ? "" : "; the nearest known name is " + cut(nearest);
    }

    public static String key(String name) {
        return name.toLowerCase(Locale.ROOT);
    }

    private static String cut(String name) {
        return name.substring(0, Math.min(name.length(), MAX_LENGTH));
    }

    /** The edit distance, counting a swap of neighbours as one edit. */
    private static int distance(String a, String b) {
        int[][] d = new int[a.length() + 1][b.length() + 1];
        for (int i = 0; i <= a.length(); i++) {
            for (int j = 0; j <= b.length(); j++) {
                if (i == 0 || j == 0) {
                    d[i][j] = i + j;
                    continue;
                }
                int change = a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1;
                d[i][j] = Math.min(d[i - 1][j - 1] + change, Math.min(d[i - 1][j], d[i][j - 1]) + 1);
                if (i > 1 && j > 1 && a.charAt(i - 1) == b.charAt(j - 2) && a.charAt(i - 2) == b.charAt(j - 1)) {
                    d[i][j] = Math.min(d[i][j], d[i - 2][j - 2] + 1);
                }
            }
        }
        return d[a.length()][b.length()];
    }
}
