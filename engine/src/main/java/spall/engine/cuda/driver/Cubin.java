package spall.engine.cuda.driver;

/**
 * Machine code for one GPU architecture, or PTX for the driver to compile.
 *
 * @param log what the compiler said, which includes each kernel's registers and spills from {@code ptxas -v}
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
public record Cubin(byte[] image, String log) {}
