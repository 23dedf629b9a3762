package org.occipi.edge.stimulus;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.occipi.hal.io.Json;

/**
 * What a box tells a stimulus-only box to show for the next two seconds. LEDs are named by their configured
 * frequencies. One that is to flicker at another is listed under {@code retuned} and not under {@code flicker}, so a
 * box that does not know that field keeps it dark.
 *
 * @param flickerHz what each LED flickers at
 * @param ring whether a call is ringing. Its bursts also come as {@code beeps}, for a box that does not know the field
 */
record Lease(String from, Light light, List<Double> flickerHz, int beeps, boolean ring) {
    static final String TOPIC = "/stimulus/lease";
    static final long LIFETIME_NS = 2_000_000_000L;
    static final long RENEWAL_NS = 500_000_000L;

    private static final int VERSION = 1;
    private static final int MAX_BEEPS = 8;

    String write(List<Double> namesHz) {
        List<Number> flicker = new ArrayList<>();
        List<Number> steady = new ArrayList<>();
        List<Map<String, Object>> retuned = new ArrayList<>();
        for (int led = 0; led < namesHz.size(); led++) {
            Number name = Json.hertz(namesHz.get(led));
            if ((light.steady() >> led & 1) != 0) {
                steady.add(name);
            } else if ((light.flickering() >> led & 1) != 0) {
                if (flickerHz.get(led).equals(namesHz.get(led))) {
                    flicker.add(name);
                } else {
                    retuned.add(Json.object("frequency", name, "shown_hz", Json.hertz(flickerHz.get(led))));
                }
            }
        }
        Map<String, Object> json =
                Json.object("v", VERSION, "from", from, "flicker", flicker, "steady", steady, "beeps", beeps);
        if (!retuned.isEmpty()) {
            json.put("retuned", retuned);
        }
        if (ring) {
            json.put("ring", true);
        }
        return Json.write(json);
    }

    /** What the reader has no LED for, or may not show, is left out. */
    static Optional<Lease> read(String payload, StimulusConfig reader) {
        Map<String, Object> json = Json.readObject(payload).orElse(Map.of());
        if (!Objects.equals(json.get("v"), VERSION) || !(json.get("from") instanceof String sender)) {
            return Optional.empty();
        }
        List<Double> namesHz = reader.frequenciesHz();
        List<Double> flickerHz = new ArrayList<>(namesHz);
        int flickering = mask(json.get("flicker"), namesHz);
        for (Object entry : reader.retune() ? listOf(json.get("retuned")) : List.of()) {
            if (entry instanceof Map<?, ?> retuned
                    && retuned.get("shown_hz") instanceof Number hertz
                    && hertz.doubleValue() >= StimulusConfig.MIN_HZ
                    && hertz.doubleValue() <= StimulusConfig.MAX_HZ) {
                int led = indexOf(retuned.get("frequency"), namesHz);
                if (led >= 0) {
                    flickerHz.set(led, hertz.doubleValue());
                    flickering |= 1 << led;
                }
            }
        }
        Light asked = flickering != 0 ? Light.flicker(flickering) : Light.steady(mask(json.get("steady"), namesHz));
        int count = json.get("beeps") instanceof Integer n ? Math.max(0, Math.min(MAX_BEEPS, n)) : 0;
        boolean ring = Objects.equals(json.get("ring"), true);
        return Optional.of(new Lease(sender, asked, List.copyOf(flickerHz), count, ring));
    }

    private static int mask(@Nullable Object names, List<Double> namesHz) {
        return listOf(names).stream()
                .mapToInt(name -> indexOf(name, namesHz))
                .filter(led -> led >= 0)
                .reduce(0, (mask, led) -> mask | 1 << led);
    }

    private static int indexOf(@Nullable Object name, List<Double> namesHz) {
        return IntStream.range(0, namesHz.size())
                .filter(led -> name instanceof Number hertz && Math.abs(hertz.doubleValue() - namesHz.get(led)) < 1e-6)
                .findFirst()
                .orElse(-1);
    }

    private static List<?> listOf(@Nullable Object json) {
        return json instanceof List<?> list ? list : List.of();
    }
}
