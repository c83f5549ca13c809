package spall.engine.cpu;

/** A stage, and how it is run over a tile. */
sealed interface Routine permits BoundStage, Passes {
    BoundStage stage();

    /** Sets the rest of a cursor, for the stage's first call on its tile. */
    void prepare(Cursor cursor);

    /** Runs the cursor's tile. */
    void run(double[] arguments, Cursor cursor);
}
