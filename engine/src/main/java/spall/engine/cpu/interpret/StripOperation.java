package spall.engine.cpu.interpret;

/** One operation, on all the entities of a strip. */
@FunctionalInterface
interface StripOperation {
    void run(Strip strip);
}
