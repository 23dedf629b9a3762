package org.occipi.edge.p300;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.occipi.edge.decode.Decision;
import org.occipi.edge.erp.ErpMethod;
import org.occipi.edge.model.ModelFile;

/** Models that an earlier build wrote, from the synthetic person, must go on working. */
class StoredModelTest {
    @ParameterizedTest
    @EnumSource(ErpMethod.class)
    void stillSelects(ErpMethod method) throws IOException {
        String name = "p300-" + method.word() + ".model";
        try (InputStream in = StoredModelTest.class.getResourceAsStream(name)) {
            Rig rig = new Rig(ModelFile.read(in, name), P300Config.DEFAULT, 3, Rig.FORMAT);
            assertThat(rig.attend(Decision.NONE, 10).attend(2, 20).selections()).containsExactly(2);
        }
    }
}
