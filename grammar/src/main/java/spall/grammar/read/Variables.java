package spall.grammar.read;

import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import spall.diagnostics.Names;
import spall.grammar.expression.Scope;
import spall.grammar.expression.Term;
import spall.grammar.tables.Samples;

/** The newvars of a file, with every value that each has had, so that a card sees those in force where it stands. */
final class Variables {
    private final Map<String, NavigableMap<Integer, Double>> histories = new LinkedHashMap<>();

    /** The first spelling of each name, by its lower case. */
    private final Map<String, String> spellings = new HashMap<>();

    private final CurveFiles curves;
    private int definitions;

    Variables(CurveFiles curves) {
        this.curves = curves;
    }

    CurveFiles tables() {
        return curves;
    }

    static boolean isName(String text) {
        return text.matches("[\\p{L}_][\\p{L}0-9_]*")
                && !List.of("and", "or", "not").contains(Names.key(text));
    }

    /** Gives a variable a value from here on. NaN stands for one whose error has been reported. */
    void define(String name, double value) {
        histories.computeIfAbsent(name, unused -> new TreeMap<>()).put(++definitions, value);
        spellings.putIfAbsent(Names.key(name), name);
    }

    /** Whether exactly this spelling is defined anywhere. */
    boolean has(String name) {
        return histories.containsKey(name);
    }

    /** The spelling under which a name is defined: its own, or else one in another letter case. */
    String spelling(String name) {
        return has(name) ? name : spellings.getOrDefault(Names.key(name), name);
    }

    /** The variables as they are now, untouched by later definitions. */
    Scope snapshot() {
        return new Snapshot(definitions);
    }

    private final class Snapshot implements Scope {
        private final int moment;

        Snapshot(int moment) {
            this.moment = moment;
        }

        @Override
        public Optional<Term> find(String name) {
            NavigableMap<Integer, Double> history = histories.get(spelling(name));
            Map.Entry<Integer, Double> latest = history == null ? null : history.floorEntry(moment);
            return latest == null ? Optional.empty() : Optional.of(Term.number(latest.getValue()));
        }

        @Override
        public String spelling(String name) {
            return Variables.this.spelling(name);
        }

        @Override
        public Collection<String> names() {
            return histories.keySet().stream()
                    .takeWhile(name -> find(name).isPresent())
                    .toList();
        }

        @Override
        public Samples curve(String file) {
            return curves.get(file);
        }
    }
}
