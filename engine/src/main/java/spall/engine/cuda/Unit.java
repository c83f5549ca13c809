package spall.engine.cuda;

/**
 * The source of one device function, which compiles alone or joined to others.
 *
 * @param name the function's, which differs wherever the text does
 * @param parameters how many a launch passes
 */
record Unit(String name, String text, int parameters) {}
