package org.occipi.edge.stimulus;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.occipi.hal.io.Json;

/** What a box tells a stimulus-only box to show for the next two seconds. LEDs are named by their frequencies. */
record Lease(String from, Light light, int beeps) {
    static final String TOPIC = "/stimulus/lease";
    static final long LIFETIME_NS = 2_000_000_000L;
    static final long RENEWAL_NS = 500_000_000L;

    private static final int VERSION = 1;
    private static final int MAX_BEEPS = 8;

    String write(List<Double> frequenciesHz) {
        return Json.write(Json.object(
                "v", VERSION,
                "from", from,
                "flicker", names(light.flickering(), frequenciesHz),
                "steady", names(light.steady(), frequenciesHz),
                "beeps", beeps));
    }

    /** Frequencies that the reader has no LED for are left out. */
    static Optional<Lease> read(String payload, List<Double> frequenciesHz) {
        Map<String, Object> json = Json.readObject(payload).orElse(Map.of());
        if (!Objects.equals(json.get("v"), VERSION) || !(json.get("from") instanceof String sender)) {
            return Optional.empty();
        }
        int flickering = mask(json.get("flicker"), frequenciesHz);
        Light asked =
                flickering != 0 ? Light.flicker(flickering) : Light.steady(mask(json.get("steady"), frequenciesHz));
        int count = json.get("beeps") instanceof Integer n ? Math.max(0, Math.min(MAX_BEEPS, n)) : 0;
        return Optional.of(new Lease(sender, asked, count));
    }

    private static List<Number> names(int mask, List<Double> frequenciesHz) {
        return IntStream.range(0, frequenciesHz.size())
                .filter(led -> (mask & (1 << led)) != 0)
                .mapToObj(led -> Json.hertz(frequenciesHz.get(led)))
                .toList();
    }

    private static int mask(@Nullable Object names, List<Double> frequenciesHz) {
        int mask = 0;
        for (Object name : names instanceof List<?> list ? list : List.of()) {
            for (int led = 0; led < frequenciesHz.size(); led++) {
                if (name instanceof Number hertz && Math.abs(hertz.doubleValue() - frequenciesHz.get(led)) < 1e-6) {
                    mask |= 1 << led;
                }
            }
        }
        return mask;
    }
}
