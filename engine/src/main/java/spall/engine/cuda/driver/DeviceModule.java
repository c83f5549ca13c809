package spall.engine.cuda.driver;

import jcuda.driver.CUfunction;
import jcuda.driver.CUmodule;
import jcuda.driver.JCudaDriver;

/** Compiled code that is loaded on a GPU. */
public record DeviceModule(Gpu gpu, CUmodule module) {

    /** Finds an {@code extern "C" __global__} function, which must have exactly this many parameters. */
    public DeviceFunction function(String name, int parameters) {
        gpu.bind();
        CUfunction function = new CUfunction();
        Driver.check(JCudaDriver.cuModuleGetFunction(function, module, name), "cuModuleGetFunction for " + name);
        return new DeviceFunction(gpu, function, name, parameters);
    }
}
