package spall.grammar.read;

/** The finite numbers that a setting accepts, ends included, and how a message describes them. */
record Range(double low, double high, String description) {
    static final Range ANY = new Range(-Double.MAX_VALUE, Double.MAX_VALUE, "a finite number");
    static final Range POSITIVE = new Range(Double.MIN_VALUE, Double.MAX_VALUE, "above 0");
    static final Range NOT_NEGATIVE = new Range(0, Double.MAX_VALUE, "0 or more");

    boolean contains(double value) {
        return value >= low && value <= high;
    }
}
