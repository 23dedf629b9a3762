package org.occipi.edge.calibration.internal.profile;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.ejml.data.DMatrixRMaj;
import org.occipi.edge.model.Model;
import org.occipi.edge.service.LiveDecoding;
import org.occipi.edge.service.SampleTap;
import org.occipi.hal.BadInputException;
import org.occipi.hal.SignalFormat;

/** Remembers what it was told to decode with, and has no signal. */
final class StubDecoding implements LiveDecoding {
    private final SignalFormat format;
    Model model;
    Path adaptationFile;
    boolean refusing;

    StubDecoding(String... electrodes) {
        format = new SignalFormat(electrodes.length == 0 ? List.of("Oz", "O1") : List.of(electrodes), 250);
    }

    /** A model that is told from others by its number, of about the size of a real one. */
    static Model numbered(int number) {
        DMatrixRMaj bulk = new DMatrixRMaj(40, 40);
        bulk.fill(Math.PI);
        return new Model(
                "evidence", List.of("Oz", "O1"), List.of(13.0, 17.0), Map.of("n", Model.scalar(number), "bulk", bulk));
    }

    /** The number of the model in use; 0 for the generic one. */
    int number() {
        return model == null ? 0 : (int) model.number("n");
    }

    ProfileStore open(Path stateDir) {
        return ProfileStore.open(stateDir, null, "evidence", this);
    }

    @Override
    public SignalFormat format() {
        return format;
    }

    @Override
    public List<Double> frequenciesHz() {
        return List.of(13.0, 17.0);
    }

    @Override
    public SampleTap tap() {
        throw new UnsupportedOperationException();
    }

    @Override
    public void use(Model next, Path file) {
        if (refusing || (next != null && next.number("n") < 0)) {
            throw new BadInputException("This model does not suit.");
        }
        model = next;
        adaptationFile = file;
    }
}
