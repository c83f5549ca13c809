package spall.engine.cuda;

import java.util.List;
import spall.engine.schedule.Backend;

/** A phase whose kernels are in CUDA C. Their arguments lie side by side among the {@link DeviceNumbers}. */
interface TranslatedPhase extends Backend.Launch {
    List<Translation> kernels();
}
