package org.occipi.tools.web;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.occipi.edge.testing.ServedBox;
import org.occipi.hal.io.Json;
import org.occipi.hal.synthetic.Gaze;

/** A person who reads {@code /screen} once a simulated second, and does only what it says. It needs reader.js. */
final class ScreenReader {
    private static final int PATIENCE_S = 120;

    record Light(List<String> labels, boolean dark, boolean marked, boolean resting) {}

    record Seen(String heading, String prompt, List<String> lines, List<String> warnings, List<Light> lights) {
        boolean says(String words) {
            return lines.stream().anyMatch(line -> line.contains(words));
        }

        boolean warns(String words) {
            return warnings.stream().anyMatch(line -> line.contains(words));
        }
    }

    private final Browser browser;
    private final ServedBox served;
    private Seen seen;

    ScreenReader(Browser browser, ServedBox served) {
        this.browser = browser;
        this.served = served;
        read();
    }

    Seen seen() {
        return seen;
    }

    /**
     * Follows the screen until the goal is met.
     *
     * @param way patterns for the names of the menus that hold the action, and then for its label
     */
    void get(List<String> way, BooleanSupplier goal) {
        for (int second = 0; !goal.getAsBoolean(); second++) {
            assertThat(second).as("seconds to get %s, now at %s", way, seen).isLessThan(PATIENCE_S);
            look(choose(way), 1);
        }
    }

    Seen rest(double seconds) {
        return look(Gaze.NO_TARGET, seconds);
    }

    Seen look(int light, double seconds) {
        served.box.lookAt(light);
        served.run(() -> {
            for (double passedS = 0; passedS < seconds; passedS += 0.5) {
                served.box.stimulus.screen().ifPresent(screen -> screen.confirmFlicker(true, served.box.nowNs()));
                served.box.run(0.499);
            }
        });
        return read();
    }

    private int choose(List<String> way) {
        int menu = way.subList(0, way.size() - 1).indexOf(seen.heading());
        String wanted = way.get(menu + 1);
        boolean isAsked = seen.prompt().matches(".*: " + wanted + "\\..*");
        boolean onlyOneLit =
                seen.lights().stream().filter(light -> !light.dark()).count() == 1;
        return isAsked || onlyOneLit
                ? first(Light::marked)
                : first(light -> light.labels().stream().anyMatch(label -> label.matches(wanted)));
    }

    private int first(Predicate<Light> wanted) {
        return IntStream.range(0, seen.lights().size())
                .filter(light -> wanted.test(seen.lights().get(light))
                        && !seen.lights().get(light).resting())
                .findFirst()
                .orElse(Gaze.NO_TARGET);
    }

    @SuppressWarnings("unchecked")
    Seen read() {
        Map<String, Object> json = Json.readObject(
                        (String) browser.driver.executeAsyncScript("reader.read().then(arguments[0])"))
                .orElseThrow();
        seen = new Seen(
                (String) json.get("heading"),
                (String) json.get("prompt"),
                (List<String>) json.get("lines"),
                (List<String>) json.get("warnings"),
                ((List<Map<String, Object>>) json.get("lights"))
                        .stream()
                                .map(light -> new Light(
                                        (List<String>) light.get("labels"),
                                        (Boolean) light.get("dark"),
                                        (Boolean) light.get("marked"),
                                        (Boolean) light.get("resting")))
                                .toList());
        return seen;
    }
}
