package dev.weir.gpu;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weir.gpu.scan.Tally;
import dev.weir.gpu.tables.DeviceEngine;
import dev.weir.matcher.contract.BackendContract;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

@ParameterizedClass
@EnumSource(DeviceEngine.class)
class GpuContractTest extends BackendContract {
    GpuContractTest(DeviceEngine engine) {
        super(TestBackend.of(engine, TestBackend.SMALL));
    }

    @AfterEach
    void theDeviceDidTheWork() {
        TestBackend tested = (TestBackend) backend;
        assertEquals(List.of(), tested.warnings);
        assertTrue(tested.count(Tally.Count.DEVICE_BYTES) > 0);
    }
}
