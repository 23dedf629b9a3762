package org.occipi.edge.calibration.internal.profile;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.UUID;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;
import org.occipi.edge.model.Model;
import org.occipi.hal.io.Json;

/** Short digests for folder names. They are part of the stored format: a change would hide people's models. */
final class Fingerprint {
    private static final int HEX_DIGITS = 12;

    private Fingerprint() {}

    static String of(String text) {
        return of(text.getBytes(StandardCharsets.UTF_8));
    }

    /** Of everything that a calibration presupposes, in whatever order and letter case it is configured. */
    static String ofSetUp(List<String> channels, List<Double> frequenciesHz, @Nullable Model configured) {
        List<String> parts = new ArrayList<>();
        channels.forEach(channel -> parts.add("channel " + channel.toLowerCase(Locale.ROOT)));
        frequenciesHz.forEach(hertz -> parts.add("target " + Json.hertz(hertz)));
        if (configured != null) {
            configured.matrices().forEach((name, matrix) -> parts.add("matrix " + name + " " + of(bytes(matrix))));
        }
        Collections.sort(parts);
        return of(String.join("\n", parts));
    }

    private static String of(byte[] bytes) {
        return UUID.nameUUIDFromBytes(bytes).toString().replace("-", "").substring(0, HEX_DIGITS);
    }

    private static byte[] bytes(DMatrixRMaj matrix) {
        ByteBuffer bytes = ByteBuffer.allocate(Double.BYTES * matrix.getNumElements());
        bytes.asDoubleBuffer().put(matrix.data, 0, matrix.getNumElements());
        return bytes.array();
    }
}
