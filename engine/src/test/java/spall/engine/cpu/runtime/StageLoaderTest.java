package spall.engine.cpu.runtime;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.classfile.ClassFile;
import java.lang.constant.ClassDesc;
import java.lang.constant.ConstantDescs;
import java.lang.ref.WeakReference;
import org.junit.jupiter.api.Test;

class StageLoaderTest {
    @Test
    void aStageInUseKeepsItsClassAndAnUnusedOneIsUnloaded() {
        Stage used = StageLoader.load(bytecode("Used"));
        WeakReference<Class<?>> unused =
                new WeakReference<>(StageLoader.load(bytecode("Unused")).getClass());
        for (int k = 0; k < StageLoader.MOST_CACHED; k++) {
            assertThat(StageLoader.load(bytecode("Other" + k))).isNotSameAs(used);
            assertThat(StageLoader.load(bytecode("Used"))).isSameAs(used);
        }
        System.gc();
        assertThat(unused.get()).isNull();
    }

    private static byte[] bytecode(String name) {
        return ClassFile.of().build(ClassDesc.of(Stage.class.getPackageName(), name), type -> {
            ClassDesc stage = ClassDesc.of(Stage.class.getName());
            type.withSuperclass(stage);
            type.withMethodBody(ConstantDescs.INIT_NAME, ConstantDescs.MTD_void, ClassFile.ACC_PUBLIC, code -> {
                code.aload(0).invokespecial(stage, ConstantDescs.INIT_NAME, ConstantDescs.MTD_void);
                code.return_();
            });
        });
    }
}
