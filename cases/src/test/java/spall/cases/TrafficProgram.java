package spall.cases;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * Makes several runs under the stand-in in one JVM, and prints the launches, waits, bytes uploaded and bytes downloaded
 * of each. An argument holds the words of one command, a line each.
 */
final class TrafficProgram {
    private TrafficProgram() {}

    public static void main(String[] commands) throws IOException {
        for (String command : commands) {
            Product.spall(command.lines().toList()).succeeds();
            System.out.print("traffic " + Files.readString(Path.of(System.getenv("SPALL_STAND_IN_TRAFFIC"))));
        }
    }
}
