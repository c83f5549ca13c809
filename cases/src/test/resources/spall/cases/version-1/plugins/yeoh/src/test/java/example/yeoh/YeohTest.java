package example.yeoh;

import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import spall.testkit.MaterialChecks;

class YeohTest {
    @TestFactory
    Stream<DynamicTest> isSound() {
        return MaterialChecks.of(new Yeoh())
                .with("c10", 3e5)
                .with("c20", -2e4)
                .with("c30", 4e3)
                .with("bulk", 2e7)
                .tests();
    }
}
